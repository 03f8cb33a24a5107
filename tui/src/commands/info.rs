//! `standoff info`: what was read, and every assumption made in reading it.

use crate::console;
use crate::flags;
use serde::Serialize;
use standoff_core::search::{Algorithm, Settings};
use standoff_core::{NodeId, Site, Word};
use standoff_planner::analysis::Assessment;
use standoff_planner::error::listed;
use standoff_planner::input::Loaded;
use standoff_planner::model::{Decimal, Description, Problem};
use standoff_planner::output::phrase;
use standoff_planner::output::table::Column::{Left, Right};
use standoff_planner::output::table::Table;
use standoff_planner::output::text::{self, broken, counted, for_terminal, grouped};

#[derive(clap::Args)]
pub struct Args {
    /// Print one JSON object, for scripts
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: flags::Input,
}

#[derive(Serialize)]
struct Info<'a> {
    format: &'static str,
    name: &'a str,
    nodes: usize,
    edges: usize,
    directed: bool,
    total_length: Decimal,
    pieces: usize,
    nodes_with_coordinates: usize,
    geographic: bool,
    /// The flags that solving would need.
    missing: Vec<&'static str>,
    assumptions: Vec<String>,
    memory: Vec<Need>,
}

#[derive(Serialize)]
struct Need {
    name: &'static str,
    least_bytes: usize,
    default_bytes: usize,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let loaded = args.input.read()?;
    let (format, file, missing) =
        (loaded.format, loaded.file.clone(), loaded.description.missing());
    let mut assumptions: Vec<_> = loaded.notes.iter().map(|note| note.text.clone()).collect();
    let (built, bare): (Problem, Loaded);
    let (description, problem) = if missing.is_empty() {
        built = loaded.into_problem()?;
        assumptions.extend(built.roundings());
        (built.description(), Some(&built))
    } else {
        bare = loaded;
        (&bare.description, None)
    };
    let info = Info {
        format,
        name: &description.name,
        nodes: description.nodes.len(),
        edges: description.edges.len(),
        directed: description.directed,
        total_length: description.edges.total_length(),
        pieces: pieces(description),
        nodes_with_coordinates: description.nodes.positions().count(),
        geographic: description.geographic,
        missing,
        assumptions,
        memory: problem.map(needs).unwrap_or_default(),
    };
    if args.json {
        return console::print_json(&info);
    }
    let sections = [
        format!("{}, read as {format}\n{}", for_terminal(&file), network(&info, description)),
        format!("Scenario\n{}", scenario(&info, description, problem)),
        memory(&info.memory),
        assumed(&info.assumptions),
    ];
    console::print(
        sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n"),
    )
}

fn needs(problem: &Problem) -> Vec<Need> {
    let instance = problem.instance();
    let need = |name, least: usize, default: usize| Need {
        name,
        least_bytes: least.saturating_mul(size_of::<Word>()),
        default_bytes: default.saturating_mul(size_of::<Word>()),
    };
    let own = need("instance", instance.shape().words(), instance.shape().words());
    let searches = Algorithm::ALL.iter().map(|&algorithm| {
        let settings = Settings::new(algorithm);
        need(
            algorithm.name(),
            settings.minimum_words(instance),
            settings.recommended_words(instance),
        )
    });
    [own].into_iter().chain(searches).collect()
}

/// The number of connected pieces, whichever way the edges lead.
fn pieces(description: &Description) -> usize {
    let mut parents: Vec<_> = description.nodes.iter().collect();
    let mut pieces = parents.len();
    for edge in description.edges.iter() {
        let [from, to] = [edge.from, edge.to].map(|mut node| {
            while parents[node.index()] != node {
                parents[node.index()] = parents[parents[node.index()].index()];
                node = parents[node.index()];
            }
            node
        });
        parents[from.max(to).index()] = from.min(to);
        pieces -= usize::from(from != to);
    }
    pieces
}

fn network(info: &Info<'_>, description: &Description) -> Table {
    let mut table = Table::new([Left(""), Left("")]);
    if !info.name.is_empty() {
        table.row(["name", info.name]);
    }
    let first = listed(description.nodes.iter().take(3).map(|node| description.nodes.id(node)));
    table.row(["nodes", &format!("{}, such as {first}", grouped(info.nodes))]);
    let ways = if info.directed { "one way" } else { "both ways" };
    table.row(["edges", &format!("{}, each leading {ways}", grouped(info.edges))]);
    if let Some(lengths) = range(description.edges.iter().map(|edge| edge.length)) {
        table.row([
            "lengths",
            &format!("{lengths}, and {} in all", phrase::quantity(info.total_length)),
        ]);
    }
    table.row(["connected", &format!("in {}", counted(info.pieces, "piece"))]);
    let kind = if info.geographic { "longitude and latitude" } else { "x and y" };
    let coordinates = match info.nodes_with_coordinates {
        0 => "none".into(),
        all if all == info.nodes => kind.into(),
        some => format!("{kind}, for {}", counted(some, "node")),
    };
    table.row(["coordinates", &coordinates]);
    table
}

fn scenario(info: &Info<'_>, description: &Description, problem: Option<&Problem>) -> Table {
    let Description { scenario, nodes, budgets, .. } = description;
    let mut table = Table::new([Left(""), Left("")]);
    let mut row = |name: &str, value: Option<String>| {
        value.into_iter().for_each(|value| table.row([name, &value]))
    };
    let named = |places: &[NodeId]| {
        (!places.is_empty()).then(|| phrase::places(description, places, "and"))
    };
    row("starts", named(&scenario.starts));
    row("targets", named(&scenario.targets));
    row(
        "power",
        scenario.power.map(|power| {
            format!("{power:#}, with a capacity of {:#}", scenario.capacity.unwrap_or(power))
        }),
    );
    row(
        "recharge",
        scenario.recharge.map(|recharge| {
            format!("{:#} at {}", recharge.amount, phrase::place(description, recharge.node))
        }),
    );
    let is_open = |&node: &NodeId| {
        problem.map_or(nodes.site(node) == Site::Open, |problem| problem.instance().can_build(node))
    };
    let open = nodes.iter().filter(is_open);
    let [forbidden, installed] = [Site::Forbidden, Site::Installed]
        .map(|site| grouped(nodes.iter().filter(|&node| nodes.site(node) == site).count()));
    row(
        "sites",
        Some(format!(
            "{} open, {forbidden} forbidden, {installed} installed",
            grouped(open.clone().count())
        )),
    );
    row(
        "strength",
        range(open.clone().filter_map(|node| nodes.strength(node).or(scenario.strength))),
    );
    for budget in budgets {
        let costs = range(open.clone().map(|node| budget.cost(node)))
            .map(|costs| format!("; a site costs {costs}"));
        row(
            "budget",
            Some(format!("{}, {:#}{}", budget.name, budget.limit, costs.unwrap_or_default())),
        );
    }
    row(
        "standoff",
        problem.map(|problem| {
            let assessment = Assessment::new(problem, []);
            let [least, most] = [assessment.outcome.standoff, assessment.ceiling()]
                .map(|l| phrase::length(problem, l));
            format!("{least} with nothing built, {most} with every open site")
        }),
    );
    row("still needs", problem.is_none().then(|| info.missing.join(", ")));
    table
}

fn range(values: impl Iterator<Item = Decimal> + Clone) -> Option<String> {
    let [least, most] = [values.clone().min()?, values.max()?].map(phrase::quantity);
    Some(if least == most { least } else { format!("{least} to {most}") })
}

fn memory(needs: &[Need]) -> String {
    let mut table = Table::new([Left(""), Right("at least"), Right("by default")]);
    for need in needs {
        let [least, default] = [need.least_bytes, need.default_bytes].map(text::bytes);
        table.row([need.name, &least, &default]);
    }
    if needs.is_empty() { String::new() } else { format!("Memory\n{table}") }
}

fn assumed(assumptions: &[String]) -> String {
    let item = |text: &String| format!("  - {}\n", broken(&for_terminal(text), 76).join("\n    "));
    match assumptions {
        [] => "Nothing was assumed in reading it.\n".into(),
        _ => format!("Assumptions\n{}", assumptions.iter().map(item).collect::<String>()),
    }
}
