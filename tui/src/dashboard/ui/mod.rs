//! Drawing. Each panel has a file; none of them changes anything, or searches.

mod bars;
mod curve;
mod dialogs;
mod insides;
mod inspector;
mod layout;
mod map;
mod pages;
mod parts;
mod plan;
mod plot;
mod power;
mod progress;
mod race;
mod raster;
mod route;
mod verdict;

pub(super) use bars::tab_at;
pub(super) use pages::overflow;

use super::app::{App, Session, View};
use layout::{Frame, MapPanels, SearchPanels};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

/// The whole screen.
pub fn draw(app: &App) -> Buffer {
    let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, app.size)));
    let out = &mut buffer;
    match Frame::new(app.size) {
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

/// Where the network is drawn, if it is.
pub(super) fn map_area(app: &App) -> Option<Rect> {
    let body = Frame::new(app.size)?.body;
    let panel = match app.view {
        View::Map => MapPanels::new(body, app.subject.session.is_some()).map,
        View::Search => SearchPanels::new(body).map?,
        View::Race | View::Curve => return None,
    };
    Some(map::canvas(panel))
}

fn map_view(app: &App, body: Rect, out: &mut Buffer) {
    let MapPanels { map, mut side, charts } = MapPanels::new(body, app.subject.session.is_some());
    let subject = &app.subject;
    let reply = subject.reply().map(|reply| &**reply);
    let scene = map::Scene { reply, selected: subject.selected, leanings: Vec::new() };
    map::draw(app, &scene, map, out);
    if let Some(node) = subject.selected {
        side = inspector::draw(subject, node, side, out);
    }
    let Some(session) = &subject.session else {
        plan::draw_checklist(&subject.description, side, out);
        return;
    };
    match charts {
        Some([left, right]) => {
            power::draw(session, left, out);
            progress::draw(app, session, right, out);
            let spare = side.height.saturating_sub(plan::height(session));
            if spare >= 7 && subject.selected.is_none() {
                let [rest, below] = layout::split_off_bottom(side, spare);
                route::draw(session, below, out);
                side = rest;
            }
        }
        None if subject.selected.is_none() => {
            let [rest, below] = layout::split_off_bottom(side, 6);
            power::draw(session, below, out);
            side = rest;
        }
        None => {}
    }
    plan::draw(session, subject.selected, side, out);
}

fn search_view(app: &App, session: &Session, body: Rect, out: &mut Buffer) {
    let panels = SearchPanels::new(body);
    progress::draw(app, session, panels.progress, out);
    let Some(snapshot) = session.runner.snapshot() else { return };
    insides::draw(&session.problem, snapshot, panels.insides, out);
    insides::draw_trail(app, &session.problem, snapshot, panels.trail, out);
    if let Some(area) = panels.map {
        let leanings = snapshot.insides.leanings();
        let scene = map::Scene { reply: Some(&snapshot.reply), leanings, selected: None };
        map::draw(app, &scene, area, out);
    }
}
