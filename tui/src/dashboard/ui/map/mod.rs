//! The map: the network, the ground that the attacker can reach, its route, and the plan.

mod edges;
mod labels;
mod legend;
mod line;
mod marker;
mod pins;
mod sight;

pub use marker::Marker;

use super::parts::{brief, footnote, panel, write};
use super::plot::round_step;
use super::raster::{Pen, Raster, Stroke};
use crate::dashboard::app::{App, Subject};
use crate::dashboard::view::camera::{DOTS, Projection};
use crate::dashboard::view::layout::canvas;
use crate::dashboard::view::theme;
use crate::dashboard::work::Reply;
use pins::Pin;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use sight::Sight;
use standoff_core::NodeId;

const NETWORK: Pen = Pen::new(1, Stroke::Dotted, theme::MUTED);
/// The network, while there is no attacker to tell its parts apart.
const BARE: Pen = Pen::new(1, Stroke::Solid, theme::MUTED);
const REACH: Pen = Pen::new(2, Stroke::Solid, theme::REACH);
const PROTECTED: Pen = Pen { letter: Some('%'), ..Pen::new(3, Stroke::Solid, theme::BEST) };
const ROUTE: Pen = Pen::new(4, Stroke::Thick, theme::ATTACKER);

/// The lines that make a cell crowded.
const CROWD: u8 = 5;

/// What is drawn over the network.
pub struct Scene<'a> {
    pub reply: Option<&'a Reply>,
    pub selected: Option<NodeId>,
    /// The sites that an algorithm leans towards, and how strongly, the strongest first.
    pub leanings: Vec<(NodeId, f64)>,
}

pub fn draw(app: &App, scene: &Scene<'_>, area: Rect, out: &mut Buffer) {
    let (subject, canvas) = (&app.subject, canvas(area));
    let sight = Sight::new(subject, canvas);
    let mut raster = Raster::new(canvas, app.look.ascii);
    let end = edges::draw(subject, scene.reply, &sight, &mut raster);
    let outlines = subject.atlas.outlines();
    raster.path(outlines.iter().map(|side| side.map(|at| sight.projection.dot(at))), &PROTECTED);
    // A directed network draws most streets twice.
    let crowd = if subject.description().directed { 2 * CROWD } else { CROWD };
    let is_stippled = scene.reply.is_some() && raster.is_crowded(crowd);
    if is_stippled {
        raster.stipple(NETWORK.layer, ('⠂', '.'));
        raster.stipple(REACH.layer, ('⢂', ':'));
    }
    let key = scene.reply.map(|_| legend::strokes(app.look.ascii, is_stippled));
    let inside = panel("Map", key.unwrap_or_default(), area, out);
    footnote(scale(subject, &sight.projection), area, out);
    raster.render(out);

    let has_arrows = !is_stippled && edges::draw_arrows(subject, &sight, out);

    let pins = pins::place(subject, scene, &sight, end);
    pins.iter().for_each(|pin| write(&pin.marker.span().into(), pin.cell.x, pin.cell.y, out));
    let cursor = scene.selected.and_then(|node| Some((node, sight.cell(node)?)));
    labels::draw(subject, &pins, cursor, (canvas, &raster), out);
    pins::point_to_lost_end(scene, &sight, end, area, out);
    let height = inside.bottom().saturating_sub(canvas.bottom());
    let outline = if app.look.ascii { "%" } else { "⠒" };
    let others = [
        (!outlines.is_empty()).then(|| (Span::styled(outline, PROTECTED.style), "protected")),
        has_arrows.then(|| ("→".into(), "one way")),
    ];
    legend::draw_markers(
        &pins,
        others.into_iter().flatten(),
        Rect { y: canvas.bottom(), height, ..inside },
        out,
    );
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
