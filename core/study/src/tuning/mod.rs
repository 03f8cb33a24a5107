//! Taguchi's method, as in section 4 of the paper.

mod effects;
mod report;

pub use crate::array::{EXPERIMENTS, Factor, LEVELS, MOST_FACTORS, fit, l25};

use super::design::{Entrant, Purpose, Study};
use standoff_planner::BadInput;
use standoff_planner::step::{ParameterError, Settings};

/// Where every repeat is the best, S/N would be infinite. This floor, an RPD of 0.1, caps it at 20 dB.
pub const LEAST_MEAN_SQUARE: f64 = 0.01;

/// The 25 experiments. Parameters that are no factor stay as in `fixed`.
pub fn experiments(fixed: &Settings, factors: &[Factor]) -> Result<Vec<Entrant>, ParameterError> {
    let entrant = |experiment| {
        let mut settings = *fixed;
        for (column, factor) in factors.iter().enumerate() {
            settings.set_text(&factor.name, &factor.levels[factor.level_in(experiment, column)])?;
        }
        Ok(Entrant::new((experiment + 1).to_string(), &settings, None))
    };
    (0..EXPERIMENTS).map(entrant).collect()
}

/// The relative percentage deviation from the best score of all runs.
pub fn rpd(score: u64, best: u64) -> f64 {
    crate::stats::gap(score, best)
}

/// The smaller-is-better signal-to-noise ratio, in decibels.
pub fn signal_to_noise(rpds: &[f64]) -> f64 {
    let mean_square = rpds.iter().map(|rpd| rpd * rpd).sum::<f64>() / rpds.len() as f64;
    -10.0 * libm::log10(mean_square.max(LEAST_MEAN_SQUARE))
}

/// How one factor bears on the results.
pub struct Effect<'s> {
    /// The parameter.
    pub factor: &'s Factor,
    /// For each level, the mean S/N of its experiments.
    pub means: Vec<f64>,
    /// The level with the highest; among equals, the first.
    pub best: usize,
}

impl<'s> Effect<'s> {
    /// From the S/N of every experiment. The factor has this `column` of the array.
    pub fn new(factor: &'s Factor, column: usize, ratios: &[f64]) -> Self {
        let mean = |level| {
            let experiments =
                (0..EXPERIMENTS).filter(|&experiment| factor.level_in(experiment, column) == level);
            experiments.clone().map(|experiment| ratios[experiment]).sum::<f64>()
                / experiments.count() as f64
        };
        let means: Vec<_> = (0..factor.levels.len()).map(mean).collect();
        let best = (1..means.len())
            .fold(0, |best, level| if means[level] > means[best] + 1e-9 { level } else { best });
        Self { factor, means, best }
    }

    /// The distance from the best level's mean to the worst's.
    pub fn delta(&self) -> f64 {
        self.means.iter().map(|mean| self.means[self.best] - mean).fold(0.0, f64::max)
    }
}

/// What the experiments say of each factor.
pub struct Tuning<'s> {
    /// The experiments and their runs.
    pub study: &'s Study,
    /// The best score of any run.
    pub best: u64,
    /// For each experiment, the RPD of each repeat.
    pub rpds: Vec<Vec<f64>>,
    /// For each experiment, the S/N of its repeats.
    pub ratios: Vec<f64>,
    /// One for each factor.
    pub effects: Vec<Effect<'s>>,
}

impl<'s> Tuning<'s> {
    /// Fails if the study is a comparison, or if every run scores 0.
    pub fn new(study: &'s Study) -> Result<Self, BadInput> {
        let Purpose::Tune { factors } = &study.design.purpose else {
            return Err(BadInput::new("this study is a comparison"));
        };
        let subject = &study.design.instances[0];
        let [best, _] = subject.best_of(&study.runs);
        if study.runs.iter().all(|run| run.score() == 0) {
            let score = subject.to_score(0);
            let why = format!(
                "every run gives a {} of 0, so no setting is better than another",
                score.name()
            );
            return Err(BadInput::new(why).hint(score.either(
                "raise the budget or the strength, or lower the attacker's power",
                "lower the budget or the strength, or raise the attacker's power",
            )));
        }
        let repeats =
            |experiment| study.of(0, experiment).map(|run| rpd(run.score(), best)).collect();
        let rpds: Vec<Vec<_>> = (0..EXPERIMENTS).map(repeats).collect();
        let ratios: Vec<_> = rpds.iter().map(|rpds| signal_to_noise(rpds)).collect();
        let effects = factors
            .iter()
            .enumerate()
            .map(|(column, factor)| Effect::new(factor, column, &ratios))
            .collect();
        Ok(Self { study, best, rpds, ratios, effects })
    }

    /// The algorithm with each factor at its best level, and any fixed parameter that is not at its default.
    pub fn winner(&self) -> Entrant {
        let mut winner = self.study.design.entrants[0].clone();
        if let Ok(algorithm) = winner.algorithm.parse() {
            let defaults = Entrant::new(String::new(), &Settings::new(algorithm), None).parameters;
            winner.parameters.retain(|name, value| defaults.get(name) != Some(value));
        }
        for Effect { factor, best, .. } in &self.effects {
            winner.parameters.insert(factor.name.clone(), factor.levels[*best].clone());
        }
        winner
    }
}
