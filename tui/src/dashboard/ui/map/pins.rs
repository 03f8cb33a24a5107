//! Which nodes get a marker, and in which cell.

use super::marker::Marker;
use super::viewport::Viewport;
use crate::dashboard::app::OpenFile;
use crate::dashboard::ui::parts::write;
use crate::dashboard::view::camera::DOTS;
use crate::dashboard::work::Evaluation;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use standoff_draw::geometry::distance;
use standoff_planner::{NodeId, Point};
use std::collections::{BTreeMap, BTreeSet};

/// Only the strongest leanings are marked, so that they do not cover the map.
const ROOM_FOR_A_LEANING: usize = 20;
/// The weights from which a site counts as favoured, and as tried.
const FAVOURED: f64 = 0.5;
const TRIED: f64 = 0.1;
/// With more places of one kind in view, they get small signs, and one for each block of cells.
const FEW: usize = 8;
const BLOCK: (u16, u16) = (8, 3);
/// Where a marker may go if its own cell is taken, the nearest first.
const ASIDE: [(i16, i16); 8] =
    [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)];

/// What is drawn over the network.
pub struct Overlay<'a> {
    pub evaluation: Option<&'a Evaluation>,
    pub selected: Option<NodeId>,
    /// The sites that an algorithm leans towards, and how strongly, the strongest first.
    pub leanings: Vec<(NodeId, f64)>,
}

/// A marker on the screen.
pub struct Pin {
    /// Absent for a protected point.
    pub node: Option<NodeId>,
    pub marker: Marker,
    pub cell: Position,
}

/// The markers in view, one for each cell at most, the most important first. The attacker is stopped
/// at the dot `end`.
pub fn place(
    open_file: &OpenFile,
    overlay: &Overlay<'_>,
    viewport: &Viewport<'_>,
    end: Option<Point>,
) -> Vec<Pin> {
    let on_nodes = wanted(open_file, overlay, viewport).into_iter();
    let mut marked: Vec<_> = on_nodes
        .filter_map(|(marker, node)| {
            Some(Pin { node: Some(node), marker, cell: viewport.cell(node)? })
        })
        .collect();
    let points =
        open_file.basemap.protected_points().iter().filter_map(|&at| viewport.projection.cell(at));
    marked.extend(points.map(|cell| Pin { node: None, marker: Marker::Protected, cell }));
    if let Some((evaluation, cell)) =
        overlay.evaluation.zip(end.and_then(|end| viewport.projection.cell_of_dot(end)))
    {
        let (marker, node) = (Marker::of_end(evaluation), Some(evaluation.outcome.stopped_at));
        let is_told =
            marker == Marker::Breach && marked.iter().any(|pin| pin.marker == Marker::Lost);
        marked.extend((!is_told).then_some(Pin { node, marker, cell }));
    }
    // The route's end comes after the places and the plan, and makes way for them.
    marked.sort_by_key(|pin| {
        (pin.marker > Marker::Installed, pin.marker.is_end(), pin.marker, pin.node)
    });

    let cursor = overlay.selected.and_then(|node| viewport.cell(node));
    let is_bracket =
        |cell: Position| cursor.is_some_and(|at| at.y == cell.y && at.x.abs_diff(cell.x) == 1);
    let behind = overlay.evaluation.and_then(|evaluation| {
        evaluation
            .route
            .iter()
            .rev()
            .filter_map(|stop| viewport.dot(stop.node))
            .find(|&dot| Some(dot) != end)
    });
    let mut pins = BTreeMap::<Position, Pin>::new();
    for pin @ Pin { marker, cell: own, .. } in marked {
        let is_free =
            |cell: &Position| viewport.projection.area.contains(*cell) && !pins.contains_key(cell);
        let mut aside = ASIDE.iter().filter_map(|&(x, y)| {
            Some(Position::new(own.x.checked_add_signed(x)?, own.y.checked_add_signed(y)?))
        });
        let cell = match pins.get(&own) {
            None => Some(own),
            // It must be seen, and on the side that the attacker comes from.
            Some(_) if marker.is_end() => {
                let way_back = |cell: &Position| {
                    behind.map_or(0.0, |dot| {
                        distance(viewport.projection.dot(viewport.projection.point(*cell)), dot)
                    })
                };
                let free = aside.filter(|cell| is_free(cell) && !is_bracket(*cell));
                free.min_by(|a, b| way_back(a).total_cmp(&way_back(b))).or(Some(own))
            }
            Some(other) if marker == Marker::Facility && other.marker < marker => {
                aside.find(is_free)
            }
            Some(_) => None,
        };
        pins.extend(cell.map(|cell| (cell, Pin { cell, ..pin })));
    }
    let mut pins: Vec<_> = pins.into_values().collect();
    pins.sort_by_key(|pin| (pin.marker, pin.node));
    pins
}

fn wanted(
    open_file: &OpenFile,
    overlay: &Overlay<'_>,
    viewport: &Viewport<'_>,
) -> Vec<(Marker, NodeId)> {
    let description = open_file.description();
    let sites = viewport.in_view.iter().map(|&node| (Marker::of_site(description, node), node));
    let has_sites = Marker::marks_closed_nodes(description);
    // A storm has few sites, and they are what there is to choose among.
    let is_listed = |marker| marker == Marker::Open && description.scenario.storm.is_some();
    let is_shown = |&(marker, _): &(Marker, _)| {
        viewport.is_roomy && has_sites || marker == Marker::Installed || is_listed(marker)
    };
    let mut marked: Vec<_> = sites.filter(is_shown).collect();

    // An open site on an edge is the edge itself, and needs no sign.
    let installed = description.middles().filter(|&node| description.is_installed(node));
    marked.extend(installed.map(|node| (Marker::Installed, node)));

    let mut places = Marker::of_places(description, overlay.evaluation);
    places.retain(|place| viewport.cell(place.1).is_some());
    let is_on_route = |node| {
        overlay
            .evaluation
            .is_some_and(|evaluation| evaluation.route.iter().any(|stop| stop.node == node))
    };
    for kind in places.chunk_by(|a, b| a.0 == b.0) {
        let mut blocks = BTreeSet::new();
        let mut is_first_in_block = |node| {
            viewport
                .cell(node)
                .is_some_and(|cell| blocks.insert((cell.x / BLOCK.0, cell.y / BLOCK.1)))
        };
        marked.extend(kind.iter().filter_map(|&(marker, node)| {
            match marker {
                _ if kind.len() <= FEW || is_on_route(node) => Some((marker, node)),
                _ => (viewport.is_roomy || is_first_in_block(node))
                    .then_some((marker.one_of_many(), node)),
            }
        }));
    }
    if let Some(evaluation) = overlay.evaluation {
        marked.extend(evaluation.standing.iter().map(|&node| (Marker::Facility, node)));
    }
    let is_seen =
        |&&(node, weight): &&(NodeId, f64)| weight >= TRIED && viewport.cell(node).is_some();
    let most = viewport.projection.area.area() as usize / ROOM_FOR_A_LEANING;
    for &(node, weight) in overlay.leanings.iter().filter(is_seen).take(most) {
        marked.push((if weight >= FAVOURED { Marker::Favoured } else { Marker::Tried }, node));
    }
    marked
}

/// If the route ends out of view, puts its sign on the border of `panel`, on the side where it lies.
pub fn point_to_lost_end(
    overlay: &Overlay<'_>,
    viewport: &Viewport<'_>,
    end: Option<Point>,
    panel: Rect,
    out: &mut Buffer,
) {
    let is_lost = |&dot: &Point| viewport.projection.cell_of_dot(dot).is_none();
    let Some((evaluation, dot)) = overlay.evaluation.zip(end.filter(is_lost)) else { return };
    let canvas = viewport.projection.area;
    let along = |cells: f64, size: u16, [before, first, after]: [u16; 3]| match cells {
        ..0.0 => before,
        _ if cells >= f64::from(size) => after,
        _ => first + cells as u16,
    };
    let x = along(dot.x / DOTS.x, canvas.width, [panel.x, canvas.x, panel.right() - 1]);
    let y = along(dot.y / DOTS.y, canvas.height, [panel.y, canvas.y, panel.bottom() - 1]);
    write(&Marker::of_end(evaluation).span().into(), x, y, out);
}
