//! A tuning for people and for programs.

use super::{EXPERIMENTS, Effect, LEAST_MEAN_SQUARE, Tuning};
use crate::design::Subject;
use crate::report::{Block, Report, figure, row};
use crate::stats::Moments;
use serde::Serialize;
use standoff_planner::Decimal;
use standoff_planner::words::counted;
use std::collections::BTreeMap;
use std::io::{self, Write};

#[derive(Serialize)]
struct TuningJson<'t> {
    algorithm: &'t str,
    instance: &'t str,
    seed: u64,
    /// The best of any run, from which RPD is measured.
    standoff: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    damage: Option<Decimal>,
    experiments: Vec<ExperimentJson<'t>>,
    effects: Vec<EffectJson<'t>>,
    best: BTreeMap<&'t str, Decimal>,
    flags: String,
}

#[derive(Serialize)]
struct ExperimentJson<'t> {
    parameters: BTreeMap<&'t str, Decimal>,
    values: Vec<Decimal>,
    rpd: &'t [f64],
    sn: f64,
}

#[derive(Serialize)]
struct EffectJson<'t> {
    parameter: &'t str,
    levels: Vec<Decimal>,
    mean_sn: &'t [f64],
    delta: f64,
}

impl Tuning<'_> {
    fn subject(&self) -> &Subject {
        &self.study.design.instances[0]
    }

    fn scores(&self, experiment: usize) -> Vec<Decimal> {
        self.study.of(0, experiment).map(|run| self.subject().score(run.score())).collect()
    }

    fn factor_names(&self) -> Vec<String> {
        self.effects.iter().map(|effect| effect.factor.name.clone()).collect()
    }

    fn levels_in(&self, experiment: usize) -> Vec<String> {
        let factors = self.effects.iter().map(|effect| effect.factor).enumerate();
        factors
            .map(|(column, factor)| factor.levels[factor.level_in(experiment, column)].clone())
            .collect()
    }

    fn flags(&self) -> String {
        let winner = self.winner();
        let settings =
            winner.parameters.iter().map(|(name, value)| format!(" --set {name}={value}"));
        format!("--algorithm {}{}", winner.algorithm, settings.collect::<String>())
    }

    fn introduction(&self) -> String {
        let design = &self.study.design;
        format!(
            "{EXPERIMENTS} experiments with {} on {}, {} each, from seed {}. RPD is the per cent by which a run falls \
             short of the best {} found, {:#}. A higher S/N is better, and it is capped at {:.0} dB.",
            design.entrants[0].algorithm,
            self.subject().name,
            counted(design.repeats, "run"),
            design.seed,
            self.subject().objective(),
            self.subject().score(self.best),
            -10.0 * LEAST_MEAN_SQUARE.log10()
        )
    }

    fn experiments_table(&self) -> Vec<Vec<String>> {
        let row = |experiment: usize| {
            let scores: Vec<_> = self.scores(experiment).into_iter().map(Decimal::to_f64).collect();
            let [score, rpd] =
                [&scores, &self.rpds[experiment]].map(|values| Moments::of(values).mean);
            let results =
                row![figure(score), format!("{rpd:.2}"), format!("{:.2}", self.ratios[experiment])];
            [row![experiment + 1], self.levels_in(experiment), results].concat()
        };
        let headings =
            [row![""], self.factor_names(), row![self.subject().objective(), "RPD", "S/N"]]
                .concat();
        [headings].into_iter().chain((0..EXPERIMENTS).map(row)).collect()
    }

    fn effects_table(&self) -> Vec<Vec<String>> {
        let width = self.effects.iter().map(|effect| effect.means.len()).max().unwrap_or(0);
        let row = |effect @ Effect { factor, means, best }: &Effect<'_>| {
            let mut cells: Vec<_> = factor
                .levels
                .iter()
                .zip(means)
                .map(|(level, mean)| format!("{level}: {mean:.2}"))
                .collect();
            cells.resize(width, String::new());
            [row![factor.name], cells, row![format!("{:.2}", effect.delta()), factor.levels[*best]]]
                .concat()
        };
        let levels = (1..=width).map(|level| format!("level {level}")).collect();
        let headings = [row!["parameter"], levels, row!["delta", "best"]].concat();
        [headings].into_iter().chain(self.effects.iter().map(row)).collect()
    }
}

impl Report for Tuning<'_> {
    fn blocks(&self) -> Vec<Block> {
        let verdict = match self.effects.iter().all(|effect| effect.delta() < 1e-9) {
            true => {
                "No level does better than another on this instance, so these are just the first ones:"
            }
            false => "The best levels, as flags for solve:",
        };
        vec![
            Block::Prose(self.introduction()),
            Block::Table(self.experiments_table()),
            Block::Prose("Main effects, as each level's value and its mean S/N:".into()),
            Block::Table(self.effects_table()),
            Block::Prose(verdict.into()),
            Block::Code(self.flags()),
        ]
    }

    fn json(&self) -> serde_json::Result<String> {
        let (design, winner) = (&self.study.design, self.winner());
        let experiments =
            design.entrants.iter().enumerate().map(|(experiment, entrant)| ExperimentJson {
                parameters: entrant.numbers(),
                values: self.scores(experiment),
                rpd: &self.rpds[experiment],
                sn: self.ratios[experiment],
            });
        let effects = self.effects.iter().map(|effect| EffectJson {
            parameter: &effect.factor.name,
            levels: effect
                .factor
                .levels
                .iter()
                .map(|level| level.parse().unwrap_or_default())
                .collect(),
            mean_sn: &effect.means,
            delta: effect.delta(),
        });
        let best = self.subject().to_score(self.best);
        serde_json::to_string_pretty(&TuningJson {
            algorithm: &winner.algorithm,
            instance: &self.subject().name,
            seed: design.seed,
            standoff: best.standoff(),
            damage: best.damage(),
            experiments: experiments.collect(),
            effects: effects.collect(),
            best: winner.numbers(),
            flags: self.flags(),
        })
    }

    fn rows(&self) -> Vec<Vec<String>> {
        let results = row!["seed", self.subject().objective(), "rpd", "seconds", "digest"];
        let mut rows = vec![[row!["experiment"], self.factor_names(), results].concat()];
        for (experiment, rpds) in self.rpds.iter().enumerate() {
            for (run, rpd) in self.study.of(0, experiment).zip(rpds) {
                let seed = self.study.design.task(run.task).seed;
                let results =
                    row![seed, self.subject().score(run.score()), rpd, run.seconds(), run.digest];
                rows.push([row![experiment + 1], self.levels_in(experiment), results].concat());
            }
        }
        rows
    }

    fn figure(&self, out: &mut dyn Write) -> io::Result<()> {
        super::effects::main_effects(self, &self.introduction(), out)
    }
}
