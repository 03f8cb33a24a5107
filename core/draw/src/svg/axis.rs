//! A linear axis that begins and ends on round numbers.

use super::font::text_width;
use standoff_model::text::grouped;

const LARGEST: f64 = 1e305;

/// Maps values to one direction of a page.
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
        // Quantities have a wider range than floats.
        let values = values.into_iter().map(|value| value.clamp(-LARGEST, LARGEST));
        let [least, most] = values.fold([f64::INFINITY, f64::NEG_INFINITY], extent);
        let span = [most - least, most.abs() / 10.0]
            .into_iter()
            .find(|&span| span > (most.abs() * 1e-9).max(1.0 / LARGEST))
            .unwrap_or(1.0);
        let step = round_size(span / 4.0).max(finest);
        let first = (least / step).floor() as i64;
        Self {
            step,
            ticks: [first, ((most / step).ceil() as i64).max(first.saturating_add(1))],
            ends,
        }
    }

    /// Where a value lies on the page. It may be beyond the ends.
    pub fn place(&self, value: f64) -> f64 {
        let ([first, last], [from, to]) = (self.ticks.map(|tick| tick as f64), self.ends);
        from + (to - from) * (value / self.step - first) / (last - first)
    }

    /// The place and label of each tick.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let ticks = (self.ticks[0]..=self.ticks[1]).take(20);
        ticks.map(|tick| (self.place(tick as f64 * self.step), self.label(tick)))
    }

    /// In full, or with an exponent where that would leave no room for the chart.
    fn label(&self, tick: i64) -> String {
        let exponent = (self.step.log10() + 1e-9).floor();
        if tick != 0 && !(-9.0..12.0).contains(&exponent) {
            let digits = tick as f64 * (self.step / 10_f64.powf(exponent)).round();
            let places = digits.abs().log10().floor();
            return format!("{}e{}", digits / 10_f64.powf(places), exponent + places);
        }
        let places = if exponent < -9.0 { 0 } else { -exponent.min(0.0) as usize };
        grouped(format!("{:.places$}", tick as f64 * self.step))
    }

    /// The room that its labels take beside it.
    pub fn label_width(&self) -> f64 {
        self.ticks().map(|(_, label)| text_width(&label, 12.0)).fold(0.0, f64::max) + 10.0
    }
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `size`.
pub fn round_size(size: f64) -> f64 {
    let power = 10_f64.powf(size.log10().floor());
    power * [5.0, 2.0].into_iter().find(|step| step * power <= size).unwrap_or(1.0)
}
