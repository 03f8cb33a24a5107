//! Layers of shapes with attributes, which hold either a network or places on one.

#[cfg(feature = "shapefile")]
mod dbf;
#[cfg(feature = "geopackage")]
pub mod geopackage;
#[cfg(feature = "shapefile")]
pub mod shapefile;
#[cfg(feature = "geopackage")]
mod wkb;

use crate::layer::Layer;
use standoff_model::error::BadInput;
use standoff_model::{Crs, Point};

pub enum Shape {
    Point(Point),
    Line(Vec<Point>),
    /// The outer ring, then the holes.
    Polygon(Vec<Vec<Point>>),
}

/// Names with their values, as text.
pub type Attributes<'a, 't> = &'a mut dyn Iterator<Item = (&'t str, &'t str)>;

/// Where a decoder puts a layer.
pub trait Sink {
    fn describe(&mut self, name: &str, crs: Option<Crs>);

    fn feature(&mut self, shapes: Vec<Shape>, with: Attributes<'_, '_>) -> Result<(), BadInput>;
}

impl Sink for Layer<'_> {
    fn describe(&mut self, name: &str, crs: Option<Crs>) {
        self.set_name(name);
        crs.into_iter().for_each(|crs| self.set_crs(crs));
    }

    fn feature(&mut self, shapes: Vec<Shape>, with: Attributes<'_, '_>) -> Result<(), BadInput> {
        if shapes.is_empty() {
            self.skip();
        }
        for shape in shapes {
            match shape {
                Shape::Line(line) if line.len() < 2 => self.skip(),
                Shape::Point(at) => self.point(at)?,
                Shape::Line(line) => self.line(line)?,
                Shape::Polygon(rings) => {
                    rings.into_iter().take(1).try_for_each(|outer| self.ring(outer))?;
                }
            }
        }
        for (name, value) in with {
            self.attribute(name, value)?;
        }
        self.end_feature()
    }
}
