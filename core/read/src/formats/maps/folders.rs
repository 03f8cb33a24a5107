//! Features in longitude and latitude, sorted into folders. All are read, unless a folder is named.

use super::feature::{FeatureSink, Geometry};
use crate::formats::layer_choice::LayerChoice;
use crate::limits;
use crate::notes::Notes;
use foldhash::fast::RandomState;
use indexmap::IndexSet;
use standoff_model::Crs;
use standoff_model::error::{BadInput, listed};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Folders {
    /// Each comes after the one that holds it.
    pub folders: Vec<Folder>,
    features: Vec<FiledFeature>,
}

pub struct Folder {
    pub name: String,
    pub parent: Option<usize>,
}

#[derive(Default)]
pub struct FiledFeature {
    pub folder: Option<usize>,
    pub line: u64,
    pub name: String,
    pub shapes: Vec<Geometry>,
    pub attributes: Vec<(String, String)>,
}

impl FiledFeature {
    /// Its own name wins over an attribute of that name, in any letter case.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), BadInput> {
        limits::check(self.attributes.len() + 1, limits::COLUMNS, "attributes")?;
        if !name.eq_ignore_ascii_case("name") {
            self.attributes.push((name.into(), value.into()));
        } else if self.name.is_empty() {
            self.name = value.into();
        }
        Ok(())
    }
}

impl Folders {
    pub fn add(&mut self, mut feature: FiledFeature) -> Result<(), BadInput> {
        limits::check(self.features.len() + 1, limits::NODES, "features")?;
        // A track of one position still marks a place.
        for shape in &mut feature.shapes {
            if let Geometry::Line(line) = shape
                && let [only] = line[..]
            {
                *shape = Geometry::Point(only);
            }
        }
        self.features.push(feature);
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.features.iter().all(|feature| feature.shapes.is_empty())
    }

    /// Hands over the features that are `wanted`, as the layer `name`. `noun` is the word for a folder.
    pub fn deliver(
        mut self,
        [name, noun]: [&str; 2],
        wanted: LayerChoice<'_>,
        notes: &mut Notes,
        sink: &mut dyn FeatureSink,
    ) -> Result<(), BadInput> {
        if wanted.name().is_some() {
            self.keep(wanted, noun)?;
        } else {
            self.note_mixture(wanted, noun, notes);
        }
        sink.describe(name, Some(Crs::wgs84()));
        for FiledFeature { line, name, shapes, attributes, .. } in self.features {
            let name = Some(("name", &*name)).filter(|_| !name.is_empty());
            let others = attributes.iter().map(|(name, value)| (&**name, &**value));
            let outcome = sink.feature(shapes, &mut name.into_iter().chain(others));
            outcome.map_err(|error| error.at_line(line))?;
        }
        Ok(())
    }

    /// Keeps what is in any folder of the wanted name, however deep.
    fn keep(&mut self, wanted: LayerChoice<'_>, noun: &str) -> Result<(), BadInput> {
        let names = self.folders.iter().map(|folder| &*folder.name).filter(|name| !name.is_empty());
        let names = Vec::from_iter(names.collect::<IndexSet<_, RandomState>>());
        if names.is_empty() {
            return wanted.only();
        }
        let chosen = names[wanted.choose(noun, &names, |_| true)?];
        let mut is_kept = Vec::new();
        for Folder { name, parent } in &self.folders {
            is_kept.push(name == chosen || parent.is_some_and(|parent| is_kept[parent]));
        }
        self.features.retain(|feature| feature.folder.is_some_and(|folder| is_kept[folder]));
        Ok(())
    }

    /// One folder may hold the stages, and the next the car parks or a fence.
    fn note_mixture(&self, wanted: LayerChoice<'_>, noun: &str, notes: &mut Notes) {
        let counts = |shape: &Geometry| !wanted.wants_lines() || matches!(shape, Geometry::Line(_));
        let used = self.features.iter().filter(|feature| feature.shapes.iter().any(counts));
        let folders: BTreeSet<_> = used.filter_map(|it| it.folder).collect();
        let names = folders.into_iter().map(|folder| &*self.folders[folder].name);
        let names: IndexSet<_, RandomState> = names.collect();
        if names.len() > 1 {
            let (names, flag) = (listed(names), wanted.flag());
            notes.warn(format!("the {noun}s {names} are all read; {flag} chooses one"));
        }
    }
}
