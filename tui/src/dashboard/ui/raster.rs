//! Lines in braille dots, or in ASCII strokes.
//!
//! Unlike ratatui's `Canvas`, it has dotted and thick lines, and knows how crowded each cell is.

use crate::dashboard::view::camera::DOTS;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use standoff_draw::geometry::BoundingBox;
use standoff_planner::Point;

/// The braille pattern with no dots.
const BLANK: u32 = 0x2800;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Stroke {
    #[default]
    Solid,
    /// Every other dot.
    Dotted,
    Thick,
}

#[derive(Clone, Copy, Default)]
pub struct Pen {
    /// A cell shows only the highest layer that touches it. The lowest is 1.
    pub layer: u8,
    pub stroke: Stroke,
    pub style: Style,
    /// What stands for the line in ASCII, in place of strokes that follow its slope.
    pub letter: Option<char>,
}

impl Pen {
    pub const fn new(layer: u8, stroke: Stroke, style: Style) -> Self {
        let letter = match stroke {
            Stroke::Solid => None,
            Stroke::Dotted => Some('.'),
            Stroke::Thick => Some('*'),
        };
        Self { layer, stroke, style, letter }
    }
}

#[derive(Clone, Copy, Default)]
struct Ink {
    layer: u8,
    style: Style,
    dots: u8,
    letter: char,
    /// How many lines have touched the cell, and which was the last.
    lines: u8,
    last_line: u32,
}

pub struct Raster {
    area: Rect,
    cells: Vec<Ink>,
    ascii: bool,
    lines: u32,
}

impl Raster {
    pub fn new(area: Rect, ascii: bool) -> Self {
        Self { area, cells: vec![Ink::default(); area.area() as usize], ascii, lines: 0 }
    }

    /// The width and the height, in dots.
    pub fn size(&self) -> Point {
        Point { x: f64::from(self.area.width) * DOTS.x, y: f64::from(self.area.height) * DOTS.y }
    }

    /// The highest layer drawn in a cell of the screen, or 0.
    pub fn layer(&self, cell: Position) -> u8 {
        let (x, y) = (cell.x.wrapping_sub(self.area.x), cell.y.wrapping_sub(self.area.y));
        self.index(x.into(), y.into()).map_or(0, |index| self.cells[index].layer)
    }

    /// Draws between two points, given in dots from the top left. They may lie outside.
    pub fn line(&mut self, from: Point, to: Point, pen: &Pen) {
        self.path([[from, to]], pen);
    }

    /// Draws pieces that count as one line.
    pub fn path(&mut self, pieces: impl IntoIterator<Item = [Point; 2]>, pen: &Pen) {
        self.lines += 1;
        pieces.into_iter().for_each(|[from, to]| self.piece(from, to, pen));
    }

    fn piece(&mut self, from: Point, to: Point, pen: &Pen) {
        let bounds = BoundingBox([Point { x: 0.0, y: 0.0 }, self.size()]);
        let Some([from, to]) = bounds.clip([from, to]) else { return };
        let (across, down) = (to.x - from.x, to.y - from.y);
        let letter = pen.letter.unwrap_or(match (across.abs(), down.abs()) {
            (x, y) if y <= x * 0.7 => '-',
            (x, y) if x <= y * 0.25 => '|',
            _ if (across > 0.0) == (down > 0.0) => '\\',
            _ => '/',
        });
        let grain = if self.ascii { DOTS } else { Point { x: 1.0, y: 1.0 } };
        let steps = (across.abs() / grain.x).max(down.abs() / grain.y).ceil().clamp(1.0, 4096.0);
        for step in 0..=steps as u32 {
            let share = f64::from(step) / steps;
            let (x, y) = ((from.x + across * share) as usize, (from.y + down * share) as usize);
            match pen.stroke {
                Stroke::Dotted if !self.ascii => {
                    if (if down.abs() > across.abs() { y } else { x }) % 2 == 0 {
                        self.dot(x, y, pen, letter);
                    }
                }
                Stroke::Thick if !self.ascii => {
                    let (beside, below) = if down.abs() > across.abs() { (1, 0) } else { (0, 1) };
                    self.dot(x, y, pen, letter);
                    self.dot(x + beside, y + below, pen, letter);
                }
                _ => self.dot(x, y, pen, letter),
            }
        }
    }

    /// Whether most cells have `crowd` lines or more, so that the eye cannot follow them.
    pub fn is_crowded(&self, crowd: u8) -> bool {
        let inked = self.cells.iter().filter(|ink| ink.layer > 0);
        let crowded = inked.clone().filter(|ink| ink.lines >= crowd).count();
        crowded * 2 > inked.count() && crowded * 20 > self.cells.len()
    }

    /// Turns a layer into an even texture, given in braille and in ASCII.
    pub fn stipple(&mut self, layer: u8, (braille, letter): (char, char)) {
        for ink in self.cells.iter_mut().filter(|ink| ink.layer == layer) {
            (ink.dots, ink.letter) = ((u32::from(braille) - BLANK) as u8, letter);
        }
    }

    pub fn render(&self, out: &mut Buffer) {
        for (position, ink) in self.area.positions().zip(&self.cells) {
            if let Some(cell) = out.cell_mut(position).filter(|_| ink.layer > 0) {
                let braille = char::from_u32(BLANK + u32::from(ink.dots)).filter(|_| !self.ascii);
                cell.set_char(braille.unwrap_or(ink.letter)).set_style(ink.style);
            }
        }
    }

    fn index(&self, column: usize, row: usize) -> Option<usize> {
        let (width, height) = (usize::from(self.area.width), usize::from(self.area.height));
        (column < width && row < height).then(|| row * width + column)
    }

    fn dot(&mut self, x: usize, y: usize, pen: &Pen, letter: char) {
        const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
        let Some(index) = self.index(x / 2, y / 4) else { return };
        let ink = &mut self.cells[index];
        if std::mem::replace(&mut ink.last_line, self.lines) != self.lines {
            ink.lines = ink.lines.saturating_add(1);
        }
        if pen.layer > ink.layer {
            *ink = Ink { layer: pen.layer, style: pen.style, dots: 0, letter, ..*ink };
        }
        if pen.layer == ink.layer {
            ink.dots |= BITS[y % 4][x % 2];
            ink.letter = if ink.letter == letter { letter } else { '+' };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(ascii: bool, lines: &[([f64; 4], u8, Stroke)]) -> String {
        let mut out = Buffer::empty(Rect::new(0, 0, 4, 1));
        let mut raster = Raster::new(out.area, ascii);
        for &([x, y, to_x, to_y], layer, stroke) in lines {
            raster.line(
                Point { x, y },
                Point { x: to_x, y: to_y },
                &Pen::new(layer, stroke, Style::new()),
            );
        }
        raster.render(&mut out);
        out.content.iter().map(|cell| cell.symbol()).collect()
    }

    #[test]
    fn each_stroke_has_a_shape_of_its_own() {
        let across = |ascii, stroke| drawn(ascii, &[([-1e9, 0.0, 1e9, 0.0], 1, stroke)]);
        let strokes = [Stroke::Solid, Stroke::Dotted, Stroke::Thick];
        assert_eq!(strokes.map(|stroke| across(false, stroke)), ["⠉⠉⠉⠉", "⠁⠁⠁⠁", "⠛⠛⠛⠛"]);
        assert_eq!(strokes.map(|stroke| across(true, stroke)), ["----", "....", "****"]);
    }

    #[test]
    fn a_higher_layer_hides_a_lower_one_in_its_cells() {
        let lines =
            [([0.0, 3.0, 3.0, 3.0], 2, Stroke::Solid), ([0.0, 0.0, 7.0, 0.0], 1, Stroke::Solid)];
        assert_eq!(drawn(false, &lines), "⣀⣀⠉⠉");
    }

    #[test]
    fn lines_that_miss_the_area_leave_nothing() {
        for ends in [[-5.0, 1.0, 1.0, -5.0], [0.0, 9.0, 7.0, 9.0], [f64::NAN, 0.0, 3.0, 0.0]] {
            assert_eq!(drawn(false, &[(ends, 1, Stroke::Solid)]), "    ");
        }
    }
}
