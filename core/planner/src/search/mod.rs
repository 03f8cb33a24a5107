//! The one place where a search is set up.

pub mod recorder;
pub mod replay;
pub(crate) mod reporting;
pub(crate) mod team;

use crate::limits::Memory;
use recorder::Recorder;
use self_cell::{MutBorrow, self_cell};
use standoff_core::search::{Search, Settings, Units};
use standoff_core::{Instance, OutOfMemory, Plan, Progress, Solver, Word};
use standoff_model::Problem;
use standoff_model::error::{BadInput, Error};

struct Workspace<'p> {
    instance: &'p Instance<'p>,
    memory: MutBorrow<Vec<Word>>,
}

self_cell!(
    struct OwnedSearch<'p> {
        owner: Workspace<'p>,
        #[covariant]
        dependent: Search,
    }
);

/// A search that owns its memory, to be taken a [step](Solver::step) at a time.
/// [`Planner::solve`](crate::Planner::solve) runs one to its end.
pub struct Session<'p> {
    search: OwnedSearch<'p>,
    settings: Settings,
    seed: u64,
    words: usize,
    recorder: Option<Recorder>,
}

impl<'p> Session<'p> {
    /// Begins a search in `memory`, or else in as much as the algorithm recommends.
    pub fn new(
        problem: &'p Problem,
        settings: &Settings,
        seed: u64,
        memory: Option<Memory>,
    ) -> Result<Self, Error> {
        let mut session =
            Self::on_instance(problem.instance(), &problem.units(), settings, seed, memory)?;
        let Some(requirement) = problem.requirement() else { return Ok(session) };
        let require = |search: &mut Search<'_>| match search {
            Search::Exact(exact) => exact.require(requirement),
            _ => false,
        };
        if !session.step_with(require) {
            let algorithm = settings.algorithm();
            return Err(BadInput::new(format!(
                "{algorithm} looks for the best plan within a budget"
            ))
            .about("--require")
            .hint("only `exact` finds the cheapest; choose that, or give --budget alone")
            .into());
        }
        Ok(session)
    }

    /// The same on the core's own integers, as a record has them.
    pub(crate) fn on_instance(
        instance: &'p Instance<'p>,
        units: &Units,
        settings: &Settings,
        seed: u64,
        memory: Option<Memory>,
    ) -> Result<Self, Error> {
        let memory =
            memory.unwrap_or_else(|| Memory { words: settings.recommended_words(instance) });
        let workspace = Workspace { instance, memory: MutBorrow::new(memory.allocate()?) };
        let search = OwnedSearch::try_new(workspace, |Workspace { instance, memory }| {
            Search::new(instance, settings, units, seed, memory.borrow_mut())
        });
        let search = search.map_err(too_little)?;
        Ok(Self { search, settings: *settings, seed, words: memory.words, recorder: None })
    }

    /// Writes down every step. Call it before the first.
    #[must_use]
    pub fn recording(mut self) -> Self {
        self.recorder = Some(Recorder::new(&self.settings, self.seed, self.words, self.search()));
        self
    }

    /// What has been written down, if the session is [recording](Self::recording).
    pub fn recorder(&self) -> Option<&Recorder> {
        self.recorder.as_ref()
    }

    /// The algorithm's inner state.
    pub fn search(&self) -> &Search<'_> {
        self.search.borrow_dependent()
    }

    /// The memory that the search was lent.
    pub fn words(&self) -> usize {
        self.words
    }

    /// Lends the search, to be taken at most one step further by the caller's own means.
    pub fn step_with<T>(&mut self, step: impl FnOnce(&mut Search<'_>) -> T) -> T {
        let result = self.search.with_dependent_mut(|_, search| step(search));
        if let Some(recorder) = &mut self.recorder {
            recorder.observe(self.search.borrow_dependent());
        }
        result
    }
}

impl Solver for Session<'_> {
    fn step(&mut self) {
        self.step_with(|search| search.step());
    }

    fn progress(&self) -> Progress {
        self.search().progress()
    }

    fn plan(&self) -> Plan<'_> {
        self.search().plan()
    }
}

fn too_little(error: OutOfMemory) -> BadInput {
    BadInput::new(error)
        .about("--memory")
        .hint(format!("give --memory {} or more", error.needed * size_of::<Word>()))
}
