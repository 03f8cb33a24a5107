//! All six algorithms on one chart, and their standings.

use super::parts::{brief, panel, right, table};
use super::plot::{Axis, TextChart};
use super::raster::{Pen, Stroke};
use crate::dashboard::app::{App, Session};
use crate::dashboard::view::layout::split_off_bottom;
use crate::dashboard::view::theme;
use crate::dashboard::work::race::Entrant;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};
use standoff_planner::Score;
use standoff_planner::words::{grouped, seconds};
use std::cmp::Reverse;
use std::time::Duration;

/// In the order of the algorithms. Each line has its letter, so that it needs no colour.
const LETTERS: [char; 6] = ['E', 'G', 'A', 'B', 'D', 'M'];

pub fn draw(app: &App, session: &Session, area: Rect, out: &mut Buffer) {
    let [chart, standings] = split_off_bottom(area, 9);
    let title = format!("Best {} by CPU time", session.score().name());
    draw_chart(app, session, panel(&title, "logarithmic", chart, out), out);
    draw_standings(session, panel("Standings", "", standings, out), out);
}

fn draw_standings(session: &Session, area: Rect, out: &mut Buffer) {
    let rows = session.entrants().iter().enumerate().map(|(index, entrant)| {
        let state = match entrant.progress {
            progress if progress.is_optimal() => "proven",
            _ if is_optimum(session, entrant.score) => "optimal",
            progress if progress.finished => "finished",
            _ => "racing",
        };
        let algorithm = entrant.settings.algorithm();
        [
            Line::from(vec![letter(index), "  ".into(), algorithm.name().into()]),
            right(entrant.score.brief()),
            right(seconds(entrant.found_after().as_secs_f64())),
            right(grouped(entrant.progress.steps)),
            right(seconds(entrant.time.as_secs_f64())),
            format!(" {state}").into(),
            Line::styled(if area.width > 100 { algorithm.title() } else { "" }, theme::MUTED),
        ]
    });
    let width = Constraint::Length;
    let columns = [
        ("   algorithm".into(), width(12)),
        (right(session.score().name()), width(11)),
        (right("found after"), width(12)),
        (right("steps"), width(10)),
        (right("time used"), width(10)),
        (" state".into(), width(9)),
        ("".into(), Constraint::Fill(1)),
    ];
    table(columns, rows, Some(session.entrant), area, out);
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
    let y = Axis::around(found().map(|found| found.1.value().to_f64()), area);
    let mut plot =
        TextChart::new(Axis { low, high, ticks: ticks.collect() }, y, area, app.look.ascii);
    for (index, entrant) in entrants.iter().enumerate().take(LETTERS.len()) {
        let point = |&(time, best): &(Duration, Score)| (decade(time), best.value().to_f64());
        let (layer, stroke) = match index == session.entrant {
            true => (u8::MAX, Stroke::Thick),
            false => (index as u8 + 1, Stroke::Solid),
        };
        let pen = Pen::new(layer, stroke, theme::ENTRANTS[index]);
        let pen = Pen { letter: Some(LETTERS[index].to_ascii_lowercase()), ..pen };
        plot.stairs(entrant.history.iter().map(point), decade(entrant.time), &pen);
        plot.mark(point(&(entrant.found_after(), entrant.score)), letter(index));
    }
    plot.render(out);
}

/// Who leads, in words.
pub fn words(session: &Session) -> (Span<'static>, String) {
    let rank = |entrant: &&Entrant| (Reverse(entrant.score), entrant.found_after());
    let Some(leader) = session.entrants().iter().min_by_key(rank) else {
        return (Span::styled("The race is beginning.", theme::STRONG), String::new());
    };
    let headline = format!(
        "The {} was first to the best {}, {}, after {}.",
        leader.settings.algorithm().title(),
        leader.score.name(),
        leader.score.brief(),
        seconds(leader.found_after().as_secs_f64())
    );
    let is_proven = is_optimum(session, leader.score);
    let rest = "Each letter marks when that algorithm found its best plan. They stop at different times, so compare them at one time on the chart.";
    (Span::styled(headline, if is_proven { theme::GOOD } else { theme::STRONG }), rest.into())
}

fn is_optimum(session: &Session, score: Score) -> bool {
    session.entrants().iter().any(|entrant| entrant.score.bound() == Some(score))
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
