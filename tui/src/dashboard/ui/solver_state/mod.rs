//! What the algorithm is working with, and a chart of how that came about.

mod ants;
mod exact;
mod fitness;
mod population;
mod tabu;

use super::parts::{footnote, lines, panel};
use super::plot::{Axis, TextChart};
use super::progress::{BOUND, steps_axis};
use super::raster::{Pen, Stroke};
use crate::dashboard::app::App;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::theme;
use crate::dashboard::work::snapshot::Snapshot;
use crate::dashboard::work::solver_state::SolverState;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use standoff_planner::Problem;

const TRACE: Pen = Pen::new(2, Stroke::Solid, theme::DEFENCE);

pub fn draw(
    problem: &Problem,
    names: &PlaceNames,
    snapshot: &Snapshot,
    area: Rect,
    out: &mut Buffer,
) {
    let mut inside = |title| panel(title, "", area, out);
    match &snapshot.solver_state {
        SolverState::Exact(insight) => {
            exact::draw(problem, snapshot, insight, inside("Exact solver"), out)
        }
        SolverState::Population(members) => {
            population::draw(problem, members, inside("Population"), out)
        }
        SolverState::Pheromone(sites) => ants::draw(names, sites, inside("Pheromone"), out),
        SolverState::Hive { sources, trials, limit, abandoned } => {
            let wear = (&trials[..], *limit, *abandoned);
            population::draw_hive(problem, sources, wear, inside("Food sources"), out);
        }
        SolverState::Tabu { present, moves, tabu } => {
            let area = inside("Tabu search");
            lines(tabu::rows(problem, names, present, moves, tabu, area.as_size()), area, out);
        }
        SolverState::Unknown => _ = inside("Algorithm"),
    }
    footnote(Line::styled(format!("digest {}", snapshot.progress.digest), theme::MUTED), area, out);
}

pub fn draw_trace(app: &App, problem: &Problem, snapshot: &Snapshot, area: Rect, out: &mut Buffer) {
    let (name, unit) = (fitness::name(problem), fitness::amount(problem, 1).value().to_f64());
    let (title, unit) = match snapshot.solver_state {
        SolverState::Tabu { .. } => return draw_swings(app, snapshot, area, out),
        SolverState::Exact(_) => ("Cuts by step".into(), 1.0),
        SolverState::Pheromone(_) => (format!("The ants' mean {name}"), unit),
        _ => (format!("Mean {name}"), unit),
    };
    let area = panel(&title, "", area, out);
    let points = snapshot.trace.samples.iter().map(|&(step, value)| (step as f64, value * unit));
    let y = Axis::around(points.clone().map(|point| point.1), area);
    let mut plot =
        TextChart::new(steps_axis(app, &snapshot.progress, area), y, area, app.look.ascii);
    plot.line(points, &TRACE);
    plot.render(out);
}

/// Tabu search's use of the budget, swinging across the limit.
fn draw_swings(app: &App, snapshot: &Snapshot, area: Rect, out: &mut Buffer) {
    let area = panel("Budget used, move by move", "", area, out);
    let (swings, shown) = (&snapshot.trace.swings, usize::from(area.width).max(2));
    let latest = swings
        .iter()
        .skip(swings.len().saturating_sub(shown))
        .map(|&share| f64::from(share) * 100.0);
    let y = Axis::around(latest.clone().chain([100.0]), area)
        .labelled(|percent| format!("{percent:.0}%"));
    let x = Axis {
        low: 0.0,
        high: shown as f64 - 1.0,
        ticks: vec![(shown as f64 - 1.0, "latest".into())],
    };
    let limit = [(x.low, 100.0), (x.high, 100.0)];
    let mut plot = TextChart::new(x, y, area, app.look.ascii);
    plot.line(limit, &BOUND);
    let first = shown - latest.len();
    plot.line((first..).map(|x| x as f64).zip(latest), &TRACE);
    plot.render(out);
}
