//! A comparison for people.

use super::{Comparison, Value};
use crate::report::{Block, figure, row};
use crate::stats::{ALPHA, Analysis, Friedman};
use standoff_planner::words::{counted, grouped, seconds};

pub(super) fn blocks(comparison: &Comparison<'_>) -> Vec<Block> {
    let mut blocks =
        vec![Block::Prose(introduction(comparison)), Block::Table(summary(comparison))];
    if comparison.is_by_gap() {
        blocks.push(Block::Prose("The mean gap on each instance:".into()));
        blocks.push(Block::Table(by_instance(comparison)));
        blocks.extend(comparison.friedman.as_ref().map(|test| Block::Prose(ranks_verdict(test))));
    }
    match &comparison.analysis {
        Some(analysis) => {
            blocks.push(Block::Prose(verdict(analysis, comparison.is_by_gap())));
            blocks.push(Block::Table(p_values(comparison, analysis)));
        }
        None => blocks.push(Block::Prose(
            "ANOVA and Tukey's test need two algorithms with two runs each.".into(),
        )),
    }
    blocks
}

pub(super) fn introduction(comparison: &Comparison<'_>) -> String {
    let design = &comparison.study.design;
    let runs =
        format!("{} of each algorithm, from seed {},", counted(design.repeats, "run"), design.seed);
    if let [reference] = &comparison.references[..] {
        let [best, bound] = reference.amounts();
        let objective = reference.subject.objective();
        let optimum = match reference.is_proven() {
            true => format!("The proven optimum is a {objective} of {best:#}."),
            false => format!(
                "The optimum is not proven: gaps are to the best {objective} known, {best:#}, and no plan beats {bound:#}."
            ),
        };
        return format!("{runs} on {}. {optimum}", reference.subject.name);
    }
    let proviso =
        match comparison.references.iter().filter(|reference| !reference.is_proven()).count() {
            0 => "the proven optimum".into(),
            open => format!(
                "the optimum, or on the {open} where that is not proven, to the best plan known"
            ),
        };
    format!(
        "{runs} on each of {} instances. Runs are compared by their gap to {proviso}.",
        comparison.references.len()
    )
}

fn per_cent(gap: f64) -> String {
    format!("{gap:.2}%")
}

fn summary(comparison: &Comparison<'_>) -> Vec<Vec<String>> {
    let statistic = if comparison.is_by_gap() { per_cent } else { figure };
    let show = |value| match value {
        Value::Standoff(score) | Value::Damage(score) => grouped(score),
        Value::Gap(gap) => per_cent(gap),
    };
    let at_best = format!("at {}", comparison.yardstick());
    let mut rows = vec![row![
        "algorithm",
        "best",
        "mean",
        "worst",
        "SD",
        "gap",
        at_best,
        "recharges",
        "time",
        "group"
    ]];
    for index in comparison.ranking() {
        let standing = &comparison.standings[index];
        rows.push(row![
            standing.entrant.name,
            show(standing.best),
            statistic(standing.moments.mean),
            show(standing.worst),
            standing.moments.sd().map_or("-".into(), statistic),
            per_cent(standing.mean_gap),
            grouped(standing.hits),
            grouped(standing.recharges),
            seconds(standing.mean_seconds),
            comparison.letters(index),
        ]);
    }
    if comparison.is_by_gap() {
        // The mean is the gap.
        rows.iter_mut().for_each(|row| drop(row.remove(5)));
    }
    rows
}

fn names(comparison: &Comparison<'_>, entrants: &[usize]) -> Vec<String> {
    entrants.iter().map(|&index| comparison.standings[index].entrant.name.clone()).collect()
}

fn by_instance(comparison: &Comparison<'_>) -> Vec<Vec<String>> {
    let (study, ranking) = (comparison.study, comparison.ranking());
    let mut rows = vec![[row!["instance", "optimum"], names(comparison, &ranking)].concat()];
    for (instance, reference) in comparison.references.iter().enumerate() {
        let [best, bound] = reference.amounts();
        let optimum = if reference.is_proven() {
            grouped(best)
        } else {
            format!("{:#} to {:#}", best.min(bound), best.max(bound))
        };
        let gaps = ranking.iter().map(|&entrant| {
            let total: f64 =
                study.of(instance, entrant).map(|run| reference.gap(run.score())).sum();
            per_cent(total / study.design.repeats as f64)
        });
        rows.push(row![reference.subject.name, optimum].into_iter().chain(gaps).collect());
    }
    if let Some(Friedman { mean_ranks, .. }) = &comparison.friedman {
        let ranks = ranking.iter().map(|&entrant| format!("{:.2}", mean_ranks[entrant]));
        rows.push(row!["mean rank", ""].into_iter().chain(ranks).collect());
    }
    rows
}

fn p_value(p: f64) -> String {
    match p {
        ..1e-300 => "0".into(),
        ..1e-3 => format!("{p:.1e}"),
        _ => format!("{p:.4}"),
    }
}

fn ranks_verdict(Friedman { statistic, p, freedom, .. }: &Friedman) -> String {
    match statistic {
        Some(statistic) => format!(
            "Friedman's test of those ranks: chi-squared({freedom}) = {}, p = {}.",
            figure(*statistic),
            p_value(*p)
        ),
        None => "Friedman's test has no statistic, since all tie on every instance.".into(),
    }
}

fn verdict(Analysis { anova, pairs, .. }: &Analysis, is_blocked: bool) -> String {
    let [between, within] = anova.freedom;
    let name = if is_blocked { "ANOVA, blocked by instance" } else { "ANOVA" };
    let test = match anova.f {
        Some(f) => {
            format!("{name}: F({between}, {within}) = {}, p = {}.", figure(f), p_value(anova.p))
        }
        None => "ANOVA has no F, since no algorithm's runs vary.".into(),
    };
    let constants = match pairs.iter().any(|pair| pair.differs && pair.p >= ALPHA) {
        true => ", or never vary and are unequal",
        false => "",
    };
    format!(
        "{test} Algorithms that share no letter differ at the {}% level{constants}. Tukey's p-values:",
        ALPHA * 100.0
    )
}

/// The lower triangle, in the order of the ranking.
fn p_values(comparison: &Comparison<'_>, analysis: &Analysis) -> Vec<Vec<String>> {
    let ranking = comparison.ranking();
    let columns = &ranking[..ranking.len() - 1];
    let mut rows = vec![[row![""], names(comparison, columns)].concat()];
    for (place, &b) in ranking.iter().enumerate().skip(1) {
        let p = |&a: &usize| analysis.pairs.iter().find(|pair| pair.groups == [a.min(b), a.max(b)]);
        let mut row = names(comparison, &[b]);
        row.extend(columns[..place].iter().filter_map(p).map(|pair| p_value(pair.p)));
        row.resize(ranking.len(), String::new());
        rows.push(row);
    }
    rows
}
