//! Which part of a network a map opens on.

use super::Scene;
use super::mark::{Mark, Symbol};
use standoff_model::geometry::{BoundingBox, Point, distance};

/// A network with no more nodes than this is shown whole.
pub const FEW_NODES: usize = 70;
/// The least number of nodes around a decision by which a reader can tell where it is.
const CONTEXT: usize = 24;
/// The route is shown whole unless that widens the view by more than this.
const ROUTE_WIDENING: f64 = 2.0;
/// A view this near to the whole network's size shows all of it.
const NEARLY_WHOLE: f64 = 0.7;

/// The targets, the facilities and where the attacker is stopped, with their surroundings. The
/// marks, the route and the radius of the protected zone are a plan's.
pub fn view(
    scene: &Scene<'_>,
    marks: &[Mark],
    route: &[Point],
    radius: Option<f64>,
) -> BoundingBox {
    let guarded = BoundingBox::of(scene.protected.iter().flatten().copied());
    let zone = guarded.map(|bounds| bounds.grown(radius.unwrap_or(0.0)));
    let marks = scene.landmarks.iter().chain(marks).filter(|mark| {
        use Symbol::{Eased, Facility, Lost, Saved, Stopped, Target};
        matches!(mark.symbol, Target | Facility | Stopped | Saved | Eased | Lost)
    });
    let parts = marks.map(|mark| BoundingBox([mark.at; 2])).chain(zone);
    let Some(mut decision) = parts.reduce(BoundingBox::union) else { return scene.whole };
    let whole = scene.whole.union(decision);

    let mut gaps: Vec<_> =
        scene.junctions().map(|(_, at)| distance(at, decision.centre())).collect();
    if gaps.len() <= FEW_NODES {
        return whole;
    }
    let context = *gaps.select_nth_unstable_by(CONTEXT, f64::total_cmp).1;
    decision = decision.union(BoundingBox([decision.centre(); 2]).grown(0.7 * context));
    let with_route = BoundingBox::of(route.iter().copied()).unwrap_or(decision).union(decision);
    if with_route.diagonal() <= ROUTE_WIDENING * decision.diagonal() {
        decision = with_route;
    }
    if decision.diagonal() > NEARLY_WHOLE * whole.diagonal() {
        return whole;
    }
    decision.grown(0.03 * decision.diagonal())
}
