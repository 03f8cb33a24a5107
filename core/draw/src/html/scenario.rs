//! What a report's answer rests on: the scenario, the assumptions and the command.

use crate::scene::Scene;
use maud::{Markup, html};
use standoff_core::Site;
use standoff_model::phrase::Vocabulary;
use standoff_model::text::{as_name, counted, for_terminal, sentence};
use standoff_model::{Decimal, Description, Measure, Objective, Prefer, Threat, phrase};

/// How a problem came about, for the reports that say so.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Provenance {
    /// Every assumption made in reading and scaling.
    pub notes: Vec<String>,
    /// The command line that repeats the report.
    pub command: Option<String>,
}

fn terms(description: &Description) -> Vec<(&'static str, String)> {
    let rows = [
        ("Network", Some(format!("{}.", phrase::size(description)))),
        ("Threat", Some(phrase::attacker(description))),
        ("Recharges", recharges(description)),
        ("Aim", Some(aim(description))),
        ("Sites", Some(facilities(description))),
        ("Budget", Some(budgets(description))),
    ];
    rows.into_iter().filter_map(|(term, words)| Some((term, words?))).collect()
}

pub fn sections(scene: &Scene<'_>, provenance: &Provenance) -> Markup {
    let (terms, range) = match scene.site {
        Some(site) => (site.terms.clone(), "drives wherever it fits"),
        None => (terms(scene.stated), "keeps to the network"),
    };
    let Vocabulary { attacker, facility, .. } = scene.words();
    html! {
        section {
            h2 { "The scenario" }
            dl { @for (term, words) in terms { dt { (term) } dd { (words) } } }
            @if scene.description.scenario.storm.is_some() {
                p { "It rains on the whole catchment at once, and every " (facility) " is empty beforehand. Where the river parts, all of the water may take either branch." }
            } @else if scene.description.threat() == Some(Threat::Flood) {
                p { "The flood keeps to the network, and takes whichever branch is worst." }
            } @else {
                p { "The " (attacker) " knows the plan, " (range) ", and takes its best route." }
            }
            @if scene.description.speaks_of_rights() {
                p { "Each right is enough for its step, and always works. Chances of success are left out." }
            }
        }
        @if !provenance.notes.is_empty() || provenance.command.is_some() {
            section #assumptions {
                h2 { "For whoever repeats this" }
                ul.small { @for note in &provenance.notes { li { (sentence(&for_terminal(note))) } } }
                @if let Some(command) = &provenance.command { pre.command { (for_terminal(command)) } }
            }
        }
    }
}

fn aim(description: &Description) -> String {
    let scenario = &description.scenario;
    let attacker = Vocabulary::of(description).attacker;
    let measured = match scenario.measure {
        Measure::Straight => "in a straight line",
        Measure::Edges => "along the network, from wherever it stops",
        _ => "along the network, from the last node that it reaches",
    };
    if let Some(required) = scenario.require.map(|value| description.score(value)) {
        let demand = required.either(
            format!("keeps the {attacker} {required} from every target, measured {measured}"),
            format!("keeps the {} to {required}", required.noun()),
        );
        return format!("The cheapest plan that {demand}.");
    }
    let aim = match scenario.objective {
        _ if scenario.storm.is_some() => "The least damage: the total value of the places whose water is above their threshold, times the storm's chance.".into(),
        _ if description.has_valued_edges() => format!("The least damage: the total value of the places and the edges that the {attacker} reaches."),
        Objective::Damage => format!("The least damage: the total value of the places that the {attacker} reaches."),
        Objective::Exposure => "The least exposure: the total value of the starts that have a path to a target, each worth 1 unless it is given.".into(),
        _ => {
            format!("The greatest standoff: how near the {attacker} gets to a target, {measured}.")
        }
    };
    match scenario.prefer {
        Some(Prefer::Margin) => aim + " Of equal plans, the one with the largest margin.",
        Some(_) => aim + " Of equal plans, the cheapest.",
        None => aim,
    }
}

fn recharges(description: &Description) -> Option<String> {
    let scenario = &description.scenario;
    let amounts = scenario.recharges().map(|recharge| recharge.amount);
    let [least, most] = [amounts.clone().min()?, amounts.max()?]
        .map(|amount| phrase::distance(description, amount));
    let amount = if least == most { most } else { format!("{least} to {most}") };
    let nodes: Vec<_> = scenario.recharges().map(|recharge| recharge.node).collect();
    let capacity = scenario.capacity.or(scenario.greatest_power()).unwrap_or_default();
    Some(format!(
        "It may gain {amount} at {}, in at most {}, up to a power of {}.",
        phrase::places(description, &nodes, "or"),
        counted(scenario.stops.unwrap_or(1).into(), "stop"),
        phrase::distance(description, capacity),
    ))
}

fn facilities(description: &Description) -> String {
    let (nodes, words) = (&description.nodes, Vocabulary::of(description));
    let Vocabulary { attacker, facility, .. } = words;
    let open = nodes
        .iter()
        .filter(|&node| description.takes_facility(node) && !description.is_control(node));
    let on_edges = open.clone().filter(|&node| description.is_edge_site(node)).count();
    let places = match (open.count() - on_edges, on_edges) {
        _ if description.scenario.anywhere => {
            "at any point of an edge that is 5 m from its junctions"
        }
        _ if description.scenario.storm.is_some() => "at the sites that were listed",
        (_, 0) => "on nodes",
        (0, _) if description.speaks_of_rights() => "on single rights",
        (0, _) => "halfway along edges",
        _ => "on nodes, and halfway along edges",
    };
    let effect = match description.scenario.strength.filter(|_| nodes.strengths().is_empty()) {
        _ if description.scenario.storm.is_some() => {
            "Each holds back its own amount of water.".into()
        }
        Some(Decimal::INFINITE) if description.speaks_of_rights() => {
            "Each takes its right away.".into()
        }
        Some(Decimal::INFINITE) => format!("Each is taken to stop any {attacker}."),
        Some(all) => {
            format!("Each takes {} of the {attacker}'s power.", phrase::strength(description, all))
        }
        None => format!("Each takes its own amount from the {attacker}'s power."),
    };
    let installed = match nodes.iter().filter(|&node| nodes.site(node) == Site::Installed).count() {
        0 => String::new(),
        count => format!(" Already installed: {}.", words.count(count)),
    };
    let failures = match description.scenario.spare {
        0 => String::new(),
        spare => format!(" Any {spare} may fail."),
    };
    let controls = match description.controls().len() {
        0 => String::new(),
        count => format!(" Bought once for many sites: {}.", counted(count, "control")),
    };
    format!("A {facility} may stand {places}. {effect}{controls}{installed}{failures}")
}

fn budgets(description: &Description) -> String {
    let limited = description.budgets.iter().filter(|budget| !budget.limit.is_infinite());
    let limits = limited.map(|budget| match budget.has_costs() {
        true => format!("{}: {:#}", as_name(&budget.name), budget.limit),
        false => format!("{}: {:#}", Vocabulary::of(description).facilities(), budget.limit),
    });
    let limits: Vec<_> = limits.collect();
    if limits.is_empty() { "Unlimited.".into() } else { sentence(&limits.join("; ")) }
}
