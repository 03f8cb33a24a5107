//! Which nodes get a marker, and in which cell.

use super::{Marker, Scene, Sight};
use crate::dashboard::app::Subject;
use crate::dashboard::ui::parts::write;
use crate::dashboard::view::camera::DOTS;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use standoff_core::NodeId;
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
const ASIDE: [(i16, i16); 9] =
    [(0, 0), (1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)];

/// A node that has a marker on the screen.
pub struct Pin {
    pub node: NodeId,
    pub marker: Marker,
    pub cell: Position,
}

/// The markers in view, one for each cell at most, the most important first.
pub fn place(subject: &Subject, scene: &Scene<'_>, sight: &Sight<'_>) -> Vec<Pin> {
    let mut marked = wanted(subject, scene, sight);
    // The route's end comes after the places that it may have to make way for.
    marked
        .sort_by_key(|&(marker, node)| (marker > Marker::Recharge, marker.is_end(), marker, node));

    let cursor = scene.selected.and_then(|node| sight.cell(node));
    let is_bracket =
        |cell: Position| cursor.is_some_and(|at| at.y == cell.y && at.x.abs_diff(cell.x) == 1);
    let mut pins = BTreeMap::<Position, Pin>::new();
    for (marker, node) in marked {
        let Some(own) = sight.cell(node) else { continue };
        // The route's end and the plan must be seen, so they move aside for what is there.
        let ways = match (marker, pins.get(&own)) {
            _ if marker.is_end() => ASIDE.len(),
            (Marker::Facility, Some(pin)) if pin.marker < Marker::Facility => ASIDE.len(),
            _ => 1,
        };
        let mut cells = ASIDE[..ways].iter().filter_map(|&(x, y)| {
            Some(Position::new(own.x.checked_add_signed(x)?, own.y.checked_add_signed(y)?))
        });
        let is_open = |cell: Position| {
            !(pins.contains_key(&cell) || marker.is_end() && cell != own && is_bracket(cell))
        };
        let free = cells.find(|&cell| sight.projection.area.contains(cell) && is_open(cell));
        if let Some(cell) = free.or(marker.is_end().then_some(own)) {
            pins.insert(cell, Pin { node, marker, cell });
        }
    }
    let mut pins: Vec<_> = pins.into_values().collect();
    pins.sort_by_key(|pin| (pin.marker, pin.node));
    pins
}

fn wanted(subject: &Subject, scene: &Scene<'_>, sight: &Sight<'_>) -> Vec<(Marker, NodeId)> {
    let description = &subject.description;
    let sites = sight.in_view.iter().map(|&node| (Marker::of_site(description, node), node));
    let is_shown = |site: &(Marker, _)| sight.is_roomy || site.0 == Marker::Installed;
    let mut marked: Vec<_> = sites.filter(is_shown).collect();

    let places = Marker::of_places(&description.scenario);
    let places: Vec<_> = places.filter(|place| sight.cell(place.1).is_some()).collect();
    let is_on_route =
        |node| scene.reply.is_some_and(|reply| reply.route.iter().any(|stop| stop.node == node));
    for kind in places.chunk_by(|a, b| a.0 == b.0) {
        let mut blocks = BTreeSet::new();
        let mut is_first_in_block = |node| {
            sight.cell(node).is_some_and(|cell| blocks.insert((cell.x / BLOCK.0, cell.y / BLOCK.1)))
        };
        marked.extend(kind.iter().filter_map(|&(marker, node)| match marker {
            _ if kind.len() <= FEW || is_on_route(node) => Some((marker, node)),
            _ => {
                (sight.is_roomy || is_first_in_block(node)).then_some((marker.one_of_many(), node))
            }
        }));
    }
    if let Some(reply) = scene.reply {
        marked.extend(reply.facilities.iter().map(|&node| (Marker::Facility, node)));
        marked.push((Marker::of_end(reply), reply.outcome.stopped_at));
    }
    let is_seen = |&&(node, weight): &&(NodeId, f64)| weight >= TRIED && sight.cell(node).is_some();
    let most = sight.projection.area.area() as usize / ROOM_FOR_A_LEANING;
    for &(node, weight) in scene.leanings.iter().filter(is_seen).take(most) {
        marked.push((if weight >= FAVOURED { Marker::Favoured } else { Marker::Tried }, node));
    }
    marked
}

/// If the route ends out of view, puts its sign on the border of `panel`, on the side where it lies.
pub fn point_to_lost_end(scene: &Scene<'_>, sight: &Sight<'_>, panel: Rect, out: &mut Buffer) {
    let Some(reply) = scene.reply.filter(|reply| sight.cell(reply.outcome.stopped_at).is_none())
    else {
        return;
    };
    let (Some(dot), canvas) = (sight.dot(reply.outcome.stopped_at), sight.projection.area) else {
        return;
    };
    let along = |cells: f64, size: u16, [before, first, after]: [u16; 3]| match cells {
        ..0.0 => before,
        _ if cells >= f64::from(size) => after,
        _ => first + cells as u16,
    };
    let x = along(dot.x / DOTS.x, canvas.width, [panel.x, canvas.x, panel.right() - 1]);
    let y = along(dot.y / DOTS.y, canvas.height, [panel.y, canvas.y, panel.bottom() - 1]);
    write(&Marker::of_end(reply).span().into(), x, y, out);
}
