//! The ant colony's pheromone, on the sites that the next ant is likeliest to build on.

use crate::dashboard::theme;
use crate::dashboard::ui::parts::{gauge, name, padded};
use ratatui::layout::Size;
use ratatui::text::Line;
use standoff_core::heuristic::Pheromone;
use standoff_planner::model::Problem;

pub fn rows(problem: &Problem, sites: &[Pheromone], room: Size) -> Vec<Line<'static>> {
    let free = usize::from(room.width).saturating_sub(20);
    let names = (free * 3 / 4).min(16);
    let bar = free - names;
    let heading = format!("{} {:>6} {:>6} chance", padded("site", names), "build", "skip");
    let row = |site: &Pheromone| {
        let name = padded(name(problem.description(), site.node), names);
        let mut row =
            Line::from(format!("{name} {:>6} {:>6} ", amount(site.build), amount(site.skip)));
        row.spans.push(format!("{:>3.0}% ", site.chance * 100.0).into());
        row.spans.extend(gauge(site.chance, bar, theme::DEFENCE));
        row
    };
    let rows = sites.iter().take(room.height.into()).map(row);
    [Line::styled(heading, theme::MUTED)].into_iter().chain(rows).collect()
}

fn amount(pheromone: f64) -> String {
    match pheromone {
        0.01..1000.0 => format!("{pheromone:.2}"),
        _ => format!("{pheromone:.0e}"),
    }
}
