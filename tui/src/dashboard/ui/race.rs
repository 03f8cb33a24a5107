//! All six algorithms on one chart, and their standings.

use super::parts::{brief, panel, right, table};
use super::plot::{Axis, Plot};
use super::raster::{Pen, Stroke};
use crate::dashboard::app::{App, Session};
use crate::dashboard::view::layout::split_off_bottom;
use crate::dashboard::view::theme;
use crate::dashboard::work::Score;
use crate::dashboard::work::race::Entrant;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};
use standoff_planner::output::text::{grouped, seconds};
use std::time::Duration;

/// In the order of the algorithms. Each line has its letter, so that it needs no colour.
const LETTERS: [char; 6] = ['E', 'G', 'A', 'B', 'D', 'M'];

pub fn draw(app: &App, session: &Session, area: Rect, out: &mut Buffer) {
    let [chart, standings] = split_off_bottom(area, 9);
    let title = format!("Best {} by CPU time", Score::of(&session.problem).name());
    draw_chart(app, session, panel(&title, "logarithmic", chart, out), out);
    draw_standings(session, panel("Standings", "", standings, out), out);
}

fn draw_standings(session: &Session, area: Rect, out: &mut Buffer) {
    let score = Score::of(&session.problem);
    let rows = session.entrants().iter().enumerate().map(|(index, entrant)| {
        let state = match entrant.progress {
            progress if progress.is_optimal() => "proven",
            progress if is_optimum(session, score.best(&progress)) => "optimal",
            progress if progress.finished => "finished",
            _ => "racing",
        };
        let algorithm = entrant.settings.algorithm();
        [
            Line::from(vec![letter(index), "  ".into(), algorithm.name().into()]),
            right(score.text(score.best(&entrant.progress))),
            right(seconds(best(entrant).0.as_secs_f64())),
            right(grouped(entrant.progress.steps)),
            right(seconds(entrant.time.as_secs_f64())),
            format!(" {state}").into(),
            Line::styled(if area.width > 100 { algorithm.title() } else { "" }, theme::MUTED),
        ]
    });
    let width = Constraint::Length;
    let columns = [
        ("   algorithm".into(), width(12)),
        (right(score.name()), width(11)),
        (right("found after"), width(12)),
        (right("steps"), width(10)),
        (right("time used"), width(10)),
        (" state".into(), width(9)),
        ("".into(), Constraint::Fill(1)),
    ];
    table(columns, rows, Some(session.entrant), area, out);
}

fn draw_chart(app: &App, session: &Session, area: Rect, out: &mut Buffer) {
    let (entrants, score) = (session.entrants(), Score::of(&session.problem));
    let decade = |time: Duration| time.as_secs_f64().max(1e-6).log10();
    let found = || entrants.iter().flat_map(|entrant| &entrant.history);
    let Some(first) = found().map(|found| found.0).min() else { return };
    let last = entrants.iter().map(|entrant| entrant.time).max().unwrap_or(first);
    let (low, high) = (decade(first).floor(), (decade(last) * 2.0).floor() / 2.0 + 0.5);
    let ticks =
        (low as i32..=high.floor() as i32).map(|power| (f64::from(power), round_time(power)));
    let y = Axis::around(found().map(|found| score.plotted(found.1)), area);
    let mut plot = Plot::new(Axis { low, high, ticks: ticks.collect() }, y, area, app.look.ascii);
    for (index, entrant) in entrants.iter().enumerate().take(LETTERS.len()) {
        let point = |&(time, best): &(Duration, u64)| (decade(time), score.plotted(best));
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
    let score = Score::of(&session.problem);
    let rank = |entrant: &&Entrant| (score.rank(best(entrant).1), best(entrant).0);
    let Some(leader) = session.entrants().iter().min_by_key(rank) else {
        return (Span::styled("The race is beginning.", theme::STRONG), String::new());
    };
    let (time, figure) = best(leader);
    let headline = format!(
        "The {} was first to the best {}, {}, after {}.",
        leader.settings.algorithm().title(),
        score.name(),
        score.text(figure),
        seconds(time.as_secs_f64())
    );
    let is_proven = is_optimum(session, figure);
    let rest = "Each letter marks when that algorithm found its best plan. They stop at different times, so compare them at one time on the chart.";
    (Span::styled(headline, if is_proven { theme::GOOD } else { theme::STRONG }), rest.into())
}

fn is_optimum(session: &Session, figure: u64) -> bool {
    let score = Score::of(&session.problem);
    session.entrants().iter().any(|entrant| score.bound(&entrant.progress) == figure)
}

fn best(entrant: &Entrant) -> (Duration, u64) {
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
