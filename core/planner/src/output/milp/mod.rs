//! The whole problem as one mixed-integer programme, for other people's solvers.
//!
//! The attacker's shortest paths become node potentials: `spent` at a node is at most the least
//! power that it takes to get there. A node is out of reach if its potential can be lifted above the
//! power, and the standoff is at least a level if every nearer node is out of reach.

mod formulate;
mod lp;
mod mps;

use crate::model::{Decimal, Problem};
use std::fmt;

/// Maximises its first column.
pub struct Milp {
    comments: Vec<String>,
    columns: Vec<Column>,
    rows: Vec<Row>,
}

struct Column {
    name: String,
    /// The least and the greatest value, or nothing for a binary.
    range: Option<[Decimal; 2]>,
}

/// The sum of the terms is at most the bound. A term is a column's index and its coefficient.
struct Row {
    terms: Vec<(usize, Signed)>,
    bound: Signed,
}

/// An exact number that may be negative.
#[derive(Clone, Copy)]
struct Signed {
    negative: bool,
    size: Decimal,
}

impl Milp {
    pub fn new(problem: &Problem) -> Self {
        formulate::formulate(problem)
    }

    /// A warning, if telling "arrives" from "falls short" takes more digits than solvers keep.
    pub fn caveat(problem: &Problem) -> Option<&'static str> {
        let instance = problem.instance();
        (instance.capacity().0 / formulate::resolution(instance) > 1_000_000).then_some(
            "the power is over a million times the finest length, so a solver's tolerances may let it \
             claim too much: check its plan with `standoff evaluate`",
        )
    }
}

impl fmt::Display for Signed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negative {
            "-"
        } else if f.sign_plus() {
            "+"
        } else {
            ""
        };
        write!(f, "{sign}{}", self.size)
    }
}
