//! The figure of a comparison.

mod boxes;
mod convergence;
mod labels;

use super::Comparison;
use standoff_draw::svg::Page;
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
