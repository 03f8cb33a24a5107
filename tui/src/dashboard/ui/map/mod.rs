//! The map: the network, the ground that the attacker can reach, its route, and the plan.

mod labels;
mod legend;
mod marker;

pub use marker::Marker;

use super::parts::{brief, panel, write};
use super::plot::round_step;
use super::raster::{Pen, Raster, Stroke};
use crate::dashboard::app::{App, Subject};
use crate::dashboard::camera::{DOTS, Projection};
use crate::dashboard::theme;
use crate::dashboard::work::Reply;
use crate::model::{Point, Rounding};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;
use standoff_core::NodeId;
use std::collections::BTreeMap;

const NETWORK: Pen = Pen::new(1, Stroke::Dotted, theme::MUTED);
const REACH: Pen = Pen::new(2, Stroke::Solid, theme::REACH);
const ROUTE: Pen = Pen::new(3, Stroke::Thick, theme::ATTACKER);

/// Every node is marked if each has this many cells to itself.
const ROOM_FOR_A_NODE: usize = 10;
/// The weights from which a site counts as favoured, and as tried.
const FAVOURED: f64 = 0.5;
const TRIED: f64 = 0.1;

/// What is drawn over the network.
#[derive(Default)]
pub struct Scene<'a> {
    pub reply: Option<&'a Reply>,
    pub selected: Option<NodeId>,
    /// The sites that an algorithm leans towards, and how strongly.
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
    let projection = subject.camera.project(canvas);
    let inside = panel("Map", scale(subject, &projection), area, out);
    let mut raster = Raster::new(canvas, app.look.ascii);
    draw_edges(subject, scene.reply, &projection, &mut raster);
    raster.render(out);

    let pins = pins(subject, scene, &projection);
    pins.iter().for_each(|pin| write(&pin.marker.span().into(), pin.cell.x, pin.cell.y, out));
    let cursor = scene
        .selected
        .and_then(|node| Some((node, projection.cell(subject.atlas.position(node)?)?)));
    labels::draw(&subject.description, &pins, cursor, (canvas, &raster), out);

    let below = Rect {
        y: canvas.bottom(),
        height: inside.bottom().saturating_sub(canvas.bottom()),
        ..inside
    };
    legend::draw(&pins, scene.reply.is_some(), app.look.ascii, below, out);
}

fn draw_edges(
    subject: &Subject,
    reply: Option<&Reply>,
    projection: &Projection,
    raster: &mut Raster,
) {
    let mut join = |from, to, pen| {
        let dot = |node| subject.atlas.position(node).map(|at: Point| projection.dot(at));
        if let Some((from, to)) = dot(from).zip(dot(to)) {
            raster.line(from, to, pen);
        }
    };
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
        join(edge.from, edge.to, if is_reached { &REACH } else { &NETWORK });
    }
    for leg in reply.iter().flat_map(|reply| reply.route.windows(2)) {
        join(leg[0].node, leg[1].node, &ROUTE);
    }
}

/// The markers in view, one for each cell at most, the most important first.
fn pins(subject: &Subject, scene: &Scene<'_>, projection: &Projection) -> Vec<Pin> {
    let (description, area) = (&subject.description, projection.area);
    let cell_of = |node| projection.cell(subject.atlas.position(node)?);
    let in_view: Vec<_> =
        description.nodes.iter().filter(|&node| cell_of(node).is_some()).collect();
    let is_roomy = in_view.len() * ROOM_FOR_A_NODE <= area.area() as usize;

    let sites = in_view.iter().map(|&node| (Marker::of_site(description, node), node));
    let mut marked: Vec<_> = sites.filter(|site| is_roomy || site.0 == Marker::Installed).collect();
    marked.extend(Marker::of_places(&description.scenario));
    if let Some(reply) = scene.reply {
        marked.extend(reply.facilities.iter().map(|&node| (Marker::Facility, node)));
        marked.push((Marker::Stop, reply.outcome.stopped_at));
    }
    for &(node, weight) in scene.leanings.iter().filter(|leaning| leaning.1 >= TRIED) {
        marked.push((if weight >= FAVOURED { Marker::Favoured } else { Marker::Tried }, node));
    }
    marked.sort_by_key(|&(marker, node)| (marker == Marker::Stop, marker, node));

    let mut pins = BTreeMap::<Position, Pin>::new();
    for (marker, node) in marked {
        let Some(mut cell) = cell_of(node) else { continue };
        // The stop must be seen, but not at the price of what stands on that node.
        if marker == Marker::Stop {
            let is_free = |cell: &Position| {
                area.contains(*cell)
                    && pins.get(cell).is_none_or(|pin| pin.marker > Marker::Installed)
            };
            let beside =
                [cell.x, cell.x + 1, cell.x.saturating_sub(1)].map(|x| Position { x, ..cell });
            cell = beside.into_iter().find(is_free).unwrap_or(cell);
            pins.remove(&cell);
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
