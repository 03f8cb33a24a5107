//! The steps from bytes to a description, in their order.

use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::file::bytes;
use crate::notes::{Note, Notes};
use crate::options::Options;
use crate::survey::{Gap, warnings};
use crate::{formats, geometry, limits, scenario, sites, storm, terrain};
use standoff_model::error::BadInput;
use standoff_model::{Description, Point, Problem};
use std::borrow::Cow;

/// What was read, with the flags applied. The scenario may be incomplete.
#[derive(Clone, Debug)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Loaded {
    /// The network and its scenario.
    pub description: Description,
    /// The file's name, for messages.
    pub file: String,
    /// The format's name, for people.
    pub format: &'static str,
    /// Every assumption made in reading.
    pub notes: Vec<Note>,
    /// Where a line of a map ends near another.
    pub gaps: Vec<Gap>,
    /// Where two lines of one level cross without a junction: the first thousand places.
    pub crossings: Vec<Point>,
}

impl Loaded {
    /// Builds the core's instance, which needs the whole scenario.
    pub fn into_problem(self) -> Result<Problem, BadInput> {
        if self.is_ground() {
            return Err(BadInput::new("a perimeter on open ground is no plan on a network")
                .hint("leave out --ground, or hand what was read to `Ground::new`"));
        }
        Problem::new(self.description).map_err(|error| error.in_file(self.file))
    }

    /// Whether it was read with the option `ground`.
    pub fn is_ground(&self) -> bool {
        self.description.remarks.terrain.as_ref().is_some_and(|terrain| terrain.is_asked)
    }
}

/// Reads the file that `context` names, whose contents are `bytes`.
pub fn interpret(bytes: Cow<'_, [u8]>, mut context: Context<'_>) -> Result<Loaded, BadInput> {
    let options = context.options;
    if options.directed && options.undirected {
        return Err(BadInput::new("--directed and --undirected conflict").hint("give only one"));
    }
    if options.reverse && options.undirected {
        return Err(BadInput::new("--reverse and --undirected conflict").hint("give only one"));
    }
    terrain::check(options)?;
    let (format, mut draft) = formats::read(&bytes::unpack(bytes)?, &mut context)?;
    if draft.description.nodes.is_empty() {
        return Err(BadInput::new("there are no nodes"));
    }
    if options.ground {
        return open_ground(format, draft, context);
    }
    draft.description.remarks.has_rights |= options.is_for_rights();
    geometry::convert_stated(&mut draft.description, options, &mut context.notes);
    storm::begin(&mut draft.description, options, &mut context.notes)?;
    scenario::reopen_nodes(&mut draft.description, options);
    scenario::add_cost_budget(&mut draft.description, options);
    let sites = sites::read(&mut draft, &mut context)?;
    let notes = &mut context.notes;
    note_idle_flags(&draft, options, notes);
    let guessed = geometry::settle_positions(&mut draft, options, notes)?;
    geometry::settle_lengths(&mut draft, options, guessed, notes)?;
    geometry::convert_measured(&mut draft.description, options, notes)?;
    settle_direction(&mut draft, options, notes);
    let options = &options.in_unit_of(&draft.description)?;
    let mut context = Context { options, ..context };

    let sites = sites.finish(&mut draft, &mut context)?;
    let is_instance = ["JSON instance", ".standoff", "run record"].contains(&format);
    let mut description = draft.description;
    let is_map = draft.tolerance.is_some() || description.crs.is_some();
    description.remarks.lacks_border = is_map && !is_instance && !draft.has_bounds;
    let has_only_budget = options.require.is_none() && !options.budget.is_empty();
    if description.scenario.require.take_if(|_| has_only_budget).is_some() {
        context.notes.add("--budget asks what it buys, in place of what the instance requires");
    }
    terrain::add(draft.terrain, &mut description, &mut context)?;
    let selected = scenario::apply(&mut description, &sites, &draft.node_attributes, &mut context)?;
    limits::check_shape(
        description.nodes.len(),
        description.edges.len(),
        description.budgets.len(),
    )?;
    description.nodes.drop_index();
    let mut notes = context.notes;
    if !is_instance {
        geometry::check_straight_scale(&mut description, &mut notes);
        let matters = &warnings::could_matter(&description, options);
        warnings::note_gaps(&description, &draft.gaps, draft.tolerance, matters, &mut notes);
        warnings::note_crossings(&description, &draft.crossings, matters, &mut notes);
        warnings::note_pieces(&description, options, &mut notes);
    }
    if !description.remarks.names_are_ids {
        warnings::note_upstream(&description, options, &mut notes);
    }
    // That flag has a note of its own about them.
    if options.start_beyond.is_none() || !options.start.is_empty() {
        warnings::note_stranded(&description, &selected, &mut notes);
    }
    notes.hand_cautions_to(&mut description);
    let file = context.path.display().to_string();
    Ok(Loaded {
        description,
        file,
        format,
        notes: notes.all,
        gaps: draft.gaps,
        crossings: draft.crossings,
    })
}

/// On open ground the network only says where the map is, and where its streets lead.
fn open_ground(
    format: &'static str,
    mut draft: NetworkDraft,
    mut context: Context<'_>,
) -> Result<Loaded, BadInput> {
    if draft.terrain.is_none() {
        let guessed = geometry::settle_positions(&mut draft, context.options, &mut context.notes)?;
        geometry::settle_lengths(&mut draft, context.options, guessed, &mut context.notes)?;
    }
    let mut description = draft.description;
    let options = &context.options.in_unit_of(&description)?;
    let mut context = Context { options, ..context };
    terrain::add(draft.terrain, &mut description, &mut context)?;
    context.notes.hand_cautions_to(&mut description);
    let (file, notes) = (context.path.display().to_string(), context.notes.all);
    Ok(Loaded { description, file, format, notes, gaps: Vec::new(), crossings: Vec::new() })
}

/// Those steps of [`interpret`] that bear on a description which is whole already.
pub fn amend(description: Description, context: &mut Context<'_>) -> Result<Description, BadInput> {
    terrain::check(context.options)?;
    let mut draft = NetworkDraft::from(description);
    terrain::add(None, &mut draft.description, context)?;
    if context.options.ground {
        return Ok(draft.description);
    }
    draft.description.remarks.has_rights |= context.options.is_for_rights();
    storm::begin(&mut draft.description, context.options, &mut context.notes)?;
    scenario::reopen_nodes(&mut draft.description, context.options);
    scenario::add_cost_budget(&mut draft.description, context.options);
    let sites = sites::read(&mut draft, context)?;
    draft.description.geographic = draft.geographic == Some(true);
    let sites = sites.finish(&mut draft, context)?;
    settle_direction(&mut draft, context.options, &mut context.notes);
    scenario::apply(&mut draft.description, &sites, &draft.node_attributes, context)?;
    context.notes.hand_cautions_to(&mut draft.description);
    Ok(draft.description)
}

/// A flag that does nothing was probably meant to do something.
fn note_idle_flags(draft: &NetworkDraft, options: &Options, notes: &mut Notes) {
    if !draft.chose_ends && (options.from.is_some() || options.to.is_some()) {
        notes.warn("--from and --to name columns of an edge list, and do nothing here; the attacker's are --start and --target");
    }
    let has_positions = draft.description.nodes.has_positions();
    for (is_idle, flag, use_) in [
        (options.snap.is_some() && !has_positions, "--snap", "joins the lines of a map"),
        (options.layer.is_some() && !draft.chose_layer, "--layer", "chooses a layer or a sheet"),
        (options.ways.is_some() && !draft.chose_ways, "--ways", "is for OpenStreetMap's own files"),
    ] {
        if is_idle {
            notes.warn(format!("{flag} {use_}, and does nothing here"));
        }
    }
}

fn settle_direction(draft: &mut NetworkDraft, options: &Options, notes: &mut Notes) {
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
