//! The answer as a list of things at nodes: the rows of its CSV, and the points of its GeoJSON.

use super::{Answer, PlaceWater, changes};
use crate::analysis::Halt;
use foldhash::HashMap;
use serde::Serialize;
use standoff_core::{NodeId, Plan};
use standoff_model::phrase::Gazetteer;
use standoff_model::{Decimal, Point};

#[derive(Serialize)]
pub struct NodeFeature<'a> {
    #[serde(skip)]
    pub node: NodeId,
    /// In the network's own coordinates.
    #[serde(skip)]
    pub position: Option<Point>,
    pub kind: &'static str,
    pub id: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<&'a str>,
    /// Of a facility: its number on the map, where it is in words, and the name of its edge.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub street: Option<&'a str>,
    /// To the nearest target.
    pub distance: Option<Decimal>,
    /// The place on the route, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub power_left: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strength: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub standoff_without: Option<Decimal>,
    /// The ends of the edge, for a facility on one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub damage_without: Option<Decimal>,
    /// For a place in a storm.
    #[serde(flatten)]
    pub water: Option<Water>,
}

/// The rest of a [`PlaceWater`](super::PlaceWater).
#[derive(Clone, Copy, Serialize)]
pub struct Water {
    pub runoff: Option<Decimal>,
    pub threshold: Decimal,
    pub water: Decimal,
    pub water_without: Decimal,
}

impl NodeFeature<'_> {
    pub fn is_planned(&self) -> bool {
        self.kind == "facility"
    }
}

/// The plan, the scenario, what is lost and saved, the route and the attacker's reach, in that order.
/// A storm has only the plan, and then each place in each storm.
pub fn features<'a>(answer: Answer<'a>) -> impl Iterator<Item = NodeFeature<'a>> {
    let (assessment, problem) = (answer.assessment, answer.assessment.problem);
    let (instance, description) = (problem.as_given(), problem.description());
    let at = move |kind, node| NodeFeature {
        node,
        position: description.nodes.position(node),
        kind,
        id: problem.id(node),
        label: description.nodes.label(node),
        number: None,
        name: None,
        street: None,
        distance: assessment.distance(node).map(|distance| problem.length(distance)),
        step: None,
        power_left: None,
        strength: None,
        standoff_without: None,
        from: None,
        to: None,
        value: None,
        damage_without: None,
        water: None,
    };
    let valued =
        move |kind, node| NodeFeature { value: Some(problem.value_of(node)), ..at(kind, node) };

    let is_installed = |&node: &NodeId| instance.is_defended(node, Plan::EMPTY);
    let held = assessment.plan().iter().filter(|&site| description.is_control(site));
    let controlled = held.flat_map(|control| assessment.sites_of(control));
    let installed = description.junctions().chain(description.middles()).filter(is_installed);
    let sites: Vec<_> = assessment.plan().iter().chain(controlled).chain(installed).collect();
    let (edges, names) = (description.barriers(sites.iter().copied()), Gazetteer::new(description));
    let ends = description.ends_of_streets(&edges.values().copied().collect::<Vec<_>>());
    let ends: HashMap<_, _> = edges.keys().zip(ends).collect();
    let standing = sites.iter().zip(assessment.own_distances(&sites)).map(|(&site, distance)| {
        let [from, to] = [0, 1].map(|side| Some(problem.id(ends.get(&site)?[side])));
        let street = edges.get(&site).and_then(|&edge| description.edges.name(edge));
        let strength = Some(assessment.strength(site));
        NodeFeature { distance, strength, from, to, street, ..at("installed", site) }
    });
    let (mut standing, mut planned) = (Vec::from_iter(standing), changes::names(assessment));
    let numbers: HashMap<_, _> = answer.ranked().iter().map(|it| it.0).zip(1..).collect();
    for (feature, (site, worth)) in standing.iter_mut().zip(assessment.known_worth()) {
        (feature.kind, feature.number) = ("facility", numbers.get(&site).copied());
        feature.name = planned.remove(&site);
        feature.standoff_without = worth.map(|worth| problem.length(worth.standoff_without));
        feature.damage_without = worth.and_then(|worth| worth.damage_without);
    }
    let others = standing.iter_mut().skip(assessment.plan().len());
    for feature in others.filter(|feature| !is_installed(&feature.node)) {
        let number = description.control(feature.node).and_then(|control| numbers.get(&control));
        (feature.kind, feature.number) = ("controlled", number.copied());
        feature.name = Some(names.name(feature.node));
    }
    let end = match assessment.halt() {
        Halt::Blocked(site) => site,
        Halt::At(_) | Halt::Spent { .. } => assessment
            .junctions()
            .next_back()
            .map_or(assessment.outcome.stopped_at, |stop| stop.node),
    };
    let stopped = NodeFeature {
        position: description.nodes.position(end).and(assessment.route_line().pop()),
        distance: Some(problem.length(assessment.outcome.standoff)),
        ..at("stopped", end)
    };
    let route = assessment.junctions().zip(1..).map(move |(stop, step)| NodeFeature {
        step: Some(step),
        power_left: Some(problem.length(stop.power)),
        ..at("route", stop.node)
    });
    let reach = instance.nodes().zip(assessment.reach()).filter_map(move |(node, power)| {
        let power = power.filter(|_| !description.is_edge_site(node))?;
        Some(NodeFeature { power_left: Some(problem.length(power)), ..at("reach", node) })
    });
    let mut places = answer.places();
    places.sort_by_key(PlaceWater::fate);
    let places = places.into_iter().map(move |place| {
        let PlaceWater { runoff, threshold, water, water_without, .. } = place;
        let water = Some(Water { runoff, threshold, water, water_without });
        NodeFeature { water, ..valued(place.fate(), place.node) }
    });
    let attack = (instance.starts().map(move |node| at("start", node)))
        .chain(description.scenario.targets.iter().map(move |&node| at("target", node)))
        .chain(instance.recharges().map(move |recharge| at("recharge", recharge.node)))
        .chain(assessment.lost().into_iter().map(move |node| valued("lost", node)))
        .chain(assessment.saved().into_iter().map(move |node| valued("saved", node)))
        .chain([stopped])
        .chain(route)
        .chain(reach);
    let has_attacker = answer.storm().is_none();
    standing.into_iter().chain(places).chain(attack.take_while(move |_| has_attacker))
}
