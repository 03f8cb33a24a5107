//! The form for the scenario. Its fields have the names of the flags.

use super::form::or_empty;
use super::{Bindings, Field, Form, offers, storm};
use crate::dashboard::setup::{Setting, Setup};
use standoff_planner::words::counted;
use standoff_planner::{
    Budget, Choice, Defend, Description, Measure, NodeId, Objective, Outline, Preference,
    Protected, Site,
};

const PLACES: &str = "ids, labels or @LON,LAT, with ; between them";
/// More places than this are counted, not listed.
const LISTED: usize = 64;

/// The form, with numbers to begin from wherever the scenario has none.
pub fn form(setup: &Setup) -> (Bindings<Setting>, Form) {
    let description = &setup.description;
    let (bindings, mut form) = Bindings::new("Scenario", fields(setup));
    let lacks = |flag| description.missing().contains(&flag);
    let power = description.scenario.greatest_power().or_else(|| offers::power(description));
    let radius = offers::radius(setup).filter(|_| lacks("--start"));
    form.offer("start-beyond", radius);
    form.offer("power", power.filter(|_| lacks("--power")));
    form.offer("strength", power.map(offers::strength).filter(|_| lacks("--strength")));
    form.offer(Budget::FACILITIES, lacks("--budget").then(|| offers::facilities(setup)));
    form.focus_on(match radius {
        _ if lacks("--target") => "target",
        Some(_) => "start-beyond",
        None if lacks("--start") => "start",
        None => "power",
    });
    if description.scenario.measure == Measure::Straight && !description.nodes.has_positions() {
        form.fail("measure: straight needs coordinates, and this file has none. Choose edges here, or press d and give a table of sites with x and y".into());
    }
    (bindings, form)
}

fn fields(setup: &Setup) -> Vec<(Setting, Field)> {
    let (description, rule) = (&setup.description, &setup.rule);
    let scenario = &description.scenario;
    let flag = |name: &'static str, text: String, help: &str| {
        (Setting::Flag(name), Field::text(name, text, help))
    };
    let choice = |name: &'static str, options, chosen, help| {
        (Setting::Flag(name), Field::choice(name, options, chosen, help))
    };
    let protected = scenario.protected_in_force();
    let is_plain = |node: &&NodeId| protected.iter().all(|place| !place.nodes.contains(node));
    let targets: Vec<_> = scenario.targets.iter().filter(is_plain).copied().collect();
    let starts =
        if rule.is_in_force() { rule.named.join("; ") } else { ids(description, &scenario.starts) };
    let capacity = scenario.capacity.filter(|_| scenario.capacity != scenario.greatest_power());
    let depots: Vec<_> = scenario.recharges().map(|recharge| recharge.node).collect();
    let amount = scenario.recharge.map(|first| first.amount);
    let amount = amount.filter(|&amount| scenario.recharges().all(|other| other.amount == amount));
    let sources = if rule.at_sources { "yes" } else { "no" };

    let mut fields = vec![
        flag("target", ids(description, &targets), &format!("what to protect: {PLACES}")),
        flag(
            "protect",
            positions(&protected),
            "or what lies off the network: @LON,LAT, or a file of points and polygons. A change here or above replaces both",
        ),
        flag("start", starts, &format!("where the attacker may set out: {PLACES}")),
        flag(
            "start-beyond",
            or_empty(rule.beyond),
            "and from any node at least this far from the targets",
        ),
        choice(
            "start-at-sources",
            vec!["no", "yes"],
            sources,
            "and from any node that no edge leads to, such as a river's headwaters",
        ),
        flag(
            "power",
            or_empty(scenario.power),
            "how far the attacker can go, in the unit of the lengths; inf if it never tires. E on a start gives it a power of its own",
        ),
        flag(
            "capacity",
            or_empty(capacity),
            "the most power that it can hold; empty for the greatest that it starts with",
        ),
        flag(
            "strength",
            or_empty(scenario.strength),
            "the power that it takes to pass a facility with no strength of its own; inf for a wall",
        ),
    ];
    let budget = |name: &str, limit: String, help| {
        (Setting::Budget(name.into()), Field::text(name, limit, help))
    };
    fields.extend(description.budgets.iter().map(|one| {
        let limit = or_empty(Some(one.limit).filter(|limit| !limit.is_infinite()));
        budget(&one.name, limit, "the most that a plan may take from this budget")
    }));
    if description.budgets.is_empty() {
        fields.push(budget(
            Budget::FACILITIES,
            String::new(),
            "how many may be built; empty for any number",
        ));
    }
    fields.extend([
        flag("recharge-at", ids(description, &depots), &format!("where it may recharge: {PLACES}")),
        flag("recharge", or_empty(amount), "the power that each of those adds. R on a node gives it an amount of its own"),
        flag("stops", or_empty(scenario.stops), "the most times that it recharges; empty for once"),
        choice("objective", names::<Objective>(), scenario.objective.name(), "keep the attacker far away, let it reach little of value, or leave few starts a path. E on a node gives it a value"),
        choice("measure", names::<Measure>(), scenario.measure.name(), "the standoff counts from the last node reached, from wherever on an edge it stops, or in a straight line"),
        choice("defend", names::<Defend>(), defended(description).name(), "where facilities may stand: edges means halfway along them, and anywhere at any point"),
        choice("prefer", names::<Preference>(), scenario.prefer.map_or("any", Choice::name), "which of the optimal plans: the one that holds against the strongest attacker, or the cheapest"),
        flag("require", or_empty(scenario.require), "find the cheapest plan with this standoff or damage. Empty the budget, or its share is the cost"),
        flag("spare", or_empty(Some(scenario.spare).filter(|&spare| spare > 0)), "how many walls may fail; empty for none"),
    ]);
    if let Some(rain) = &scenario.storm {
        let applies = ["target", "prefer", "require"].map(Setting::Flag);
        fields.retain(|(it, _)| matches!(it, Setting::Budget(_)) || applies.contains(it));
        let rain = storm::rain(&rain.runoffs, rain.threshold);
        fields.splice(..0, rain.map(|(name, field)| (Setting::Flag(name), field)));
    }
    fields
}

fn names<C: Choice>() -> Vec<&'static str> {
    C::ALL.iter().map(|choice| choice.1).collect()
}

fn ids(description: &Description, nodes: &[NodeId]) -> String {
    if nodes.len() > LISTED {
        return format!("({})", counted(nodes.len(), "node"));
    }
    nodes.iter().map(|&node| description.nodes.id(node)).collect::<Vec<_>>().join("; ")
}

fn positions(protected: &[&Protected]) -> String {
    let position = |place: &&Protected| match place.outline {
        Outline::Point(at) => Some(format!("@{},{}", at.x, at.y)),
        Outline::Polygon(_) => None,
    };
    let points: Option<Vec<_>> = protected.iter().map(position).collect();
    let points = points.filter(|points| points.len() <= LISTED).map(|points| points.join("; "));
    points.unwrap_or_else(|| format!("({})", counted(protected.len(), "place")))
}

fn defended(description: &Description) -> Defend {
    let is_open = |node| description.nodes.site(node) == Site::Open;
    let mut middles = description.middles();
    match (description.junctions().any(is_open), middles.any(is_open)) {
        _ if description.scenario.anywhere => Defend::Anywhere,
        (_, false) => Defend::Nodes,
        (false, true) => Defend::Edges,
        (true, true) => Defend::Both,
    }
}
