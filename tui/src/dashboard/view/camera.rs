//! The part of the map that is shown.

use ratatui::layout::{Position, Rect};
use standoff_draw::geometry::{BoundingBox, Planar, Point, interpolate};

/// A cell is twice as high as it is wide, so these dots are square.
pub const DOTS: Point = Point { x: 2.0, y: 4.0 };
/// The cells that are left free on each side of what is framed.
const MARGIN: Point = Point { x: 3.0, y: 1.0 };

/// A piece of the plane that is kept in view, whatever the size of the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    centre: Point,
    size: Point,
    zoom: f64,
}

/// From the plane to the dots of one panel, counted from its top left.
#[derive(Clone, Copy)]
pub struct Projection {
    pub area: Rect,
    centre: Point,
    /// The dots in one unit of the plane.
    pub scale: f64,
}

impl Camera {
    /// Frames `points`.
    pub fn framing(points: impl IntoIterator<Item = Point>) -> Self {
        let bounds = BoundingBox::of(points).unwrap_or(BoundingBox::ORIGIN);
        let size = bounds.size();
        Self {
            centre: bounds.centre(),
            size: Point::from_xy(if size == [0.0; 2] { [1.0; 2] } else { size }),
            zoom: 1.0,
        }
    }

    /// The longer side of what was framed.
    pub fn breadth(&self) -> f64 {
        self.size.x.max(self.size.y)
    }

    pub fn project(&self, area: Rect) -> Projection {
        let across = (f64::from(area.width) - 2.0 * MARGIN.x).max(1.0) * DOTS.x / self.size.x;
        let down = (f64::from(area.height) - 2.0 * MARGIN.y).max(1.0) * DOTS.y / self.size.y;
        Projection { area, centre: self.centre, scale: across.min(down) * self.zoom }
    }

    /// Zooms in by `factor`, keeping `fixed` where it is on the screen.
    pub fn zoom(&mut self, factor: f64, fixed: Option<Point>) {
        let zoom = (self.zoom * factor).clamp(1.0 / 64.0, 65_536.0);
        let (fixed, shrink) = (fixed.unwrap_or(self.centre), self.zoom / zoom);
        self.centre = interpolate(fixed, self.centre, shrink);
        self.zoom = zoom;
    }

    /// Looks so many cells further to the right, and down.
    pub fn pan(&mut self, area: Rect, right: f64, down: f64) {
        let scale = self.project(area).scale;
        self.centre.x += right * DOTS.x / scale;
        self.centre.y -= down * DOTS.y / scale;
    }

    /// Moves to `point` if it is out of view.
    pub fn reveal(&mut self, area: Rect, point: Point) {
        if self.project(area).cell(point).is_none() {
            self.centre = point;
        }
    }
}

impl Projection {
    pub fn dot(&self, at: Point) -> Point {
        // A node on the very edge of a cell must not hop over with each rounding error.
        let middle = |cells: u16, dots: f64| f64::from(cells) * dots / 2.0 + 1e-3;
        Point {
            x: (at.x - self.centre.x) * self.scale + middle(self.area.width, DOTS.x),
            y: (self.centre.y - at.y) * self.scale + middle(self.area.height, DOTS.y),
        }
    }

    /// The cell of the screen that shows `at`, if one does.
    pub fn cell(&self, at: Point) -> Option<Position> {
        self.cell_of_dot(self.dot(at))
    }

    pub fn cell_of_dot(&self, dot: Point) -> Option<Position> {
        let area = self.area;
        let within = |cells: f64, size: u16| (0.0..f64::from(size)).contains(&cells);
        let (x, y) = (dot.x / DOTS.x, dot.y / DOTS.y);
        (within(x, area.width) && within(y, area.height))
            .then(|| Position::new(area.x + x as u16, area.y + y as u16))
    }

    /// The point of the plane at the middle of a cell of the screen.
    pub fn point(&self, cell: Position) -> Point {
        let from_middle = |cell: u16, first: u16, size: u16| {
            f64::from(cell) + 0.5 - f64::from(first) - f64::from(size) / 2.0
        };
        let area = self.area;
        Point {
            x: self.centre.x + from_middle(cell.x, area.x, area.width) * DOTS.x / self.scale,
            y: self.centre.y - from_middle(cell.y, area.y, area.height) * DOTS.y / self.scale,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AREA: Rect = Rect::new(2, 3, 60, 20);
    const CORNERS: [Point; 2] = [Point { x: 0.0, y: 0.0 }, Point { x: 10.0, y: 10.0 }];

    #[test]
    fn a_square_stays_square_with_north_up() {
        let projection = Camera::framing(CORNERS).project(AREA);
        let [low, high] = CORNERS.map(|at| projection.cell(at).unwrap());
        assert_eq!(high.x - low.x, 2 * (low.y - high.y));
    }

    #[test]
    fn zooming_keeps_the_fixed_point_in_its_cell() {
        let (mut camera, cell) = (Camera::framing(CORNERS), Position::new(11, 7));
        let fixed = camera.project(AREA).point(cell);
        camera.zoom(8.0, Some(fixed));
        assert_eq!(camera.project(AREA).cell(fixed), Some(cell));
    }
}
