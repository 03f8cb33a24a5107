//! The reaches of a river in a storm, in classes by their water.

use super::Scene;
use crate::layer::{Feature, Layer};
use crate::play::Play;
use standoff_model::geometry::polyline::joined;
use standoff_model::{Decimal, phrase};

const CLASSES: [Feature; 4] =
    [Feature::Brook, Feature::Stream, Feature::River, Feature::GreatRiver];

/// Each class has the reaches with its bound or more. Those with less than any are the plain network.
pub struct Streams {
    /// They rise, and are the same for every plan.
    bounds: [Decimal; 4],
}

impl Streams {
    /// Absent unless the play has water.
    pub fn of(play: &Play<'_>) -> Option<Self> {
        let has_water = |&most: &Decimal| most > Decimal::ZERO && !play.water.is_empty();
        let mut bound = play.problem.most_water().filter(has_water)?;
        let mut bounds = CLASSES.map(|_| {
            bound = round_down(bound * Decimal::new(45, -2));
            bound
        });
        bounds.reverse();
        Some(Self { bounds })
    }

    pub fn layers(&self, scene: &Scene<'_>, play: &Play<'_>) -> Vec<Layer> {
        let layer = |(class, feature)| {
            let own = scene.polylines.iter().filter(|polyline| {
                let upper = polyline.ends[polyline.only_entrance().unwrap_or(0)];
                self.bounds.partition_point(|&bound| bound <= play.water[upper.index()]) == class
            });
            Layer { feature, paths: joined(own.map(|polyline| polyline.points.clone())) }
        };
        (1..).zip(CLASSES).map(layer).collect()
    }

    /// What the legend says of a class, or of the plain network.
    pub fn meaning(&self, scene: &Scene<'_>, feature: Option<Feature>) -> Option<String> {
        let volume = |bound| phrase::volume(scene.description, bound);
        let Some(feature) = feature else {
            return Some(format!("Under {}", volume(self.bounds[0])));
        };
        let class = CLASSES.iter().position(|&it| it == feature)?;
        let storms = scene.description.scenario.storm.iter().flat_map(|storm| &storm.runoffs);
        Some(
            match storms.map(|runoff| runoff.depth).max().filter(|_| feature == Feature::GreatRiver)
            {
                Some(depth) => {
                    format!("Water at {depth:#} mm: from {}", volume(self.bounds[class]))
                }
                None if feature == Feature::GreatRiver => {
                    format!("Water from {}", volume(self.bounds[class]))
                }
                None => format!("From {}", volume(self.bounds[class])),
            },
        )
    }
}

/// To 1, 2 or 5 times a power of ten.
fn round_down(value: Decimal) -> Decimal {
    let places = value.digits().ilog10();
    let first = value.digits() / 10_u64.pow(places);
    Decimal::new(
        [5, 2].into_iter().find(|&it| it <= first).unwrap_or(1),
        value.exponent() + places as i16,
    )
}
