//! The symbols on a map, and their samples in its legend.

use super::colour;
use super::font::text_width;
use super::shapes::{At, PathData, tenths, text};
use crate::layer::{Feature, Paint};
use crate::scene::legend::Key;
use crate::scene::mark::Symbol;
use std::f64::consts::PI;
use svg::node::element::{Circle, Group, Path, Rectangle};

/// The height of a facility's number.
const BADGE: f64 = 19.0;

impl Symbol {
    pub(crate) fn colour(self) -> &'static str {
        match self {
            Self::Target | Self::Saved => colour::TARGET,
            Self::Start | Self::Stopped | Self::Lost => colour::ATTACK,
            Self::Recharge => colour::RECHARGE,
            Self::Gap | Self::Eased => "#8a5e00",
            Self::Facility | Self::Installed => colour::DEFENCE,
            Self::Safe | Self::Gate => colour::MUTED,
        }
    }

    /// The symbol, about `2 * radius` across.
    pub(crate) fn draw(self, [x, y]: At, radius: f64) -> Group {
        let polygon = |corners: u32, turn: f64, radii: [f64; 2]| {
            PathData::of((0..corners).map(|corner| {
                let (sin, cos) =
                    (turn + 2.0 * PI * f64::from(corner) / f64::from(corners)).sin_cos();
                let reach = radius * radii[corner as usize % 2];
                [x + reach * sin, y - reach * cos]
            }))
        };
        let solid = |outline: PathData| outline.filled(self.colour()).set("stroke", colour::PAPER);
        let circle = |size: f64, fill: &str, stroke: &str| {
            let circle = Circle::new().set("cx", tenths(x)).set("cy", tenths(y));
            circle.set("r", tenths(size * radius)).set("fill", fill).set("stroke", stroke)
        };
        let sign = |points: &[At]| {
            let points =
                points.iter().map(|[across, down]| [x + across * radius, y + down * radius]);
            PathData::of(points).stroked(colour::PAPER, tenths(0.3 * radius))
        };
        // Small symbols come in crowds, where each one's white rim would erase its neighbours.
        let group = Group::new().set("stroke-width", if radius < 4.0 { 0.0 } else { 1.2 });
        let disc = circle(1.15, self.colour(), colour::PAPER);
        match self {
            Self::Target => group.add(solid(polygon(10, 0.0, [1.7, 0.75]))),
            Self::Start => group.add(solid(polygon(3, 0.0, [1.45; 2]))),
            Self::Recharge => group.add(solid(polygon(4, 0.0, [1.35; 2]))),
            Self::Facility => group.add(disc),
            Self::Gap => group.add(circle(1.3, "none", self.colour()).set("stroke-width", 1.4)),
            Self::Saved => group.add(disc).add(sign(&[[-0.5, 0.05], [-0.15, 0.42], [0.52, -0.38]])),
            Self::Eased => group.add(disc).add(sign(&[[-0.55, 0.0], [0.55, 0.0]])),
            Self::Lost => (group.add(disc))
                .add(sign(&[[-0.42, -0.42], [0.42, 0.42]]))
                .add(sign(&[[-0.42, 0.42], [0.42, -0.42]])),
            Self::Safe => {
                group.add(circle(0.65, colour::PAPER, self.colour()).set("stroke-width", 1.5))
            }
            Self::Gate => group.add(solid(polygon(4, PI / 4.0, [0.75; 2]))),
            Self::Installed => {
                let outline = polygon(4, PI / 4.0, [1.1; 2]).filled(colour::PAPER);
                group.add(outline.set("stroke", self.colour()).set("stroke-width", 2.2))
            }
            Self::Stopped => group.add(circle(1.2, "none", self.colour()).set("stroke-width", 2.6)),
        }
    }
}

impl Key {
    /// A sample, at most 22 across.
    pub(crate) fn draw(self, [x, y]: At) -> Group {
        let line = |colour, width| {
            Group::new().add(PathData::of([[x - 9.0, y], [x + 9.0, y]]).stroked(colour, width))
        };
        match self {
            Self::Symbol(symbol) => symbol.draw([x, y], 5.8),
            Self::Layer(feature) => {
                let corners = [[-9.0, -6.0], [9.0, -6.0], [9.0, 6.0], [-9.0, 6.0], [-9.0, -6.0]];
                let path =
                    if feature.is_area() { &corners[..] } else { &[[-9.0, 0.0], [9.0, 0.0]] };
                Group::new().add(painted(
                    PathData::of(path.iter().map(|at| [x + at[0], y + at[1]])),
                    feature,
                ))
            }
            Self::Node => Group::new().add(PathData::of([[x, y]; 2]).stroked(colour::MUTED, 4.5)),
            Self::Route => line(colour::ATTACK, 3.4),
            Self::Reach => line(colour::REACH, 3.0),
            Self::Network => line(colour::NETWORK, 2.2),
            Self::OneWay => line(colour::NETWORK, 2.2)
                .add(PathData::of(arrow([x - 2.0, y], [x + 3.0, y])).stroked(colour::MUTED, 1.2)),
            Self::Zone => {
                let patch = rectangle([x, y], [20.0, 12.0], 6.0).set("fill", colour::ZONE);
                Group::new().add(patch.set("opacity", ZONE_OPACITY))
            }
        }
    }
}

pub fn painted(path: PathData, feature: Feature) -> Path {
    let Paint { fill, stroke, width, dashes, .. } = feature.paint();
    let path =
        path.stroked(stroke, width).set("fill", fill.unwrap_or("none")).set("fill-rule", "evenodd");
    if dashes.is_empty() { path } else { path.set("stroke-dasharray", dashes) }
}

pub const ZONE_OPACITY: f64 = 0.55;

pub fn rectangle([x, y]: At, [wide, tall]: At, rounding: f64) -> Rectangle {
    (Rectangle::new().set("x", tenths(x - wide / 2.0)).set("y", tenths(y - tall / 2.0)))
        .set("width", tenths(wide))
        .set("height", tall)
        .set("rx", rounding)
}

pub fn badge_size(number: &str) -> At {
    [BADGE.max(text_width(number, 11.0) * 1.06 + 7.0), BADGE]
}

/// A facility's number.
pub fn badge(number: &str, at @ [x, y]: At) -> Group {
    let ground = rectangle(at, badge_size(number), BADGE / 2.0).set("fill", colour::DEFENCE);
    let digits = text(number, [x, y + 3.9], 11.0, colour::PAPER);
    (Group::new().add(ground.set("stroke", colour::PAPER).set("stroke-width", 1.2)))
        .add(digits.set("text-anchor", "middle").set("font-weight", "bold"))
}

/// A chevron that points from `tail` to `tip`.
pub fn arrow(tail: At, tip: At) -> [At; 3] {
    let wing =
        |side: f64| [tail[0] + side * (tip[1] - tail[1]), tail[1] - side * (tip[0] - tail[0])];
    [wing(0.75), tip, wing(-0.75)]
}
