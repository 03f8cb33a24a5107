//! Names beside the markers, wherever there is room, and the cursor.

use super::marker::Marker;
use super::pens::ROUTE;
use super::pins::Pin;
use crate::dashboard::app::OpenFile;
use crate::dashboard::ui::parts::write;
use crate::dashboard::ui::raster::Raster;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::text::cut;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use standoff_planner::NodeId;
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
    pins: &[Pin],
    cursor: Option<(NodeId, Position)>,
    (area, raster): (Rect, &Raster),
    out: &mut Buffer,
) {
    let notable = pins.iter().filter(|pin| pin.marker < Marker::Open);
    let taken = notable.map(|pin| Rect::new(pin.cell.x, pin.cell.y, 1, 1)).collect();
    let mut labeller = Labeller { names: &open_file.names, area, raster, pins, taken };
    let mut named = Vec::new();
    if let Some((node, cell)) = cursor {
        let spot = Rect::new(cell.x.saturating_sub(1), cell.y, 3, 1);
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
        labeller.place(node, spot, theme::CHOSEN.bold(), usize::MAX, out);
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
        let spot = Rect::new(pin.cell.x, pin.cell.y, 1, 1);
        if labeller.place(node, spot, pin.marker.style(), tolerance, out) {
            named.push(node);
        }
    }
}

impl Labeller<'_> {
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
