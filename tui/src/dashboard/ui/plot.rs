//! A chart with round numbers on its axes.
//!
//! ratatui's `Chart` spreads its labels evenly instead of putting them at their values, and tells
//! its lines apart by colour alone.

use super::parts::{brief, write};
use super::raster::{Pen, Raster};
use crate::dashboard::view::camera::DOTS;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use standoff_planner::Point;
use unicode_width::UnicodeWidthStr;

pub struct Axis {
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// From `low` to `high`, with at most about `most` ticks, no closer than `finest`.
    pub fn new(low: f64, high: f64, most: u16, finest: f64) -> Self {
        let high = if high > low { high } else { low + finest.max(low * 0.1).max(1.0) };
        let step = round_step((high - low) / f64::from(most.max(1))).max(finest);
        let first = (low / step - 1e-9).ceil().max(0.0);
        let values = (0..=most).map(|tick| (first + f64::from(tick)) * step);
        let ticks = values.take_while(|&value| value <= high + step * 1e-9);
        Self { low, high, ticks: ticks.map(|value| (value, brief(value))).collect() }
    }

    /// For the side of a chart in `area`: it takes in `values`, from a round number up.
    pub fn around(values: impl IntoIterator<Item = f64>, area: Rect) -> Self {
        let range = values.into_iter().map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = match range {
            Some((low, high)) if high > low => (low, high),
            Some((_, high)) if high > 0.0 => (0.0, high),
            _ => (0.0, 1.0),
        };
        // Each tick falls on a row of its own, and all are equally far apart.
        let rows = f64::from(area.height.saturating_sub(2).max(1));
        let first = round_step((high - low) / rows.min(8.0));
        let steps = std::iter::successors(Some(first), |step| Some(round_step(step * 1.5)));
        let fit = |step: f64| {
            let low = (low / step).floor() * step;
            let rows_a_tick = (rows * step / (high - low) + 1e-9).floor();
            let span = step * rows / rows_a_tick;
            // Room above the values is a price, and so are ticks that crowd or are few.
            let price = span * if rows_a_tick < 2.0 { 1.3 } else { 1.0 + rows_a_tick / 15.0 };
            let has_two_ticks = (1.0..=rows).contains(&rows_a_tick);
            has_two_ticks.then_some((price, low, span, step))
        };
        let best = steps.take(4).filter_map(fit).min_by(|a, b| a.0.total_cmp(&b.0));
        let (_, low, span, step) = best.unwrap_or((0.0, low, high - low, first));
        Self::new(low, low + span, area.height, step)
    }

    /// For the steps of a search, along the foot of a chart in `area`.
    pub fn steps(steps: u64, area: Rect) -> Self {
        Self::new(0.0, steps as f64, area.width / 10, 1.0)
    }

    pub fn labelled(mut self, label: impl Fn(f64) -> String) -> Self {
        self.ticks.iter_mut().for_each(|tick| tick.1 = label(tick.0));
        self
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }
}

/// The least of 1, 2, 5, 10, 20 and so on that is no less than `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].map(|m| m * power).into_iter().find(|&s| s >= least).unwrap_or(10.0 * power)
}

pub struct TextChart {
    x: Axis,
    y: Axis,
    canvas: Rect,
    raster: Raster,
    marks: Vec<(Point, Line<'static>)>,
}

impl TextChart {
    pub fn new(x: Axis, y: Axis, area: Rect, ascii: bool) -> Self {
        let gutter = y.ticks.iter().map(|tick| tick.1.width() as u16 + 1).max().unwrap_or(1);
        let (width, height) = (area.width.saturating_sub(gutter), area.height.saturating_sub(1));
        let canvas = Rect::new(area.x + gutter, area.y, width, height);
        Self { x, y, canvas, raster: Raster::new(canvas, ascii), marks: Vec::new() }
    }

    /// Joins the points.
    pub fn line(&mut self, points: impl IntoIterator<Item = (f64, f64)>, pen: &Pen) {
        let mut last = None;
        for point in points {
            let dot = self.dot(point);
            self.raster.line(last.replace(dot).unwrap_or(dot), dot, pen);
        }
    }

    /// Holds each value until the next, and the last until `end`.
    pub fn stairs(&mut self, points: impl IntoIterator<Item = (f64, f64)>, end: f64, pen: &Pen) {
        let mut corners: Vec<(f64, f64)> = Vec::new();
        for (x, y) in points {
            corners.extend(corners.last().map(|last| (x, last.1)));
            corners.push((x, y));
        }
        corners.extend(corners.last().map(|last| (end, last.1)));
        self.line(corners, pen);
    }

    /// Puts a character at a point, or beside the one that is there already.
    pub fn mark(&mut self, at: (f64, f64), mark: impl Into<Line<'static>>) {
        self.marks.push((self.dot(at), mark.into()));
    }

    pub fn render(self, out: &mut Buffer) {
        let canvas = self.canvas;
        if canvas.is_empty() {
            return;
        }
        let column = |dot: Point| canvas.x + ((dot.x / DOTS.x) as u16).min(canvas.width - 1);
        let row = |dot: Point| canvas.y + ((dot.y / DOTS.y) as u16).min(canvas.height - 1);
        let muted = |text: &str| Line::styled(text.to_owned(), theme::MUTED);
        (canvas.y..canvas.bottom()).for_each(|y| write(&muted("│"), canvas.x - 1, y, out));
        let mut last_row = None;
        for (value, label) in &self.y.ticks {
            let y = row(self.dot((self.x.low, *value)));
            if last_row.replace(y) != Some(y) {
                write(&muted(&format!("{label}┤")), canvas.x - 1 - label.width() as u16, y, out);
            }
        }
        let mut free = 0;
        for (value, label) in &self.x.ticks {
            let width = label.width() as u16;
            let x = column(self.dot((*value, self.y.low))).saturating_sub(width / 2);
            let x = x.min(canvas.right().saturating_sub(width));
            if x >= free {
                write(&muted(label), x, canvas.bottom(), out);
                free = x + width + 1;
            }
        }
        self.raster.render(out);
        let mut taken = Vec::new();
        for (dot, mark) in &self.marks {
            let (x, y) = (column(*dot), row(*dot));
            let mut nearby = (canvas.x..=x).rev().chain(x..canvas.right());
            let x = nearby.find(|&x| !taken.contains(&(x, y))).unwrap_or(x);
            write(mark, x, y, out);
            taken.push((x, y));
        }
    }

    fn dot(&self, (x, y): (f64, f64)) -> Point {
        let size = self.raster.size();
        Point {
            x: 0.5 + self.x.share(x) * (size.x - 1.0),
            y: 1.6 + (1.0 - self.y.share(y)) * (size.y - DOTS.y),
        }
    }
}
