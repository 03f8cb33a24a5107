//! A curve in a terminal.

use super::{Level, Series};
use crate::analysis::curve::Over;
use standoff_model::{Decimal, Problem};
use unicode_width::UnicodeWidthStr;

const COLUMNS: usize = 60;
const ROWS: usize = 10;
const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
/// Keeps a level that falls exactly on a column, or a value on a row, from slipping past it.
const SLACK: f64 = 1e-9;

/// Bars for what is certain, with dots above them where the bound leaves room. Nothing, if all is 0
/// or there is only one level.
pub fn draw(problem: &Problem, series: &Series) -> Option<String> {
    let levels = &series.levels;
    let highest = levels.iter().map(|level| level.value.max(level.bound)).max()?;
    let last = levels.last().filter(|_| highest > Decimal::ZERO && levels.len() > 1)?;
    let eighths = |value: Decimal| {
        (value.to_f64() / highest.to_f64() * (8 * ROWS) as f64 - SLACK).ceil() as usize
    };
    let column_of = |level: &Level| level.x / last.x * COLUMNS as f64;
    let bars: Vec<_> = (0..=COLUMNS)
        .map(|column| {
            let after = levels.partition_point(|level| column_of(level) <= column as f64 + SLACK);
            let level = &levels[after.saturating_sub(1)];
            let is_between =
                series.over == Over::Budget && column_of(level) < column as f64 - SLACK;
            let next = levels.get(after).filter(|_| is_between);
            let bound = next.map_or(level.bound, |next| next.bound_before);
            [level.value.min(bound), level.value.max(bound)].map(eighths)
        })
        .collect();
    let top_label = problem.description().score(highest).to_string();
    let margin = top_label.width() + 2;

    let mut chart = String::new();
    for row in (0..ROWS).rev() {
        let cells = bars.iter().map(|bar| {
            let [known, possible] = bar.map(|height| height.saturating_sub(8 * row));
            if known == 0 && possible > 0 { '·' } else { EIGHTHS[known.min(8)] }
        });
        let (label, axis) = if row == ROWS - 1 { (top_label.as_str(), '┤') } else { ("", '│') };
        chart += &format!("{label:>margin$} {axis}{}\n", cells.collect::<String>().trim_end());
    }

    let now = levels.iter().find(|level| level.is_present).unwrap_or(last);
    let present = (column_of(now) - SLACK).ceil() as usize;
    let ticks: String = (0..=COLUMNS)
        .map(|column| if [0, present, COLUMNS].contains(&column) { '┬' } else { '─' })
        .collect();
    let [now_at, last_at] = [(present, now), (COLUMNS, last)]
        .map(|(column, level)| column.saturating_sub(level.label.width() / 2));
    let mut labels = String::from("0");
    if now_at >= 2 && now_at + now.label.width() + 2 < last_at {
        labels = format!("{labels:<now_at$}{}", now.label);
    }
    Some(
        chart
            + &format!(
                "{:>margin$} └{ticks}\n{:margin$}  {labels:<last_at$}{}\n",
                0, "", last.label
            ),
    )
}
