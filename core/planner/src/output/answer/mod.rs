//! The answer of `solve` and `evaluate`, for people, scripts, spreadsheets and maps.

mod barriers;
mod brief;
mod bypass;
mod caution;
mod cautions;
mod changes;
mod csv;
mod destination;
mod exposed;
mod features;
mod figures;
mod geojson;
mod json;
pub(crate) mod kml;
mod page;
mod prose;
mod requirement;
mod route;
mod summary;
mod tables;
mod water;

pub use barriers::Barrier;
pub use caution::{Caution, CautionKind};
pub use destination::Destination;
pub use figures::{BudgetUse, FacilityWorth, Margin, TargetStandoff, Waypoint};
pub use requirement::Outlay;
pub use water::PlaceWater;

pub(crate) use brief::play;
pub(crate) use changes::names;
pub(crate) use destination::Format;
pub(crate) use json::VERSION;
pub(crate) use page::{write_cautions, write_limits};
pub(crate) use requirement::{counted_budget, price};
pub(crate) use summary::{Parts, assurance, leading, tallied};
pub(crate) use tables::bill;

use crate::analysis::{Assessment, Worth};
use changes::Numbered;
use standoff_core::{NodeId, Progress};
use standoff_model::Score;
use standoff_model::phrase::Vocabulary;
use std::cmp::Reverse;

/// A plan, and how it was found.
#[derive(Clone, Copy)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Answer<'a> {
    /// The plan, and the attacker's reply.
    pub assessment: &'a Assessment<'a>,
    /// Absent if the plan is the user's own.
    pub search: Option<Summary>,
}

impl Answer<'_> {
    /// The standoff or the damage, with the search's bound if there was one.
    pub fn score(&self) -> Score {
        let own = self.assessment.score();
        let bound =
            |search: Summary| self.assessment.problem.score_so_far(&search.progress).bound();
        self.search.and_then(bound).map_or(own, |bound| own.with_bound(bound.max(own).value()))
    }

    /// The facilities in the order of their numbers, which every map and list shares: those that the
    /// plan would miss most come first. A worth is absent if there was no time to work it out.
    pub fn ranked(&self) -> Vec<(NodeId, Option<Worth>)> {
        let (assessment, instance) = (self.assessment, self.assessment.problem.instance());
        let mut facilities = assessment.known_worth();
        facilities.retain(|&(site, _)| instance.can_build(site));
        let loss = |worth: Worth| (worth.damage_without, Reverse(worth.standoff_without));
        facilities.sort_by_key(|&(_, worth)| Reverse(worth.map(loss)));
        facilities
    }

    fn words(&self) -> Vocabulary {
        Vocabulary::of(self.assessment.problem.description())
    }

    /// Whether it is proven that no plan does better; or, if something is required, that none meets
    /// that for less.
    pub fn is_optimal(&self) -> bool {
        match self.outlay() {
            Some(outlay) => outlay.cost_bound == Some(outlay.cost),
            None => self.search.is_some_and(|summary| summary.progress.is_optimal()),
        }
    }
}

/// How a search went.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Summary {
    /// The algorithm's name.
    pub algorithm: &'static str,
    /// What its random draws began from.
    pub seed: u64,
    /// Where it stood at the end.
    pub progress: Progress,
    /// From the parsed file until the plan and its route were known.
    pub seconds: f64,
    /// Why it ended.
    pub ending: Ending,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[expect(clippy::exhaustive_enums, reason = "it was released so, and cannot grow")]
pub enum Ending {
    /// There was no more to do.
    Finished,
    /// The time ran out.
    TimeLimit,
    /// The steps ran out.
    StepLimit,
    /// The user stopped it.
    Interrupted,
}
