//! Which part of a network a map opens on.

use super::plane::{Extent, gap};
use super::{Overlay, Scene, Symbol};

/// A network with no more nodes than this is shown whole.
const FEW_NODES: usize = 70;
/// The least number of nodes around a decision by which a reader can tell where it is.
const CONTEXT: usize = 24;
/// The route is shown whole unless that widens the view by more than this.
const ROUTE_WIDENING: f64 = 2.0;
/// A view this near to the whole network's size shows all of it.
const NEARLY_WHOLE: f64 = 0.7;

/// The targets, the facilities and where the attacker is stopped, with their surroundings.
pub fn view(scene: &Scene<'_>, overlay: &Overlay) -> Extent {
    let guarded = Extent::of(scene.protected.iter().flatten().copied());
    let zone = guarded.map(|extent| extent.grown(overlay.radius.unwrap_or(0.0)));
    let marks = scene.landmarks.iter().chain(&overlay.marks).filter(|mark| {
        use Symbol::{Facility, Lost, Saved, Stopped, Target};
        matches!(mark.symbol, Target | Facility | Stopped | Saved | Lost)
    });
    let parts = marks.map(|mark| Extent([mark.at; 2])).chain(zone);
    let Some(mut decision) = parts.reduce(Extent::with) else { return scene.whole };
    let whole = scene.whole.with(decision);

    let mut gaps: Vec<_> = scene.junctions().map(|(_, at)| gap(at, decision.centre())).collect();
    if gaps.len() <= FEW_NODES {
        return whole;
    }
    let context = *gaps.select_nth_unstable_by(CONTEXT, f64::total_cmp).1;
    decision = decision.with(Extent([decision.centre(); 2]).grown(0.7 * context));
    let with_route = Extent::of(overlay.route.iter().copied()).unwrap_or(decision).with(decision);
    if with_route.diagonal() <= ROUTE_WIDENING * decision.diagonal() {
        decision = with_route;
    }
    if decision.diagonal() > NEARLY_WHOLE * whole.diagonal() {
        return whole;
    }
    decision.grown(0.03 * decision.diagonal())
}
