//! Many plans at once, a row for each and a column for each site: a population, or food sources.

use crate::dashboard::theme;
use crate::dashboard::ui::parts::{gauge, pair};
use crate::dashboard::work::insides::Member;
use ratatui::layout::Size;
use ratatui::text::{Line, Span};
use standoff_core::NodeId;
use standoff_planner::model::Problem;
use standoff_planner::output::phrase;
use standoff_planner::output::text::{counted, grouped};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

const TRIALS: usize = 6;

pub fn rows(problem: &Problem, members: &[Member], room: Size) -> Vec<Line<'static>> {
    let distinct = members.iter().collect::<BTreeSet<_>>().len();
    let summary = pair(
        &counted(members.len(), "plan"),
        format!("{} distinct", grouped(distinct)),
        room.width,
    );
    let rank = |index: usize| vec![Span::styled(format!("{:>4}", index + 1), theme::MUTED)];
    table(problem, members, summary, ("rank", &rank), room)
}

pub fn hive_rows(
    problem: &Problem,
    sources: &[Member],
    (trials, limit, abandoned): (&[u64], u64, u64),
    room: Size,
) -> Vec<Line<'static>> {
    let rule = format!("left after {}", counted(limit as usize, "trial"));
    let summary = pair(&rule, format!("{} so far", grouped(abandoned)), room.width);
    let worn =
        |index: usize| gauge(trials[index] as f64 / limit as f64, TRIALS, theme::REACH).into();
    table(problem, sources, summary, ("trials", &worn), room)
}

/// As many members as fit, taken evenly from first to last. `lead` makes the first column.
fn table(
    problem: &Problem,
    members: &[Member],
    summary: Line<'static>,
    (heading, lead): (&str, &dyn Fn(usize) -> Vec<Span<'static>>),
    room: Size,
) -> Vec<Line<'static>> {
    let standoff = |member: &Member| phrase::length(problem, member.standoff);
    let width = members.iter().map(|member| standoff(member).len()).max().unwrap_or(0).max(8);
    let sites =
        most_used(members, usize::from(room.width).saturating_sub(heading.len() + width + 2));
    let heading =
        Line::styled(format!("{heading} {:>width$} sites built on", "standoff"), theme::MUTED);

    let shown = usize::from(room.height).saturating_sub(2).min(members.len());
    let best = members.iter().map(|member| member.standoff).max();
    let row = |row: usize| {
        let index = row * (members.len() - 1) / (shown - 1).max(1);
        let member = &members[index];
        let style = if Some(member.standoff) == best { theme::GOOD } else { theme::PLAIN };
        let mut spans = lead(index);
        spans.push(Span::styled(format!(" {:>width$} ", standoff(member)), style));
        spans.extend(sites.iter().map(|site| match member.facilities.binary_search(site) {
            Ok(_) => Span::styled("■", theme::DEFENCE),
            Err(_) => Span::styled("·", theme::MUTED),
        }));
        Line::from(spans)
    };
    [summary, heading].into_iter().chain((0..shown).map(row)).collect()
}

/// Up to `most` of the sites that the members use, in the order of the nodes.
fn most_used(members: &[Member], most: usize) -> Vec<NodeId> {
    let mut uses = BTreeMap::<NodeId, usize>::new();
    for &site in members.iter().flat_map(|member| &member.facilities) {
        *uses.entry(site).or_default() += 1;
    }
    let mut sites: Vec<_> = uses.keys().copied().collect();
    sites.sort_by_cached_key(|site| Reverse(uses[site]));
    sites.truncate(most);
    sites.sort_unstable();
    sites
}
