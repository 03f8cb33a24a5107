//! A comparison for programs.

use super::{Comparison, Reference, Value};
use crate::report::row;
use serde::Serialize;
use standoff_planner::Decimal;
use std::collections::BTreeMap;

#[derive(Serialize)]
struct ComparisonJson<'c> {
    /// What `values`, `best`, `mean`, `worst` and `sd` are: `standoff`, `damage`, or `gap` in per cent.
    measure: &'static str,
    runs: usize,
    seed: u64,
    instances: Vec<InstanceJson<'c>>,
    algorithms: Vec<AlgorithmJson<'c>>,
    anova: AnovaJson,
    friedman: Option<FriedmanJson>,
    pairs: Vec<PairJson<'c>>,
}

#[derive(Serialize)]
struct InstanceJson<'c> {
    name: &'c str,
    standoff: Option<Decimal>,
    upper_bound: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    damage: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<Decimal>,
    status: &'static str,
}

#[derive(Serialize)]
struct AlgorithmJson<'c> {
    name: &'c str,
    parameters: BTreeMap<&'c str, Decimal>,
    values: Vec<Value>,
    best: Value,
    mean: f64,
    worst: Value,
    sd: Option<f64>,
    mean_seconds: f64,
    recharges: usize,
    mean_gap: f64,
    mean_rank: Option<f64>,
    hits: usize,
    group: &'c str,
}

#[derive(Serialize)]
struct AnovaJson {
    f: Option<f64>,
    p: Option<f64>,
    degrees_of_freedom: Option<[usize; 2]>,
}

#[derive(Serialize)]
struct FriedmanJson {
    statistic: Option<f64>,
    p: f64,
    degrees_of_freedom: usize,
}

#[derive(Serialize)]
struct PairJson<'c> {
    a: &'c str,
    b: &'c str,
    p: f64,
    differs: bool,
}

pub(super) fn json(comparison: &Comparison<'_>) -> serde_json::Result<String> {
    let Comparison { study, references, standings, analysis, friedman } = comparison;
    let instances = references.iter().map(|reference @ Reference { subject, .. }| {
        let [best, bound] = reference.score().and_bound();
        InstanceJson {
            name: &subject.name,
            standoff: best.standoff(),
            upper_bound: bound.standoff(),
            damage: best.damage(),
            lower_bound: bound.damage(),
            status: if reference.is_proven() { "optimal" } else { "feasible" },
        }
    });
    let algorithms = standings.iter().enumerate().map(|(index, standing)| AlgorithmJson {
        name: &standing.entrant.name,
        parameters: standing.entrant.numbers(),
        values: standing
            .runs
            .iter()
            .map(|&(instance, run)| comparison.value(instance, run.score()))
            .collect(),
        best: standing.best,
        mean: standing.moments.mean,
        worst: standing.worst,
        sd: standing.moments.sd(),
        mean_seconds: standing.mean_seconds,
        recharges: standing.recharges,
        mean_gap: standing.mean_gap,
        mean_rank: friedman.as_ref().map(|test| test.mean_ranks[index]),
        hits: standing.hits,
        group: comparison.letters(index),
    });
    let pairs = analysis.iter().flat_map(|analysis| &analysis.pairs).map(|pair| {
        let [a, b] = pair.groups.map(|group| standings[group].entrant.name.as_str());
        PairJson { a, b, p: pair.p, differs: pair.differs }
    });
    let anova = analysis.as_ref().map(|analysis| analysis.anova);
    serde_json::to_string_pretty(&ComparisonJson {
        measure: comparison.measure(),
        runs: study.design.repeats,
        seed: study.design.seed,
        instances: instances.collect(),
        algorithms: algorithms.collect(),
        anova: AnovaJson {
            f: anova.and_then(|anova| anova.f),
            p: anova.map(|anova| anova.p),
            degrees_of_freedom: anova.map(|anova| anova.freedom),
        },
        friedman: friedman.as_ref().map(|test| FriedmanJson {
            statistic: test.statistic,
            p: test.p,
            degrees_of_freedom: test.freedom,
        }),
        pairs: pairs.collect(),
    })
}

pub(super) fn rows(comparison: &Comparison<'_>) -> Vec<Vec<String>> {
    let mut rows = vec![row![
        "instance",
        "algorithm",
        "seed",
        "standoff",
        "best_known",
        "proven",
        "gap",
        "recharged",
        "steps",
        "seconds",
        "digest",
        "damage"
    ]];
    for standing in &comparison.standings {
        for &(instance, run) in &standing.runs {
            let reference = &comparison.references[instance];
            rows.push(row![
                reference.subject.name,
                standing.entrant.name,
                comparison.study.design.task(run.task).seed,
                reference.subject.length(run.standoff),
                reference.subject.score(reference.best),
                reference.is_proven(),
                reference.gap(run.score()),
                run.recharged,
                run.steps,
                run.seconds(),
                run.digest,
                run.damage
                    .map(|damage| reference.subject.score(damage.value).to_string())
                    .unwrap_or_default(),
            ]);
        }
    }
    if !comparison.references.iter().any(|reference| reference.subject.is_damage()) {
        rows.iter_mut().for_each(|row| drop(row.pop()));
    }
    rows
}
