//! The scene and the overlay of a perimeter on open ground.

use super::Scene;
use super::mark::{Mark, Symbol};
use super::overlay::Overlay;
use super::polylines::Polyline;
use crate::layer::Layer;
use crate::layout::Layout;
use crate::perimeter::{Caption, PerimeterMap, SiteMap};
use standoff_core::NodeId;
use standoff_model::phrase::Gazetteer;

/// With more barriers than this, only their numbers have room on the map.
const MOST_LENGTHS: usize = 40;

impl<'d> Scene<'d> {
    /// One with no network of its own.
    pub fn on_ground(site: &'d SiteMap) -> Self {
        let street = |(name, points): &'d (String, Vec<_>)| Polyline {
            ends: [NodeId(0); 2],
            points: points.clone(),
            lengths: [None; 2],
            street: Some(name.as_str()).filter(|name| !name.is_empty()),
        };
        let target = |(name, rings): &(String, Vec<Vec<_>>)| Mark::of_place(name, rings);
        let protected: Vec<_> = site.protected.iter().flat_map(|it| it.1.clone()).collect();
        Self {
            description: &site.map,
            stated: &site.map,
            site: Some(site),
            names: Gazetteer::new(&site.map),
            layout: Layout::on_plane(site.plane),
            polylines: site.streets.iter().map(street).collect(),
            outlines: Layer::of_protected(&protected),
            protected,
            landmarks: site.protected.iter().filter_map(target).collect(),
            whole: site.whole,
        }
    }
}

impl Overlay {
    pub fn on_ground(plan: &PerimeterMap) -> Self {
        let (radius, standoff) = &plan.standoff;
        let barrier = |(it, number): (&Caption, _)| Mark {
            symbol: Symbol::Facility,
            at: it.at,
            name: it.title(),
            label: (plan.barriers.len() <= MOST_LENGTHS).then(|| it.length.clone()),
            number: Some(number),
        };
        let gap = |(it, number): (&Caption, usize)| Mark {
            symbol: Symbol::Gap,
            label: Some(format!("Gap {number}: {}", it.length)),
            number: None,
            ..barrier((it, number))
        };
        let stopped = plan.sightline.map(|[at, _]| Mark::stopped(at, standoff));
        let marks =
            plan.barriers.iter().zip(1..).map(barrier).chain(plan.gaps.iter().zip(1..).map(gap));
        Self {
            streams: None,
            reach: Vec::new(),
            guarded: Vec::new(),
            radius: Some(*radius).filter(|&radius| radius > 0.0),
            zone_meaning: (*radius > 0.0).then(|| format!("Protected zone: {standoff}")),
            route: Vec::new(),
            sightline: plan.sightline,
            marks: marks.chain(stopped).collect(),
            layers: plan.layers.clone(),
            view: plan.view,
        }
    }
}
