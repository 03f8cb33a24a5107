//! The header, the status line and the footer.

use super::parts::{hints, write};
use crate::dashboard::app::{App, Notice, Session};
use crate::dashboard::view::View;
use crate::dashboard::view::keys::Hint;
use crate::dashboard::view::layout::BRAND;
use crate::dashboard::view::text::{cut, padded, wrapped};
use crate::dashboard::view::theme;
use crate::dashboard::work::player::{Motion, Player};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Tabs, Widget};
use standoff_planner::words::{grouped, seconds};
use standoff_planner::{Over, Site};
use std::path::Path;

pub fn header(app: &App, area: Rect, out: &mut Buffer) {
    let open_file = &app.open_file;
    let style = if open_file.session.is_some() { theme::PLAIN } else { theme::MUTED };
    let tabs = Tabs::new(View::ALL.map(|view| Span::styled(view.tab(), style)));
    let tabs = tabs.select(app.view as usize).highlight_style(theme::CHOSEN.bold().not_dim());
    let width = View::ALL.iter().map(|view| view.tab().len() as u16).sum();
    let [brand, views, rest] =
        area.layout(&Layout::horizontal([Length(BRAND.len() as u16), Length(width), Fill(1)]));
    Span::styled(BRAND, theme::KEY).render(brand, out);
    tabs.divider("").padding("", "").render(views, out);

    let file = Path::new(&open_file.setup.file).file_name().unwrap_or_default().to_string_lossy();
    let name = if open_file.description().name.is_empty() {
        &*file
    } else {
        &open_file.description().name
    };
    let changed = if open_file.is_changed() { " (changed)" } else { "" };
    let room = usize::from(rest.width).saturating_sub(changed.len() + 3);
    let title = Line::from(vec![cut(name, room).into(), Span::styled(changed, theme::CAUTION)]);
    if room > 0 {
        write(&title, area.right() - 1 - title.width() as u16, area.y, out);
    }
}

pub fn status(app: &App, area: Rect, out: &mut Buffer) {
    let line = match (&app.notice, &app.open_file.session) {
        (Some(notice), _) => return draw_notice(notice, area, out),
        (None, Some(session)) => match session.has_ended(app.view) {
            Some(ended) => job_status(app, session, ended),
            None => search_status(app, &session.player),
        },
        (None, None) => return,
    };
    write(&line, area.x + 1, area.y, out);
}

/// A long notice grows upwards, over the panels.
fn draw_notice(notice: &Notice, area: Rect, out: &mut Buffer) {
    let (sign, style) = if notice.is_error { ("! ", theme::BAD) } else { ("", theme::NOTICE) };
    let width = usize::from(area.width) - 2;
    let rows = wrapped(&format!("{sign}{}", notice.text), width);
    for (row, y) in rows.iter().take(4).rev().zip((0..=area.y).rev()) {
        write(&Line::styled(format!(" {} ", padded(row, width)), style), area.x, y, out);
    }
}

fn job_status(app: &App, session: &Session, ended: bool) -> Line<'static> {
    let state = match (ended, session.held) {
        (true, _) => Span::styled("finished", theme::GOOD),
        (false, true) => Span::styled("paused", theme::STRONG),
        (false, false) => Span::styled("running", theme::CAUTION),
    };
    let what = match app.view {
        View::Race => "they take turns on one core, and each runs to its own end",
        _ if session.over == Over::Budget => "each level scales every budget alike",
        _ => "each level adds the same to every start's power",
    };
    joined(state, [format!("seed {}", app.spec.seed), what.into()])
}

fn search_status(app: &App, player: &Player) -> Line<'static> {
    let state = match player.motion() {
        Motion::Running => Span::styled("running", theme::CAUTION),
        Motion::Seeking { goal: Player::END, .. } => {
            Span::styled("going to the end", theme::CAUTION)
        }
        Motion::Seeking { at, goal } => {
            let percent = (at as f64 / goal.max(1) as f64 * 100.0).floor();
            Span::styled(format!("going to step {} ({percent}%)", grouped(goal)), theme::CAUTION)
        }
        Motion::Paused => Span::styled("paused", theme::STRONG),
        Motion::Finished => Span::styled("finished", theme::GOOD),
    };
    let settings = &app.spec.settings;
    let mut parts = vec![format!("{}, seed {}", settings.algorithm(), app.spec.seed)];
    let of = settings.iterations().map(|last| format!(" of {}", grouped(last))).unwrap_or_default();
    parts.extend(player.snapshot().map(|at| format!("step {}{of}", grouped(at.progress.steps))));
    parts.push(player.speed().to_string());
    parts.extend(player.snapshot().map(|snapshot| seconds(snapshot.time.as_secs_f64())));
    joined(state, parts)
}

fn joined(state: Span<'static>, parts: impl IntoIterator<Item = String>) -> Line<'static> {
    let parts = parts.into_iter().flat_map(|part| [Span::styled(" │ ", theme::MUTED), part.into()]);
    [state].into_iter().chain(parts).collect()
}

pub fn footer(app: &App, area: Rect, out: &mut Buffer) {
    let width = usize::from(area.width);
    if let Some(dialog) = &app.dialog {
        return write(&hints(super::dialogs::keys(dialog), width), area.x, area.y, out);
    }
    let always = hints(&[("?", "help"), ("q", "quit")], width);
    write(&hints(&keys(app), width - always.width() - 1), area.x, area.y, out);
    write(&always, area.right() - always.width() as u16, area.y, out);
}

/// The keys that apply now, the most useful first.
fn keys(app: &App) -> Vec<Hint> {
    const CHOOSE: Hint = ("arrows", "choose");
    const EDIT: Hint = ("e", "edit");
    const ALGORITHM: Hint = ("a", "algorithm");
    const SAVE: Hint = ("s", "save");
    const LOOK: [Hint; 2] = [("/", "find"), ("+-", "zoom")];
    let open_file = &app.open_file;
    let Some(session) = &open_file.session else {
        let places: &[Hint] =
            if open_file.selected.is_some() { &[("S", "start"), ("T", "target")] } else { &[] };
        return [
            &[CHOOSE],
            places,
            &[LOOK[0], EDIT, ("t", "threat"), ("d", "reading"), LOOK[1], ("o", "open")],
        ]
        .concat();
    };
    let play = match (session.has_ended(app.view), session.player.motion()) {
        (Some(true), _) => "again",
        (Some(false), _) if session.held => "run",
        (Some(false), _) | (None, Motion::Running | Motion::Seeking { .. }) => "pause",
        (None, Motion::Paused) => "run",
        (None, Motion::Finished) => "replay",
    };
    let play = ("space", play);
    match (app.view, open_file.selected) {
        (View::Search, _) => vec![
            play,
            (",.", "step"),
            ("g", "go to"),
            ("<>", "speed"),
            ALGORITHM,
            ("r", "rewind"),
            SAVE,
        ],
        (View::Race, _) => vec![play, CHOOSE, ("enter", "watch it"), ("a", "seed")],
        (View::Curve, _) => {
            let play = (session.has_ended(View::Curve) == Some(false)).then_some(play);
            let other = ("c", if session.over == Over::Budget { "by power" } else { "by budget" });
            play.into_iter().chain([CHOOSE, ("enter", "try it"), other, SAVE, EDIT]).collect()
        }
        (View::Map, selected) => {
            let (mut keys, instance) = (Vec::new(), session.problem().instance());
            let buildable = selected.filter(|&node| instance.can_build(instance.builder_of(node)));
            let is_built = buildable.map(|node| session.evaluation().builds_on(node));
            keys.extend(is_built.map(|built| ("enter", if built { "remove" } else { "build" })));
            let is_forbidden =
                selected.map(|node| open_file.description().nodes.site(node) == Site::Forbidden);
            keys.push(is_forbidden.map_or(CHOOSE, |is| ("x", if is { "allow" } else { "forbid" })));
            keys.extend(session.trial.as_ref().map(|_| ("esc", "solver's plan")));
            keys.extend(open_file.can_undo().then_some(("u", "undo")));
            keys.extend(
                selected.into_iter().flat_map(|_| [("n", "next place"), ("E", "edit site")]),
            );
            keys.extend(app.plan_overflows().then_some(("pgdn", "scroll")));
            keys.extend([
                EDIT,
                ("p", "answer"),
                SAVE,
                play,
                LOOK[1],
                LOOK[0],
                ALGORITHM,
                ("t", "threat"),
                ("o", "open"),
            ]);
            keys
        }
    }
}
