//! Distances that are the same on every platform.

use super::point::Point;
use super::polyline::locate;
use geographiclib_rs::{Geodesic, InverseGeodesic};

/// Measures in metres on the WGS 84 ellipsoid, or in the plane.
pub struct Ruler(Option<Geodesic>);

impl Ruler {
    /// One for longitude and latitude if `geographic`, and else for the plane.
    pub fn new(geographic: bool) -> Self {
        Self(geographic.then(Geodesic::wgs84))
    }

    /// The length of the shortest way: on the earth, the geodesic.
    pub fn between(&self, a: Point, b: Point) -> f64 {
        match &self.0 {
            Some(earth) => earth.inverse(a.y, a.x, b.y, b.x),
            None => libm::hypot(a.x - b.x, a.y - b.y),
        }
    }

    /// How far one step in x, and one in y, lead near `at`.
    pub fn steps_at(&self, at: Point) -> [f64; 2] {
        let Some(earth) = &self.0 else { return [1.0; 2] };
        let (sine, cosine) = libm::sincos(at.y.to_radians());
        let eccentric = earth.f * (2.0 - earth.f);
        let bulge = 1.0 - eccentric * sine * sine;
        let across = earth.a / bulge.sqrt();
        [across * cosine, across * (1.0 - eccentric) / bulge].map(f64::to_radians)
    }

    /// The first `share` of a line. It ends on the line as a GIS draws it, straight in x and y.
    #[doc(hidden)]
    pub fn beginning(&self, mut line: Vec<Point>, share: f64) -> Vec<Point> {
        let lengths: Vec<_> = line.array_windows().map(|&[a, b]| self.between(a, b)).collect();
        let total: f64 = lengths.iter().sum();
        let (index, part) = match locate(lengths, share * total) {
            Some((index, 1.0)) if share < 1.0 => (index + 1, 0.0),
            Some(found) if share < 1.0 && total > 0.0 => found,
            _ => return line,
        };
        let Some(&[from, to]) = line.get(index..index + 2) else { return line };
        let wrapped =
            |x: f64| if self.0.is_some() && x.abs() > 180.0 { x - 360_f64.copysign(x) } else { x };
        let x = wrapped(from.x + part * wrapped(to.x - from.x));
        line.truncate(index + 1);
        line.push(Point { x, y: from.y + part * (to.y - from.y) });
        line
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_across_the_antimeridian_is_cut_the_short_way() {
        let line = vec![Point { x: 179.0, y: 0.0 }, Point { x: -179.0, y: 0.0 }];
        let end = Ruler::new(true).beginning(line.clone(), 0.75)[1];
        assert!((end.x + 179.5).abs() < 1e-9, "{end:?}");
        assert_eq!(Ruler::new(false).beginning(line.clone(), 0.5)[1].x, 0.0);
        assert_eq!(Ruler::new(true).beginning(line.clone(), 1.0), line);
    }
}
