//! The answer as a list of things at nodes: the rows of its CSV, and the points of its GeoJSON.

use crate::analysis::Assessment;
use crate::model::Decimal;
use serde::Serialize;
use standoff_core::{NodeId, Site};

#[derive(Clone, Copy, Serialize)]
pub struct Feature<'a> {
    #[serde(skip)]
    pub node: NodeId,
    pub kind: &'static str,
    pub id: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<&'a str>,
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
}

impl Feature<'_> {
    pub fn is_planned(&self) -> bool {
        self.standoff_without.is_some()
    }
}

/// The plan, the scenario, the route and the attacker's reach, in that order.
pub fn features<'a>(assessment: &'a Assessment<'a>) -> impl Iterator<Item = Feature<'a>> {
    let problem = assessment.problem;
    let (instance, description) = (problem.instance(), problem.description());
    let at = move |kind, node| Feature {
        node,
        kind,
        id: problem.id(node),
        label: description.nodes.label(node),
        distance: instance.distance(node).map(|distance| problem.length(distance)),
        step: None,
        power_left: None,
        strength: None,
        standoff_without: None,
    };
    let standing =
        move |kind, node| Feature { strength: Some(assessment.strength(node)), ..at(kind, node) };

    let planned = assessment.worth().into_iter().map(move |worth| Feature {
        standoff_without: Some(problem.length(worth.standoff_without)),
        ..standing("facility", worth.site)
    });
    let installed = instance.nodes().filter(|&node| instance.site(node) == Site::Installed);
    let route = assessment.route.iter().zip(1..).map(move |(stop, step)| Feature {
        step: Some(step),
        power_left: Some(problem.length(stop.power)),
        ..at("route", stop.node)
    });
    let reach = instance.nodes().zip(assessment.reach()).filter_map(move |(node, power)| {
        Some(Feature { power_left: Some(problem.length(power?)), ..at("reach", node) })
    });
    planned
        .chain(installed.map(move |node| standing("installed", node)))
        .chain(instance.starts().map(move |node| at("start", node)))
        .chain(description.scenario.targets.iter().map(move |&node| at("target", node)))
        .chain(instance.recharge().map(|recharge| at("recharge", recharge.node)))
        .chain([at("stopped", assessment.outcome.stopped_at)])
        .chain(route)
        .chain(reach)
}
