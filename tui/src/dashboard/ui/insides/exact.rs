//! The exact solver: its counts, and each step that moved the best plan or the bound.

use crate::dashboard::ui::parts::{below, lines, pair, right, table};
use crate::dashboard::view::theme;
use crate::dashboard::work::snapshot::Snapshot;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::Span;
use standoff_core::exact::{Insight, Phase};
use standoff_core::{Length, Progress};
use standoff_planner::model::Problem;
use standoff_planner::output::phrase;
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
    let length = |length| phrase::length(problem, length);
    let is_asking = snapshot.progress.steps > 0 && insight.phase != Phase::Done;
    let mut rows = vec![
        pair("phase", Span::styled(phase, theme::STRONG), area.width),
        pair(
            "trying for",
            if is_asking { length(insight.threshold) } else { "–".into() },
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
        let cell = |of: fn(&Progress) -> Length, style| {
            let style = if of(now) == of(before) { theme::MUTED } else { style };
            right(Span::styled(length(of(now)), style))
        };
        [
            right(grouped(now.steps)),
            cell(|at| at.standoff, theme::BEST),
            cell(|at| at.upper_bound, theme::BOUND),
        ]
    };
    let columns =
        ["from step", "best", "bound"].map(|heading| (right(heading), Constraint::Fill(1)));
    table(columns, (0..history.len()).rev().take(rest.height.into()).map(row), None, rest, out);
}
