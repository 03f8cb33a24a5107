//! Writing down a search as it runs.

use anyhow::Context;
use standoff_core::format::wire::{HEAD, TAIL, put};
use standoff_core::record::wire::{self, Damage, Entry, Header, Setting};
use standoff_core::search::Settings;
use standoff_core::{NodeId, Objective, Plan, Progress, Solver};
use standoff_model::Problem;
use standoff_model::error::BadInput;

/// Collects what a record holds. It must see the search as it begins, and after every step.
pub struct Recorder {
    name: &'static str,
    settings: Settings,
    seed: u64,
    words: usize,
    latest: Progress,
    milestones: Vec<(Progress, Vec<NodeId>)>,
    tags: Vec<u8>,
}

impl Recorder {
    /// Begins with a search that has taken no step, and was lent `words` of memory.
    pub fn new(settings: &Settings, seed: u64, words: usize, search: &dyn Solver) -> Self {
        Self::begin(
            settings.algorithm().name(),
            settings,
            seed,
            words,
            search.progress(),
            search.plan(),
        )
    }

    /// `name` is the algorithm's, or a team's.
    pub(crate) fn begin(
        name: &'static str,
        settings: &Settings,
        seed: u64,
        words: usize,
        latest: Progress,
        plan: Plan<'_>,
    ) -> Self {
        let (milestones, tags) = (vec![(latest, plan.iter().collect())], wire::tag(&latest).into());
        Self { name, settings: *settings, seed, words, latest, milestones, tags }
    }

    /// Notes the step that `search` has just taken, if it has taken one.
    pub fn observe(&mut self, search: &dyn Solver) {
        self.note(search.progress(), search.plan());
    }

    pub(crate) fn note(&mut self, progress: Progress, plan: Plan<'_>) {
        if progress.steps == self.latest.steps {
            return;
        }
        assert_eq!(progress.steps, self.latest.steps + 1, "the recorder missed a step");
        let unchanged = self.milestones.last().is_some_and(|(last, sites)| {
            (last.standoff, last.upper_bound) == (progress.standoff, progress.upper_bound)
                && (last.damage, last.lower_bound) == (progress.damage, progress.lower_bound)
                && plan.iter().eq(sites.iter().copied())
        });
        if !unchanged {
            self.milestones.push((progress, plan.iter().collect()));
        }
        if wire::has_tag(progress.steps) {
            self.tags.extend(wire::tag(&progress));
        }
        self.latest = progress;
    }

    /// `search`, with each of its steps observed.
    pub fn watch<'r>(&'r mut self, search: &'r mut dyn Solver) -> impl Solver + 'r {
        Watched { recorder: self, search }
    }

    /// The record of the search so far.
    pub fn to_bytes(&self, problem: &Problem) -> anyhow::Result<Vec<u8>> {
        check_recordable(problem)?;
        self.encode(&problem.to_plain_standoff(), problem.instance().objective())
            .context("the record would be larger than 4 GiB")
    }

    fn encode(&self, instance: &[u8], objective: Objective) -> Option<Vec<u8>> {
        let header = Header {
            instance,
            algorithm: self.name,
            revision: self.settings.algorithm().revision(),
            seed: self.seed,
            words: self.words as u64,
            steps: self.latest.steps,
            digest: self.latest.digest.0,
            finished: self.latest.finished,
        };
        let parameters: Vec<Setting> = self
            .settings
            .iter()
            .map(|(parameter, value)| (parameter.name(), value.millionths()))
            .collect();
        let varints =
            |plan: &[NodeId]| plan.iter().try_fold(Vec::new(), |bytes, node| put(bytes, &node.0));
        let plans: Vec<_> =
            self.milestones.iter().map(|(_, plan)| varints(plan)).collect::<Option<_>>()?;
        let history: Vec<Entry> = (self.milestones.iter().zip(&plans))
            .map(|((state, _), plan)| {
                (state.steps, state.standoff.0, state.upper_bound.0, &plan[..])
            })
            .collect();
        let mut bytes = put(vec![0; HEAD], &(header, parameters, history, &self.tags))?;
        let mut version = 1;
        if objective == Objective::Damage {
            let damages: Vec<Damage> = self
                .milestones
                .iter()
                .map(|(state, _)| (state.damage, state.lower_bound))
                .collect();
            (version, bytes) = (2, put(bytes, &(wire::DAMAGE, put(Vec::new(), &damages)?))?);
        }
        bytes.extend([0; TAIL]);
        wire::seal_as(version, &mut bytes).map(|()| bytes)
    }
}

/// A record states only what firmware could replay.
pub(crate) fn check_recordable(problem: &Problem) -> Result<(), BadInput> {
    problem.check_budgeted("a record").map_err(|error| error.hint("keep a --proof instead"))
}

struct Watched<'r> {
    recorder: &'r mut Recorder,
    search: &'r mut dyn Solver,
}

impl Solver for Watched<'_> {
    fn step(&mut self) {
        self.search.step();
        self.recorder.observe(self.search);
    }

    fn progress(&self) -> Progress {
        self.search.progress()
    }

    fn plan(&self) -> Plan<'_> {
        self.search.plan()
    }
}
