//! The exact solver: its counts, and each step that moved the best plan or the bound.

use crate::dashboard::ui::parts::{below, lines, pair, right, table};
use crate::dashboard::view::theme;
use crate::dashboard::work::snapshot::Snapshot;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::Span;
use standoff_planner::step::exact::{Insight, Phase};
use standoff_planner::words::grouped;
use standoff_planner::{Problem, words};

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
    let is_asking = snapshot.progress.steps > 0
        && !snapshot.progress.is_optimal()
        && !problem.description().counts_damage();
    let mut rows = vec![
        pair("phase", Span::styled(phase, theme::STRONG), area.width),
        pair(
            "trying for",
            if is_asking { words::length(problem, insight.threshold) } else { "–".into() },
            area.width,
        ),
    ];
    rows.extend(counts.map(|(label, count)| pair(label, count, area.width)));
    let rest = below(area, rows.len() + 1);
    lines(rows, area, out);

    // The very points of the chart, the latest first. What a step moved has its line's colour.
    let history = &snapshot.history;
    let row = |index: usize| {
        let [now, before] =
            [index, index.saturating_sub(1)].map(|at| problem.score_so_far(&history[at]));
        let cell = |text: String, has_moved: bool, style| {
            right(Span::styled(text, if has_moved { style } else { theme::MUTED }))
        };
        [
            right(grouped(history[index].steps)),
            cell(now.brief(), now != before, theme::BEST),
            cell(
                now.brief_bound().unwrap_or_default(),
                now.bound() != before.bound(),
                theme::BOUND,
            ),
        ]
    };
    let columns =
        ["from step", "best", "bound"].map(|heading| (right(heading), Constraint::Fill(1)));
    table(columns, (0..history.len()).rev().take(rest.height.into()).map(row), None, rest, out);
}
