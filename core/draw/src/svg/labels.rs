//! Placing names so that they cover neither each other nor a symbol.

use super::colour;
use super::font::{BOLDNESS, shortened, text_width};
use super::shapes::{At, fitted, tenths};
use standoff_model::geometry::polyline::{length, point_at};
use standoff_model::geometry::{distance, interpolate};
use standoff_model::text::for_terminal;
use svg::Node;
use svg::node::element::{Group, Text};

/// The side of the squares in which room is counted.
const CELL: f64 = 2.0;
/// In multiples of the text's size.
const LONGEST: f64 = 17.0;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Occupancy {
    Free,
    /// A line passes, which a label covers only if it must.
    Inked,
    Taken,
}

/// A centre, and a width and a height.
pub type Footprint = [At; 2];

pub struct Labels {
    origin: At,
    size: [usize; 2],
    cells: Vec<Occupancy>,
    /// All that has been written.
    pub written: Group,
}

pub struct Style {
    pub size: f64,
    pub colour: &'static str,
    pub bold: bool,
    /// The distance from the place.
    pub gap: f64,
}

impl Labels {
    pub fn new([origin, far]: [At; 2]) -> Self {
        let size = [0, 1].map(|axis| ((far[axis] - origin[axis]) / CELL) as usize);
        Self {
            origin,
            size,
            cells: vec![Occupancy::Free; size[0] * size[1]],
            written: Group::new(),
        }
    }

    /// The cells under an area, with `None` for each that is out of bounds.
    fn under(&self, [centre, size]: Footprint) -> impl Iterator<Item = Option<usize>> + use<> {
        let [columns, rows] = [0, 1].map(|axis| {
            let cell = |half: f64| {
                ((centre[axis] + half * size[axis] - self.origin[axis]) / CELL).floor() as isize
            };
            cell(-0.5)..=cell(0.5)
        });
        let [wide, tall] = self.size.map(|cells| cells as isize);
        rows.flat_map(move |row| {
            columns.clone().map(move |column| {
                let is_inside = (0..wide).contains(&column) && (0..tall).contains(&row);
                is_inside.then(|| (row * wide + column) as usize)
            })
        })
    }

    fn fill(&mut self, area: Footprint, with: Occupancy) {
        for cell in self.under(area).flatten() {
            if self.cells[cell] < with {
                self.cells[cell] = with;
            }
        }
    }

    /// How much ink an area would cover, if it is free.
    pub fn ink_under(&self, area: Footprint) -> Option<usize> {
        self.under(area).try_fold(0, |ink, cell| match self.cells[cell?] {
            Occupancy::Free => Some(ink),
            Occupancy::Inked => Some(ink + 1),
            Occupancy::Taken => None,
        })
    }

    pub fn keep_clear(&mut self, area: Footprint) {
        self.fill(area, Occupancy::Taken);
    }

    /// Takes the areas if all of them are free, and says whether it did.
    pub fn claim(&mut self, areas: &[Footprint]) -> bool {
        let are_free = areas.iter().all(|&area| self.ink_under(area).is_some());
        areas.iter().filter(|_| are_free).for_each(|&area| self.keep_clear(area));
        are_free
    }

    pub fn avoid(&mut self, line: &[At]) {
        for pair in line.windows(2) {
            for at in spaced(pair[0], pair[1], CELL) {
                self.fill([at, [0.0; 2]], Occupancy::Inked);
            }
        }
    }

    /// Writes `name` at the freest place around `at`, if any is free.
    pub fn write(&mut self, name: &str, [x, y]: At, style: &Style) {
        let (name, size @ [wide, tall]) = style.measure(name);
        let sides: [At; 8] =
            [[0., -1.], [0., 1.], [1., 0.], [-1., 0.], [1., -1.], [1., 1.], [-1., -1.], [-1., 1.]];
        let around = |gap: f64| {
            sides.into_iter().map(move |[across, down]| {
                let sideways = if down == 0.0 { gap } else { gap / 3.0 };
                [x + across * (sideways + wide / 2.0), y + down * (gap + tall / 2.0)]
            })
        };
        let freest = |gap| {
            let free = around(gap).filter_map(|at| Some((self.ink_under([at, size])?, at)));
            free.min_by_key(|&(ink, _)| ink)
        };
        let Some((_, centre)) = freest(style.gap).or_else(|| freest(1.8 * style.gap)) else {
            return;
        };
        self.keep_clear([centre, size]);
        self.add(style.centred(&name, centre));
    }

    /// Writes `name` beside a straight part of a line, if one has room, and says whether it did.
    pub fn write_along(&mut self, name: &str, line: &[At], style: &Style) -> bool {
        let (name, [wide, tall]) = style.measure(name);
        let slack = length(line) - wide;
        let shares = [0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95].into_iter().filter(|_| slack >= 0.0);
        for (share, side) in shares.flat_map(|share| [(share, 1.0), (share, -1.0)]) {
            let [from, middle, to] = [0.0, 0.5, 1.0]
                .map(|part| point_at(line, share * slack + part * wide).unwrap_or_default());
            if distance(from, to) < 0.97 * wide
                || distance(middle, interpolate(from, to, 0.5)) > 3.0
            {
                continue;
            }
            let angle = ((to[1] - from[1]) / (to[0] - from[0])).atan();
            let lift = |[x, y]: At| {
                [x + side * style.gap * angle.sin(), y - side * style.gap * angle.cos()]
            };
            let areas: Vec<_> =
                spaced(from, to, tall / 2.0).map(|at| [lift(at), [tall; 2]]).collect();
            if self.claim(&areas) {
                let centre = lift(interpolate(from, to, 0.5));
                let [degrees, x, y] = [angle.to_degrees(), centre[0], centre[1]].map(tenths);
                self.add(
                    style
                        .centred(&name, centre)
                        .set("transform", format!("rotate({degrees} {x} {y})")),
                );
                return true;
            }
        }
        false
    }

    fn add(&mut self, label: Text) {
        let halo = label.clone().set("stroke", colour::PAPER).set("stroke-width", 3);
        self.written.append(halo.set("aria-hidden", "true"));
        self.written.append(label);
    }
}

impl Style {
    /// The name as it is written, and the room that it takes.
    fn measure(&self, name: &str) -> (String, At) {
        let name = shortened(&for_terminal(name), self.size, LONGEST * self.size);
        let wide = text_width(&name, self.size) * if self.bold { BOLDNESS } else { 1.0 };
        (name, [wide + 3.0, 1.12 * self.size])
    }

    fn centred(&self, name: &str, [x, y]: At) -> Text {
        fitted(name, [x, y + 0.35 * self.size], self.size, self.colour, self.bold)
            .set("text-anchor", "middle")
    }
}

/// Points from one end to the other, at most `step` apart.
fn spaced(from: At, to: At, step: f64) -> impl Iterator<Item = At> {
    let steps = (distance(from, to) / step).ceil().max(1.0);
    (0..=steps as u32).map(move |done| interpolate(from, to, f64::from(done) / steps))
}
