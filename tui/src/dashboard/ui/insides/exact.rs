//! The exact solver: its counts, and the thresholds that it has asked about.

use crate::dashboard::theme;
use crate::dashboard::ui::parts::{padded, pair};
use crate::dashboard::work::snapshot::Snapshot;
use ratatui::layout::Size;
use ratatui::text::{Line, Span};
use standoff_core::exact::{Insight, Phase};
use standoff_planner::model::Problem;
use standoff_planner::output::phrase;
use standoff_planner::output::text::grouped;

pub fn rows(
    problem: &Problem,
    snapshot: &Snapshot,
    insight: &Insight,
    room: Size,
) -> Vec<Line<'static>> {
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
    let mut rows = vec![pair("phase", Span::styled(phase, theme::STRONG), room.width)];
    rows.extend(counts.map(|(label, count)| pair(label, count, room.width)));

    let third = usize::from(room.width / 3);
    let row = |step: &str, threshold: &str, verdict: Span<'static>| {
        Line::from(vec![
            padded(step, third - 1).into(),
            padded(threshold, third + 1).into(),
            verdict,
        ])
    };
    rows.extend([
        Line::default(),
        row("from step", "threshold", "answer".into()).style(theme::MUTED),
    ]);
    let progress = snapshot.progress;
    rows.extend(snapshot.trail.thresholds.iter().rev().enumerate().map(
        |(age, &(step, threshold))| {
            let verdict = match age {
                _ if threshold <= progress.standoff => Span::styled("reached", theme::BEST),
                _ if threshold > progress.upper_bound => Span::styled("ruled out", theme::BOUND),
                0 => Span::styled("asking now", theme::CAUTION),
                _ => "still open".into(),
            };
            row(&grouped(step), &phrase::length(problem, threshold), verdict)
        },
    ));
    rows
}
