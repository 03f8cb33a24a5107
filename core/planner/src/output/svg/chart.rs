//! The budget curve, as a staircase.

use super::labels::{Labels, Style};
use super::{At, Lines, MARGIN, Page, WIDTH, colour, round_size, tenths, text, text_width};
use crate::analysis::curve::{Point, Share};
use crate::model::Decimal;
use crate::output::curve::Report;
use crate::output::phrase;
use standoff_core::Length;
use std::io::{self, Write};

const HEIGHT: f64 = 380.0;
/// With more jumps than this, only the present standoff is written out.
const MOST_VALUES: usize = 24;

/// Maps shares and standoffs to the page.
struct Axes {
    corners: [At; 2],
    top_share: f64,
    /// The distance between ruled lines, and their number above the axis.
    rule: Decimal,
    rules: u64,
}

pub fn chart(report: &Report<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (problem, curve) = (report.problem, report.curve);
    let title = match problem.description().name.as_str() {
        "" => "What the budget buys".into(),
        name => format!("{name}: what the budget buys"),
    };
    let mut page = Page::new(&title, &report.findings());
    let axes = Axes::new(report, page.cursor + 24.0);
    let [[left, top], [right, bottom]] = axes.corners;
    let place = |share: Share, standoff: Length| {
        axes.place(share.to_f64(), problem.length(standoff).to_f64())
    };

    // A plan holds from its level onwards, and a bound from its level backwards.
    let points = curve.points();
    let stairs = |height: &dyn Fn(&[Point<'_>]) -> Length| -> Vec<At> {
        points
            .windows(2)
            .flat_map(|pair| [0, 1].map(|end| place(pair[end].share, height(pair))))
            .collect()
    };
    let mut known = stairs(&|pair| pair[0].best.standoff);
    known.push(place(curve.top(), curve.at(curve.top()).best.standoff));
    page.add(
        Lines::of(known.iter().copied().chain([[right, bottom], [left, bottom]]))
            .filled(colour::DEFENCE_LIGHT),
    );
    axes.draw(&mut page);
    if !curve.is_proven() {
        let possible = Lines::of(stairs(&|pair| curve.bound_below(pair[1].share)));
        page.add(possible.stroked(colour::MUTED, 1.5).set("stroke-dasharray", "2 5"));
    }
    page.add(Lines::of(known.iter().copied()).stroked(colour::DEFENCE, 2.5));

    let now = curve.at(Share::PRESENT).best.standoff;
    let present @ [x, _] = place(Share::PRESENT, now);
    page.add(
        Lines::of([[x, bottom], [x, top - 4.0]])
            .stroked(colour::ATTACK, 1.2)
            .set("stroke-dasharray", "5 4"),
    );
    let caption = format!("Present budget: {}", phrase::length(problem, now));
    let middle = x.max(left + 150.0).min(WIDTH - MARGIN - text_width(&caption, 12.5) / 2.0);
    page.add(
        text(&caption, [middle, top - 11.0], 12.5, colour::ATTACK)
            .set("text-anchor", "middle")
            .set("font-weight", "bold"),
    );

    let jumps = &curve.steps()[1..];
    let mut labels = Labels::new([[left, top], [WIDTH, bottom]]);
    known.windows(2).for_each(|pair| labels.avoid([pair[0], pair[1]]));
    labels.avoid([[x, bottom], [x, top]]);
    jumps.iter().for_each(|step| labels.keep_clear(place(step.share, step.standoff), [4.0; 2]));
    for step in jumps.iter().filter(|_| jumps.len() <= MOST_VALUES) {
        let at = place(step.share, step.standoff);
        page.add(Lines::of([at; 2]).stroked(colour::DEFENCE, 7.0));
        let style = Style { size: 11.5, colour: colour::DEFENCE, bold: false, gap: 5.0 };
        labels.write(&mut page, &phrase::length(problem, step.standoff), at, &style);
    }
    page.add(Lines::of([present; 2]).stroked(colour::ATTACK, 9.0));

    page.cursor = bottom + 52.0;
    page.finish(&footnote(report), out)
}

fn footnote(report: &Report<'_>) -> String {
    let budgets = report.problem.description().budgets.iter();
    let limits: Vec<_> =
        budgets.map(|budget| format!("{}: {:#}", budget.name, budget.limit)).collect();
    let limits = if limits.is_empty() {
        "There is no budget".into()
    } else {
        format!("100% is the present budget ({})", limits.join("; "))
    };
    let proof = match report.curve.is_proven() {
        true => "The standoff is proven optimal at every level.",
        false => {
            "The search was cut short: the best standoff lies between the solid line and the dotted one."
        }
    };
    format!("{limits}. {proof}")
}

impl Axes {
    fn new(report: &Report<'_>, top: f64) -> Self {
        let highest =
            report.problem.length(report.curve.at(report.curve.top()).upper_bound).to_f64();
        let highest = if highest.is_normal() { highest * 1.06 } else { 4.0 };
        let rule: Decimal =
            format!("{:.0e}", round_size(highest / 4.0)).parse().unwrap_or(Decimal::ONE);
        let rules = (highest / rule.to_f64()).ceil().clamp(1.0, 12.0) as u64;
        let left =
            MARGIN + 12.0 + text_width(&format!("{:#}", rule * rules.into()), 12.0).max(20.0);
        let corners = [[tenths(left), top], [WIDTH - MARGIN - 14.0, top + HEIGHT]];
        Self { corners, top_share: report.curve.top().to_f64(), rule, rules }
    }

    fn place(&self, share: f64, standoff: f64) -> At {
        let [[left, _], [right, bottom]] = self.corners;
        let rise = standoff / (self.rule.to_f64() * self.rules as f64);
        [left + (right - left) * share / self.top_share, bottom - HEIGHT * rise]
    }

    fn draw(&self, page: &mut Page) {
        let [[left, top], [right, bottom]] = self.corners;
        for value in (0..=self.rules).map(|rule| self.rule * rule.into()) {
            let [_, y] = self.place(0.0, value.to_f64());
            page.add(
                Lines::of([[left, y], [right, y]]).stroked(colour::INK, 1.0).set("opacity", 0.1),
            );
            page.add(
                text(&format!("{value:#}"), [left - 8.0, y + 4.0], 12.0, colour::MUTED)
                    .set("text-anchor", "end"),
            );
        }
        let tick = round_size(self.top_share * 100.0 / 7.0) as usize;
        for percent in (0..=(self.top_share * 100.0).round() as usize).step_by(tick.max(1)) {
            let [x, _] = self.place(percent as f64 / 100.0, 0.0);
            page.add(Lines::of([[x, bottom], [x, bottom + 5.0]]).stroked(colour::MUTED, 1.0));
            page.add(
                text(&format!("{percent}%"), [x, bottom + 20.0], 12.0, colour::MUTED)
                    .set("text-anchor", "middle"),
            );
        }
        page.add(Lines::of([[left, bottom], [right, bottom]]).stroked(colour::MUTED, 1.0));
        page.add(text("Standoff", [MARGIN, top - 14.0], 12.5, colour::INK));
        let caption =
            text("Share of every budget", [left.midpoint(right), bottom + 42.0], 12.5, colour::INK);
        page.add(caption.set("text-anchor", "middle"));
    }
}
