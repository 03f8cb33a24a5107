//! Setting options by the names of their flags, for callers that have them as text.

use super::{CurveOptions, SolveOptions};
use crate::analysis::curve::{Over, Share};
use crate::limits::{Memory, TimeLimit};
use standoff_core::search::Algorithm;
use standoff_model::by_name;
use standoff_model::choice::Choice;
use standoff_model::named::{parsed, switch, whole};

by_name!(SolveOptions {
    algorithm: parsed::<Algorithm>,
    set: parsed::<String>,
    seed: whole::<u64>,
    time_limit: parsed::<TimeLimit>,
    steps: whole::<u64>,
    memory: parsed::<Memory>,
    record: switch,
    threads: whole::<usize>,
});

by_name!(CurveOptions {
    over: Over::named,
    up_to: parsed::<Share>,
    time_limit: parsed::<TimeLimit>,
    seed: whole::<u64>,
    threads: whole::<usize>,
});
