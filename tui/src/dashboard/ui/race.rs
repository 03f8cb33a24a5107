//! All six algorithms on one chart, and their standings.

use super::layout::split_off_bottom;
use super::parts::{brief, cut, lines, panel, plotted};
use super::plot::{Axis, Plot};
use super::raster::{Pen, Stroke};
use crate::dashboard::app::{App, Session};
use crate::dashboard::theme;
use crate::dashboard::work::race::Entrant;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_core::Length;
use standoff_planner::output::phrase;
use standoff_planner::output::text::{grouped, seconds};
use std::cmp::Reverse;
use std::time::Duration;

/// In the order of the algorithms. Each line has its letter, so that it needs no colour.
const LETTERS: [char; 6] = ['E', 'G', 'A', 'B', 'D', 'M'];

pub fn draw(app: &App, session: &Session, area: Rect, out: &mut Buffer) {
    let [chart, table] = split_off_bottom(area, 9);
    draw_chart(app, session, panel("Best standoff by time", "logarithmic", chart, out), out);
    let table = panel("Standings", "", table, out);
    let columns = |[name, best, found, steps, time, state]: [&str; 6]| {
        format!(" {name:<9}{best:>12}{found:>13}{steps:>11}{time:>10}  {state:<9}")
    };
    let heading = columns(["algorithm", "standoff", "found after", "steps", "time", "state"]);
    let bound = session.entrants().iter().map(|entrant| entrant.progress.upper_bound).min();
    let rows = session.entrants().iter().enumerate().map(|(index, entrant)| {
        let state = match entrant.progress {
            progress if progress.is_optimal() => "proven",
            progress if Some(progress.standoff) == bound => "optimal",
            progress if progress.finished => "finished",
            _ => "racing",
        };
        let row = columns([
            entrant.settings.algorithm().name(),
            &phrase::length(&session.problem, entrant.progress.standoff),
            &seconds(best(entrant).0.as_secs_f64()),
            &grouped(entrant.progress.steps),
            &seconds(entrant.time.as_secs_f64()),
            state,
        ]);
        let style = if index == session.entrant { theme::CHOSEN } else { theme::PLAIN };
        let room = usize::from(table.width).saturating_sub(row.len() + 3);
        let title = if room > 20 { entrant.settings.algorithm().title() } else { "" };
        let title = Span::styled(format!(" {}", cut(title, room)), theme::MUTED);
        Line::from(vec![letter(index), " ".into(), Span::styled(row, style), title])
    });
    lines([Line::styled(format!("  {heading}"), theme::MUTED)].into_iter().chain(rows), table, out);
}

fn draw_chart(app: &App, session: &Session, area: Rect, out: &mut Buffer) {
    let entrants = session.entrants();
    let decade = |time: Duration| time.as_secs_f64().max(1e-6).log10();
    let found = || entrants.iter().flat_map(|entrant| &entrant.history);
    let Some(first) = found().map(|found| found.0).min() else { return };
    let last = entrants.iter().map(|entrant| entrant.time).max().unwrap_or(first);
    let (low, high) = (decade(first).floor(), (decade(last) * 2.0).floor() / 2.0 + 0.5);
    let ticks =
        (low as i32..=high.floor() as i32).map(|power| (f64::from(power), round_time(power)));
    let y = Axis::around(found().map(|found| plotted(&session.problem, found.1)), area);
    let mut plot = Plot::new(Axis { low, high, ticks: ticks.collect() }, y, area, app.look.ascii);
    for (index, entrant) in entrants.iter().enumerate().take(LETTERS.len()) {
        let point =
            |&(time, best): &(Duration, Length)| (decade(time), plotted(&session.problem, best));
        let (layer, stroke) = match index == session.entrant {
            true => (u8::MAX, Stroke::Thick),
            false => (index as u8 + 1, Stroke::Solid),
        };
        let pen = Pen::new(layer, stroke, theme::ENTRANTS[index]);
        let pen = Pen { letter: Some(LETTERS[index].to_ascii_lowercase()), ..pen };
        plot.stairs(entrant.history.iter().map(point), decade(entrant.time), &pen);
        plot.mark(point(&best(entrant)), letter(index));
    }
    plot.render(out);
}

/// Who leads, in words.
pub fn words(session: &Session) -> (Span<'static>, String) {
    let rank = |entrant: &&Entrant| (Reverse(best(entrant).1), best(entrant).0);
    let Some(leader) = session.entrants().iter().min_by_key(rank) else {
        return (Span::styled("The race is beginning.", theme::STRONG), String::new());
    };
    let (time, standoff) = best(leader);
    let headline = format!(
        "The {} was first to the best standoff, {}, after {}.",
        leader.settings.algorithm().title(),
        phrase::length(&session.problem, standoff),
        seconds(time.as_secs_f64())
    );
    let is_proven =
        session.entrants().iter().any(|entrant| entrant.progress.upper_bound == standoff);
    let rest = "Each letter on the chart marks when that algorithm found its best plan.";
    (Span::styled(headline, if is_proven { theme::GOOD } else { theme::STRONG }), rest.into())
}

fn best(entrant: &Entrant) -> (Duration, Length) {
    entrant.history.last().copied().unwrap_or_default()
}

fn letter(index: usize) -> Span<'static> {
    let index = index % LETTERS.len();
    Span::styled(LETTERS[index].to_string(), theme::ENTRANTS[index].bold().reversed())
}

/// Ten to the `power` seconds.
fn round_time(power: i32) -> String {
    let (shift, unit) = match power {
        0.. => (0, "s"),
        -3.. => (3, "ms"),
        _ => (6, "µs"),
    };
    format!("{} {unit}", brief(10_f64.powi(power + shift)))
}
