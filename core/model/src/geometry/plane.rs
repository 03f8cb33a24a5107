//! Metres east and north of one place.

use super::point::Point;
use super::space::{Space, Vector, dot, minus};

/// The earth's diameter, in metres.
const DIAMETER: f64 = 12_742_000.0;

/// A plane around an origin. On the earth it is true to a millimetre within five kilometres.
#[derive(Clone, Copy, Debug)]
pub struct LocalPlane {
    origin: Point,
    /// On the earth: the origin as a vector, and the directions east, north and up there.
    axes: Option<[Vector; 4]>,
    metres_per_step: f64,
}

impl LocalPlane {
    /// For longitudes and latitudes.
    pub fn on_earth(origin: Point) -> Self {
        let (sin_x, cos_x) = libm::sincos(origin.x.to_radians());
        let (sin_y, cos_y) = libm::sincos(origin.y.to_radians());
        let axes = [
            Space::Earth.vector(origin),
            [-sin_x, cos_x, 0.0],
            [-sin_y * cos_x, -sin_y * sin_x, cos_y],
            [cos_y * cos_x, cos_y * sin_x, sin_y],
        ];
        Self { origin, axes: Some(axes), metres_per_step: 1.0 }
    }

    /// For a map that is flat already.
    pub fn on_map(origin: Point, metres_per_step: f64) -> Self {
        Self { origin, axes: None, metres_per_step }
    }

    /// The plane of the same map around another origin.
    #[must_use]
    pub fn moved_to(&self, origin: Point) -> Self {
        if self.axes.is_some() { Self::on_earth(origin) } else { Self { origin, ..*self } }
    }

    /// Where a position lies on the plane.
    pub fn project(&self, at: Point) -> Point {
        let Some([centre, east, north, up]) = self.axes else {
            let [x, y] = [at.x - self.origin.x, at.y - self.origin.y];
            return Point { x: x * self.metres_per_step, y: y * self.metres_per_step };
        };
        // Stereographic, so that the far side of the earth does not fold onto the near one.
        let offset = minus(Space::Earth.vector(at), centre);
        let stretch = DIAMETER / (DIAMETER + dot(offset, up)).max(1.0);
        Point { x: dot(offset, east) * stretch, y: dot(offset, north) * stretch }
    }

    /// The reverse of [`Self::project`].
    pub fn position(&self, on_plane: Point) -> Point {
        let Some([centre, east, north, up]) = self.axes else {
            let [x, y] = [on_plane.x, on_plane.y].map(|metres| metres / self.metres_per_step);
            return Point { x: self.origin.x + x, y: self.origin.y + y };
        };
        let mut aim = on_plane;
        let mut at = self.origin;
        // A sphere gives the first guess, and each round makes up for the ellipsoid.
        for _ in 0..3 {
            let square = aim.x * aim.x + aim.y * aim.y;
            let shrink = DIAMETER * DIAMETER / (DIAMETER * DIAMETER + square);
            at = Space::Earth.point(std::array::from_fn(|axis| {
                let across = aim.x * east[axis] + aim.y * north[axis];
                centre[axis] + shrink * (across - square / DIAMETER * up[axis])
            }));
            let found = self.project(at);
            aim = Point { x: aim.x + on_plane.x - found.x, y: aim.y + on_plane.y - found.y };
        }
        at
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ruler;

    #[test]
    fn distances_are_the_earths_wherever_the_origin_is() {
        for (x, y) in [(7.4, 43.7), (179.999, -17.0), (-70.0, 89.99)] {
            let (origin, on_plane) = (Point { x, y }, Point { x: 1200.0, y: -900.0 });
            let plane = LocalPlane::on_earth(origin);
            let at = plane.position(on_plane);
            assert!((Ruler::new(true).between(origin, at) - 1500.0).abs() < 1e-3);
            assert!(crate::geometry::distance(plane.project(at), on_plane) < 1e-6);
        }
    }
}
