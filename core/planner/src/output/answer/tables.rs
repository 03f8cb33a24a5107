//! The tables in the answer for people.

use crate::analysis::Assessment;
use crate::model::Decimal;
use crate::output::phrase::{length, place};
use crate::output::table::Column::{Left, Right};
use crate::output::table::Table;
use standoff_core::{Length, Site, Stop};

/// The facilities, those that the plan would miss most first.
pub fn facilities(assessment: &Assessment<'_>) -> Table {
    let (problem, description) = (assessment.problem, assessment.problem.description());
    let priced: Vec<_> =
        description.budgets.iter().filter(|budget| !budget.costs.is_empty()).collect();
    let costs = priced.iter().map(|budget| Right(&budget.name));
    let mut table = Table::new(
        [Left("site"), Right("strength")]
            .into_iter()
            .chain(costs)
            .chain([Right("standoff without it")]),
    );
    let mut worth = assessment.worth();
    worth.sort_by_key(|worth| worth.standoff_without);
    for worth in worth.iter().filter(|worth| problem.instance().can_build(worth.site)) {
        let mut row =
            vec![place(description, worth.site), format!("{:#}", assessment.strength(worth.site))];
        row.extend(priced.iter().map(|budget| format!("{:#}", budget.cost(worth.site))));
        row.push(length(problem, worth.standoff_without));
        table.row(row);
    }
    table
}

pub fn budgets(assessment: &Assessment<'_>) -> Table {
    let mut table = Table::new([Left("budget"), Right("used"), Right("limit"), Right("share")]);
    for (index, budget) in assessment.problem.description().budgets.iter().enumerate() {
        let (used, limit) = (assessment.used(index), budget.limit);
        table.row([
            budget.name.clone(),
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

pub fn route(assessment: &Assessment<'_>) -> Table {
    let problem = assessment.problem;
    let mut table = Table::new([Left("node"), Right("to target"), Right("power left"), Left("")]);
    for (index, stop) in assessment.route.iter().enumerate() {
        let distance = problem.instance().distance(stop.node);
        table.row([
            place(problem.description(), stop.node),
            distance.map(|distance| length(problem, distance)).unwrap_or_default(),
            length(problem, stop.power),
            events(assessment, index).join("; "),
        ]);
    }
    table
}

fn events(assessment: &Assessment<'_>, index: usize) -> Vec<String> {
    let (problem, route) = (assessment.problem, &assessment.route);
    let (instance, stop) = (problem.instance(), route[index]);
    let before = index.checked_sub(1).map(|before| route[before]);
    let mut events = Vec::new();
    if before.is_none() {
        events.push("sets out".into());
    }
    if assessment.is_defended(stop.node) {
        let kind = if instance.site(stop.node) == Site::Installed { "an installed" } else { "a" };
        events.push(format!("loses {:#} to {kind} facility", assessment.strength(stop.node)));
    }
    if let Some(recharge) = problem.description().scenario.recharge
        && stop.recharged
        && before.is_none_or(|before| !before.recharged)
    {
        let gain =
            length(problem, Length(stop.power.0 - power_on_arrival(assessment, before, stop)));
        events.push(format!("recharges by {gain}, at a cost of {:#}", recharge.cost));
    }
    if index + 1 == route.len() {
        events.push(
            if instance.is_target(stop.node) { "reaches the target" } else { "is stopped" }.into(),
        );
    }
    events
}

/// The power at the recharge node before recharging. No facility can stand there.
fn power_on_arrival(assessment: &Assessment<'_>, before: Option<Stop>, depot: Stop) -> u64 {
    let instance = assessment.problem.instance();
    before.map_or(instance.power().0, |before| {
        let ways = instance.arcs_from(before.node).filter(|&(node, _)| node == depot.node);
        before.power.0 - ways.map(|(_, length)| length.0).min().unwrap_or(0)
    })
}
