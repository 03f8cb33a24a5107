//! The curve in a terminal.

use super::Report;
use crate::analysis::curve::Share;
use crate::output::phrase;
use standoff_core::Length;

const COLUMNS: usize = 60;
const ROWS: usize = 10;
const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// Bars for the standoff, with dots above them where the bound leaves room for more.
pub fn draw(report: &Report<'_>) -> String {
    let curve = report.curve;
    let highest = curve.at(curve.top()).upper_bound;
    let eighths = |length: Length| {
        (u128::from(length.0) * 8 * ROWS as u128).div_ceil(highest.0.max(1).into()) as usize
    };
    let levels: Vec<_> =
        (0..=COLUMNS).map(|column| curve.top().fraction(column as u64, COLUMNS as u64)).collect();
    let points: Vec<_> = levels.iter().map(|&share| curve.at(share)).collect();
    let top_label = phrase::length(report.problem, highest);
    let margin = top_label.len() + 2;

    let mut chart = String::new();
    for row in (0..ROWS).rev() {
        let cells = points.iter().map(|point| {
            let [known, possible] = [point.best.standoff, point.upper_bound]
                .map(|l| eighths(l).saturating_sub(8 * row));
            if known == 0 && possible > 0 { '·' } else { EIGHTHS[known.min(8)] }
        });
        let (label, axis) = if row == ROWS - 1 { (top_label.as_str(), '┤') } else { ("", '│') };
        chart += &format!("{label:>margin$} {axis}{}\n", cells.collect::<String>().trim_end());
    }

    let present = levels.partition_point(|&share| share < Share::PRESENT);
    let ticks: String = (0..=COLUMNS)
        .map(|column| if [0, present, COLUMNS].contains(&column) { '┬' } else { '─' })
        .collect();
    let mut labels = format!("{:<COLUMNS$}", "0");
    if (4..COLUMNS - 6).contains(&present) {
        labels.replace_range(present - 2..present + 2, "100%");
    }
    labels.replace_range(COLUMNS - 2.., &curve.top().to_string());
    chart + &format!("{:>margin$} └{ticks}\n{:margin$}  {labels}\n", 0, "")
}
