//! The ant colony's pheromone, on the sites that the next ant is likeliest to build on.

use crate::dashboard::ui::parts::{below, gauge, lines};
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::text::padded;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use standoff_planner::step::heuristic::Pheromone;

pub fn draw(names: &PlaceNames, sites: &[Pheromone], area: Rect, out: &mut Buffer) {
    let width = (usize::from(area.width).saturating_sub(20) * 3 / 4).min(24);
    let heading = format!("{} {:>6} {:>6} chance", padded("site", width), "build", "skip");
    lines([Line::styled(heading, theme::MUTED)], area, out);
    let names = names.distinct(sites.iter().take(area.height.into()).map(|site| site.node));
    for ((site, name), row) in sites.iter().zip(names).zip(below(area, 1).rows()) {
        let name = padded(&name, width);
        let (build, skip) = (amount(site.build), amount(site.skip));
        let label = format!("{name} {build:>6} {skip:>6} {:>3.0}%", site.chance * 100.0);
        gauge(label, site.chance, theme::DEFENCE).render(row, out);
    }
}

fn amount(pheromone: f64) -> String {
    match pheromone {
        0.01..1000.0 => format!("{pheromone:.2}"),
        _ => format!("{pheromone:.0e}"),
    }
}
