//! A box plot of each algorithm's runs.

use super::labels::{ideal, measure, name, name_width};
use crate::comparison::Comparison;
use crate::plot::{RIGHT, centred, dashed, dot, heading, hue, rule_across};
use standoff_draw::svg::{Axis, MARGIN, Page, PathData, colour, text};

const ROW: f64 = 40.0;
const HALF_BOX: f64 = 11.0;

pub(super) fn draw(comparison: &Comparison<'_>, page: &mut Page) {
    let top = heading(page, "Where the runs ended");
    let bottom = top + ROW * comparison.standings.len() as f64;
    let (left, right) = (MARGIN + name_width(comparison) + 16.0, RIGHT - 70.0);
    let values = comparison.standings.iter().flat_map(|standing| standing.values.iter().copied());
    let axis = Axis::new(values.chain([ideal(comparison)]), 0.0, [left, right]);
    rule_across(page, &axis, [top, bottom]);
    centred(page, &measure(comparison), [left.midpoint(right), bottom + 38.0], colour::INK);
    let best = axis.place(ideal(comparison));
    dashed(page, [[best, top - 4.0], [best, bottom]]);
    centred(page, comparison.yardstick(), [best, top - 10.0], colour::MUTED);
    centred(page, "group", [RIGHT - 20.0, top - 10.0], colour::MUTED);

    for (row, entrant) in comparison.ranking().into_iter().enumerate() {
        let (standing, y) = (&comparison.standings[entrant], top + ROW * (row as f64 + 0.5));
        page.add(text(&name(comparison, entrant), [MARGIN, y + 4.0], 13.0, colour::INK));
        centred(page, comparison.letters(entrant), [RIGHT - 20.0, y + 4.0], colour::INK);
        draw_box(page, &axis, y, &standing.values, hue(entrant));
        let mean = [axis.place(standing.moments.mean), y];
        dot(page, mean, colour::INK, 8.0);
        dot(page, mean, colour::PAPER, 5.0);
    }
    page.cursor = bottom + 50.0;
}

fn draw_box(page: &mut Page, axis: &Axis, y: f64, values: &[f64], hue: &str) {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let quartiles @ [lower, _, upper] = [0.25, 0.5, 0.75].map(|share| quantile(&sorted, share));
    let fences = lower - 1.5 * (upper - lower)..=upper + 1.5 * (upper - lower);
    sorted.dedup();
    let (inside, outliers): (Vec<_>, Vec<_>) =
        sorted.into_iter().partition(|value| fences.contains(value));
    let whiskers =
        [inside.iter().fold(lower, |a, &b| a.min(b)), inside.iter().fold(upper, |a, &b| a.max(b))];

    let ([first, last], [lower, median, upper]) =
        (whiskers.map(|v| axis.place(v)), quartiles.map(|v| axis.place(v)));
    let upright = |x: f64, half: f64| [[x, y - half], [x, y + half]];
    let corners = [
        [lower, y - HALF_BOX],
        [upper, y - HALF_BOX],
        [upper, y + HALF_BOX],
        [lower, y + HALF_BOX],
    ];
    page.add(
        PathData::of(corners)
            .filled(hue)
            .set("fill-opacity", 0.2)
            .set("stroke", hue)
            .set("stroke-width", 1.5),
    );
    let mut lines = PathData::default();
    for ends in
        [[[first, y], [lower, y]], [[upper, y], [last, y]], upright(first, 6.0), upright(last, 6.0)]
    {
        lines.push(ends);
    }
    page.add(lines.stroked(hue, 1.5));
    page.add(PathData::of(upright(median, HALF_BOX)).stroked(hue, 3.5));
    outliers.into_iter().for_each(|value| dot(page, [axis.place(value), y], hue, 5.0));
}

/// Interpolates between the two nearest values, as NumPy and R do by default.
fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
}

#[cfg(test)]
mod tests {
    #[test]
    fn quartiles_interpolate() {
        assert_eq!(
            [0.25, 0.5, 0.75].map(|share| super::quantile(&[1.0, 2.0, 4.0, 8.0], share)),
            [1.75, 3.0, 5.0]
        );
    }
}
