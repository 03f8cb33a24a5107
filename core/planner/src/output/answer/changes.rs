//! A plan as a list of things to do, for those who remove rights or roll out a patch.

use super::Answer;
use crate::analysis::{Assessment, Worth};
use serde::Serialize;
use standoff_core::NodeId;
use standoff_model::Decimal;
use standoff_model::phrase::{self, Gazetteer};
use standoff_model::text::counted;
use std::collections::BTreeMap;

/// A facility as people are shown it.
pub struct Numbered {
    /// Where it stands.
    pub site: NodeId,
    /// From 1, with the one that the plan would miss most first.
    pub number: usize,
    /// Its place, or in a directory what to do. No other in the plan has the same.
    pub name: String,
    /// Absent if there was no time to work it out.
    pub worth: Option<Worth>,
}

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
    /// The plan as every map and list has it. Numbering takes the worth of each facility.
    pub(super) fn numbered(self) -> Vec<Numbered> {
        let mut names = names(self.assessment);
        let entry = |((site, worth), number)| Numbered {
            site,
            number,
            name: names.remove(&site).unwrap_or_default(),
            worth,
        };
        self.ranked().into_iter().zip(1..).map(entry).collect()
    }

    pub(super) fn changes(self) -> Vec<Change<'a>> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let description = problem.description();
        let changes = self.numbered().into_iter().map(|Numbered { site, number, name, worth }| {
            let edge = description.edge_of_site(site);
            let ends = edge.map(|edge| description.edges.get(edge));
            Change {
                site,
                id: problem.id(site),
                number,
                change: name,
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

/// `remove A's GenericAll on B`, `apply patch (12 sites)`, or on streets just the site's `name`.
pub fn in_words(assessment: &Assessment<'_>, site: NodeId, name: String) -> String {
    let description = assessment.problem.description();
    let has_rights = description.speaks_of_rights();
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

/// What each facility of the plan is called. No two are called the same.
pub fn names(assessment: &Assessment<'_>) -> BTreeMap<NodeId, String> {
    let gazetteer = Gazetteer::new(assessment.problem.description());
    let name = |site| (site, in_words(assessment, site, gazetteer.name(site)));
    let mut names: BTreeMap<_, _> = assessment.plan().iter().map(name).collect();
    phrase::make_distinct(names.values_mut());
    names
}
