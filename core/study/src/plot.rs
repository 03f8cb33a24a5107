//! What the figures of studies share.

use standoff_draw::svg::{At, Axis, MARGIN, Page, PathData, WIDTH, colour, text};

/// Colours that stay apart for the colour-blind. Each line and box is also named in words.
const PALETTE: [&str; 7] =
    ["#0a62a9", "#c8440a", "#00805c", "#9c4a8c", "#b07d00", "#1f2933", "#3d9bd1"];
pub const SMALL: f64 = 12.0;

pub fn hue(entrant: usize) -> &'static str {
    PALETTE[entrant % PALETTE.len()]
}

/// Begins a panel, and returns the top of its plot.
pub fn heading(page: &mut Page, words: &str) -> f64 {
    page.add(
        text(words, [MARGIN, page.cursor + 20.0], 14.0, colour::INK).set("font-weight", "bold"),
    );
    page.cursor + 50.0
}

pub fn centred(page: &mut Page, words: &str, at: At, fill: &str) {
    page.add(text(words, at, SMALL, fill).set("text-anchor", "middle"));
}

pub fn dashed(page: &mut Page, ends: [At; 2]) {
    page.add(PathData::of(ends).stroked(colour::MUTED, 1.2).set("stroke-dasharray", "5 4"));
}

pub fn dot(page: &mut Page, at: At, fill: &str, size: f64) {
    page.add(PathData::of([at; 2]).stroked(fill, size));
}

pub const RIGHT: f64 = WIDTH - MARGIN;

/// Rules a plot from `top` to `bottom` at the ticks of a horizontal axis, and labels them.
pub fn rule_across(page: &mut Page, axis: &Axis, [top, bottom]: [f64; 2]) {
    for (x, label) in axis.ticks() {
        page.add(PathData::of([[x, top], [x, bottom]]).stroked(colour::RULE, 1.0));
        centred(page, &label, [x, bottom + 18.0], colour::MUTED);
    }
}

/// Rules a plot from `left` to `right` at the ticks of a vertical axis, and labels them.
pub fn rule_up(page: &mut Page, axis: &Axis, [left, right]: [f64; 2]) {
    for (y, label) in axis.ticks() {
        page.add(PathData::of([[left, y], [right, y]]).stroked(colour::RULE, 1.0));
        page.add(
            text(&label, [left - 8.0, y + 4.0], SMALL, colour::MUTED).set("text-anchor", "end"),
        );
    }
}
