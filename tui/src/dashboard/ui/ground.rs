//! The screen on open ground: the verdict, the map, the barriers and the bottom line.

use super::parts::{self, footnote, hints, pair, panel, rows_in_view, write};
use super::raster::{Pen, Raster, Stroke};
use crate::dashboard::app::{GroundApp, Prompt};
use crate::dashboard::view::camera::Projection;
use crate::dashboard::view::keys::GROUND_HINTS;
use crate::dashboard::view::layout::GroundPanels;
use crate::dashboard::view::text::{cut, wrapped};
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use standoff_draw::geometry::polyline::segments;
use standoff_draw::{Feature, Layer};
use standoff_planner::Point;

/// The whole screen.
pub fn draw(app: &GroundApp) -> Buffer {
    let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, app.size)));
    let (out, panels) = (&mut buffer, GroundPanels::new(app.size));
    verdict(app, panels.verdict, out);
    match &app.page {
        Some((title, text, first)) => {
            let inside = panel(
                title,
                "arrows scroll; any other key closes",
                panels.map.union(panels.plan),
                out,
            );
            let fitted = |line: &str| match line.starts_with(' ') || line.is_empty() {
                true => vec![cut(line, inside.width.into())],
                false => wrapped(line, inside.width.into()),
            };
            parts::lines(text.lines().skip(*first).flat_map(fitted).map(Line::from), inside, out);
        }
        None => {
            map(app, &panels, out);
            plan(app, panels.plan, out);
        }
    }
    parts::lines([bottom_line(app, panels.footer.width.into())], panels.footer, out);
    app.look.adapt(out);
    buffer
}

fn verdict(app: &GroundApp, area: Rect, out: &mut Buffer) {
    let (width, words) = (usize::from(area.width), app.shown().map_or(&[][..], |it| &it.verdict));
    let style = match app.shown().map(|it| &it.perimeter) {
        Some(perimeter) if perimeter.is_optimal() => theme::GOOD,
        Some(perimeter) if !perimeter.meets_requirement() => theme::BAD,
        _ => theme::STRONG,
    };
    let headline =
        Line::styled(cut(words.first().unwrap_or(&app.ground.picture().title), width), style);
    let second = match words {
        _ if !app.is_at_rest() => Line::styled("Working…", theme::MUTED),
        [_, cautions @ ..] if !cautions.is_empty() => Line::styled(
            cut(&format!("! {} (p says more)", cautions.join(" ")), width),
            theme::CAUTION,
        ),
        _ => Line::styled(cut(&app.ground.picture().terms[1].1, width), theme::MUTED),
    };
    parts::lines([headline, second], area, out);
}

fn bottom_line(app: &GroundApp, width: usize) -> Line<'static> {
    let notice = app.notice.as_ref().map(|notice| {
        let text = notice.text.split_whitespace().collect::<Vec<_>>().join(" ");
        Span::styled(
            cut(&format!(" {text}"), width),
            if notice.is_error { theme::BAD } else { theme::NOTICE },
        )
    });
    let Some((prompt, editor)) = &app.prompt else {
        return notice.map_or_else(|| hints(&GROUND_HINTS, width), Line::from);
    };
    let question = match prompt {
        Prompt::Require => "Standoff required, in metres: ",
        Prompt::Budget => "Metres of barrier: ",
        Prompt::Save => "Save as: ",
        Prompt::Replace => "It is there; enter replaces it: ",
    };
    let (before, after) = editor.halves();
    let typed = Span::styled(
        cut(before, width),
        if editor.is_offered() { theme::CHOSEN } else { theme::PLAIN },
    );
    let spans = [
        Span::styled(question, theme::KEY),
        typed,
        Span::styled("│", theme::KEY),
        cut(after, width).into(),
    ];
    Line::from_iter(spans.into_iter().chain(notice))
}

fn plan(app: &GroundApp, area: Rect, out: &mut Buffer) {
    let Some(solved) = &app.solved else {
        panel("Barriers", "", area, out);
        return;
    };
    let barriers = &solved.picture.barriers;
    let inside =
        panel("Barriers", format!("{:#} m", solved.perimeter.length().rounded(1)), area, out);
    let chosen = app.selected.and_then(|it| barriers.get(it));
    let details = chosen.map(|it| {
        [
            format!("from {}", it.ends[0]),
            format!("to {}", it.ends[1]),
            format!("standoff without it: {}", it.without),
        ]
    });
    let room =
        usize::from(inside.height).saturating_sub(details.as_ref().map_or(0, |it| it.len() + 1));
    let shown = rows_in_view(app.selected.unwrap_or(0), barriers.len(), room);
    let row = |index: usize| {
        let (barrier, is_out) = (&barriers[index], app.taken_out.contains(&(index + 1)));
        let length = if is_out {
            Span::styled("taken out", theme::BAD)
        } else {
            barrier.length.clone().into()
        };
        let row = pair(&format!("{:>2} {}", index + 1, barrier.name), length, inside.width);
        if app.selected == Some(index) { row.style(theme::CHOSEN) } else { row }
    };
    let details = details.into_iter().flat_map(|it| [String::new()].into_iter().chain(it));
    parts::lines(
        shown.clone().map(row).chain(details.map(|it| Line::styled(it, theme::MUTED))),
        inside,
        out,
    );
    parts::scrollbar(shown, barriers.len(), Rect { height: room as u16, ..inside }, out);
}

fn pen(feature: Feature) -> Option<Pen> {
    let (layer, stroke, style, letter) = match feature {
        Feature::Link | Feature::ReachedLink => (1, Stroke::Dotted, theme::MUTED, Some('=')),
        Feature::Building => (2, Stroke::Solid, theme::MUTED, None),
        Feature::KeepClear => (3, Stroke::Dotted, theme::RECHARGE, Some('x')),
        Feature::WayIn => (5, Stroke::Solid, theme::ATTACKER, Some('*')),
        Feature::Installed => (6, Stroke::Thick, theme::STRONG, Some('O')),
        Feature::Barrier => (7, Stroke::Thick, theme::KEY, Some('#')),
        _ => return None,
    };
    Some(Pen { layer, stroke, style, letter })
}

fn map(app: &GroundApp, panels: &GroundPanels, out: &mut Buffer) {
    let (site, shown) = (app.ground.picture(), app.shown().map(|it| &it.picture));
    let (projection, mut raster) =
        (app.camera.project(panels.canvas), Raster::new(panels.canvas, app.look.ascii));
    let key =
        [("· reach ", theme::REACH), ("~ water ", theme::INSIDE), ("◆ protected", theme::TARGET)];
    panel(
        "Map",
        Line::from_iter(key.map(|(text, style)| Span::styled(text, style))),
        panels.map,
        out,
    );
    footnote(super::map::scale_bar(1.0, &projection), panels.map, out);

    let mut trace = |path: &[Point], is_ring: bool, pen: &Pen| {
        let closing = path.last().zip(path.first()).filter(|_| is_ring).map(|(&a, &b)| [a, b]);
        raster
            .path(segments(path).chain(closing).map(|ends| ends.map(|at| projection.dot(at))), pen);
    };
    for layer in site.layers.iter().chain(shown.iter().flat_map(|it| &it.layers)) {
        match (layer.feature, pen(layer.feature)) {
            (Feature::Reach, _) => fill(layer, ('·', theme::REACH), &projection, out),
            (Feature::Water, _) => fill(layer, ('~', theme::INSIDE), &projection, out),
            (feature, Some(pen)) => {
                layer.paths.iter().for_each(|path| trace(path, feature.is_area(), &pen))
            }
            _ => {}
        }
    }
    let protected = Pen { letter: Some('%'), ..Pen::new(4, Stroke::Dotted, theme::BEST) };
    let zone = app.shown().iter().flat_map(|it| &it.zone).collect::<Vec<_>>();
    site.protected
        .iter()
        .flat_map(|it| &it.1)
        .chain(zone)
        .for_each(|ring| trace(ring, true, &protected));
    raster.render(out);

    let mut mark = |at: Point, right: u16, text: String, style: Style| {
        let fits =
            |cell: &Position| cell.x + right + text.chars().count() as u16 <= panels.canvas.right();
        if let Some(cell) = projection.cell(at).filter(fits) {
            write(&Line::styled(text, style), cell.x + right, cell.y, out);
        }
    };
    site.protected.iter().for_each(|it| mark(it.1[0][0], 0, "◆".into(), theme::TARGET));
    for (index, barrier) in app.solved.iter().flat_map(|it| &it.picture.barriers).enumerate() {
        let style = if app.taken_out.contains(&(index + 1)) { theme::BAD } else { theme::KEY };
        let style = if app.selected == Some(index) { style.patch(theme::CHOSEN) } else { style };
        mark(barrier.at, 2, (index + 1).to_string(), style);
    }
}

/// Puts a sign in each cell whose middle is inside the layer's rings.
fn fill(layer: &Layer, (sign, style): (char, Style), projection: &Projection, out: &mut Buffer) {
    let area = projection.area;
    for row in area.top()..area.bottom() {
        let level = projection.point(Position::new(area.x, row)).y;
        let sides =
            layer.paths.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let crossing = sides.filter(|(a, b)| (a.y > level) != (b.y > level));
        let crossings: Vec<_> =
            crossing.map(|(a, b)| a.x + (level - a.y) / (b.y - a.y) * (b.x - a.x)).collect();
        for cell in (area.left()..area.right()).map(|column| Position::new(column, row)) {
            let across = projection.point(cell).x;
            if crossings.iter().filter(|&&it| it < across).count() % 2 == 1 {
                out.cell_mut(cell)
                    .into_iter()
                    .for_each(|cell| _ = cell.set_char(sign).set_style(style));
            }
        }
    }
}
