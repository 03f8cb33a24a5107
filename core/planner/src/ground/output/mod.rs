//! A perimeter for people, scripts, spreadsheets and maps.

mod curve;
mod data;
mod layers;
mod picture;
mod prose;
mod summary;

use super::Perimeter;
use crate::file;
use crate::output::answer::{Destination, Format, kml};
use crate::output::geopackage;
use standoff_draw::{Scene, html, png, svg};
use standoff_model::error::{BadInput, Error};
use std::path::Path;

impl Perimeter {
    /// Writes the answer in the format that the extension names, wholly or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, ground) = (path.as_ref(), &self.ground);
        let destination = Destination::new(path.into())
            .map_err(|why| BadInput::new(why).in_file(path.display()))?;
        destination.check(&ground.shared.source, &ground.inputs())?;
        let draw = |out: &mut dyn std::io::Write| {
            svg::perimeter(ground.picture(), &self.picture(), &self.brief(), out)
        };
        Ok(file::write_with(path, |out| match destination.format() {
            Format::Json => Ok(out.write_all(self.to_json()?.as_bytes())?),
            Format::Csv => self.write_csv(out),
            Format::GeoJson => Ok(out.write_all(&self.to_geojson(false)?)?),
            Format::GeoPackage => Ok(out.write_all(&geopackage::perimeter(
                ground.is_on_earth(),
                &self.to_geojson(true)?,
            )?)?),
            Format::Kml => kml::write_layer(&self.to_geojson(false)?, &self.brief(), out),
            Format::Svg => Ok(draw(out)?),
            Format::Png => png::write(draw, out),
            Format::Html => {
                let scene = Scene::on_ground(ground.picture());
                let plan = html::PlanSection::on_ground(&scene, &self.picture(), &self.brief());
                Ok(html::write(&scene, &[plan], None, &ground.provenance, out)?)
            }
        })?)
    }
}
