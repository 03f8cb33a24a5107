//! From positions to the ground: distances, longitude and latitude, and units.

use crate::description::Description;
use crate::geometry::{Crs, LocalPlane, Point};
use crate::quantity::{Decimal, Unit};

impl Description {
    /// The longitude and latitude on WGS 84 of a position, if the coordinate system is known.
    pub fn lon_lat(&self, position: Point) -> Option<Point> {
        match self.system_of_positions() {
            Some(crs) => crs.to_lon_lat(position).or(self.geographic.then_some(position)),
            None => self.geographic.then_some(position),
        }
    }

    /// The position at a longitude and latitude on WGS 84, if the coordinate system is known.
    pub fn position_of(&self, lon_lat: Point) -> Option<Point> {
        match self.system_of_positions() {
            Some(crs) => crs.from_lon_lat(lon_lat).or(self.geographic.then_some(lon_lat)),
            None => self.geographic.then_some(lon_lat),
        }
    }

    /// A projected file's positions may have been turned into longitude and latitude.
    fn system_of_positions(&self) -> Option<&Crs> {
        self.crs.as_ref().filter(|crs| crs.is_geographic() == self.geographic)
    }

    /// The position that `@A,B` means. On a projected file it is a longitude and latitude, or the
    /// file's own x and y: whichever lies nearer to the network. Degrees are those of WGS 84.
    pub fn typed_position(&self, typed: Point) -> Point {
        let Some(crs) = &self.crs else { return typed };
        if crs.is_geographic() {
            return self.position_of(typed).filter(|_| typed.is_on_earth()).unwrap_or(typed);
        }
        let other = match (self.geographic, typed.is_on_earth()) {
            (true, false) => return crs.to_lon_lat(typed).unwrap_or(typed),
            (false, true) => crs.from_lon_lat(typed),
            _ => None,
        };
        let gap = |point: Point| {
            let gaps =
                self.nodes.positions().map(|(_, at)| libm::hypot(at.x - point.x, at.y - point.y));
            gaps.fold(f64::INFINITY, f64::min)
        };
        other.filter(|&other| gap(other) < gap(typed)).unwrap_or(typed)
    }

    /// The metres in what a [`Ruler`](crate::Ruler) measures between positions, if that is known.
    pub fn metres_per_step(&self) -> Option<f64> {
        if self.geographic { Some(1.0) } else { self.crs.as_ref()?.metres_per_unit() }
    }

    /// Metres east and north of a position. Steps of unknown length are taken for metres.
    pub fn plane_at(&self, origin: Point) -> LocalPlane {
        match self.geographic {
            true => LocalPlane::on_earth(origin),
            false => LocalPlane::on_map(origin, self.metres_per_step().unwrap_or(1.0)),
        }
    }

    /// What turns a [`Ruler`](crate::Ruler)'s distance into the unit of the lengths; 1 if either is
    /// unknown.
    pub fn ground_scale(&self) -> f64 {
        match (self.metres_per_step(), self.unit) {
            (Some(metres), Some(unit)) if Unit::of_metres(metres) != Some(unit) => {
                metres / unit.metres()
            }
            _ => 1.0,
        }
    }

    /// A distance in the unit of the lengths, roughly, for a note: `0.44 m`, `2.9 km`.
    pub fn distance_text(&self, distance: f64) -> String {
        let in_metres = self.geographic.then_some(Unit::Metre);
        rough(distance, self.unit.or(in_metres))
    }
}

/// A distance to two digits, or whole.
pub fn rough(distance: f64, unit: Option<Unit>) -> String {
    let (distance, unit) = match unit {
        Some(Unit::Metre) if distance >= 1000.0 => (distance / 1000.0, Some(Unit::Kilometre)),
        _ => (distance, unit),
    };
    let places = (1.0 - libm::log10(distance).floor()).clamp(0.0, 9.0) as usize;
    let number = Decimal::from_f64(distance, places).unwrap_or_default();
    unit.map_or_else(|| number.to_string(), |unit| format!("{number} {}", unit.symbol()))
}
