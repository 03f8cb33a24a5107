//! The attacker's route as a table.

use crate::analysis::{Assessment, Halt};
use standoff_core::{Length, Measure, Plan, Stop};
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::phrase::{Gazetteer, Vocabulary, length, strength};

/// `The vehicle's best route`.
pub fn title(assessment: &Assessment<'_>) -> String {
    format!("The {}'s best route", Vocabulary::of(assessment.problem.description()).attacker)
}

/// A row for each of the user's nodes, for each facility on an edge, and for where the route ends.
pub fn table(assessment: &Assessment<'_>) -> Table {
    let (problem, description) = (assessment.problem, assessment.problem.description());
    let (route, halt) = (&assessment.route, assessment.halt());
    let (names, facility) = (Gazetteer::new(description), Vocabulary::of(description).facility);
    let tires = route.iter().any(|stop| !problem.length(stop.power).is_infinite());
    let is_straight = problem.instance().measure() == Measure::Straight;
    let columns = [Left("node"), Right(if is_straight { "gets within" } else { "to target" })];
    let mut table = Table::new(
        columns.into_iter().chain(tires.then_some(Right("power left"))).chain([Left("")]),
    );
    let mut add = |name: String, distance: Option<Length>, power: Length, events: Vec<String>| {
        let distance = distance.map(|distance| length(problem, distance)).unwrap_or_default();
        let power = tires.then(|| length(problem, power));
        table.row([name, distance].into_iter().chain(power).chain([events.join("; ")]));
    };
    for (index, stop) in route.iter().enumerate() {
        let mut events =
            events(assessment, index.checked_sub(1).map(|before| route[before]), *stop);
        if index + 1 == route.len() && halt == Halt::At(stop.node) {
            let is_target = problem.instance().is_target(stop.node);
            events.push(
                match (is_target, is_straight) {
                    (true, _) => "reaches the target",
                    (false, true) => "gets no nearer",
                    (false, false) => "is stopped",
                }
                .into(),
            );
        }
        if !events.is_empty() || !description.is_edge_site(stop.node) {
            add(names.name(stop.node), assessment.distance(stop.node), stop.power, events);
        }
    }
    let (standoff, gone) =
        (assessment.outcome.standoff, assessment.outcome.onward.unwrap_or_default().1);
    let left = Length(route.last().map_or(0, |stop| stop.power.0.saturating_sub(gone.0)));
    let blocked = format!("is stopped by the {facility}");
    let (name, event) = match halt {
        Halt::At(node) if node == assessment.outcome.stopped_at => return table,
        Halt::At(_) => ("along the next edge".into(), "gets no nearer"),
        Halt::Blocked(site) => (names.name(site), &*blocked),
        Halt::Spent { by, .. } => (format!("{} further", length(problem, by)), "runs out of power"),
    };
    add(name, Some(standoff), left, vec![event.into()]);
    table
}

fn events(assessment: &Assessment<'_>, before: Option<Stop>, stop: Stop) -> Vec<String> {
    let (problem, instance) = (assessment.problem, assessment.problem.instance());
    let mut events = Vec::new();
    if before.is_none() {
        events.push("sets out".into());
    }
    if assessment.is_defended(stop.node) {
        let kind = if instance.is_defended(stop.node, Plan::EMPTY) { "an installed" } else { "a" };
        let facility = Vocabulary::of(problem.description()).facility;
        let is_wall = assessment.strength(stop.node).is_infinite();
        events.push(match problem.length(stop.power).is_infinite() {
            true if is_wall => format!("passes {kind} {facility} that has failed"),
            true => format!("passes {kind} {facility}"),
            false => {
                let strength = strength(problem.description(), assessment.strength(stop.node));
                format!("loses {strength} to {kind} {facility}")
            }
        });
    }
    let mut recharges =
        problem.description().scenario.recharges().take_while(|_| stop.recharges_here);
    if let Some(recharge) = recharges.find(|recharge| recharge.node == stop.node) {
        // No facility can stand on a recharge node.
        let on_arrival = before.map_or(instance.power_at(stop.node).0, |before| {
            before.power.0.saturating_sub(assessment.arc(before.node, stop.node).0)
        });
        let gain = length(problem, Length(stop.power.0.saturating_sub(on_arrival)));
        events.push(format!("recharges by {gain}, at a cost of {:#}", recharge.cost));
    }
    events
}
