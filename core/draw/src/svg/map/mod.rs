//! A plan on a map, with the decision above it, and a legend and the facilities below.

mod canvas;
mod lines;
mod marks;

use super::colour;
use super::diagram::Drawing;
use super::font::{flowed, shortened, text_width};
use super::marker::badge;
use super::page::{MARGIN, Page, WIDTH, sheet};
use super::shapes::fitted;
use super::viewport::Viewport;
use crate::brief::Brief;
use crate::diagram::Diagram;
use crate::perimeter::{Caption, PerimeterMap, SiteMap};
use crate::play::Play;
use crate::scene::Scene;
use crate::scene::overlay::Overlay;
use canvas::Canvas;
use standoff_model::text::{counted, grouped};
use std::io::{self, Write};
use svg::node::element::Group;

/// The most facilities that are listed under the map.
const MOST_LISTED: usize = 60;

/// What is said of one of them.
struct Entry {
    name: String,
    /// Where a line begins and ends.
    ends: Option<String>,
}

/// Draws a page with the plan, the attacker's reach and its route.
pub fn map(play: &Play<'_>, brief: &Brief, out: &mut dyn Write) -> io::Result<()> {
    let scene = Scene::new(play.problem, play.outcome.stopped_at);
    let entries = play.facilities.iter().map(|it| Entry { name: it.name.clone(), ends: None });
    let entries: Vec<_> = entries.collect();
    if !scene.is_diagram() {
        return page(&scene, &Overlay::new(&scene, play), &entries, brief, out);
    }
    let (mut page, diagram) = (opening(&scene, brief), Diagram::new(play));
    let drawing = Drawing::new(&diagram);
    let (group, height) = drawing.placed(page.cursor + 18.0);
    page.add(group);
    page.cursor += 18.0 + height;
    facilities(&mut page, &entries[..entries.len().min(MOST_LISTED)]);
    let left_out = drawing.footnote(scene.description.junctions().len());
    page.finish(&format!("{} {left_out}", footnote(&scene, brief, usize::MAX, entries.len())), out)
}

fn opening(scene: &Scene<'_>, brief: &Brief) -> Page {
    let mut page = Page::new(&scene.title(), &[]);
    page.headline(&brief.headline);
    brief.summary.iter().for_each(|(heading, words)| page.part(heading, words));
    brief.cautions.iter().for_each(|caution| page.caution(caution));
    page
}

/// The same for a perimeter on open ground.
pub fn perimeter(
    site: &SiteMap,
    plan: &PerimeterMap,
    brief: &Brief,
    out: &mut dyn Write,
) -> io::Result<()> {
    let entry = |it: &Caption| Entry { name: it.title(), ends: Some(it.ends.join(" to ")) };
    let entries: Vec<_> = plan.barriers.iter().map(entry).collect();
    page(&Scene::on_ground(site), &Overlay::on_ground(plan), &entries, brief, out)
}

/// `entries` are those of the facilities, by number.
fn page(
    scene: &Scene<'_>,
    overlay: &Overlay,
    entries: &[Entry],
    brief: &Brief,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut page = opening(scene, brief);
    let frame = Viewport::new(overlay.view, [MARGIN, page.cursor + 18.0], WIDTH - 2.0 * MARGIN);
    let canvas = Canvas::new(scene, overlay, &frame);
    let footnote = footnote(scene, brief, canvas.in_view, entries.len());
    page.add(draw(canvas));
    page.cursor = frame.corners[1][1];
    legend(&mut page, scene, overlay);
    facilities(&mut page, &entries[..entries.len().min(MOST_LISTED)]);
    page.finish(&footnote, out)
}

/// The map alone.
pub(crate) fn bare_map(scene: &Scene<'_>, overlay: &Overlay) -> String {
    let frame = Viewport::new(overlay.view, [0.0; 2], 680.0);
    sheet(frame.corners[1]).add(draw(Canvas::new(scene, overlay, &frame))).to_string()
}

/// What comes first has the first claim to room.
fn draw(mut canvas: Canvas<'_>) -> Group {
    lines::layers(&mut canvas, true);
    lines::zone(&mut canvas);
    lines::network(&mut canvas);
    lines::layers(&mut canvas, false);
    canvas.draw_scale();
    marks::symbols(&mut canvas);
    marks::node_names(&mut canvas);
    lines::street_names(&mut canvas);
    lines::arrows(&mut canvas);
    canvas.finish()
}

fn legend(page: &mut Page, scene: &Scene<'_>, overlay: &Overlay) {
    page.cursor += 22.0;
    let mut x = MARGIN;
    for (key, meaning) in overlay.legend(scene) {
        let width = 26.0 + text_width(&meaning, 12.0);
        if x + width > WIDTH - MARGIN {
            (x, page.cursor) = (MARGIN, page.cursor + 22.0);
        }
        page.add(key.draw([x + 10.0, page.cursor]));
        page.add(fitted(&meaning, [x + 26.0, page.cursor + 4.0], 12.0, colour::INK, false));
        x += width + 16.0;
    }
    page.cursor += 14.0;
}

/// The facilities by number, down as many columns as their names leave room for.
fn facilities(page: &mut Page, entries: &[Entry]) {
    let texts = entries.iter().flat_map(|it| it.ends.iter().chain([&it.name]));
    let Some(widest) = texts.map(|text| text_width(text, 12.5)).reduce(f64::max) else {
        return;
    };
    let room = WIDTH - 2.0 * MARGIN;
    let columns = (room / (widest + 44.0)).floor().clamp(2.0, 6.0);
    let (top, width) = (page.cursor + 8.0, room / columns);
    let mut bottom = top;
    let rows = entries.len().div_ceil(columns as usize);
    for (column, entries) in entries.chunks(rows).enumerate() {
        let (x, mut y) = (MARGIN + column as f64 * width, top);
        for (row, Entry { name, ends }) in entries.iter().enumerate() {
            page.add(badge(&(column * rows + row + 1).to_string(), [x + 10.0, y + 11.0]));
            let name = shortened(name, 12.5, 2.5 * width);
            let ends = ends.iter().map(|ends| (ends, colour::MUTED));
            for (text, ink) in [(&name, colour::INK)].into_iter().chain(ends) {
                for line in flowed(text, 12.5, width - 40.0) {
                    y += 15.0;
                    page.add(fitted(&line, [x + 26.0, y], 12.5, ink, false));
                }
            }
            y += 8.0;
        }
        bottom = bottom.max(y);
    }
    page.cursor = bottom + 4.0;
}

fn footnote(scene: &Scene<'_>, brief: &Brief, in_view: usize, facilities: usize) -> String {
    let nodes = scene.description.junctions().len();
    let unlisted = facilities.saturating_sub(MOST_LISTED);
    let sentences = [
        (unlisted > 0).then(|| format!("A report in HTML lists the other {}.", grouped(unlisted))),
        Some(brief.details.join(" ")),
        scene.layout.schematic.then(|| Scene::SCHEMATIC.into()),
        (in_view < nodes)
            .then(|| format!("The map shows {} of {}.", grouped(in_view), counted(nodes, "node"))),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
