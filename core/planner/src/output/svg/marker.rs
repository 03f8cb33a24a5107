//! The symbols on a map.

use super::{At, Lines, colour, tenths};
use std::f64::consts::PI;
use svg::node::element::{Circle, Group};

/// In the order of their claim to a label.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Marker {
    Target,
    Start,
    Stopped,
    Recharge,
    Facility,
    Installed,
}

impl Marker {
    pub fn name(self) -> &'static str {
        match self {
            Self::Target => "Target",
            Self::Start => "Start",
            Self::Stopped => "Attacker stopped",
            Self::Recharge => "Recharge",
            Self::Facility => "New facility",
            Self::Installed => "Installed facility",
        }
    }

    pub fn colour(self) -> &'static str {
        match self {
            Self::Target => colour::TARGET,
            Self::Start | Self::Stopped => colour::ATTACK,
            Self::Recharge => colour::RECHARGE,
            Self::Facility | Self::Installed => colour::DEFENCE,
        }
    }

    /// The symbol, about `2 * radius` across.
    pub fn draw(self, [x, y]: At, radius: f64) -> Group {
        let polygon = |corners: u32, turn: f64, radii: [f64; 2]| {
            Lines::of((0..corners).map(|corner| {
                let (sin, cos) =
                    (turn + 2.0 * PI * f64::from(corner) / f64::from(corners)).sin_cos();
                let reach = radius * radii[corner as usize % 2];
                [x + reach * sin, y - reach * cos]
            }))
        };
        let solid = |outline: Lines| outline.filled(self.colour()).set("stroke", colour::PAPER);
        // Small symbols come in crowds, where each one's white rim would erase its neighbours.
        let group = Group::new().set("stroke-width", if radius < 5.0 { 0.0 } else { 1.2 });
        match self {
            Self::Target => group.add(solid(polygon(10, 0.0, [1.8, 0.8]))),
            Self::Start => group.add(solid(polygon(3, 0.0, [1.55; 2]))),
            Self::Recharge => group.add(solid(polygon(4, 0.0, [1.4; 2]))),
            Self::Facility => group.add(solid(polygon(4, PI / 4.0, [1.35; 2]))),
            Self::Installed => {
                let outline = polygon(4, PI / 4.0, [1.1; 2]).filled(colour::PAPER);
                group.add(outline.set("stroke", self.colour()).set("stroke-width", 2.2))
            }
            Self::Stopped => {
                let ring = Circle::new()
                    .set("cx", tenths(x))
                    .set("cy", tenths(y))
                    .set("r", tenths(1.7 * radius));
                group.add(
                    ring.set("fill", "none").set("stroke", self.colour()).set("stroke-width", 2.4),
                )
            }
        }
    }
}
