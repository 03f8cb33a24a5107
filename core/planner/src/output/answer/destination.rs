//! Writing an answer in the format that a file's extension names.

use super::{Answer, csv, geojson, kml, play};
use crate::output::{Provenance, file, geometry, geopackage};
use standoff_draw::{Scene, html, png, svg};
use standoff_model::Description;
use standoff_model::error::BadInput;
use std::path::{Path, PathBuf};

/// A file for an answer.
#[derive(Clone, Debug)]
pub struct Destination {
    path: PathBuf,
    format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Json,
    Csv,
    GeoJson,
    GeoPackage,
    Kml,
    Svg,
    Png,
    Html,
}

impl Destination {
    /// Chooses the format by the extension.
    pub fn new(path: PathBuf) -> Result<Self, &'static str> {
        let format = match file::extension(&path).as_str() {
            "json" => Format::Json,
            "csv" => Format::Csv,
            "geojson" => Format::GeoJson,
            "gpkg" => Format::GeoPackage,
            "kml" => Format::Kml,
            "svg" => Format::Svg,
            "png" => png::if_built(Format::Png)?,
            "html" | "htm" => Format::Html,
            _ => {
                return Err(
                    "the name must end in .json, .csv, .geojson, .gpkg, .kml, .svg, .png or .html",
                );
            }
        };
        Ok(Self { path, format })
    }

    /// Where it goes.
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    /// Fails now, rather than after the search, if the answer could not be written.
    pub fn check(&self, description: &Description, inputs: &[&Path]) -> anyhow::Result<()> {
        if self.format == Format::GeoJson && !description.nodes.has_positions() {
            let error = BadInput::new("GeoJSON needs coordinates, and this network has none").hint(
                "give columns x and y in a table for --sites, or write .svg, which needs none",
            );
            return Err(error.in_file(self.path.display()).into());
        }
        if self.format == Format::GeoPackage {
            geopackage::check(description).map_err(|error| error.in_file(self.path.display()))?;
        }
        if self.format == Format::Kml {
            kml::check(description).map_err(|error| error.in_file(self.path.display()))?;
        }
        file::check(&self.path, inputs)
    }

    /// What the user must know about the file.
    pub fn caveat(&self, description: &Description) -> Option<String> {
        let is_layer = matches!(self.format, Format::GeoJson | Format::GeoPackage);
        (is_layer && !geometry::is_on_earth(description)).then(|| {
            format!(
                "{} has the network's own x and y, which are not known to be longitude and \
                 latitude: set the layer's coordinate system in your GIS",
                self.path.display()
            )
        })
    }

    /// Writes the answer, wholly or not at all.
    pub fn write(&self, answer: &Answer<'_>) -> anyhow::Result<()> {
        self.write_with(answer, &Provenance::default())
    }

    pub(crate) fn write_with(
        &self,
        answer: &Answer<'_>,
        provenance: &Provenance,
    ) -> anyhow::Result<()> {
        let assessment = answer.assessment;
        file::write_with(&self.path, |out| match self.format {
            Format::Json => Ok(out.write_all(answer.to_json(true)?.as_bytes())?),
            Format::Csv => csv::write(answer, out),
            Format::GeoJson => geojson::write(answer, out),
            Format::GeoPackage => {
                let (description, mut features) = (answer.assessment.problem.description(), vec![]);
                geojson::write(answer, &mut features)?;
                Ok(out.write_all(&geopackage::plan(description, &features)?)?)
            }
            Format::Kml => kml::write(answer, out),
            Format::Svg => Ok(svg::map(&play(assessment), &answer.brief(), out)?),
            Format::Png => png::write(|svg| svg::map(&play(assessment), &answer.brief(), svg), out),
            Format::Html => {
                let scene = Scene::new(assessment.problem, assessment.outcome.stopped_at);
                let plan = html::PlanSection::new(&scene, &play(assessment), &answer.brief());
                Ok(html::write(&scene, &[plan], None, provenance, out)?)
            }
        })
    }
}
