//! Numbers and names beside the markers, wherever there is room, and the cursor.

use super::marker::Marker;
use super::pens::ROUTE;
use super::pins::Pin;
use crate::dashboard::app::OpenFile;
use crate::dashboard::ui::parts::write;
use crate::dashboard::ui::raster::Raster;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::text::cut;
use crate::dashboard::view::theme;
use crate::dashboard::work::Evaluation;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use standoff_planner::NodeId;
use std::collections::BTreeMap;
use unicode_width::UnicodeWidthStr;

const LONGEST: usize = 20;
/// Beyond the places of the scenario, there is a name for every so many cells at most.
const ROOM_FOR_A_NAME: usize = 75;

struct Labeller<'a> {
    names: &'a PlaceNames,
    area: Rect,
    raster: &'a Raster,
    pins: &'a [Pin],
    /// Markers, and names with a gap on each side.
    taken: Vec<Rect>,
}

pub fn draw(
    open_file: &OpenFile,
    evaluation: Option<&Evaluation>,
    pins: &[Pin],
    cursor: Option<(NodeId, Position)>,
    (area, raster): (Rect, &Raster),
    out: &mut Buffer,
) {
    let notable = pins.iter().filter(|pin| pin.marker < Marker::Open);
    let taken = notable.map(|pin| Rect::new(pin.cell.x, pin.cell.y, 1, 1)).collect();
    let mut labeller = Labeller { names: &open_file.names, area, raster, pins, taken };
    let (mut named, brackets) =
        (Vec::new(), |at: Position| Rect::new(at.x.saturating_sub(1), at.y, 3, 1));
    if let Some((node, cell)) = cursor {
        let spot = brackets(cell);
        if pins.iter().all(|pin| pin.cell != cell) {
            let sign = if open_file.description().is_edge_site(node) { "━" } else { "○" };
            write(&Line::styled(sign, theme::STRONG), cell.x, cell.y, out);
        }
        for (bracket, x) in [("[", spot.x), ("]", cell.x + 1)] {
            if !pins.iter().any(|pin| pin.marker.is_end() && pin.cell == (x, cell.y).into()) {
                write(&Line::styled(bracket, theme::STRONG), x, cell.y, out);
            }
        }
        labeller.taken.push(spot);
    }
    // The numbers come before any name, since the plan's list refers to them.
    let mut spots = BTreeMap::new();
    for pin in pins.iter().filter(|pin| pin.marker == Marker::Facility) {
        let row = pin.node.zip(evaluation.filter(|it| it.is_weighed())).and_then(|(node, plan)| {
            plan.row_of(open_file.description().control(node).unwrap_or(node))
        });
        spots
            .extend(row.and_then(|row| Some((pin.cell, labeller.number(row + 1, pin.cell, out)?))));
    }
    let spot_of = |cell: Position, own: Rect| spots.get(&cell).map_or(own, |&it| own.union(it));
    if let Some((node, cell)) = cursor {
        labeller.place(node, spot_of(cell, brackets(cell)), theme::CHOSEN.bold(), usize::MAX, out);
        named.push(node);
    }
    let most = area.area() as usize / ROOM_FOR_A_NAME;
    for pin in pins.iter().filter(|pin| pin.marker != Marker::OtherStart).take(4 * most.max(4)) {
        let is_wanted = |node: &NodeId| !named.contains(node) && named.len() < most.max(4);
        let Some(node) = pin.node.filter(is_wanted) else { continue };
        // The less a node matters, the less of the map its name may hide.
        let tolerance = match pin.marker {
            Marker::Target | Marker::Start | Marker::Stop | Marker::Breach => usize::MAX,
            Marker::Lost | Marker::Saved | Marker::Recharge => 12,
            Marker::Facility => 5,
            _ => 0,
        };
        let spot = spot_of(pin.cell, Rect::new(pin.cell.x, pin.cell.y, 1, 1));
        if labeller.place(node, spot, pin.marker.style(), tolerance, out) {
            named.push(node);
        }
    }
}

impl Labeller<'_> {
    /// Writes a facility's number as near to its `cell` as there is room. Returns where, if that is in its row.
    fn number(&mut self, number: usize, cell: Position, out: &mut Buffer) -> Option<Rect> {
        let text = number.to_string();
        let width = text.len() as i16;
        let sides =
            [(1, 0), (-width, 0), (0, -1), (0, 1), (2, 0), (-width - 1, 0), (1, -1), (-width, 1)];
        let mut rooms = sides.into_iter().filter_map(|(x, y)| {
            Some(Rect::new(
                cell.x.checked_add_signed(x)?,
                cell.y.checked_add_signed(y)?,
                width as u16,
                1,
            ))
        });
        // Beside another's digits, it would read as one number with them.
        let has_digit = |room: &Rect| {
            let beside = Rect::new(room.x.saturating_sub(1), room.y, room.width + 2, 1);
            let mut cells = beside.intersection(self.area).positions();
            cells.any(|at| out[at].symbol().starts_with(|c: char| c.is_ascii_digit()))
        };
        let room = rooms.find(|room| self.hidden_by(*room, out).is_some() && !has_digit(room))?;
        write(&Line::styled(text, Marker::Facility.style()), room.x, room.y, out);
        self.taken.push(room);
        (room.y == cell.y).then_some(room)
    }

    /// Writes the node's name by `spot`, where it hides least, unless that is over `tolerance`.
    fn place(
        &mut self,
        node: NodeId,
        spot: Rect,
        style: Style,
        tolerance: usize,
        out: &mut Buffer,
    ) -> bool {
        let text = cut(&self.names.short(node), LONGEST);
        let width = text.width() as i32;
        let (left, right, y) = (i32::from(spot.x), i32::from(spot.right()), i32::from(spot.y));
        let last = (i32::from(self.area.right()) - width).max(self.area.x.into());
        let middle = ((left + right - width) / 2).clamp(self.area.x.into(), last);
        let beside = [(right + 1, y), (left - width - 1, y)];
        let over = [middle, left, right - width].into_iter().flat_map(|x| [(x, y - 1), (x, y + 1)]);
        let rooms = beside.into_iter().chain(over).filter_map(|(x, y)| {
            let room = Rect::new(x.try_into().ok()?, y.try_into().ok()?, width as u16, 1);
            Some((self.hidden_by(room, out)? + self.confusion(room, spot), room))
        });
        let best = rooms.filter(|room| room.0 <= tolerance).min_by_key(|room| room.0);
        let Some((_, room)) = best else { return false };
        write(&Line::styled(text, style), room.x, room.y, out);
        self.taken.push(Rect::new(room.x.saturating_sub(2), room.y, room.width + 4, 1));
        true
    }

    /// How easily a name in `room` is taken for that of a marker other than the one in `spot`.
    fn confusion(&self, room: Rect, spot: Rect) -> usize {
        let beside = Rect::new(room.x.saturating_sub(2), room.y, room.width + 4, 1);
        let around = Rect::new(room.x, room.y.saturating_sub(1), room.width, 3);
        let others = self.pins.iter().filter(|pin| !spot.contains(pin.cell));
        let weight = |pin: &Pin| if pin.marker < Marker::Open { 2 } else { 1 };
        let nearness =
            |cell| 3 * usize::from(beside.contains(cell)) + usize::from(around.contains(cell));
        others.map(|pin| weight(pin) * nearness(pin.cell)).sum()
    }

    /// How much of the map a name in `room` would hide, if it may go there at all.
    fn hidden_by(&self, room: Rect, out: &Buffer) -> Option<usize> {
        if self.area.intersection(room) != room || self.taken.iter().any(|t| t.intersects(room)) {
            return None;
        }
        let weight = |cell| match self.raster.layer(cell) {
            layer if layer == ROUTE.layer => 20,
            _ if out[cell].symbol().contains(['○', '×']) => 6,
            layer => usize::from(layer),
        };
        Some(room.positions().map(weight).sum())
    }
}
