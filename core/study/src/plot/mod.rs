//! The figures of studies.

mod boxes;
mod convergence;
mod effects;

pub(super) use effects::main_effects;

use super::comparison::Comparison;
use standoff_planner::output::svg::{
    At, Axis, Lines, MARGIN, Page, WIDTH, colour, text, text_width,
};
use std::io::{self, Write};

/// Colours that stay apart for the colour-blind. Each line and box is also named in words.
const PALETTE: [&str; 7] =
    ["#0a62a9", "#c8440a", "#00805c", "#9c4a8c", "#b07d00", "#1f2933", "#3d9bd1"];
const SMALL: f64 = 12.0;

fn hue(entrant: usize) -> &'static str {
    PALETTE[entrant % PALETTE.len()]
}

/// Box plots above convergence curves.
pub(super) fn comparison(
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
    match comparison.measure() {
        "gap" => format!("Gap to the {} (%)", comparison.yardstick()),
        "damage" => "Damage".into(),
        _ => "Standoff".into(),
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

/// Begins a panel, and returns the top of its plot.
fn heading(page: &mut Page, words: &str) -> f64 {
    page.add(
        text(words, [MARGIN, page.cursor + 20.0], 14.0, colour::INK).set("font-weight", "bold"),
    );
    page.cursor + 50.0
}

fn centred(page: &mut Page, words: &str, at: At, fill: &str) {
    page.add(text(words, at, SMALL, fill).set("text-anchor", "middle"));
}

fn dashed(page: &mut Page, ends: [At; 2]) {
    page.add(Lines::of(ends).stroked(colour::MUTED, 1.2).set("stroke-dasharray", "5 4"));
}

fn dot(page: &mut Page, at: At, fill: &str, size: f64) {
    page.add(Lines::of([at; 2]).stroked(fill, size));
}

const RIGHT: f64 = WIDTH - MARGIN;

/// Rules a plot from `top` to `bottom` at the ticks of a horizontal axis, and labels them.
fn rule_across(page: &mut Page, axis: &Axis, [top, bottom]: [f64; 2]) {
    for (x, label) in axis.ticks() {
        page.add(Lines::of([[x, top], [x, bottom]]).stroked(colour::RULE, 1.0));
        centred(page, &label, [x, bottom + 18.0], colour::MUTED);
    }
}

/// Rules a plot from `left` to `right` at the ticks of a vertical axis, and labels them.
fn rule_up(page: &mut Page, axis: &Axis, [left, right]: [f64; 2]) {
    for (y, label) in axis.ticks() {
        page.add(Lines::of([[left, y], [right, y]]).stroked(colour::RULE, 1.0));
        page.add(
            text(&label, [left - 8.0, y + 4.0], SMALL, colour::MUTED).set("text-anchor", "end"),
        );
    }
}
