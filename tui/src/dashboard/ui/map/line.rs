//! A line of dots on the screen, which may bend.

use standoff_planner::model::Point;

/// It is used again for each edge, since there may be a million.
#[derive(Default)]
pub struct Polyline(pub Vec<Point>);

pub fn gap(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

fn between(a: Point, b: Point, share: f64) -> Point {
    Point { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share }
}

impl Polyline {
    pub fn pieces(&self) -> impl Iterator<Item = [Point; 2]> + Clone {
        self.0.array_windows().copied()
    }

    pub fn length(&self) -> f64 {
        self.pieces().map(|[a, b]| gap(a, b)).sum()
    }

    /// The pieces of its first `share`.
    pub fn beginning(&self, share: f64) -> impl Iterator<Item = [Point; 2]> {
        let mut left = Some(if share < 1.0 { share * self.length() } else { f64::INFINITY });
        self.pieces().map_while(move |[a, b]| {
            let (room, length) = (left?, gap(a, b));
            left = (room > length).then_some(room - length);
            Some([a, if room < length { between(a, b, room / length) } else { b }])
        })
    }

    /// The share of its length at which it comes nearest to `point`, and how near that is.
    pub fn nearest_to(&self, point: Point) -> (f64, f64) {
        let (whole, mut behind) = (self.length().max(f64::MIN_POSITIVE), 0.0);
        let approaches = self.pieces().map(|[a, b]| {
            let length = gap(a, b);
            let ahead = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
            let share = if length > 0.0 { (ahead / length / length).clamp(0.0, 1.0) } else { 0.0 };
            behind += length;
            ((behind - length * (1.0 - share)) / whole, gap(between(a, b, share), point))
        });
        approaches.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0.0, f64::INFINITY))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_are_measured_along_the_bends() {
        let at = |x, y| Point { x, y };
        let corner = Polyline(vec![at(0.0, 0.0), at(6.0, 0.0), at(6.0, 2.0)]);
        assert_eq!(corner.beginning(0.5).collect::<Vec<_>>(), [[at(0.0, 0.0), at(4.0, 0.0)]]);
        assert_eq!(corner.beginning(0.875).last(), Some([at(6.0, 0.0), at(6.0, 1.0)]));
        assert_eq!(corner.nearest_to(at(9.0, 1.0)), (0.875, 3.0));
    }
}
