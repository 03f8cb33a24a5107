//! From a file and flags to a [`Description`].
//!
//! Bytes are unpacked and decoded, a reader in [`formats`] makes a draft, `--sites` adds to it,
//! what the file left open is settled, and the scenario flags come last.

mod budgets;
mod bytes;
mod columns;
mod draft;
mod formats;
mod geometry;
mod graph;
mod json;
mod labels;
#[cfg_attr(not(feature = "osm"), allow(dead_code, reason = "a format is off"))]
mod layer;
pub mod limits;
mod names;
mod notes;
mod numbers;
mod options;
mod panics;
mod passage;
mod scenario;
#[cfg_attr(not(feature = "workbook"), allow(unused, reason = "a format is off"))]
mod side;
mod sites;
mod sources;
pub mod survey;
mod system;
mod table;
mod text;

pub use notes::Note;
pub use options::{Coordinates, DecimalMark, Limit, Options, Ways, encoding, quantity};
pub use panics::unless_caught;
pub use scenario::{Defend, Preference, Threat, stops, unbounded};
pub use sources::files_behind;

use draft::Draft;
use notes::Notes;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Description, Point, Problem};
use std::borrow::Cow;
use std::path::Path;

/// What was read, with the flags applied. The scenario may be incomplete.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub description: Description,
    /// The file's name, for messages.
    pub file: String,
    /// The format's name, for people.
    pub format: &'static str,
    /// Every assumption made in reading.
    pub notes: Vec<Note>,
    /// Where a line of a map ends near another.
    pub gaps: Vec<survey::Gap>,
    /// Where two lines of one level cross without a junction: the first thousand places.
    pub crossings: Vec<Point>,
}

impl Loaded {
    /// Builds the core's instance, which needs the whole scenario.
    pub fn into_problem(self) -> Result<Problem, BadInput> {
        Problem::new(self.description).map_err(|error| error.in_file(self.file))
    }
}

/// Reads a file of any format, with the companion files that lie beside it.
pub fn read(path: &Path, options: &Options) -> Result<Loaded, BadInput> {
    let options = &options.with_threat();
    bytes::load(path)
        .and_then(|bytes| interpret(bytes.into(), Context::new(path, true, options)))
        .map_err(|error| error.in_file(path.display()))
}

/// Reads a file that is in memory. `name` is for messages, and its extension hints at the format.
pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Loaded, BadInput> {
    interpret(bytes.into(), Context::new(Path::new(name), false, &options.with_threat()))
        .map_err(|error| error.in_file(name))
}

/// Applies the scenario's options and the direction to a description, as to an instance that was
/// just read. The options for reading a file do nothing here.
pub fn apply(
    description: Description,
    options: &Options,
) -> Result<(Description, Vec<Note>), BadInput> {
    let options = &options.with_threat();
    let mut context = Context::new(Path::new(""), true, options);
    let (directed, geographic) = (Some(description.directed), Some(description.geographic));
    let mut draft = Draft { description, directed, geographic, ..Draft::default() };
    scenario::reopen_nodes(&mut draft.description, options);
    let sites = sites::read(&mut draft, &mut context)?;
    draft.description.geographic = draft.geographic == Some(true);
    let sites = sites.finish(&mut draft, &mut context)?;
    settle_direction(&mut draft, options, &mut context.notes);
    scenario::apply(&mut draft.description, &sites, &mut context)?;
    Ok((draft.description, context.notes.0))
}

/// Reads a node-link graph, an instance or GeoJSON that a program holds. `name` is for messages.
pub fn read_json(
    name: &str,
    value: &serde_json::Value,
    options: &Options,
) -> Result<Loaded, BadInput> {
    read_bytes(name, value.to_string().as_bytes(), options)
}

/// What every reader is given.
struct Context<'a> {
    path: &'a Path,
    on_disk: bool,
    stem: String,
    /// In lower case, and never `gz`.
    extension: String,
    options: &'a Options,
    notes: Notes,
}

impl<'a> Context<'a> {
    fn new(path: &'a Path, on_disk: bool, options: &'a Options) -> Self {
        let (stem, extension) = names::stem_and_extension(path);
        Self { path, on_disk, stem, extension, options, notes: Notes::default() }
    }

    /// Takes positions from the first of `names` that lies beside the file. They are only for maps,
    /// so a companion that cannot be read does not stop the run.
    fn read_positions(
        &mut self,
        names: &[String],
        draft: &mut Draft,
        read: fn(&str, &Draft) -> Result<formats::Positions, BadInput>,
    ) {
        let Some(path) = self.on_disk.then(|| bytes::beside(self.path, names)).flatten() else {
            return;
        };
        match self.with_text(&path, |text, _| read(text, draft)) {
            Ok(positions) => {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                self.notes.add(format!("coordinates are taken from {}", quoted(&name)));
                positions
                    .into_iter()
                    .for_each(|(node, at)| draft.description.nodes.set_position(node, at));
            }
            Err(error) => {
                let reason = error.to_string();
                self.notes.warn(format!(
                    "coordinates are left out: {}",
                    reason.lines().next().unwrap_or_default()
                ));
            }
        }
    }

    /// Lends out the text of a second file, and names that file in any error.
    fn with_text<T>(
        &mut self,
        path: &Path,
        read: impl FnOnce(&str, &mut Notes) -> Result<T, BadInput>,
    ) -> Result<T, BadInput> {
        let outcome =
            bytes::load(path).and_then(|bytes| bytes::unpack(bytes.into())).and_then(|bytes| {
                let text = text::decode(&bytes, self.options.encoding, &mut self.notes)?;
                read(&text, &mut self.notes)
            });
        outcome.map_err(|error| error.in_file(path.display()))
    }
}

fn interpret(bytes: Cow<'_, [u8]>, mut context: Context<'_>) -> Result<Loaded, BadInput> {
    let options = context.options;
    if options.directed && options.undirected {
        return Err(BadInput::new("--directed and --undirected conflict").hint("give only one"));
    }
    let (format, mut draft) = formats::read(&bytes::unpack(bytes)?, &mut context)?;
    if draft.description.nodes.is_empty() {
        return Err(BadInput::new("there are no nodes"));
    }
    system::convert_stated(&mut draft.description, options, &mut context.notes);
    scenario::reopen_nodes(&mut draft.description, options);
    let sites = sites::read(&mut draft, &mut context)?;
    let mut notes = std::mem::take(&mut context.notes);
    note_idle_flags(&draft, options, &mut notes);
    let guessed = geometry::settle_positions(&mut draft, options, &mut notes)?;
    geometry::settle_lengths(&mut draft, options, guessed, &mut notes)?;
    system::convert_measured(&mut draft.description, options, &mut notes)?;
    settle_direction(&mut draft, options, &mut notes);

    context.notes = notes;
    let sites = sites.finish(&mut draft, &mut context)?;
    let mut description = draft.description;
    scenario::apply(&mut description, &sites, &mut context)?;
    limits::check_shape(
        description.nodes.len(),
        description.edges.len(),
        description.budgets.len(),
    )?;
    description.nodes.drop_index();
    let mut notes = context.notes;
    let is_instance = ["JSON instance", ".standoff", "run record"].contains(&format);
    if !is_instance {
        system::check_straight_scale(&mut description, &mut notes);
        survey::note_gaps(&description, &draft.gaps, draft.tolerance, &mut notes);
        survey::note_crossings(&description, &draft.crossings, &mut notes);
        survey::note_pieces(&description, &mut notes);
    }
    survey::note_stranded(&description, &mut notes);
    let file = context.path.display().to_string();
    Ok(Loaded {
        description,
        file,
        format,
        notes: notes.0,
        gaps: draft.gaps,
        crossings: draft.crossings,
    })
}

/// A flag that does nothing was probably meant to do something.
fn note_idle_flags(draft: &Draft, options: &Options, notes: &mut Notes) {
    if !draft.chose_ends && (options.from.is_some() || options.to.is_some()) {
        notes.warn("--from and --to name columns of an edge list, and do nothing here; the attacker's are --start and --target");
    }
    for (is_idle, flag, use_) in [
        (options.snap.is_some() && draft.tolerance.is_none(), "--snap", "joins the lines of a map"),
        (options.layer.is_some() && !draft.chose_layer, "--layer", "chooses a layer or a sheet"),
        (options.ways.is_some() && !draft.chose_ways, "--ways", "is for OpenStreetMap's own files"),
    ] {
        if is_idle {
            notes.warn(format!("{flag} {use_}, and does nothing here"));
        }
    }
}

fn settle_direction(draft: &mut Draft, options: &Options, notes: &mut Notes) {
    let asked = (options.directed || options.undirected).then_some(options.directed);
    match (asked, draft.directed) {
        (None, None) => notes.add(
            "the file is not marked as directed, so edges lead both ways; --directed changes that",
        ),
        (Some(true), Some(false)) => {
            notes.warn("the file is undirected, but with --directed each edge leads only the way it is written");
        }
        (Some(false), Some(true)) => {
            notes.add("the file is directed, but with --undirected each edge leads both ways")
        }
        _ => {}
    }
    draft.description.directed = asked.or(draft.directed) == Some(true);
}
