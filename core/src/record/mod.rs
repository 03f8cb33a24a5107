//! Recorded searches, read in place and checked without allocation.
//!
//! `standoff solve --record` writes them. A record holds its instance, so it stands alone.
//!
//! ```no_run
//! use standoff_core::Solver;
//! use standoff_core::record::Record;
//! use standoff_core::search::{Search, Units};
//!
//! let bytes = std::fs::read("ga.run")?;
//! let record = Record::open(&bytes)?;
//! let mut memory = vec![0; record.file().words()];
//! let instance = record.file().instance(&mut memory)?;
//!
//! let settings = record.settings().filter(|_| record.is_replayable()).ok_or("another revision")?;
//! let (units, mut memory) = (Units::from(record.file()), vec![0; record.words(&instance)]);
//! let mut search = Search::new(&instance, &settings, &units, record.seed(), &mut memory)?;
//! let mut replay = record.replay();
//! while replay.check(&search)? {
//!     search.step();
//! }
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod check;
#[doc(hidden)]
pub mod wire;

pub use check::{Difference, Mismatch, Replay};

use crate::format::wire::{List, Sections, take};
use crate::format::{File, FormatError};
use crate::search::{Algorithm, Settings, Value};
use crate::{Digest, Instance, Length, NodeId, Objective};
use wire::{Damage, ENVELOPE, Entry, Header, Setting};

/// A record that is whole. It borrows the bytes.
#[derive(Clone, Debug)]
pub struct Record<'f> {
    header: Header<'f>,
    file: File<'f>,
    parameters: List<'f, Setting<'f>>,
    history: History<'f>,
    tags: &'f [u8],
}

/// The state after a step that changed the best plan or the bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Milestone<'f> {
    /// The steps taken.
    pub step: u64,
    /// The standoff of the best plan.
    pub standoff: Length,
    /// The bound that the solver claimed.
    pub upper_bound: Length,
    /// The damage of the best plan; 0 unless that is the objective.
    pub damage: u64,
    /// The least damage that the solver held possible.
    pub lower_bound: u64,
    plan: &'f [u8],
}

#[derive(Clone, Debug)]
struct History<'f> {
    entries: List<'f, Entry<'f>>,
    damages: List<'f, Damage>,
}

impl<'f> Iterator for History<'f> {
    type Item = Milestone<'f>;

    fn next(&mut self) -> Option<Milestone<'f>> {
        let (step, standoff, upper_bound, plan) = self.entries.next()?;
        let (standoff, upper_bound) = (Length(standoff), Length(upper_bound));
        let (damage, lower_bound) = self.damages.next().unwrap_or_default();
        Some(Milestone { step, standoff, upper_bound, damage, lower_bound, plan })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.entries.size_hint()
    }
}

impl ExactSizeIterator for History<'_> {}

impl<'f> Milestone<'f> {
    /// The best plan's facilities, in rising order.
    pub fn facilities(&self) -> impl Iterator<Item = NodeId> + Clone + use<'f> {
        let mut rest = self.plan;
        core::iter::from_fn(move || take(&mut rest).ok().map(NodeId))
    }

    fn is_well_formed(&self, nodes: usize) -> bool {
        let (mut rest, mut least) = (self.plan, 0);
        while !rest.is_empty() {
            match take::<u32>(&mut rest) {
                Ok(node) if (least..nodes).contains(&(node as usize)) => least = node as usize + 1,
                _ => return false,
            }
        }
        true
    }
}

impl<'f> Record<'f> {
    /// Whether `bytes` begin as a record does. They may still be damaged.
    #[must_use]
    pub fn recognises(bytes: &[u8]) -> bool {
        bytes.len() >= ENVELOPE.magic.len() && ENVELOPE.claims(bytes)
    }

    /// Checks that `bytes` are one whole record, and nothing more.
    ///
    /// # Errors
    /// If they are foreign, damaged or in a newer format. Another revision of a solver is no error.
    pub fn open(bytes: &'f [u8]) -> Result<Self, FormatError> {
        let (version, mut contents) = ENVELOPE.open(bytes)?;
        let rest = &mut contents;
        let header: Header<'f> = take(rest)?;
        let file = File::open(header.instance).map_err(|error| match error {
            FormatError::Foreign => FormatError::Damaged,
            error => error,
        })?;
        let (parameters, entries, tags) = (List::take(rest)?, List::take(rest)?, take(rest)?);
        let damages = Sections::parse(version, rest, &[wire::DAMAGE])?.list(wire::DAMAGE)?;
        let is_damage = file.shape().objective() == Objective::Damage;
        let record = Self { header, file, parameters, history: History { entries, damages }, tags };
        let whole = record.history.damages.len()
            == if is_damage { record.history.len() } else { 0 }
            && record.tags.len() as u64 == 4 * wire::tags_through(header.steps)
            && record.history().next().is_some_and(|first| first.step == 0)
            && record.history().is_sorted_by(|earlier, later| earlier.step < later.step)
            && record.history().all(|milestone| {
                milestone.step <= header.steps
                    && milestone.is_well_formed(record.file.shape().nodes())
            });
        if whole { Ok(record) } else { Err(FormatError::Damaged) }
    }

    /// The instance that was searched.
    #[must_use]
    pub fn file(&self) -> &File<'f> {
        &self.file
    }

    /// The same, as the bytes of a `.standoff` file.
    #[must_use]
    pub fn file_bytes(&self) -> &'f [u8] {
        self.header.instance
    }

    /// The algorithm's name.
    #[must_use]
    pub fn algorithm(&self) -> &'f str {
        self.header.algorithm
    }

    /// What [`Algorithm::revision`] was when the record was made.
    #[must_use]
    pub fn revision(&self) -> u32 {
        self.header.revision
    }

    /// The name and value of each parameter.
    pub fn parameters(&self) -> impl ExactSizeIterator<Item = (&'f str, Value)> + Clone + use<'f> {
        self.parameters.clone().map(|(name, millionths)| (name, Value::from_millionths(millionths)))
    }

    /// The algorithm with its parameters, unless this release does not know one of them.
    #[must_use]
    pub fn settings(&self) -> Option<Settings> {
        let mut settings = Settings::new(self.algorithm().parse().ok()?);
        self.parameters().try_for_each(|(name, value)| settings.set(name, value).map(drop)).ok()?;
        Some(settings)
    }

    /// Whether this release takes the same steps. If not, only [`Record::check_plans`] applies.
    #[must_use]
    pub fn is_replayable(&self) -> bool {
        self.settings().is_some_and(|settings| settings.algorithm().revision() == self.revision())
    }

    /// The seed.
    #[must_use]
    pub fn seed(&self) -> u64 {
        self.header.seed
    }

    /// The [`Word`](crate::Word)s of memory to lend a replay on `instance`. For the exact solver,
    /// whose steps depend on them, that is as many as it had.
    #[must_use]
    pub fn words(&self, instance: &Instance<'_>) -> usize {
        match self.settings().filter(|settings| settings.algorithm() != Algorithm::Exact) {
            Some(settings) => settings.minimum_words(instance),
            None => usize::try_from(self.header.words).unwrap_or(usize::MAX),
        }
    }

    /// The steps that were taken.
    #[must_use]
    pub fn steps(&self) -> u64 {
        self.header.steps
    }

    /// Whether the search ran to its end, rather than being stopped.
    #[must_use]
    pub fn finished(&self) -> bool {
        self.header.finished
    }

    /// The digest after the last step.
    #[must_use]
    pub fn digest(&self) -> Digest {
        Digest(self.header.digest)
    }

    /// The state at step 0, and after each step that changed the best plan or the bound.
    pub fn history(&self) -> impl ExactSizeIterator<Item = Milestone<'f>> + Clone + use<'f> {
        self.history.clone()
    }

    /// The last milestone, which holds the search's answer.
    #[must_use]
    pub fn result(&self) -> Milestone<'f> {
        self.history().last().unwrap_or_default()
    }
}
