//! Each algorithm's mean best so far, step by step.

use super::labels::{ideal, measure, name, name_width};
use crate::comparison::{Comparison, Standing};
use crate::plot::{RIGHT, centred, dashed, heading, hue, rule_across, rule_up};
use standoff_draw::svg::{Axis, MARGIN, Page, PathData, colour, text};
use standoff_planner::Algorithm;

const SAMPLES: u64 = 400;
const LINE: f64 = 16.0;

pub(super) fn draw(comparison: &Comparison<'_>, page: &mut Page) {
    let standings = &comparison.standings;
    let top = heading(page, &format!("{}: the mean of the best so far", measure(comparison)));
    let bottom = top + (LINE * standings.len() as f64).max(300.0);

    // The exact solver's steps are no iterations, and may be so many that they would hide the rest.
    let is_heuristic =
        |standing: &&Standing<'_>| standing.entrant.algorithm != Algorithm::Exact.name();
    let horizon = standings.iter().filter(is_heuristic).map(last_step).max();
    let horizon = horizon.or(standings.iter().map(last_step).max()).unwrap_or(0);
    let curves: Vec<_> =
        standings.iter().map(|standing| curve(comparison, standing, horizon)).collect();

    let values = curves.iter().flatten().map(|&[_, value]| value);
    let up = Axis::new(values.chain([ideal(comparison)]), 0.0, [bottom, top]);
    let (left, right) = (MARGIN + up.label_width(), RIGHT - name_width(comparison) - 30.0);
    let across = Axis::new([0.0, horizon as f64], 1.0, [left, right]);
    rule_up(page, &up, [left, right]);
    rule_across(page, &across, [top, bottom]);
    centred(page, "Step", [left.midpoint(right), bottom + 38.0], colour::INK);
    let best = up.place(ideal(comparison));
    dashed(page, [[left, best], [right, best]]);
    page.add(text(comparison.yardstick(), [left + 4.0, best - 6.0], 12.0, colour::MUTED));

    let mut ends = Vec::new();
    for (entrant, curve) in curves.iter().enumerate() {
        let points = curve.iter().map(|&[step, value]| [across.place(step), up.place(value)]);
        ends.extend(points.clone().next_back().map(|end| (entrant, end)));
        page.add(PathData::of(points).stroked(hue(entrant), 2.0));
    }
    // Names stand level with their curves' ends, and move apart where they would overlap.
    ends.sort_by(|(_, a), (_, b)| a[1].total_cmp(&b[1]));
    let mut free = top;
    for (place, &(entrant, end)) in ends.iter().enumerate() {
        let y = end[1].min(bottom - LINE * (ends.len() - 1 - place) as f64).max(free);
        let leader = PathData::of([end, [right, end[1]], [right + 20.0, y]]);
        page.add(leader.stroked(hue(entrant), 1.0).set("stroke-dasharray", "1 3"));
        page.add(text(&name(comparison, entrant), [right + 26.0, y + 4.0], 13.0, hue(entrant)));
        free = y + LINE;
    }
    page.cursor = bottom + 50.0;
}

fn last_step(standing: &Standing<'_>) -> u64 {
    standing.runs.iter().map(|(_, run)| run.steps).max().unwrap_or(0)
}

/// Steps up to `horizon`, each with the mean value of the best plans after it.
fn curve(comparison: &Comparison<'_>, standing: &Standing<'_>, horizon: u64) -> Vec<[f64; 2]> {
    let last = last_step(standing).min(horizon);
    let steps = (0..last).step_by(last.div_ceil(SAMPLES).max(1) as usize).chain([last]);
    let point = |step: u64| {
        let values = standing.runs.iter().map(|&(instance, run)| {
            let so_far = run.history.iter().take_while(|&&(at, _)| at <= step).last();
            comparison.value(instance, so_far.map_or(0, |&(_, score)| score)).to_f64()
        });
        [step as f64, values.sum::<f64>() / standing.runs.len() as f64]
    };
    steps.map(point).collect()
}
