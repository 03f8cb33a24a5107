//! What a study is to run, and what it found. Both are stored in journals.

use super::array::{self, Factor};
use serde::{Deserialize, Serialize};
use standoff_planner::step::Settings;
use standoff_planner::words::grouped;
use standoff_planner::{BadInput, Decimal, Objective, Problem, Score};
use std::collections::BTreeMap;

const MOST_RUNS: usize = 1_000_000;
/// As many as there are letters for Tukey's groups.
const MOST_ENTRANTS: usize = 26;

/// Everything that decides a study's results. Every entrant runs `repeats` times on every instance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Design {
    /// Whether it compares or tunes.
    pub purpose: Purpose,
    /// A tuning has just one.
    pub instances: Vec<Subject>,
    /// The algorithms, or the experiments of a tuning.
    pub entrants: Vec<Entrant>,
    /// The runs of each entrant on each instance.
    pub repeats: usize,
    /// The first run's. The others count on from it.
    pub seed: u64,
}

/// The kind of a study.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Purpose {
    /// The prover runs once on each instance, to find its optimum.
    Compare {
        /// It is in no standing.
        prover: Entrant,
    },
    /// The entrants are the experiments of the orthogonal array.
    Tune {
        /// One for each column in use.
        factors: Vec<Factor>,
    },
}

/// An instance, as far as a report needs it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Subject {
    /// What reports call it.
    pub name: String,
    /// The checksum of its `.standoff` file.
    pub checksum: u32,
    /// A length of 1 in the core is ten to this power in the user's units.
    pub exponent: i16,
    /// The same for values, if the objective is damage.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub damage_exponent: Option<i16>,
}

/// An algorithm at particular settings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entrant {
    /// What reports call it.
    pub name: String,
    /// Its name, as `--algorithm` takes it.
    pub algorithm: String,
    /// Of the solver. Another revision takes other steps.
    pub revision: u32,
    /// Each value by name, as `--set` takes it.
    pub parameters: BTreeMap<String, String>,
    /// A run that has not finished by this step is ended there.
    pub step_limit: Option<u64>,
}

/// One run that a design calls for.
pub struct Task<'d> {
    /// An index into [`Design::instances`].
    pub instance: usize,
    /// What runs on it.
    pub entrant: &'d Entrant,
    /// The solver's.
    pub seed: u64,
}

/// One finished run. Lengths and damage are the core's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    /// What [`Design::task`] knows it by.
    pub task: usize,
    /// Of the best plan.
    pub standoff: u64,
    /// No plan has a greater standoff.
    pub upper_bound: u64,
    /// Only where that is the objective.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub damage: Option<Damage>,
    /// Whether the attacker recharges in its reply to that plan.
    pub recharged: bool,
    /// The steps taken.
    pub steps: u64,
    /// Of CPU time.
    pub microseconds: u64,
    /// A fingerprint of the whole search, in hexadecimal.
    pub digest: String,
    /// The step and the [score](Self::score), at step 0 and at each improvement.
    pub history: Vec<(u64, u64)>,
}

/// The damage of a run's plan, and the least that any plan may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Damage {
    /// The plan's.
    pub value: u64,
    /// No plan's is less.
    pub lower_bound: u64,
}

/// A design with all its runs, in the order of its tasks.
pub struct Study {
    /// What was to be run.
    pub design: Design,
    /// What was found.
    pub runs: Vec<Run>,
}

impl Subject {
    /// Notes what identifies `problem`, and its scales.
    pub fn new(name: String, problem: &Problem) -> Self {
        let file = problem.to_plain_standoff();
        let checksum = file.last_chunk().map_or(0, |&last| u32::from_le_bytes(last));
        let is_damage = problem.description().counts_damage();
        let damage_exponent = is_damage.then(|| problem.scales().value.exponent());
        Self { name, checksum, exponent: problem.scales().length.exponent(), damage_exponent }
    }

    /// Whether its runs are scored by their damage, so that less is better.
    pub fn is_damage(&self) -> bool {
        self.damage_exponent.is_some()
    }

    /// What its runs are scored by, in a word.
    pub fn objective(&self) -> &'static str {
        self.to_score(0).name()
    }

    /// A score in the user's units.
    pub fn score(&self, score: u64) -> Decimal {
        Decimal::new(score, self.damage_exponent.unwrap_or(self.exponent))
    }

    /// The same, knowing which way is better.
    pub(crate) fn to_score(&self, score: u64) -> Score {
        let objective = if self.is_damage() { Objective::Damage } else { Objective::Standoff };
        Score::new(objective, self.score(score))
    }

    /// The best score among `runs`, and the tightest bound.
    pub fn best_of(&self, runs: &[Run]) -> [u64; 2] {
        let (scores, bounds) = (runs.iter().map(Run::score), runs.iter().map(Run::bound));
        let merit = |score: &u64| self.to_score(*score);
        [scores.max_by_key(merit), bounds.min_by_key(merit)].map(Option::unwrap_or_default)
    }

    /// A length in the user's units.
    pub fn length(&self, length: u64) -> Decimal {
        Decimal::new(length, self.exponent)
    }
}

impl Entrant {
    /// With this release's revision of the algorithm.
    pub fn new(name: String, settings: &Settings, step_limit: Option<u64>) -> Self {
        let algorithm = settings.algorithm();
        let parameters =
            settings.iter().map(|(parameter, value)| (parameter.name().into(), value.to_string()));
        Self {
            name,
            algorithm: algorithm.name().into(),
            revision: algorithm.revision(),
            parameters: parameters.collect(),
            step_limit,
        }
    }

    /// Fails if this release does not know the algorithm or one of its parameters.
    pub fn settings(&self) -> anyhow::Result<Settings> {
        let mut settings = Settings::new(self.algorithm.parse()?);
        for (name, value) in &self.parameters {
            settings.set_text(name, value)?;
        }
        Ok(settings)
    }

    /// The parameters, for JSON.
    pub fn numbers(&self) -> BTreeMap<&str, Decimal> {
        let numbers = self.parameters.iter();
        numbers.map(|(name, value)| (name.as_str(), value.parse().unwrap_or_default())).collect()
    }
}

impl Design {
    /// Refuses a design that is too large, or that no command would have made.
    pub fn checked(self) -> Result<Self, BadInput> {
        if self.tasks() > MOST_RUNS {
            return Err(BadInput::new(format!(
                "a study may have at most {} runs",
                grouped(MOST_RUNS)
            )));
        }
        if self.entrants.len() > MOST_ENTRANTS {
            return Err(BadInput::new(format!(
                "a study may have at most {MOST_ENTRANTS} algorithms"
            )));
        }
        let sound = match &self.purpose {
            Purpose::Compare { .. } => !self.instances.is_empty() && !self.entrants.is_empty(),
            Purpose::Tune { factors } => {
                (self.instances.len(), self.entrants.len()) == (1, array::EXPERIMENTS)
                    && array::fit(factors)
            }
        };
        if sound && self.repeats > 0 {
            Ok(self)
        } else {
            Err(BadInput::new("the study makes no sense"))
        }
    }

    /// The command that makes such a design.
    pub fn command(&self) -> &'static str {
        if self.prover().is_some() { "compare" } else { "tune" }
    }

    /// Whether `run` is scored as its task's instance is.
    pub(crate) fn suits(&self, run: &Run) -> bool {
        self.instances[self.task(run.task).instance].is_damage() == run.damage.is_some()
    }

    /// The number of runs.
    pub fn tasks(&self) -> usize {
        self.instances.len().saturating_mul(self.tasks_an_instance())
    }

    /// Entrants alternate, so that any stretch of tasks is a fair sample of the work.
    pub fn task(&self, index: usize) -> Task<'_> {
        let (instance, place) =
            (index / self.tasks_an_instance(), index % self.tasks_an_instance());
        let place = match self.prover() {
            Some(entrant) if place == 0 => return Task { instance, entrant, seed: self.seed },
            prover => place - usize::from(prover.is_some()),
        };
        let (repeat, entrant) = (place / self.entrants.len(), place % self.entrants.len());
        // Algorithms differ anyway, but experiments that shared seeds would share their luck.
        let offset = if self.prover().is_some() { repeat } else { place };
        Task {
            instance,
            entrant: &self.entrants[entrant],
            seed: self.seed.wrapping_add(offset as u64),
        }
    }

    /// In what `other` differs, for a message.
    pub fn difference(&self, other: &Self) -> Option<&'static str> {
        let revisions = |design: &Self| -> Vec<_> {
            design.entrants.iter().chain(design.prover()).map(|entrant| entrant.revision).collect()
        };
        let names = |design: &Self| -> Vec<_> {
            design.entrants.iter().map(|e| e.algorithm.clone()).collect()
        };
        let aspects = [
            (self.command() != other.command(), "command"),
            (self.instances != other.instances, "instances or scenario"),
            (names(self) != names(other), "algorithms"),
            (revisions(self) != revisions(other), "revision of a solver"),
            (self.repeats != other.repeats, "number of runs"),
            (self.seed != other.seed, "seed"),
            (self != other, "parameters or limits"),
        ];
        aspects.into_iter().find_map(|(differs, aspect)| differs.then_some(aspect))
    }

    /// What finds each instance's optimum, if this is a comparison.
    pub fn prover(&self) -> Option<&Entrant> {
        match &self.purpose {
            Purpose::Compare { prover } => Some(prover),
            Purpose::Tune { .. } => None,
        }
    }

    fn tasks_an_instance(&self) -> usize {
        self.entrants
            .len()
            .saturating_mul(self.repeats)
            .saturating_add(self.prover().is_some().into())
    }
}

impl Run {
    /// Its damage if that is the objective, and otherwise its standoff.
    pub fn score(&self) -> u64 {
        self.damage.map_or(self.standoff, |damage| damage.value)
    }

    /// No plan has a better score.
    pub fn bound(&self) -> u64 {
        self.damage.map_or(self.upper_bound, |damage| damage.lower_bound)
    }

    /// Of CPU time.
    pub fn seconds(&self) -> f64 {
        self.microseconds as f64 / 1e6
    }
}

impl Study {
    /// Every run on an instance, the prover's first.
    pub fn on(&self, instance: usize) -> &[Run] {
        let size = self.design.tasks_an_instance();
        &self.runs[instance * size..][..size]
    }

    /// One entrant's runs on an instance.
    pub fn of(&self, instance: usize, entrant: usize) -> impl Iterator<Item = &Run> + Clone {
        let first = usize::from(self.design.prover().is_some()) + entrant;
        self.on(instance)[first..].iter().step_by(self.design.entrants.len())
    }
}
