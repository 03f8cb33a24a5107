//! Drawing. Each panel has a file; none of them changes anything, or searches.

mod bars;
mod curve;
mod dialogs;
mod ground;
mod inspector;
mod map;
mod parts;
mod plan;
mod plot;
mod power;
mod progress;
mod race;
mod raster;
mod route;
mod solver_state;
mod stakes;
mod verdict;
mod water;

pub use ground::draw as draw_ground;

use super::app::{App, Session};
use super::view::View;
use super::view::layout::{MapPanels, SearchPanels, SidePanels};
use super::view::names::PlaceNames;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

/// The whole screen.
pub fn draw(app: &App) -> Buffer {
    let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, app.size)));
    let out = &mut buffer;
    match app.regions() {
        None => verdict::draw_alone(app, out.area, out),
        Some(regions) => {
            bars::header(app, regions.header, out);
            verdict::draw(app, regions.verdict, out);
            match (app.view, &app.open_file.session) {
                (View::Search, Some(session)) => search_view(app, session, regions.body, out),
                (View::Race, Some(session)) => race::draw(app, session, regions.body, out),
                (View::Curve, Some(session)) => curve::draw(app, session, regions.body, out),
                _ => map_view(app, regions.body, out),
            }
            bars::status(app, regions.status, out);
            bars::footer(app, regions.footer, out);
        }
    }
    dialogs::draw(app, out);
    app.look.adapt(out);
    buffer
}

fn map_view(app: &App, body: Rect, out: &mut Buffer) {
    let (open_file, names) = (&app.open_file, &app.open_file.names);
    let panels = MapPanels::new(body, open_file.session.is_some());
    let evaluation = open_file.evaluation().map(|evaluation| &**evaluation);
    let overlay = map::Overlay { evaluation, selected: open_file.selected, leanings: Vec::new() };
    map::draw(app, &overlay, panels.map, out);
    let SidePanels { plan, detail } = open_file.side_panels(&panels);
    if let Some(node) = open_file.selected {
        inspector::draw(open_file, node, detail, out);
    }
    let Some(session) = &open_file.session else {
        let area = if open_file.selected.is_some() { plan } else { panels.side };
        return plan::draw_checklist(&open_file.setup, area, out);
    };
    plan::draw(session, names, open_file.selected, plan, out);
    let is_storm = open_file.description().scenario.storm.is_some();
    match (panels.charts, open_file.selected) {
        (_, Some(_)) => {}
        (Some(_), None) if is_storm => water::draw(session, names, detail, out),
        (Some(_), None) => route::draw(session, names, detail, out),
        (None, None) => attack(session, names, detail, out),
    }
    if let Some([left, right]) = panels.charts {
        attack(session, names, left, out);
        progress::draw(app, session, right, out);
    }
}

/// The power along the route tells most, unless there is no end to it, or no one route matters.
fn attack(session: &Session, names: &PlaceNames, area: Rect, out: &mut Buffer) {
    let mut powers = session.evaluation().route.iter().map(|it| session.problem().length(it.power));
    let is_tireless = powers.any(|power| power.is_infinite());
    match is_tireless || session.score().is_damage() {
        true => stakes::draw(session, names, area, out),
        false => power::draw(session, names, area, out),
    }
}

fn search_view(app: &App, session: &Session, body: Rect, out: &mut Buffer) {
    let panels = SearchPanels::new(body);
    progress::draw(app, session, panels.progress, out);
    let Some(snapshot) = session.player.snapshot() else { return };
    solver_state::draw(session.problem(), &app.open_file.names, snapshot, panels.solver_state, out);
    solver_state::draw_trace(app, session.problem(), snapshot, panels.trace, out);
    if let Some(area) = panels.map {
        let leanings = snapshot.solver_state.leanings();
        let overlay = map::Overlay {
            evaluation: session.player.evaluation().map(|evaluation| &**evaluation),
            leanings,
            selected: None,
        };
        map::draw(app, &overlay, area, out);
    }
}
