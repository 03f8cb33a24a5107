//! A linear axis that begins and ends on round numbers.

use super::{round_size, text_width};
use crate::text::grouped;

pub struct Axis {
    step: f64,
    /// The first tick and the last, in steps.
    ticks: [i64; 2],
    /// Where those two lie on the page.
    ends: [f64; 2],
}

impl Axis {
    /// An axis that covers `values`, with ticks at least `finest` apart.
    pub fn new(values: impl IntoIterator<Item = f64>, finest: f64, ends: [f64; 2]) -> Self {
        let extent = |[least, most]: [f64; 2], value: f64| [least.min(value), most.max(value)];
        let [least, most] = values.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], extent);
        let span = [most - least, most.abs() / 10.0]
            .into_iter()
            .find(|&span| span > most.abs() * 1e-9)
            .unwrap_or(1.0);
        let step = round_size(span / 4.0).max(finest);
        let first = (least / step).floor() as i64;
        Self {
            step,
            ticks: [first, ((most / step).ceil() as i64).max(first.saturating_add(1))],
            ends,
        }
    }

    pub fn place(&self, value: f64) -> f64 {
        let ([first, last], [from, to]) = (self.ticks.map(|tick| tick as f64), self.ends);
        from + (to - from) * (value / self.step - first) / (last - first)
    }

    /// The place and label of each tick.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let places = (-self.step.log10() - 1e-9).ceil().max(0.0) as usize;
        let values = (self.ticks[0]..=self.ticks[1]).take(20).map(|tick| tick as f64 * self.step);
        values.map(move |value| (self.place(value), grouped(format!("{value:.places$}"))))
    }

    /// The room that its labels take beside it.
    pub fn label_width(&self) -> f64 {
        self.ticks().map(|(_, label)| text_width(&label, 12.0)).fold(0.0, f64::max) + 10.0
    }
}
