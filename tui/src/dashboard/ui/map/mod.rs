//! The map: the network, the ground that the attacker can reach, its route, and the plan.

mod edges;
mod labels;
mod legend;
mod marker;
mod pens;
mod pins;
mod viewport;

pub use marker::Marker;
pub use pins::Overlay;

use super::parts::{brief, footnote, panel, write};
use super::plot::round_step;
use super::raster::Raster;
use crate::dashboard::app::{App, OpenFile};
use crate::dashboard::view::camera::{DOTS, Projection};
use crate::dashboard::view::layout::canvas;
use crate::dashboard::view::theme;
use pens::{NETWORK, PROTECTED, REACH};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_planner::words::Vocabulary;
use viewport::Viewport;

/// The lines that make a cell crowded.
const CROWD: u8 = 5;

pub fn draw(app: &App, overlay: &Overlay<'_>, area: Rect, out: &mut Buffer) {
    let (open_file, canvas) = (&app.open_file, canvas(area));
    let viewport = Viewport::new(open_file, canvas);
    let mut raster = Raster::new(canvas, app.look.ascii);
    let end = edges::draw(open_file, overlay.evaluation, &viewport, &mut raster);
    let mut outlines = open_file.basemap.outlines().peekable();
    let has_outlines = outlines.peek().is_some();
    raster.path(outlines.map(|side| side.map(|at| viewport.projection.dot(at))), &PROTECTED);
    // A directed network draws most streets twice.
    let crowd = if open_file.description().directed { 2 * CROWD } else { CROWD };
    let is_stippled = overlay.evaluation.is_some() && raster.is_crowded(crowd);
    if is_stippled {
        raster.stipple(NETWORK.layer, ('⠂', '.'));
        raster.stipple(REACH.layer, ('⢂', ':'));
    }
    let key = overlay
        .evaluation
        .map(|it| legend::strokes(app.look.ascii, is_stippled, !it.water.is_empty()));
    let inside = panel("Map", key.unwrap_or_default(), area, out);
    footnote(scale(open_file, &viewport.projection), area, out);
    raster.render(out);

    let has_arrows = !is_stippled && edges::draw_arrows(open_file, &viewport, out);

    let pins = pins::place(open_file, overlay, &viewport, end);
    pins.iter().for_each(|pin| write(&pin.marker.span().into(), pin.cell.x, pin.cell.y, out));
    let cursor = overlay.selected.and_then(|node| Some((node, viewport.cell(node)?)));
    labels::draw(open_file, overlay.evaluation, &pins, cursor, (canvas, &raster), out);
    pins::point_to_lost_end(overlay, &viewport, end, area, out);
    let height = inside.bottom().saturating_sub(canvas.bottom());
    let outline = if app.look.ascii { "%" } else { "⠒" };
    let others = [
        has_outlines.then(|| (Span::styled(outline, PROTECTED.style), "protected")),
        has_arrows.then(|| ("→".into(), "one way")),
    ];
    legend::draw_markers(
        &pins,
        Vocabulary::of(open_file.description()).facility,
        others.into_iter().flatten(),
        Rect { y: canvas.bottom(), height, ..inside },
        out,
    );
}

/// A scale bar, where the map is of the Earth.
fn scale(open_file: &OpenFile, projection: &Projection) -> Line<'static> {
    match open_file.basemap.metres() {
        Some(metres) => scale_bar(metres, projection),
        None if open_file.basemap.is_schematic() => Line::styled("not to scale", theme::MUTED),
        None => Line::default(),
    }
}

/// For a plane that has so many metres in each of its units.
pub fn scale_bar(metres: f64, projection: &Projection) -> Line<'static> {
    let in_a_cell = metres * DOTS.x / projection.scale;
    let metres = round_step(in_a_cell * 5.0);
    let cells = ((metres / in_a_cell).round() as usize).clamp(2, 20);
    let (amount, unit) = if metres < 1e3 { (metres, "m") } else { (metres / 1e3, "km") };
    Line::styled(format!("{} {unit} │{}│", brief(amount), "─".repeat(cells - 1)), theme::MUTED)
}
