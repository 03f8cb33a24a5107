//! The tables in the answer for people.

use super::{Answer, Numbered};
use crate::analysis::{Assessment, Worth};
use standoff_core::NodeId;
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::phrase::{self, Gazetteer, Vocabulary, distance};
use standoff_model::text::{as_name, counted};
use standoff_model::{Decimal, Problem};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Of a list of places. Files have them all.
const MOST_ROWS: usize = 20;

/// The facilities, those that the plan would miss most first.
pub fn facilities(assessment: &Assessment<'_>) -> Table {
    let (problem, description) = (assessment.problem, assessment.problem.description());
    let priced: Vec<_> =
        description.budgets.iter().filter(|budget| !budget.costs.is_empty()).collect();
    let numbered = Answer { assessment, search: None }.numbered();
    // A wall, or a right that is removed, has no strength to speak of.
    let has_strengths = numbered.iter().any(|it| !assessment.strength(it.site).is_infinite());
    let mut columns = vec![Left(if description.speaks_of_rights() { "change" } else { "site" })];
    columns.extend(has_strengths.then_some(Right(Vocabulary::of(description).strength)));
    let headings: Vec<_> = priced.iter().map(|budget| as_name(&budget.name)).collect();
    columns.extend(headings.iter().map(|heading| Right(heading)));
    let without_it = if description.scenario.spare > 0 { "if it fails too" } else { "without it" };
    let without_it = format!("{} {without_it}", assessment.score().name());
    columns.push(Right(&without_it));
    let gain = if description.counts_exposure() { "frees" } else { "saves" };
    columns.extend(description.counts_damage().then_some(Left(gain)));
    let (mut table, names) = (Table::new(columns), Gazetteer::new(description));
    for Numbered { site, name, worth, .. } in numbered {
        let mut row = vec![name];
        row.extend(has_strengths.then(|| phrase::strength(description, assessment.strength(site))));
        row.extend(priced.iter().map(|budget| format!("{:#}", budget.cost(site))));
        row.push(without(problem, worth));
        row.extend(
            worth.filter(|_| description.counts_damage()).map(|_| saves(assessment, &names, site)),
        );
        table.row(row);
    }
    table
}

/// The standoff, or the damage, without a facility.
pub fn without(problem: &Problem, worth: Option<Worth>) -> String {
    match worth {
        None => "not worked out".into(),
        Some(worth) => worth.score_without(problem).to_string(),
    }
}

/// The dearest place that depends on a facility, and how many more do.
fn saves(assessment: &Assessment<'_>, names: &Gazetteer<'_>, site: NodeId) -> String {
    let (problem, saved) = (assessment.problem, assessment.saved_by(site));
    let dearest = saved.iter().rev().max_by_key(|&&node| problem.value_of(node));
    match (dearest.map(|&node| names.name(node)), saved.len()) {
        (None, _) => String::new(),
        (Some(only), 1) => only,
        (Some(dearest), count) => format!("{dearest} and {} more", count - 1),
    }
}

pub fn budgets(assessment: &Assessment<'_>) -> Table {
    let mut table = Table::new([Left("budget"), Right("used"), Right("limit"), Right("share")]);
    for (index, budget) in assessment.problem.description().budgets.iter().enumerate() {
        let (used, limit) = (assessment.used(index), budget.limit);
        table.row([
            phrase::budget(assessment.problem.description(), budget),
            format!("{used:#}"),
            format!("{limit:#}"),
            percentage(used, limit),
        ]);
    }
    table
}

/// Only a budget that is used exactly shows 100%.
fn percentage(used: Decimal, limit: Decimal) -> String {
    let rounded = (100.0 * used.to_f64() / limit.to_f64()).round();
    match used.cmp(&limit) {
        _ if !rounded.is_finite() => String::new(),
        std::cmp::Ordering::Less => format!("{}%", rounded.min(99.0)),
        std::cmp::Ordering::Equal => "100%".into(),
        std::cmp::Ordering::Greater => format!("{}%", rounded.max(101.0)),
    }
}

/// The places of value, the dearest first.
pub fn values(problem: &Problem, mut nodes: Vec<NodeId>) -> Table {
    let description = problem.description();
    let names = Gazetteer::new(description);
    nodes.sort_by_key(|&node| Reverse(problem.value_of(node)));
    let (shown, rest) = nodes.split_at(shown(nodes.len()));
    let mut table = Table::new([Left("place"), Right("value")]);
    for &node in shown {
        table.row([names.name(node), format!("{:#}", problem.value_of(node))]);
    }
    if !rest.is_empty() {
        let total: Decimal = rest.iter().map(|&node| problem.value_of(node)).sum();
        table.row([counted(rest.len(), "other"), format!("{total:#}")]);
    }
    table
}

/// Each target's standoff, the least first, if there is more than one. A protected place counts
/// once, however many nodes stand for it.
pub fn targets(assessment: &Assessment<'_>) -> Option<Table> {
    let description = assessment.problem.description();
    let mut standoffs: BTreeMap<_, _> = assessment.target_standoffs().into_iter().collect();
    let protected = description.scenario.protected_in_force();
    let (mut rows, names) = (Vec::new(), Gazetteer::new(description));
    for area in &protected {
        let least = area.nodes.iter().filter_map(|node| *standoffs.get(node)?).min();
        rows.push((least, as_name(&area.name).into()));
    }
    protected.iter().flat_map(|area| &area.nodes).for_each(|node| _ = standoffs.remove(node));
    rows.extend(standoffs.into_iter().map(|(node, standoff)| (standoff, names.name(node))));
    rows.sort_by_key(|&(standoff, _)| standoff.unwrap_or(Decimal::INFINITE));

    let mut table = Table::new([Left("target"), Right("standoff")]);
    let figure = |standoff: Option<Decimal>| {
        standoff.map_or("out of reach".into(), |standoff| distance(description, standoff))
    };
    let (shown, rest) = rows.split_at(shown(rows.len()));
    shown.iter().for_each(|(standoff, name)| table.row([name.clone(), figure(*standoff)]));
    if let Some(&(least, _)) = rest.first() {
        table.row([format!("the nearest of {}", counted(rest.len(), "other")), figure(least)]);
    }
    (rows.len() > 1).then_some(table)
}

/// How many of a list's rows are written out. One more row sums up the rest.
pub fn shown(rows: usize) -> usize {
    if rows > MOST_ROWS { MOST_ROWS - 1 } else { rows }
}

/// `5 facilities (money: 8.9; crews: 6)`.
pub(crate) fn bill(problem: &Problem, facilities: &[NodeId]) -> String {
    let priced = problem.description().budgets.iter().filter(|budget| !budget.costs.is_empty());
    let costs: Vec<_> = priced
        .map(|budget| {
            let used: Decimal = facilities.iter().map(|&site| budget.cost(site)).sum();
            format!("{}: {used:#}", as_name(&budget.name))
        })
        .collect();
    let facilities = Vocabulary::of(problem.description()).count(facilities.len());
    if costs.is_empty() { facilities } else { format!("{facilities} ({})", costs.join("; ")) }
}
