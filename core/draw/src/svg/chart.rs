//! The best result at each level of budget or power.

use super::axis::Axis;
use super::colour;
use super::font::{BOLDNESS, text_width};
use super::labels::{Labels, Style};
use super::page::{MARGIN, Page, WIDTH};
use super::shapes::{At, PathData, text};
use std::io::{self, Write};
use svg::Node;
use svg::node::element::Group;

const HEIGHT: f64 = 450.0;
/// With more changes than this, only the present value is written out.
const MOST_VALUES: usize = 24;

/// What to draw. Its points are levels and values, in the user's units.
#[derive(Default)]
pub struct Chart {
    /// What the levels are of.
    pub x_title: String,
    /// What the values are.
    pub y_title: String,
    /// What follows each number along the bottom.
    pub x_suffix: &'static str,
    /// Whether the ticks along the bottom are at whole numbers only.
    pub is_x_whole: bool,
    /// The best that is known.
    pub best: Vec<At>,
    /// The bound. Empty if it is the same.
    pub possible: Vec<At>,
    /// What the present plan achieves at each level. Empty if that is not asked.
    pub present_plan: Vec<At>,
    /// Where the value changes, and to what.
    pub changes: Vec<(At, String)>,
    /// The level of the scenario itself, and its caption.
    pub present: Option<(At, String)>,
}

/// A chart, laid out in a part of a page.
pub(crate) struct PlacedChart<'c> {
    chart: &'c Chart,
    axes: [Axis; 2],
    /// Of the whole, and of the part inside the axes.
    outer: [At; 2],
    inner: [At; 2],
}

impl Chart {
    /// Writes a page with the chart between its findings and its small print.
    pub fn write(
        &self,
        title: &str,
        findings: &[String],
        footnote: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut page = Page::new(title, findings);
        let bottom = page.cursor + HEIGHT;
        page.add(self.plot([[MARGIN, page.cursor], [WIDTH - MARGIN, bottom]]).draw());
        page.cursor = bottom + 4.0;
        page.finish(footnote, out)
    }

    pub(crate) fn plot(&self, outer: [At; 2]) -> PlacedChart<'_> {
        let points = || self.best.iter().chain(&self.possible).chain(&self.present_plan);
        let values =
            |axis: usize| points().map(move |at| at[axis]).filter(|value| value.is_finite());
        let legend = if self.present_plan.is_empty() { 0.0 } else { 20.0 };
        let (top, bottom) = (outer[0][1] + 42.0, outer[1][1] - 46.0 - legend);
        let up = Axis::new(values(1).map(|value| 1.04 * value).chain([0.0]), 0.0, [bottom, top]);
        let (left, right) = (outer[0][0] + up.label_width().max(18.0), outer[1][0] - 22.0);
        let across = Axis::new(values(0), u8::from(self.is_x_whole).into(), [left, right]);
        PlacedChart {
            chart: self,
            axes: [across, up],
            outer,
            inner: [[left, top], [right, bottom]],
        }
    }
}

impl PlacedChart<'_> {
    pub fn place(&self, at: At) -> At {
        [0, 1].map(|axis| {
            self.axes[axis].place(at[axis]).clamp(self.inner[0][axis], self.inner[1][axis])
        })
    }

    pub fn draw(&self) -> Group {
        let (chart, [[left, top], [_, bottom]]) = (self.chart, self.inner);
        let (mut group, mut labels) =
            (Group::new(), Labels::new([[left, top], [self.outer[1][0], bottom]]));
        let [best, possible, present_plan] = [&chart.best, &chart.possible, &chart.present_plan]
            .map(|line| line.iter().map(|&at| self.place(at)).collect::<Vec<_>>());
        let feet = [best.last(), best.first()].into_iter().flatten().map(|at| [at[0], bottom]);
        group.append(PathData::of(best.iter().copied().chain(feet)).filled(colour::DEFENCE_LIGHT));
        self.draw_axes(&mut group);
        [&best, &possible, &present_plan].into_iter().for_each(|line| labels.avoid(line));
        group.append(
            PathData::of(possible).stroked(colour::MUTED, 1.5).set("stroke-dasharray", "2 5"),
        );
        group.append(PathData::of(best).stroked(colour::DEFENCE, 2.5));
        if !present_plan.is_empty() {
            group.append(dashed(present_plan));
            self.draw_legend(&mut group);
        }
        if let Some((at, caption)) = &chart.present {
            let at @ [x, _] = self.place(*at);
            let rule = [[x, bottom], [x, top - 4.0]];
            labels.avoid(&rule);
            labels.keep_clear([at, [11.0; 2]]);
            group.append(
                PathData::of(rule).stroked(colour::ATTACK, 1.2).set("stroke-dasharray", "5 4"),
            );
            group.append(PathData::of([at; 2]).stroked(colour::ATTACK, 9.0));
            let half = BOLDNESS * text_width(caption, 12.5) / 2.0;
            let middle = x.min(self.outer[1][0] - half).max(self.outer[0][0] + half);
            let caption = text(caption, [middle, top - 10.0], 12.5, colour::ATTACK);
            group.append(caption.set("text-anchor", "middle").set("font-weight", "bold"));
        }
        let changes = if chart.changes.len() <= MOST_VALUES { &chart.changes[..] } else { &[] };
        changes.iter().for_each(|(at, _)| labels.keep_clear([self.place(*at), [7.0; 2]]));
        for (at, value) in changes {
            group.append(PathData::of([self.place(*at); 2]).stroked(colour::DEFENCE, 7.0));
            let style = Style { size: 11.5, colour: colour::DEFENCE, bold: false, gap: 7.0 };
            labels.write(value, self.place(*at), &style);
        }
        group.add(labels.written)
    }

    fn draw_axes(&self, group: &mut Group) {
        let [[left, _], [right, bottom]] = self.inner;
        for (y, value) in self.axes[1].ticks() {
            group.append(
                PathData::of([[left, y], [right, y]]).stroked(colour::INK, 1.0).set("opacity", 0.1),
            );
            group.append(
                text(&value, [left - 8.0, y + 4.0], 12.0, colour::MUTED).set("text-anchor", "end"),
            );
        }
        let mut free = f64::NEG_INFINITY;
        for (x, value) in self.axes[0].ticks() {
            group
                .append(PathData::of([[x, bottom], [x, bottom + 5.0]]).stroked(colour::MUTED, 1.0));
            let value = value + self.chart.x_suffix;
            let half = text_width(&value, 12.0) / 2.0 + 4.0;
            if x - half >= free {
                free = x + half;
                group.append(
                    text(&value, [x, bottom + 20.0], 12.0, colour::MUTED)
                        .set("text-anchor", "middle"),
                );
            }
        }
        group.append(PathData::of([[left, bottom], [right, bottom]]).stroked(colour::MUTED, 1.0));
        let [x, y] = self.outer[0];
        group.append(text(&self.chart.y_title, [x, y + 14.0], 12.5, colour::INK));
        let title =
            text(&self.chart.x_title, [left.midpoint(right), bottom + 40.0], 12.5, colour::INK);
        group.append(title.set("text-anchor", "middle"));
    }

    fn draw_legend(&self, group: &mut Group) {
        let (x, y) = (self.inner[0][0], self.outer[1][1] - 8.0);
        let sample = |x: f64| [[x, y], [x + 22.0, y]];
        group.append(PathData::of(sample(x)).stroked(colour::DEFENCE, 2.5));
        group.append(text("The best plan for each", [x + 30.0, y + 4.0], 12.0, colour::INK));
        group.append(dashed(sample(x + 176.0)));
        group.append(text("The present plan", [x + 206.0, y + 4.0], 12.0, colour::INK));
    }
}

fn dashed(line: impl IntoIterator<Item = At>) -> impl Node {
    PathData::of(line).stroked(colour::RECHARGE, 2.0).set("stroke-dasharray", "6 5")
}
