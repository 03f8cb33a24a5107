//! The paper's Table 7 and its tests, with the gap to the optimum.

mod data;
mod figure;
mod prose;
mod report;

use super::design::{Entrant, Run, Study, Subject};
use super::stats::{self, Analysis, Friedman, Moments};
use standoff_planner::{Decimal, Score};

/// On one instance, runs are compared by their standoff or damage; over several, by their gap.
pub struct Comparison<'s> {
    /// What is compared.
    pub study: &'s Study,
    /// One for each instance.
    pub references: Vec<Reference<'s>>,
    /// One for each entrant, in the design's order.
    pub standings: Vec<Standing<'s>>,
    /// Absent with one algorithm, or one run of each. Several instances are its blocks.
    pub analysis: Option<Analysis>,
    /// Absent with one algorithm, or one instance.
    pub friedman: Option<Friedman>,
}

/// What the gaps on one instance are measured from: the best plan that any run found.
pub struct Reference<'s> {
    /// The instance.
    pub subject: &'s Subject,
    /// That plan's score, as the core counts it.
    pub best: u64,
    /// No plan has a better score.
    pub bound: u64,
}

/// One algorithm's results.
pub struct Standing<'s> {
    /// The algorithm and its settings.
    pub entrant: &'s Entrant,
    /// Each run with its instance.
    pub runs: Vec<(usize, &'s Run)>,
    /// What each run is compared by.
    pub values: Vec<f64>,
    /// Of those values.
    pub moments: Moments,
    /// That of the run with the least gap.
    pub best: Value,
    /// That of the run with the greatest.
    pub worst: Value,
    /// In per cent.
    pub mean_gap: f64,
    /// Of CPU time.
    pub mean_seconds: f64,
    /// The runs against whose plan the attacker recharges.
    pub recharges: usize,
    /// The runs that are as good as the reference.
    pub hits: usize,
}

/// What one run is compared by.
#[derive(Clone, Copy, serde::Serialize)]
#[serde(untagged)]
pub enum Value {
    /// In the user's units.
    Standoff(Decimal),
    /// In the user's units.
    Damage(Decimal),
    /// From the reference, in per cent.
    Gap(f64),
}

impl Value {
    /// For the statistics.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Standoff(score) | Self::Damage(score) => score.to_f64(),
            Self::Gap(gap) => gap,
        }
    }
}

impl Reference<'_> {
    /// Whether the best plan meets the bound.
    pub fn is_proven(&self) -> bool {
        self.score().is_optimal()
    }

    /// The best plan's, with the bound.
    fn score(&self) -> Score {
        self.subject.to_score(self.best).with_bound(self.subject.score(self.bound))
    }

    /// The best score and the bound, in the user's units.
    fn amounts(&self) -> [Decimal; 2] {
        [self.best, self.bound].map(|score| self.subject.score(score))
    }

    /// How far `score` is from the best, in per cent.
    pub fn gap(&self, score: u64) -> f64 {
        stats::gap(score, self.best)
    }

    /// The gap in units that are the same for all scores of one instance.
    fn gap_in_parts(&self, score: u64) -> u128 {
        let shortfall = u128::from(self.best.abs_diff(score));
        // The gap of a damage is a share of that damage, not of the best.
        self.score().either(shortfall, (shortfall << 64) / u128::from(score.max(1)))
    }
}

impl<'s> Comparison<'s> {
    /// Works out the standings and the tests.
    pub fn new(study: &'s Study) -> Self {
        let reference = |(instance, subject): (usize, &'s Subject)| {
            let [best, bound] = subject.best_of(study.on(instance));
            Reference { subject, best, bound }
        };
        let references = study.design.instances.iter().enumerate().map(reference).collect();
        let mut comparison =
            Self { study, references, standings: Vec::new(), analysis: None, friedman: None };
        comparison.standings =
            (0..study.design.entrants.len()).map(|entrant| comparison.standing(entrant)).collect();
        comparison.analysis = comparison.analyse();
        comparison.friedman = stats::friedman(&comparison.shortfalls());
        comparison
    }

    fn analyse(&self) -> Option<Analysis> {
        let standings = self.standings.iter();
        if self.is_by_gap() {
            let gaps: Vec<_> = standings.map(|standing| &standing.values[..]).collect();
            return stats::analyse_blocked(&gaps, self.references.len(), false);
        }
        let groups: Vec<_> = standings.map(|standing| standing.moments).collect();
        stats::analyse(&groups, !self.references[0].subject.is_damage())
    }

    /// For each instance, each algorithm's total gap, in whole parts so that equal ones tie exactly.
    fn shortfalls(&self) -> Vec<Vec<u128>> {
        let on = |(instance, reference): (usize, &Reference<'_>)| {
            let total = |entrant| {
                let runs = self.study.of(instance, entrant);
                runs.map(|run| reference.gap_in_parts(run.score())).sum()
            };
            (0..self.standings.len()).map(total).collect()
        };
        self.references.iter().enumerate().map(on).collect()
    }

    /// What runs are compared by: `gap`, `standoff` or `damage`.
    pub fn measure(&self) -> &'static str {
        if self.is_by_gap() { "gap" } else { self.references[0].subject.objective() }
    }

    /// Whether there are several instances, whose scores share no scale.
    pub fn is_by_gap(&self) -> bool {
        self.references.len() > 1
    }

    /// Whether the optimum of every instance is known.
    pub fn is_proven(&self) -> bool {
        self.references.iter().all(Reference::is_proven)
    }

    /// What the gaps are measured from, in words.
    pub fn yardstick(&self) -> &'static str {
        if self.is_proven() { "optimum" } else { "best known" }
    }

    /// What a run with this `score` on an instance is compared by.
    pub fn value(&self, instance: usize, score: u64) -> Value {
        let reference = &self.references[instance];
        if self.is_by_gap() {
            return Value::Gap(reference.gap(score));
        }
        let score = reference.subject.to_score(score);
        score.either(Value::Standoff(score.value()), Value::Damage(score.value()))
    }

    /// An algorithm's Tukey letters. Without a test, nothing sets any of them apart.
    pub fn letters(&self, entrant: usize) -> &str {
        self.analysis.as_ref().map_or("A", |analysis| &analysis.letters[entrant])
    }

    /// The algorithms, best first.
    pub fn ranking(&self) -> Vec<usize> {
        let mut ranking: Vec<_> = (0..self.standings.len()).collect();
        // On one instance, the mean of damages and that of their gaps may be in different orders.
        let key = |entrant: usize| {
            let Standing { mean_gap, moments, .. } = self.standings[entrant];
            if self.is_by_gap() {
                mean_gap
            } else {
                self.references[0].score().either(mean_gap, moments.mean)
            }
        };
        ranking.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        ranking
    }

    fn standing(&self, entrant: usize) -> Standing<'s> {
        let study = self.study;
        let on = |instance| study.of(instance, entrant).map(move |run| (instance, run));
        let runs: Vec<_> = (0..self.references.len()).flat_map(on).collect();
        let value = |&(instance, run): &(usize, &Run)| self.value(instance, run.score());
        let gap = |&(instance, run): &(usize, &Run)| self.references[instance].gap(run.score());
        let mean = |of: &dyn Fn(&(usize, &Run)) -> f64| {
            runs.iter().map(of).sum::<f64>() / runs.len() as f64
        };
        let values: Vec<_> = runs.iter().map(|run| value(run).to_f64()).collect();
        let mut ranked = runs.clone();
        ranked.sort_by(|a, b| gap(a).total_cmp(&gap(b)));
        Standing {
            entrant: &study.design.entrants[entrant],
            moments: Moments::of(&values),
            values,
            best: value(&ranked[0]),
            worst: value(&ranked[ranked.len() - 1]),
            mean_gap: mean(&gap),
            mean_seconds: mean(&|(_, run)| run.seconds()),
            recharges: runs.iter().filter(|(_, run)| run.recharged).count(),
            hits: runs.iter().filter(|run| gap(run) == 0.0).count(),
            runs,
        }
    }
}
