//! What an answer on streets says of the ground between them.

use super::{Answer, Caution, CautionKind};
use crate::analysis::Assessment;
use standoff_draw::{Feature, Layer};
use standoff_model::geometry::Planar;
use standoff_model::{Decimal, Point, Unit, phrase};

/// A vehicle's nose is so many metres nearer than its line on a street, without being any way round.
const NOSE: f64 = 2.0;

fn points(line: &[[f64; 2]]) -> Vec<Point> {
    line.iter().copied().map(Point::from_xy).collect()
}

/// The way round and its standoff, if that is less than on the streets.
pub(super) fn route(assessment: &Assessment<'_>) -> Option<(Vec<Point>, Decimal)> {
    let (problem, ground) = (assessment.problem, assessment.ground_standoff()?);
    let lost = problem.length(assessment.outcome.standoff).saturating_sub(ground).to_f64();
    let is_round = lost * problem.description().unit.map_or(1.0, Unit::metres) > NOSE;
    Some((points(&assessment.bypass().filter(|_| is_round)?.route), ground))
}

/// The buildings, the water and the way round.
pub(super) fn layers(assessment: &Assessment<'_>) -> Vec<Layer> {
    let obstacles = assessment.bypass().into_iter().flat_map(|it| &it.obstacles);
    let layer = |(rings, feature): (&Vec<Vec<_>>, _)| Layer {
        feature,
        paths: rings.iter().map(|it| points(it)).collect(),
    };
    let route = route(assessment).map(|it| Layer { feature: Feature::WayRound, paths: vec![it.0] });
    obstacles.zip([Feature::Building, Feature::Water]).map(layer).chain(route).collect()
}

impl Answer<'_> {
    /// The standoff of a vehicle that leaves the streets, if the map shows where it could.
    pub fn ground_sentence(&self) -> Option<String> {
        let standoff = self.ground_text().filter(|_| !self.assessment.score().is_defeat())?;
        Some(match self.assessment.bypass()?.is_on_paths {
            true => format!(
                "That is along the streets. With the paths too, the standoff is {standoff}."
            ),
            false => {
                format!("That is along the streets. On open ground the standoff is {standoff}.")
            }
        })
    }

    fn ground_text(&self) -> Option<String> {
        Some(phrase::distance(
            self.assessment.problem.description(),
            self.assessment.ground_standoff()?,
        ))
    }

    /// The same, if it is less than on the streets.
    pub(super) fn way_round_standoff(&self) -> Option<String> {
        route(self.assessment).and(self.ground_text())
    }

    pub(super) fn way_round(&self) -> Option<Caution> {
        let standoff = self.way_round_standoff()?;
        let (place, text, cure) = match self.assessment.bypass()?.is_on_paths {
            true => (
                "by paths",
                format!(
                    "A vehicle that takes footways and paths gets round these barriers, to a standoff of {standoff}."
                ),
                "--ways all closes those too. To plan for open ground, give --ground, with the buildings as --obstacles.",
            ),
            false => (
                "on open ground",
                format!(
                    "A vehicle that leaves the streets gets round these barriers, to a standoff of {standoff}, even if \
                     each runs from wall to wall or 15 m to each side."
                ),
                "To plan for that, give --ground.",
            ),
        };
        let short = format!("standoff {standoff} {place}");
        Some(Caution::new(CautionKind::OpenGround, short, text).cure(cure))
    }
}
