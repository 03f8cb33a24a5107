//! The figure of a comparison.

mod boxes;
mod convergence;

use super::Comparison;
use standoff_draw::svg::{Page, text_width};
use std::io::{self, Write};

/// Box plots above convergence curves.
pub(super) fn draw(
    comparison: &Comparison<'_>,
    introduction: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut page = Page::new("The algorithms compared", &[introduction.into()]);
    boxes::draw(comparison, &mut page);
    convergence::draw(comparison, &mut page);
    page.finish(
        "A box spans the quartiles, with a bar at the median and a ring at the mean. Whiskers reach the last run within \
         1.5 box lengths, and dots are the runs beyond. Algorithms that share no letter differ by Tukey's test.",
        out,
    )
}

/// The name of the quantity that runs are compared by.
fn measure(comparison: &Comparison<'_>) -> String {
    match comparison.is_by_gap() {
        true => format!("Gap to the {} (%)", comparison.yardstick()),
        false => comparison.references[0].score().title().into(),
    }
}

/// The value of a run that is as good as the reference.
fn ideal(comparison: &Comparison<'_>) -> f64 {
    comparison.value(0, comparison.references[0].best).to_f64()
}

/// The room for the algorithms' names, which are cut short if they would take the figure's.
fn name_width(comparison: &Comparison<'_>) -> f64 {
    let names = (0..comparison.standings.len()).map(|entrant| name(comparison, entrant));
    names.map(|name| text_width(&name, 13.0)).fold(60.0, f64::max)
}

fn name(comparison: &Comparison<'_>, entrant: usize) -> String {
    let name = &comparison.standings[entrant].entrant.name;
    name.char_indices()
        .nth(40)
        .map_or_else(|| name.clone(), |(end, _)| format!("{}…", &name[..end]))
}
