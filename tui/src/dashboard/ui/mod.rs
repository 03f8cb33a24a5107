//! Drawing. Each panel has a file; none of them changes anything, or searches.

mod bars;
mod curve;
mod dialogs;
mod insides;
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
mod stakes;
mod verdict;

use super::app::{App, Session};
use super::view::View;
use super::view::layout::{MapPanels, SearchPanels, SidePanels};
use super::view::names::Names;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

/// The whole screen.
pub fn draw(app: &App) -> Buffer {
    let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, app.size)));
    let out = &mut buffer;
    match app.frame() {
        None => verdict::draw_alone(app, out.area, out),
        Some(frame) => {
            bars::header(app, frame.header, out);
            verdict::draw(app, frame.verdict, out);
            match (app.view, &app.subject.session) {
                (View::Search, Some(session)) => search_view(app, session, frame.body, out),
                (View::Race, Some(session)) => race::draw(app, session, frame.body, out),
                (View::Curve, Some(session)) => curve::draw(app, session, frame.body, out),
                _ => map_view(app, frame.body, out),
            }
            bars::status(app, frame.status, out);
            bars::footer(app, frame.footer, out);
        }
    }
    dialogs::draw(app, out);
    app.look.adapt(out);
    buffer
}

fn map_view(app: &App, body: Rect, out: &mut Buffer) {
    let (subject, names) = (&app.subject, &app.subject.names);
    let panels = MapPanels::new(body, subject.session.is_some());
    let reply = subject.reply().map(|reply| &**reply);
    let scene = map::Scene { reply, selected: subject.selected, leanings: Vec::new() };
    map::draw(app, &scene, panels.map, out);
    let SidePanels { plan, detail } = subject.side_panels(&panels);
    if let Some(node) = subject.selected {
        inspector::draw(subject, node, detail, out);
    }
    let Some(session) = &subject.session else {
        let area = if subject.selected.is_some() { plan } else { panels.side };
        return plan::draw_checklist(&subject.setup, area, out);
    };
    plan::draw(session, names, subject.selected, plan, out);
    match (panels.charts, subject.selected) {
        (_, Some(_)) => {}
        (Some(_), None) => route::draw(session, names, detail, out),
        (None, None) => attack(session, names, detail, out),
    }
    if let Some([left, right]) = panels.charts {
        attack(session, names, left, out);
        progress::draw(app, session, right, out);
    }
}

/// The power along the route tells most, unless there is no end to it, or no one route matters.
fn attack(session: &Session, names: &Names, area: Rect, out: &mut Buffer) {
    let is_tireless = session.reply().route.iter().any(|stop| stop.power.is_infinite());
    match is_tireless || session.score().is_damage() {
        true => stakes::draw(session, names, area, out),
        false => power::draw(session, names, area, out),
    }
}

fn search_view(app: &App, session: &Session, body: Rect, out: &mut Buffer) {
    let panels = SearchPanels::new(body);
    progress::draw(app, session, panels.progress, out);
    let Some(snapshot) = session.runner.snapshot() else { return };
    insides::draw(&session.problem, &app.subject.names, snapshot, panels.insides, out);
    insides::draw_trail(app, &session.problem, snapshot, panels.trail, out);
    if let Some(area) = panels.map {
        let leanings = snapshot.insides.leanings();
        let scene = map::Scene {
            reply: session.runner.reply().map(|reply| &**reply),
            leanings,
            selected: None,
        };
        map::draw(app, &scene, area, out);
    }
}
