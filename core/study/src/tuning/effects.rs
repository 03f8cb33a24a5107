//! Taguchi's main effects: a panel for each factor, on one scale.

use super::Tuning;
use crate::plot::{RIGHT, centred, dashed, dot, heading, rule_up};
use crate::stats::Moments;
use standoff_draw::svg::{Axis, MARGIN, Page, PathData, colour, text};
use std::io::{self, Write};

const HEIGHT: f64 = 200.0;
const GUTTER: f64 = 14.0;

pub(super) fn main_effects(
    tuning: &Tuning<'_>,
    introduction: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut page = Page::new("Main effects of the parameters", &[introduction.into()]);
    page.cursor = heading(&mut page, "Mean S/N (dB) at each level") - 10.0;
    let columns = if tuning.effects.len() == 4 { 2 } else { tuning.effects.len().min(3) };
    for row in tuning.effects.chunks(columns) {
        let [top, bottom] = [page.cursor + 22.0, page.cursor + 22.0 + HEIGHT];
        let means = tuning.effects.iter().flat_map(|effect| effect.means.iter().copied());
        let axis = Axis::new(means, 0.0, [bottom, top]);
        let edge = MARGIN + axis.label_width();
        let pitch = (RIGHT + GUTTER - edge) / columns as f64;
        let right = edge + pitch * row.len() as f64 - GUTTER;
        rule_up(&mut page, &axis, [edge, right]);
        let overall = axis.place(Moments::of(&tuning.ratios).mean);
        dashed(&mut page, [[edge, overall], [right, overall]]);

        for (column, effect) in row.iter().enumerate() {
            let (left, width) = (edge + pitch * column as f64, pitch - GUTTER);
            if column > 0 {
                let gutter =
                    [[left - GUTTER / 2.0, top - 2.0], [left - GUTTER / 2.0, bottom + 2.0]];
                page.add(PathData::of(gutter).stroked(colour::PAPER, GUTTER));
            }
            let name =
                text(&effect.factor.name, [left + width / 2.0, top - 12.0], 13.0, colour::INK);
            page.add(name.set("text-anchor", "middle"));
            let x = |level: usize| left + width * (level as f64 + 0.5) / effect.means.len() as f64;
            let points: Vec<_> = effect
                .means
                .iter()
                .enumerate()
                .map(|(level, &mean)| [x(level), axis.place(mean)])
                .collect();
            page.add(PathData::of(points.iter().copied()).stroked(colour::DEFENCE, 2.0));
            for (level, (&point, label)) in points.iter().zip(&effect.factor.levels).enumerate() {
                let (fill, ink, size) = match level == effect.best {
                    true => (colour::ATTACK, colour::ATTACK, 12.0),
                    false => (colour::DEFENCE, colour::MUTED, 7.0),
                };
                dot(&mut page, point, fill, size);
                centred(&mut page, label, [point[0], bottom + 20.0], ink);
            }
        }
        page.cursor = bottom + 42.0;
    }
    page.cursor -= 10.0;
    page.finish(
        "The large dot marks the best level, and the dashed line the mean of all experiments.",
        out,
    )
}
