//! The best plan and the bound, closing in on each other.

use super::parts::panel;
use super::plot::{Axis, TextChart};
use super::raster::{Pen, Stroke};
use crate::dashboard::app::{App, Session};
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_planner::step::Progress;

pub const BEST: Pen = Pen::new(2, Stroke::Solid, theme::BEST);
pub const BOUND: Pen = Pen::new(1, Stroke::Dotted, theme::BOUND);

/// What the two lines are.
pub fn key(ascii: bool) -> Line<'static> {
    let [best, bound] =
        if ascii { ["-- best", ".. bound"] } else { ["⠒⠒ best", "⠂⠂ bound"] };
    vec![Span::styled(best, BEST.style), " ".into(), Span::styled(bound, BOUND.style)].into()
}

pub fn draw(app: &App, session: &Session, area: Rect, out: &mut Buffer) {
    let title = format!("{} by step", session.score().title());
    let area = panel(&title, key(app.look.ascii), area, out);
    let Some(snapshot) = session.player.snapshot() else { return };
    let scores =
        snapshot.history.iter().map(|at| (at.steps as f64, session.searched.score_so_far(at)));
    let best = scores.clone().map(|(step, score)| (step, score.value().to_f64()));
    let bound = scores.filter_map(|(step, score)| Some((step, score.bound()?.value().to_f64())));
    let x = steps_axis(app, &snapshot.progress, area);
    let y = Axis::around(best.clone().chain(bound.clone()).map(|point| point.1), area);
    let mut plot = TextChart::new(x, y, area, app.look.ascii);
    plot.stairs(bound, snapshot.progress.steps as f64, &BOUND);
    plot.stairs(best, snapshot.progress.steps as f64, &BEST);
    plot.render(out);
}

/// The axis grows in jumps, so that a running chart keeps still and costs few bytes.
pub fn steps_axis(app: &App, progress: &Progress, area: Rect) -> Axis {
    let Progress { steps, finished, .. } = *progress;
    let grain = 1 << steps.max(1).ilog2().saturating_sub(2);
    let last = app.spec.settings.iterations().filter(|&last| last <= steps.max(8) * 4);
    let end = if finished { steps } else { last.unwrap_or(steps.max(8).next_multiple_of(grain)) };
    Axis::steps(end, area)
}
