//! Whatever a reader accepts must come back whole from both of our formats.

use standoff_core::format::File;
use standoff_core::{Instance, NodeId};
use standoff_model::{Decimal, Description, Problem};
use standoff_read::Options;
use std::fmt::{Debug, Display};

/// A few bytes may declare a million nodes. Writing those out would only slow the fuzzer down.
const MOST_NODES: usize = 2000;

/// A message must not be able to command the terminal.
pub fn check_message(message: impl Display) {
    let text = message.to_string();
    assert!(!text.is_empty() && !text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
}

pub fn check(description: Description) {
    if description.nodes.len() > MOST_NODES {
        return;
    }
    check_json(&description);
    match Problem::new(completed(description)) {
        Ok(problem) => check_standoff(&problem),
        Err(error) => check_message(error),
    }
}

fn read(name: &str, bytes: &[u8]) -> Description {
    let loaded = standoff_read::read_bytes(name, bytes, &Options::default());
    loaded.unwrap_or_else(|error| panic!("our own file is refused: {error}")).description
}

/// Our formats keep only the edges in play, and the places in force. Version 1 has no unit or coordinate system, so
/// it may be written only where they change no distance.
fn assert_same(before: &Description, after: &Description) {
    assert!(before.edges_in_play().eq(after.edges_in_play()), "{before:?}\n{after:?}");
    assert!(
        before
            .links()
            .map(|link| before.link_line(link))
            .eq(after.links().map(|link| after.link_line(link)))
    );
    assert_eq!(before.ground_scale(), after.ground_scale());
    let (edges, zones) = Default::default();
    let rest =
        Description { edges, zones, unit: before.unit, crs: before.crs.clone(), ..after.clone() };
    let mut kept = Description { edges: Default::default(), zones: 0, ..before.clone() };
    kept.scenario.protected = before.scenario.protected_in_force().into_iter().cloned().collect();
    assert_eq!(kept, rest);
}

fn check_json(description: &Description) {
    assert_same(description, &read("copy.json", &description.to_json()));
}

fn check_standoff(problem: &Problem) {
    let bytes = problem.to_standoff();
    let copy = read("copy.standoff", &bytes);
    if problem.description().version().of_instance > 2 {
        // The file keeps a question's game, but not what can play no part in it, and a device is not asked it.
        let again = Problem::new(copy).expect("our own file holds a problem");
        assert_eq!(again.requirement(), problem.requirement());
        return assert_eq!(contents(again.instance()), contents(problem.instance()));
    }
    assert_same(problem.description(), &copy);

    let file = File::open(&bytes).expect("our own file opens");
    let mut memory = vec![0; file.words()];
    let on_device = file.instance(&mut memory).expect("our own file holds an instance");
    assert_eq!(contents(&on_device), contents(problem.instance()));
}

/// Gives a bare network a scenario.
fn completed(mut description: Description) -> Description {
    let edge = description.edges.iter().next();
    let (from, to) = edge.map_or((NodeId(0), NodeId(0)), |edge| (edge.from, edge.to));
    description.unlimited = description.budgets.is_empty();
    let scenario = &mut description.scenario;
    if scenario.storm.is_some() {
        return description;
    }
    for (places, node) in [(&mut scenario.starts, from), (&mut scenario.targets, to)] {
        if places.is_empty() {
            places.push(node);
        }
    }
    scenario.power.get_or_insert(Decimal::ONE);
    scenario.strength.get_or_insert(Decimal::ONE);
    description
}

/// Everything that a solver can see.
fn contents(instance: &Instance<'_>) -> impl PartialEq + Debug + use<> {
    let budgets = || 0..instance.shape().budgets();
    let nodes = instance.nodes().map(|node| {
        let costs: Vec<_> = budgets().map(|budget| instance.cost(node, budget)).collect();
        let arcs: Vec<_> = instance.arcs_from(node).collect();
        let role = (instance.is_start(node), instance.is_target(node), instance.site(node));
        let power = instance.is_start(node).then(|| instance.power_at(node));
        let distances = (instance.distance(node), instance.straight_distance(node));
        (role, power, instance.value(node), instance.strength(node), distances, costs, arcs)
    });
    let limits: Vec<_> = budgets().map(|budget| instance.limit(budget)).collect();
    let attacker =
        (instance.power(), instance.capacity(), instance.recharges().collect::<Vec<_>>());
    (instance.shape(), instance.prefer(), attacker, limits, nodes.collect::<Vec<_>>())
}
