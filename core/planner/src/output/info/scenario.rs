//! The scenario that a file and the flags come to.

use serde::Serialize;
use standoff_core::{NodeId, Site};
use standoff_draw::table::Heading::Left;
use standoff_draw::table::Table;
use standoff_model::choice::Choice;
use standoff_model::phrase;
use standoff_model::text::{counted, grouped};
use standoff_model::{Decimal, Description, Problem};

/// Each key is the flag of the same name.
#[derive(Serialize)]
pub struct ScenarioJson<'a> {
    starts: Vec<&'a str>,
    targets: Vec<&'a str>,
    power: Option<Decimal>,
    capacity: Option<Decimal>,
    strength: Option<Decimal>,
    recharge_at: Vec<&'a str>,
    stops: u8,
    measure: &'static str,
    objective: &'static str,
    prefer: Option<&'static str>,
    require: Option<Decimal>,
    spare: u8,
    anywhere: bool,
    edge_sites: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    controls: Vec<&'a str>,
    /// The depth in millimetres and the chance of each storm.
    #[serde(skip_serializing_if = "Option::is_none")]
    runoff: Option<Vec<[Decimal; 2]>>,
}

impl<'a> ScenarioJson<'a> {
    pub fn new(description: &'a Description) -> Self {
        let (scenario, id) = (&description.scenario, |&node: &NodeId| description.nodes.id(node));
        Self {
            starts: scenario.starts.iter().map(id).collect(),
            targets: scenario.targets.iter().map(id).collect(),
            power: scenario.power,
            capacity: scenario.capacity.or(scenario.greatest_power()),
            strength: scenario.strength,
            recharge_at: scenario.recharges().map(|recharge| id(&recharge.node)).collect(),
            stops: scenario.stops.unwrap_or(1),
            measure: scenario.measure.name(),
            objective: scenario.objective.name(),
            prefer: scenario.prefer.map(Choice::name),
            require: scenario.require,
            spare: scenario.spare,
            anywhere: scenario.anywhere,
            edge_sites: description.edges.site_count(),
            controls: description.controls().map(|control| id(&control)).collect(),
            runoff: scenario
                .storm
                .as_ref()
                .map(|storm| storm.runoffs.iter().map(|it| [it.depth, it.chance]).collect()),
        }
    }
}

pub fn table(description: &Description, problem: Option<&Problem>) -> Table {
    let Description { scenario, nodes, budgets, .. } = description;
    let mut table = Table::new([Left(""), Left("")]);
    let mut row = |name: &str, value: Option<String>| {
        value.into_iter().for_each(|value| table.row([name, &value]));
    };
    let named = |places: &[NodeId]| {
        (!places.is_empty()).then(|| phrase::places(description, places, "and"))
    };
    row("starts", named(&scenario.starts));
    row("storm", scenario.storm.as_ref().map(phrase::rain));
    row("targets", named(&scenario.targets));
    let protected = scenario.protected_in_force().len();
    row("protected", (protected > 0).then(|| counted(protected, "place")));
    row("power", power(description));
    row("recharge", recharges(description));
    let is_damage = description.counts_damage();
    row("objective", is_damage.then(|| damage(description)));
    row("measure", (!is_damage).then(|| explained(scenario.measure)));
    row("prefer", scenario.prefer.map(explained));
    row("require", scenario.require.map(|value| description.score(value).to_string()));
    let spare = phrase::Vocabulary::of(description).count(scenario.spare.into());
    row("spare", (scenario.spare > 0).then(|| format!("{spare} may fail")));

    let is_open = |&node: &NodeId| {
        let problem = problem.filter(|problem| !problem.has_stations());
        problem
            .map_or(description.takes_facility(node), |problem| problem.instance().can_build(node))
    };
    let open = nodes.iter().filter(is_open);
    let is_place = |&node: &NodeId| !description.is_control(node);
    let controlled = description.controlled().map(|(site, _)| site);
    let places = open.clone().filter(|&it| is_place(&it) && description.control(it).is_none());
    row("sites", Some(sites(description, places.clone())));
    let (controls, count) = (description.controls().len(), controlled.clone().count());
    let tied = format!("{}, which stand on {}", grouped(controls), counted(count, "more site"));
    row("controls", (controls > 0).then_some(tied));
    let open = open.filter(|&node| description.control(node).is_none());
    let strengths = places.chain(controlled).filter_map(|node| description.strength(node));
    let measure = if scenario.storm.is_some() {
        phrase::unit_of_water(description).into()
    } else {
        unit(description)
    };
    row("strength", range(strengths, measure));
    for budget in budgets {
        let costs = range(open.clone().map(|node| budget.cost(node)), String::new());
        let costs = costs.map(|costs| format!("; a site costs {costs}")).unwrap_or_default();
        row("budget", Some(format!("{}, {}{costs}", budget.name, limit(budget.limit))));
    }
    row(scenario.objective.name(), problem.map(at_stake));
    row("still needs", problem.is_none().then(|| description.missing().join(", ")));
    table
}

fn limit(limit: Decimal) -> String {
    if limit.is_infinite() { "no limit".into() } else { format!("{limit:#}") }
}

/// `edges: along the network, from wherever the attacker stops`.
fn explained<C: Choice>(choice: C) -> String {
    let help = C::ALL.iter().find(|known| known.0 == choice).map_or("", |known| known.2);
    format!("{}: {}", choice.name(), help.to_lowercase())
}

fn power(description: &Description) -> Option<String> {
    let scenario = &description.scenario;
    let own = scenario.starts.iter().filter_map(|&start| scenario.power_of(start));
    let powers =
        range(own.chain(scenario.power.filter(|_| scenario.starts.is_empty())), unit(description))?;
    let capacity = scenario.capacity.or(scenario.greatest_power()).filter(|c| !c.is_infinite());
    Some(match range(capacity.into_iter(), unit(description)) {
        Some(capacity) => format!("{powers}, with a capacity of {capacity}"),
        None => powers,
    })
}

fn recharges(description: &Description) -> Option<String> {
    let scenario = &description.scenario;
    let amounts = range(scenario.recharges().map(|recharge| recharge.amount), unit(description))?;
    let nodes: Vec<_> = scenario.recharges().map(|recharge| recharge.node).collect();
    let places = phrase::places(description, &nodes, "or");
    Some(match (scenario.stops.unwrap_or(1), nodes.len()) {
        (1, 1) => format!("{amounts} at {places}"),
        (stops, _) => {
            format!("{amounts} at {places}, in at most {}", counted(stops.into(), "stop"))
        }
    })
}

fn damage(description: &Description) -> String {
    let valued = description.valued();
    let total = phrase::quantity(valued.iter().map(|&(_, value)| value).sum());
    match description.counts_exposure() {
        false if description.has_valued_edges() => {
            format!(
                "the least damage, to the edges and to {} worth {total}",
                counted(valued.len(), "node")
            )
        }
        true => format!(
            "the least exposure, of {} worth {total} in all",
            counted(valued.len(), "start")
        ),
        false => {
            format!("the least damage, to {} worth {total} in all", counted(valued.len(), "node"))
        }
    }
}

/// A network that is defended on its edges alone has no use for a count of its forbidden nodes.
fn sites(description: &Description, open: impl Iterator<Item = NodeId> + Clone) -> String {
    let (count, nodes) = (open.clone().count(), &description.nodes);
    let on_edges = open.filter(|&node| description.is_edge_site(node)).count();
    let counts =
        |node: &NodeId| on_edges < count || on_edges == 0 || description.is_edge_site(*node);
    let forbidden = nodes.iter().filter(counts).filter(|&node| nodes.site(node) == Site::Forbidden);
    let installed = nodes.iter().filter(|&node| nodes.site(node) == Site::Installed);
    let place = match on_edges {
        0 => String::new(),
        _ if description.scenario.anywhere => " edges, anywhere along them".into(),
        all if all == count => " on edges".into(),
        some => format!(" ({} on edges)", grouped(some)),
    };
    let [open, forbidden, installed] = [count, forbidden.count(), installed.count()].map(grouped);
    format!("{open} open{place}, {forbidden} forbidden, {installed} installed")
}

fn at_stake(problem: &Problem) -> String {
    let [bare, full] =
        [problem.undefended(), problem.fortified()].map(|end| problem.score(&end).brief());
    format!("{bare} with nothing built, {full} with every open site")
}

/// What follows a length: a space and the unit, or nothing.
pub fn unit(description: &Description) -> String {
    description.unit.map(|unit| format!(" {}", unit.symbol())).unwrap_or_default()
}

/// `3 to 8 m`, or `3 m`, or `unlimited`.
pub fn range(values: impl Iterator<Item = Decimal> + Clone, unit: String) -> Option<String> {
    let (least, most) = (values.clone().min()?, values.max()?);
    let [from, to] =
        [least, most].map(|value| (!value.is_infinite()).then(|| phrase::quantity(value)));
    Some(match (from, to) {
        (None, _) => "unlimited".into(),
        (Some(from), None) => format!("{from}{unit} to unlimited"),
        (Some(from), Some(to)) if from == to => to + &unit,
        (Some(from), Some(to)) => format!("{from} to {to}{unit}"),
    })
}
