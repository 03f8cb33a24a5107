//! Many plans at once, a row for each and a column for each site: a population, or food sources.

use super::fitness;
use crate::dashboard::ui::parts::{below, gauge, lines, pair, right, table};
use crate::dashboard::view::theme;
use crate::dashboard::work::solver_state::Individual;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use standoff_planner::words::{counted, grouped};
use standoff_planner::{NodeId, Problem};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

const TRIALS: u16 = 6;

pub fn draw(problem: &Problem, members: &[Individual], area: Rect, out: &mut Buffer) {
    let distinct = format!("{} distinct", grouped(members.iter().collect::<BTreeSet<_>>().len()));
    lines([pair(&counted(members.len(), "plan"), distinct, area.width)], area, out);
    for (index, cell) in draw_members(problem, members, "rank", below(area, 1), out) {
        right(Span::styled((index + 1).to_string(), theme::MUTED)).render(cell, out);
    }
}

pub fn draw_hive(
    problem: &Problem,
    sources: &[Individual],
    (trials, limit, abandoned): (&[u64], u64, u64),
    area: Rect,
    out: &mut Buffer,
) {
    let rule = format!("left after {}", counted(limit as usize, "trial"));
    lines([pair(&rule, format!("{} so far", grouped(abandoned)), area.width)], area, out);
    for (index, cell) in draw_members(problem, sources, "trials", below(area, 1), out) {
        // A gauge begins with a gap, for which the panel's margin has room.
        let cell = Rect { x: cell.x - 1, width: TRIALS + 1, ..cell }.intersection(out.area);
        gauge("", trials[index] as f64 / limit as f64, theme::REACH).render(cell, out);
    }
}

/// Draws as many members as fit, taken evenly from first to last. Returns the index of each, and
/// its cell in the first column, which is left empty under `heading`.
fn draw_members(
    problem: &Problem,
    members: &[Individual],
    heading: &'static str,
    area: Rect,
    out: &mut Buffer,
) -> Vec<(usize, Rect)> {
    let name = fitness::name(problem);
    let fitness = |member: &Individual| fitness::amount(problem, member.fitness).brief();
    let width =
        members.iter().map(|member| fitness(member).len()).max().unwrap_or(0).max(name.len());
    let sites =
        most_used(members, usize::from(area.width).saturating_sub(heading.len() + width + 2));
    let shown = usize::from(area.height).saturating_sub(1).min(members.len());
    let indices = (0..shown).map(|row| row * (members.len() - 1) / (shown - 1).max(1));
    let best = members.iter().map(|member| member.fitness).max();
    let row = |index: usize| {
        let member = &members[index];
        let style = if Some(member.fitness) == best { theme::GOOD } else { theme::PLAIN };
        let signs = sites.iter().map(|site| match member.facilities.binary_search(site) {
            Ok(_) => Span::styled("■", theme::DEFENCE),
            Err(_) => Span::styled("·", theme::MUTED),
        });
        [Line::default(), right(Span::styled(fitness(member), style)), signs.collect()]
    };
    let lead = heading.len() as u16;
    let columns = [
        (heading.into(), Length(lead)),
        (right(name), Length(width as u16)),
        ("sites".into(), Fill(1)),
    ];
    table(columns, indices.clone().map(row), None, area, out);
    indices.zip(Rect { width: lead.min(area.width), ..below(area, 1) }.rows()).collect()
}

/// Up to `most` of the sites that the members use, in the order of the nodes.
fn most_used(members: &[Individual], most: usize) -> Vec<NodeId> {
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
