//! Open ground: a map's buildings, water and ways, the layers beside it, and the question.

mod flags;
mod layers;
mod plan;
pub mod tags;

pub use flags::check;
pub use plan::{DrawnPlan, read_plan};

use crate::context::Context;
use crate::options::{Options, Threat};
use crate::scenario::protect;
use standoff_model::error::BadInput;
use standoff_model::{Budget, Description, Terrain, Unit, Way};

/// Whether an answer will ask what stands between the streets.
pub fn is_wanted(options: &Options) -> bool {
    options.threat == Some(Threat::Vehicle)
}

/// Gives `description` its terrain: `own`, which its file had, and what the flags add.
pub fn add(
    own: Option<Terrain>,
    description: &mut Description,
    context: &mut Context<'_>,
) -> Result<(), BadInput> {
    let options = context.options;
    if !options.trust.is_empty() && own.is_none() {
        return Err(BadInput::new("--trust speaks of the walls in an OpenStreetMap file")
            .hint("give other walls as lines, with --obstacles FILE"));
    }
    if own.is_none() && !options.ground && options.obstacles.is_empty() {
        return Ok(());
    }
    if !description.nodes.has_positions() {
        return Err(BadInput::new("open ground needs a map, and this network has no coordinates")
            .hint("give OpenStreetMap, or a layer of streets and --obstacles FILE"));
    }
    let mut terrain =
        own.unwrap_or_else(|| Terrain { ways: ways(description), ..Terrain::default() });
    for path in &options.obstacles {
        layers::add_obstacles(path, &mut terrain, description, context)?;
    }
    for path in &options.keep_clear {
        layers::add_keep_clear(path, &mut terrain, description, context)?;
    }
    (terrain.gap, terrain.is_asked) = (options.gap_in_metres(), options.ground);
    let unit = description.unit.filter(|_| !options.ground).map_or(1.0, Unit::metres);
    terrain.beyond = options.start_beyond.map(|beyond| beyond.to_f64() * unit);
    if options.ground {
        for path in options.sites.iter() {
            layers::add_sites(path, &mut terrain, description, context)?;
        }
        ask(description, context)?;
    }
    description.remarks.terrain = Some(terrain.into());
    Ok(())
}

/// Puts the question of the flags in place of any that the file has.
fn ask(description: &mut Description, context: &mut Context<'_>) -> Result<(), BadInput> {
    let options = context.options;
    match (description.metres_per_step(), description.unit) {
        (None, _) => context.notes.warn("x and y are taken to be metres; --crs names their system"),
        (_, None | Some(Unit::Metre)) => {}
        _ => context.notes.warn("on open ground, flags and answers are in metres"),
    }
    description.scenario = Default::default();
    description.scenario.protected = protect::read_all(description, context)?.concat();
    description.scenario.require = options.require;
    description.budgets = options.budget.iter().map(|it| Budget::new("length", it.limit)).collect();
    Ok(())
}

/// The edges of a network that is not OpenStreetMap's own.
fn ways(description: &Description) -> Vec<Way> {
    let (edges, mut bends) = (&description.edges, (1..).map(|number: i64| -number));
    let way = |(index, edge): (usize, standoff_model::Edge)| {
        let tag = |key: &str| {
            let is_key = |own: &str| own == key || own.strip_prefix("is") == Some(key);
            let found = edges.attributes(index).iter().find(|it| is_key(&it.key))?;
            Some(if found.holds { found.value.as_str() } else { "no" })
        };
        let (layer, line) = (tags::layer(&tag)?, description.line(index));
        let inner = bends.by_ref().take(line.len().checked_sub(2)?);
        let numbers = [edge.from.0.into()].into_iter().chain(inner).chain([edge.to.0.into()]);
        Some(Way {
            name: edges.name(index).unwrap_or_default().into(),
            layer,
            nodes: numbers.zip(line).collect(),
            is_cut: [false; 2],
            is_path: false,
        })
    };
    edges.iter().enumerate().filter_map(way).collect()
}
