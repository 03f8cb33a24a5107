//! The exact solver: its counts, and each step that moved the best plan or the bound.

use crate::dashboard::ui::parts::{below, lines, pair, right, table};
use crate::dashboard::view::theme;
use crate::dashboard::work::Score;
use crate::dashboard::work::snapshot::Snapshot;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::Span;
use standoff_core::exact::{Insight, Phase};
use standoff_planner::model::Problem;
use standoff_planner::output::text::grouped;

pub fn draw(
    problem: &Problem,
    snapshot: &Snapshot,
    insight: &Insight,
    area: Rect,
    out: &mut Buffer,
) {
    let phase = match insight.phase {
        Phase::Presolve => "narrowing the network",
        Phase::LocalSearch => "looking for a plan",
        Phase::BranchAndCut => "branching and cutting",
        Phase::Done => "proven",
        _ => "working",
    };
    let counts = [
        ("sites that matter", grouped(insight.sites)),
        (
            "cuts, of them in use",
            format!("{}, {}", grouped(insight.cuts), grouped(insight.active_cuts)),
        ),
        ("tree nodes, depth", format!("{}, {}", grouped(insight.tree_nodes), insight.depth)),
        ("simplex pivots", grouped(insight.pivots)),
    ];
    let score = Score::of(problem);
    let is_asking =
        snapshot.progress.steps > 0 && !snapshot.progress.is_optimal() && !score.is_damage;
    let mut rows = vec![
        pair("phase", Span::styled(phase, theme::STRONG), area.width),
        pair(
            "trying for",
            if is_asking { score.text(insight.threshold.0) } else { "–".into() },
            area.width,
        ),
    ];
    rows.extend(counts.map(|(label, count)| pair(label, count, area.width)));
    let rest = below(area, rows.len() + 1);
    lines(rows, area, out);

    // The very points of the chart, the latest first. What a step moved has its line's colour.
    let history = &snapshot.history;
    let row = |index: usize| {
        let (now, before) = (&history[index], &history[index.saturating_sub(1)]);
        let cell = |text: String, has_moved: bool, style| {
            right(Span::styled(text, if has_moved { style } else { theme::MUTED }))
        };
        [
            right(grouped(now.steps)),
            cell(score.text(score.best(now)), score.best(now) != score.best(before), theme::BEST),
            cell(score.bound_text(now), score.bound(now) != score.bound(before), theme::BOUND),
        ]
    };
    let columns =
        ["from step", "best", "bound"].map(|heading| (right(heading), Constraint::Fill(1)));
    table(columns, (0..history.len()).rev().take(rest.height.into()).map(row), None, rest, out);
}
