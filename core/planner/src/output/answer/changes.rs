//! A plan as a list of things to do, for those who remove rights or roll out a patch.

use super::{Answer, tables};
use crate::analysis::Assessment;
use serde::Serialize;
use standoff_core::NodeId;
use standoff_model::Decimal;
use standoff_model::phrase::Gazetteer;
use standoff_model::text::counted;

/// One item of a plan.
#[derive(Serialize)]
pub struct Change<'a> {
    #[serde(skip)]
    pub site: NodeId,
    pub id: &'a str,
    /// From 1, with the one that the plan would miss most first.
    pub number: usize,
    pub change: String,
    /// The ids of its edge's ends, and the kind of right that the edge is.
    pub from: Option<&'a str>,
    pub to: Option<&'a str>,
    pub right: Option<&'a str>,
    /// Absent if there was no time to work it out.
    pub exposure_without: Option<Decimal>,
    /// The starts that would be exposed too without it.
    pub frees: Vec<&'a str>,
}

/// A control that the plan holds, and where it then stands.
#[derive(Serialize)]
pub struct ControlSites<'a> {
    id: &'a str,
    sites: Vec<&'a str>,
}

impl<'a> Answer<'a> {
    pub(super) fn changes(self) -> Vec<Change<'a>> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let (description, names) = (problem.description(), Gazetteer::new(problem.description()));
        let numbered = tables::numbered(assessment).into_iter().zip(1..);
        let changes = numbered.map(|((site, worth), number)| {
            let edge = description.edge_of_site(site);
            let ends = edge.map(|edge| description.edges.get(edge));
            Change {
                site,
                id: problem.id(site),
                number,
                change: in_words(assessment, &names, site),
                from: ends.map(|ends| problem.id(ends.from)),
                to: ends.map(|ends| problem.id(ends.to)),
                right: edge.and_then(|edge| description.edges.name(edge)),
                exposure_without: worth.and_then(|worth| worth.damage_without),
                frees: worth.map_or_else(Vec::new, |_| self.ids(assessment.saved_by(site))),
            }
        });
        changes.collect()
    }

    pub(super) fn controls(self) -> Vec<ControlSites<'a>> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let held = assessment.plan().iter().filter(|&it| problem.description().is_control(it));
        held.map(|it| ControlSites { id: problem.id(it), sites: self.ids(assessment.sites_of(it)) })
            .collect()
    }
}

/// `remove A's GenericAll on B`, `apply patch (12 sites)`, or on streets just the place.
pub fn in_words(assessment: &Assessment<'_>, names: &Gazetteer<'_>, site: NodeId) -> String {
    let description = assessment.problem.description();
    let (name, has_rights) = (names.name(site), description.speaks_of_rights());
    if description.is_control(site) {
        let verb = if has_rights { "apply " } else { "" };
        return format!("{verb}{name} ({})", counted(assessment.sites_of(site).count(), "site"));
    }
    let verb = match (assessment.strength(site).is_infinite(), description.is_edge_site(site)) {
        _ if !has_rights => return name,
        (true, true) => "remove",
        (true, false) => "isolate",
        (false, _) => "guard",
    };
    format!("{verb} {name}")
}
