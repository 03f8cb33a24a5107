//! Opening a record, and checking it as far as this release can.

use crate::limits::Memory;
use crate::search::Session;
use crate::search::team::{self, TeamMemory, ThreadedTeam};
use standoff_core::exact::Exact;
use standoff_core::format::FormatError;
use standoff_core::record::{Difference, Milestone, Mismatch, Record};
use standoff_core::search::{Algorithm, Units};
use standoff_core::{Evaluator, Length, PlanBuf, Solver};
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Problem, Score};
use standoff_read as input;

/// Checks that `bytes` are a whole record. `name` is for messages.
pub fn open<'f>(name: &str, bytes: &'f [u8]) -> Result<Record<'f>, BadInput> {
    Record::open(bytes).map_err(|error| match error {
        FormatError::Foreign => {
            BadInput::new("this is not a run record, or its beginning is damaged")
                .in_file(name)
                .hint("`standoff solve FILE --record RECORD` makes one")
        }
        error => BadInput::new(error).in_file(name),
    })
}

/// The record's instance, with its names and positions.
pub fn problem(name: &str, record: &Record<'_>) -> Result<Problem, BadInput> {
    input::read_bytes(name, record.file_bytes(), &input::Options::default())?.into_problem()
}

/// A length of the record's instance, in the user's units.
pub fn length(record: &Record<'_>, length: Length) -> Decimal {
    if length.is_infinite() {
        Decimal::INFINITE
    } else {
        Decimal::new(length.0, record.file().length_exponent())
    }
}

/// A damage of the record's instance, in the user's units.
pub fn damage(record: &Record<'_>, damage: u64) -> Decimal {
    Decimal::new(damage, record.file().value_exponent())
}

/// What the search had shown at one of the record's milestones, in the user's units.
pub fn score(record: &Record<'_>, milestone: &Milestone<'_>) -> Score {
    let objective = standoff_model::Description::objective_in(record.file().clone());
    let of_counts =
        |standoff, count| Score::choose(objective, length(record, standoff), damage(record, count));
    let bound = of_counts(milestone.upper_bound, milestone.lower_bound);
    of_counts(milestone.standoff, milestone.damage).with_bound(bound.value())
}

/// The record's algorithm, if this release knows it. A team's is the exact one.
pub fn algorithm(record: &Record<'_>) -> Option<Algorithm> {
    if is_of_team(record) { Some(Algorithm::Exact) } else { record.algorithm().parse().ok() }
}

/// Whether the search had [threads](crate::SolveOptions::threads).
pub fn is_of_team(record: &Record<'_>) -> bool {
    record.algorithm() == team::NAME
}

/// Whether this release takes the same steps, with one solver or with a team.
pub fn is_replayable(record: &Record<'_>) -> bool {
    record.is_replayable() || is_of_this_team(record)
}

fn is_of_this_team(record: &Record<'_>) -> bool {
    is_of_team(record) && record.revision() == Exact::REVISION && record.parameters().len() == 0
}

/// Runs the search again if it [is replayable](is_replayable), telling `on_step` how far it
/// has come, and otherwise has the evaluator check each stored plan. Returns the first difference.
pub fn verify(record: &Record<'_>, on_step: impl FnMut(u64)) -> anyhow::Result<Option<Difference>> {
    // The stored integers are used as they are, whatever a later release's scaling would make of them.
    let mut memory = vec![0; record.file().words()];
    let instance = record.file().instance(&mut memory).map_err(BadInput::new)?;
    let memory = Some(Memory { words: record.words(&instance) });
    if is_of_this_team(record) {
        let mut memory = TeamMemory::new(&instance, memory)?;
        let mut team = ThreadedTeam::new(&instance, record.seed(), &mut memory, 0)?;
        return Ok(follow(record, &mut team, on_step));
    }
    let Some(settings) = record.settings().filter(|_| record.is_replayable()) else {
        let mut memory = vec![0; Evaluator::words(instance.shape())];
        let mut evaluator = Evaluator::new(&instance, &mut memory)?;
        let mut plan = PlanBuf::new(vec![0; PlanBuf::words(instance.shape().nodes())]);
        return Ok(record.check_plans(&instance, &mut evaluator, &mut plan).err());
    };
    let units = Units::from(record.file());
    let mut search = Session::on_instance(&instance, &units, &settings, record.seed(), memory)?;
    Ok(follow(record, &mut search, on_step))
}

fn follow(
    record: &Record<'_>,
    search: &mut dyn Solver,
    mut on_step: impl FnMut(u64),
) -> Option<Difference> {
    let mut replay = record.replay();
    loop {
        match replay.check(search) {
            Ok(true) => search.step(),
            ending => return ending.err(),
        }
        on_step(search.progress().steps);
    }
}

/// A difference in words, and in the user's units.
pub fn describe(record: &Record<'_>, difference: &Difference) -> String {
    let contrast = |what: &str, [recorded, found]: [Decimal; 2]| {
        format!("the {what} is {found:#}, but the record says {recorded:#}")
    };
    let lengths = |pair: [Length; 2]| pair.map(|value| length(record, value));
    let damages = |pair: [u64; 2]| pair.map(|value| damage(record, value));
    let what = match difference.mismatch {
        Mismatch::Standoff { recorded, found } => contrast("standoff", lengths([recorded, found])),
        Mismatch::UpperBound { recorded, found } => {
            contrast("upper bound", lengths([recorded, found]))
        }
        Mismatch::Damage { recorded, found } => contrast("damage", damages([recorded, found])),
        Mismatch::LowerBound { recorded, found } => {
            contrast("lower bound", damages([recorded, found]))
        }
        other => other.to_string(),
    };
    match *difference {
        Difference { step, earliest, .. } if earliest < step => {
            format!("the first difference is at one of the steps {earliest} to {step}: {what}")
        }
        Difference { step, .. } => format!("the first difference is at step {step}: {what}"),
    }
}
