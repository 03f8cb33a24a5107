//! The facilities that stand on edges: where each is, and what may speak against it.

use super::{Answer, Caution, CautionKind, Numbered, changes};
use serde::Serialize;
use standoff_core::NodeId;
use standoff_model::phrase::{self, Gazetteer};
use standoff_model::text::{counted, for_terminal};
use standoff_model::{Attribute, Drawback, Point};
use std::collections::{BTreeMap, BTreeSet};

/// A caution names so many barriers, and counts the rest.
const MOST_NAMED: usize = 20;

/// A facility on an edge.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Barrier<'a> {
    /// The id of its site.
    pub id: &'a str,
    /// Its number on the map, from 1.
    pub number: usize,
    /// Where it is, in words.
    pub name: String,
    /// The name of its edge, if that has one.
    pub street: Option<&'a str>,
    /// Its longitude and latitude; or its x and y, if the coordinate system is not known.
    pub position: Option<[f64; 2]>,
    /// The ids of its street's two ends.
    #[serde(skip)]
    pub ends: [&'a str; 2],
}

impl<'a> Answer<'a> {
    /// The edge of each facility that is on one.
    pub(crate) fn barrier_edges(self) -> BTreeMap<NodeId, usize> {
        self.assessment.problem.description().barriers(self.assessment.plan().iter())
    }

    /// The facilities on edges, by number. Numbering takes the worth of each facility.
    pub fn barriers(self) -> Vec<Barrier<'a>> {
        let (description, edges) = (self.assessment.problem.description(), self.barrier_edges());
        if edges.is_empty() {
            return Vec::new();
        }
        let on_edges =
            self.numbered().into_iter().filter_map(|it| Some((*edges.get(&it.site)?, it)));
        let numbered: Vec<_> = on_edges.collect();
        let ends = description.ends_of_streets(&numbered.iter().map(|it| it.0).collect::<Vec<_>>());
        let nodes = &description.nodes;
        let barrier = |((edge, Numbered { site, number, name, .. }), ends): (_, [NodeId; 2])| {
            let position = nodes.position(site).map(|at| description.lon_lat(at).unwrap_or(at));
            Barrier {
                id: nodes.id(site),
                number,
                name,
                street: description.edges.name(edge),
                position: position.map(|Point { x, y }| [x, y]),
                ends: ends.map(|end| nodes.id(end)),
            }
        };
        numbered.into_iter().zip(ends).map(barrier).collect()
    }

    /// One for each kind of street on which the plan builds, and on which a barrier may not be welcome.
    pub(super) fn drawbacks(self) -> impl Iterator<Item = Caution> {
        let kinds = [
            (Drawback::Underground, CautionKind::Underground, "underground"),
            (Drawback::MainRoad, CautionKind::MainRoad, "on a main road"),
            (Drawback::BusRoute, CautionKind::BusRoute, "on a bus route"),
        ];
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let built = assessment.plan().iter().filter(|&site| problem.instance().can_build(site));
        let edges =
            problem.description().barriers(built.flat_map(|site| assessment.sites_of(site)));
        kinds.into_iter().filter_map(move |(drawback, kind, place)| {
            let (mut nodes, mut cures) = (Vec::new(), BTreeSet::new());
            for (&site, &edge) in &edges {
                let attributes = problem.description().edges.attributes(edge).iter();
                let mut telling =
                    attributes.filter(|it| it.drawback() == Some(drawback)).peekable();
                nodes.extend(telling.peek().map(|_| site));
                cures.extend(telling.map(flag));
            }
            nodes.first()?;
            // The sites of a control have no names of their own in the plan.
            let (mut own, others) =
                (changes::names(assessment), Gazetteer::new(problem.description()));
            let name = |&site| own.remove(&site).unwrap_or_else(|| others.name(site));
            let mut named: Vec<_> = nodes.iter().take(MOST_NAMED).map(name).collect();
            named.extend(
                (nodes.len() > MOST_NAMED).then(|| counted(nodes.len() - MOST_NAMED, "other")),
            );
            let short = format!("{} {place}", counted(nodes.len(), "barrier"));
            let (named, cure) = (phrase::list(&named, "and"), Vec::from_iter(cures).join(" "));
            let caution = Caution::new(kind, &short, format!("The plan has {short}: {named}."));
            Some(caution.cure(format!("To rule that out, give {cure}.")).about(nodes))
        })
    }
}

/// The flag that forbids edges with this attribute.
fn flag(Attribute { key, value, .. }: &Attribute) -> String {
    match key.ends_with("tunnel") {
        true => format!("--forbid {key}"),
        false => format!("--forbid {key}={}", for_terminal(value)),
    }
}
