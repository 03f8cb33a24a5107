//! The map: the network, the ground that the attacker can reach, its route, and the plan.

mod labels;
mod legend;
mod marker;

pub use marker::Marker;

use super::parts::{brief, footnote, panel, write};
use super::plot::round_step;
use super::raster::{Pen, Raster, Stroke};
use crate::dashboard::app::{App, Subject};
use crate::dashboard::atlas::Atlas;
use crate::dashboard::camera::{DOTS, Projection};
use crate::dashboard::theme;
use crate::dashboard::work::Reply;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;
use standoff_core::NodeId;
use standoff_planner::model::{Point, Rounding};
use std::collections::BTreeMap;

const NETWORK: Pen = Pen::new(1, Stroke::Dotted, theme::MUTED);
/// The network, while there is no attacker to tell its parts apart.
const BARE: Pen = Pen::new(1, Stroke::Solid, theme::MUTED);
const REACH: Pen = Pen::new(2, Stroke::Solid, theme::REACH);
const ROUTE: Pen = Pen::new(3, Stroke::Thick, theme::ATTACKER);

/// Every node is marked if each has this many cells to itself.
const ROOM_FOR_A_NODE: usize = 10;
/// Only the strongest leanings are marked, so that they do not cover the map.
const ROOM_FOR_A_LEANING: usize = 20;
/// The lines that make a cell crowded.
const CROWD: u8 = 5;
/// The weights from which a site counts as favoured, and as tried.
const FAVOURED: f64 = 0.5;
const TRIED: f64 = 0.1;

/// What is drawn over the network.
pub struct Scene<'a> {
    pub reply: Option<&'a Reply>,
    pub selected: Option<NodeId>,
    /// The sites that an algorithm leans towards, and how strongly, the strongest first.
    pub leanings: Vec<(NodeId, f64)>,
}

/// A node that has a marker on the screen.
struct Pin {
    node: NodeId,
    marker: Marker,
    cell: Position,
}

/// The part of the panel that the network is drawn in.
pub fn canvas(panel: Rect) -> Rect {
    let inside = panel.inner(Margin::new(1, 1));
    Rect { height: inside.height.saturating_sub(legend::rows(inside.width)), ..inside }
}

pub fn draw(app: &App, scene: &Scene<'_>, area: Rect, out: &mut Buffer) {
    let (subject, canvas) = (&app.subject, canvas(area));
    let sight = Sight::new(subject, canvas);
    let mut raster = Raster::new(canvas, app.look.ascii);
    draw_edges(subject, scene.reply, &sight, &mut raster);
    // A directed network draws most streets twice.
    let crowd = if subject.description.directed { 2 * CROWD } else { CROWD };
    let is_stippled = scene.reply.is_some() && raster.is_crowded(crowd);
    if is_stippled {
        raster.stipple(NETWORK.layer, ('⠂', '.'));
        raster.stipple(REACH.layer, ('⢂', ':'));
    }
    let key = scene.reply.map(|_| legend::strokes(app.look.ascii, is_stippled));
    let inside = panel("Map", key.unwrap_or_default(), area, out);
    footnote(scale(subject, &sight.projection), area, out);
    raster.render(out);

    let pins = pins(subject, scene, &sight);
    pins.iter().for_each(|pin| write(&pin.marker.span().into(), pin.cell.x, pin.cell.y, out));
    let cursor = scene.selected.and_then(|node| Some((node, sight.cell(node)?)));
    labels::draw(&subject.description, &pins, cursor, (canvas, &raster), out);
    let height = inside.bottom().saturating_sub(canvas.bottom());
    legend::draw_markers(&pins, Rect { y: canvas.bottom(), height, ..inside }, out);
}

/// What the camera sees.
struct Sight<'a> {
    atlas: &'a Atlas,
    projection: Projection,
    in_view: Vec<NodeId>,
    /// Whether there is room to mark every node.
    is_roomy: bool,
}

impl<'a> Sight<'a> {
    fn new(subject: &'a Subject, canvas: Rect) -> Self {
        let (atlas, projection) = (&subject.atlas, subject.camera.project(canvas));
        let cells = atlas.positions().filter_map(|(node, at)| Some((node, projection.cell(at)?)));
        let (in_view, mut cells): (Vec<_>, Vec<_>) = cells.unzip();
        // Nodes that huddle in one corner have no room, however empty the rest is.
        let is_roomy = in_view.len() * ROOM_FOR_A_NODE <= canvas.area() as usize && {
            cells.sort_unstable();
            cells.dedup();
            cells.len() * 10 >= in_view.len() * 9
        };
        Self { atlas, projection, in_view, is_roomy }
    }

    fn cell(&self, node: NodeId) -> Option<Position> {
        self.projection.cell(self.atlas.position(node)?)
    }

    /// Where the node's edges end: at the middle of its marker, if it has one.
    fn dot(&self, node: NodeId) -> Option<Point> {
        let dot = self.projection.dot(self.atlas.position(node)?);
        let middle = |at: f64, size: f64| ((at / size).floor() + 0.49) * size;
        let snapped = || Point { x: middle(dot.x, DOTS.x), y: middle(dot.y, DOTS.y) };
        Some(if self.is_roomy { snapped() } else { dot })
    }
}

fn draw_edges(subject: &Subject, reply: Option<&Reply>, sight: &Sight<'_>, raster: &mut Raster) {
    let mut join = |from, to, pen| {
        if let Some((from, to)) = sight.dot(from).zip(sight.dot(to)) {
            raster.line(from, to, pen);
        }
    };
    let unreached = if reply.is_some() { &NETWORK } else { &BARE };
    let description = &subject.description;
    let scale = subject.session.as_ref().map(|session| session.problem.scales().length);
    for edge in description.edges_in_play() {
        let is_reached = reply.zip(scale).is_some_and(|(reply, scale)| {
            let ends = reply.reach[edge.from.index()].zip(reply.reach[edge.to.index()]);
            ends.is_some_and(|(tail, head)| {
                let power = if description.directed { tail } else { tail.max(head) };
                power.0 >= scale.to_core(edge.length, Rounding::Nearest)
            })
        });
        join(edge.from, edge.to, if is_reached { &REACH } else { unreached });
    }
    for leg in reply.iter().flat_map(|reply| reply.route.windows(2)) {
        join(leg[0].node, leg[1].node, &ROUTE);
    }
}

/// The markers in view, one for each cell at most, the most important first.
fn pins(subject: &Subject, scene: &Scene<'_>, sight: &Sight<'_>) -> Vec<Pin> {
    let (description, area) = (&subject.description, sight.projection.area);
    let is_end = |marker| matches!(marker, Marker::Stop | Marker::Breach);
    let sites = sight.in_view.iter().map(|&node| (Marker::of_site(description, node), node));
    let is_shown = |site: &(Marker, _)| sight.is_roomy || site.0 == Marker::Installed;
    let mut marked: Vec<_> = sites.filter(is_shown).collect();
    marked.extend(Marker::of_places(&description.scenario));
    if let Some(reply) = scene.reply {
        marked.extend(reply.facilities.iter().map(|&node| (Marker::Facility, node)));
        marked.push((Marker::of_end(reply), reply.outcome.stopped_at));
    }
    let is_seen = |&&(node, weight): &&(NodeId, f64)| weight >= TRIED && sight.cell(node).is_some();
    let most = area.area() as usize / ROOM_FOR_A_LEANING;
    for &(node, weight) in scene.leanings.iter().filter(is_seen).take(most) {
        marked.push((if weight >= FAVOURED { Marker::Favoured } else { Marker::Tried }, node));
    }
    marked.sort_by_key(|&(marker, node)| (is_end(marker), marker, node));

    let mut pins = BTreeMap::<Position, Pin>::new();
    for (marker, node) in marked {
        let Some(mut cell) = sight.cell(node) else { continue };
        // The route's end and the plan must be seen, so they move aside for what is there.
        let is_hidden = marker == Marker::Facility
            && pins.get(&cell).is_some_and(|pin| pin.marker < Marker::Facility);
        if is_end(marker) || is_hidden {
            let is_free = |cell: &Position| {
                area.contains(*cell)
                    && pins.get(cell).is_none_or(|pin| pin.marker > Marker::Installed)
            };
            let beside =
                [cell.x, cell.x + 1, cell.x.saturating_sub(1)].map(|x| Position { x, ..cell });
            let free = beside.into_iter().find(is_free);
            cell = free.unwrap_or(cell);
            if free.is_some() || pins.get(&cell).is_some_and(|pin| pin.marker > marker) {
                pins.remove(&cell);
            }
        }
        pins.entry(cell).or_insert(Pin { node, marker, cell });
    }
    let mut pins: Vec<_> = pins.into_values().collect();
    pins.sort_by_key(|pin| (pin.marker, pin.node));
    pins
}

/// A scale bar, where the map is of the Earth.
fn scale(subject: &Subject, projection: &Projection) -> Line<'static> {
    let text = match subject.atlas.metres().map(|metres| metres * DOTS.x / projection.scale) {
        Some(in_a_cell) => {
            let metres = round_step(in_a_cell * 5.0);
            let cells = ((metres / in_a_cell).round() as usize).clamp(2, 20);
            let (amount, unit) = if metres < 1e3 { (metres, "m") } else { (metres / 1e3, "km") };
            format!("{} {unit} │{}│", brief(amount), "─".repeat(cells - 1))
        }
        None if subject.atlas.is_schematic() => "not to scale".into(),
        None => String::new(),
    };
    Line::styled(text, theme::MUTED)
}
