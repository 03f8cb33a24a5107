//! Points, and the segment between two of them.

/// A position: east and north, or longitude and latitude.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// Rises to the east.
    pub x: f64,
    /// Rises to the north.
    pub y: f64,
}

impl Point {
    /// Whether it could be a longitude and a latitude.
    pub fn is_on_earth(self) -> bool {
        (-180.0..=360.0).contains(&self.x) && self.y.abs() <= 90.0
    }
}

/// Two coordinates: a [`Point`] of a map, or a pair on a page.
pub trait Planar: Copy {
    /// Across, and then up or down.
    fn xy(self) -> [f64; 2];
    /// The reverse of [`Self::xy`].
    fn from_xy(xy: [f64; 2]) -> Self;
}

impl Planar for Point {
    #[inline]
    fn xy(self) -> [f64; 2] {
        [self.x, self.y]
    }

    #[inline]
    fn from_xy([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl Planar for [f64; 2] {
    #[inline]
    fn xy(self) -> Self {
        self
    }

    #[inline]
    fn from_xy(xy: Self) -> Self {
        xy
    }
}

/// For drawing only, since its last bit is the platform's. What decides an answer takes a
/// [`Ruler`](crate::Ruler).
pub fn distance<P: Planar>(a: P, b: P) -> f64 {
    let ([ax, ay], [bx, by]) = (a.xy(), b.xy());
    (bx - ax).hypot(by - ay)
}

/// The point that is `share` of the way from `a` to `b`.
pub fn interpolate<P: Planar>(a: P, b: P, share: f64) -> P {
    let ([ax, ay], [bx, by]) = (a.xy(), b.xy());
    P::from_xy([ax + share * (bx - ax), ay + share * (by - ay)])
}

/// The share of a segment that lies before its nearest point to `at`. It is NaN if the products of
/// the coordinates overflow.
#[inline]
pub fn nearest_share(at: Point, [a, b]: [Point; 2]) -> f64 {
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    let (ahead, square) = ((at.x - a.x) * dx + (at.y - a.y) * dy, dx * dx + dy * dy);
    if square > 0.0 { (ahead / square).clamp(0.0, 1.0) } else { 0.0 }
}
