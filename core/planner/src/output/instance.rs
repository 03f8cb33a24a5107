//! Writing an instance in the format that a file's extension names.

use super::milp::Milp;
use super::{file, geopackage};
use standoff_model::error::Error;
use standoff_model::{Description, Problem};
use standoff_read::Loaded;
use std::path::{Path, PathBuf};

/// A file for an instance.
#[derive(Clone, Debug)]
pub struct InstanceFile {
    path: PathBuf,
    format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Standoff,
    Json,
    GeoPackage,
    Lp,
    Mps,
}

impl InstanceFile {
    /// Chooses the format by the extension.
    pub fn new(path: PathBuf) -> Result<Self, &'static str> {
        let format = match file::extension(&path).as_str() {
            "standoff" => Format::Standoff,
            "json" => Format::Json,
            "gpkg" => Format::GeoPackage,
            "lp" => Format::Lp,
            "mps" => Format::Mps,
            _ => return Err("the name must end in .standoff, .json, .gpkg, .lp or .mps"),
        };
        Ok(Self { path, format })
    }

    /// Where it goes.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Writes what was read, and returns what the user must be told. JSON and GeoPackage do without
    /// a whole scenario.
    pub fn convert(&self, loaded: Loaded) -> Result<Vec<String>, Error> {
        let Description { remarks, scenario, .. } = &loaded.description;
        let is_lost = !remarks.open_ends.is_empty() && scenario.starts.is_empty();
        let mut notes = self.write_loaded(loaded)?;
        notes.extend(is_lost.then(|| {
            "the file will not say where the map ends; to let the attacker in there, convert with --start-beyond".into()
        }));
        Ok(notes)
    }

    fn write_loaded(&self, loaded: Loaded) -> Result<Vec<String>, Error> {
        let missing = loaded.description.missing();
        match self.format {
            Format::GeoPackage => {
                let bytes = geopackage::network(&loaded.description)?;
                Ok(file::write(&self.path, bytes).map(|()| Vec::new())?)
            }
            Format::Json if !missing.is_empty() => {
                file::write_with(&self.path, |out| Ok(loaded.description.write_json(out)?))?;
                Ok(vec![format!(
                    "the scenario is incomplete: solving will need {}",
                    missing.join(", ")
                )])
            }
            _ => self.write(&loaded.into_problem()?),
        }
    }

    /// Writes a problem, wholly or not at all, and returns what the user must be told.
    pub fn write(&self, problem: &Problem) -> Result<Vec<String>, Error> {
        let mut notes = problem.noticeable_roundings();
        if self.format == Format::Standoff {
            notes.extend(problem.required().map(|_| {
                "firmware does not see --require, and finds the best plan within the budgets".into()
            }));
        }
        if problem.has_stations() && !matches!(self.format, Format::Json | Format::GeoPackage) {
            notes.push("the file has a site near each end of each street, and a plan made from it is not moved in; .json keeps --defend anywhere".into());
        }
        let mut milp =
            || Milp::try_new(problem).inspect(|milp| notes.extend_from_slice(milp.caveats()));
        file::write_with(&self.path, |out| {
            Ok(match self.format {
                Format::Standoff => out.write_all(&problem.to_standoff()),
                Format::Json => problem.stated().write_json(out),
                Format::GeoPackage => out.write_all(&geopackage::network(problem.stated())?),
                Format::Lp => milp()?.write_lp(out),
                Format::Mps => milp()?.write_mps(out),
            }?)
        })?;
        Ok(notes)
    }
}
