//! `--obstacles`, `--keep-clear`, and the barriers of `--sites`.

use super::tags::{self, Cover};
use crate::context::Context;
use crate::file::names;
use crate::formats::{self, LayerChoice};
use crate::notes::counted;
use crate::places::{self, PlaceFeature, PlaceLayer};
use crate::syntax::words::{site_state, truth};
use standoff_core::Site;
use standoff_model::error::BadInput;
use standoff_model::{BarrierLine, Description, Obstacle, Point, Terrain, Wall};
use std::path::Path;

pub fn add_obstacles(
    path: &Path,
    terrain: &mut Terrain,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<(), BadInput> {
    let whole = |path: &Path| path.canonicalize().ok();
    let is_own = whole(path).is_some_and(|path| Some(path) == whole(context.path));
    if let Some(other) = formats::read_terrain(path, context)? {
        if !is_own {
            add_map(other, terrain, description).map_err(|it| it.in_file(path.display()))?;
        }
        return Ok(());
    }
    let layer = places::read_layer(path, LayerChoice::Obstacles, description, context)?;
    let (before, mut open, mut points) = (terrain.obstacles.len() + terrain.walls.len(), 0, 0);
    for place in &layer.places {
        let tag = |key: &str| layer.cell(place, key);
        let cover = match ["building", "natural", "waterway"].iter().any(|key| tag(key).is_some()) {
            true => tags::cover(&tag),
            false => Some(Cover::Building),
        };
        // In the network's own file, the lines are its streets.
        let lines = place.lines.iter().filter(|_| !is_own);
        let Some(cover) = cover else {
            open += 1;
            continue;
        };
        points += place.points.len();
        terrain.walls.extend(lines.map(|line| Wall { line: line.clone(), has_gates: false }));
        terrain.obstacles.extend(place.polygons.iter().map(|rings| Obstacle {
            rings: rings.clone(),
            is_water: cover == Cover::Water,
            must_be_simple: false,
        }));
    }
    let said = format!("--obstacles {}", names::file_name(path));
    if terrain.obstacles.len() + terrain.walls.len() == before && open == 0 {
        let kinds = if is_own { "polygon" } else { "polygon or line" };
        return Err(BadInput::new(format!("{said} has no {kinds}"))
            .hint("give buildings as polygons; FILE:NAME chooses a layer"));
    }
    if open > 0 {
        context.notes.warn(format!(
            "{said}: a vehicle can pass what is tagged as a roof, raised, underground or the like ({})",
            counted(open, "feature")
        ));
    }
    if points > 0 && !is_own {
        context.notes.warn(format!("{said}: points are no obstacles ({points})"));
    }
    Ok(())
}

/// Another OpenStreetMap file's obstacles, with the ways that lead through and under them.
fn add_map(mut map: Terrain, terrain: &mut Terrain, network: &Description) -> Result<(), BadInput> {
    let areas = map.obstacles.iter_mut().map(|it| &mut it.rings);
    let rings = areas.chain(map.squares.iter_mut().map(|it| &mut it.1)).flatten();
    let lines = rings.chain(&mut map.coasts).chain(&mut map.incomplete);
    let nodes = map.ways.iter_mut().flat_map(|way| &mut way.nodes).map(|node| &mut node.1);
    for at in lines.flatten().chain(nodes) {
        *at = network.position_of(*at).ok_or_else(|| {
            BadInput::new("it cannot be put on the network's map")
                .hint("name the network's coordinate system with --crs")
        })?;
    }
    // Its numbers must not meet those of the network's nodes.
    for (number, _) in map.ways.iter_mut().flat_map(|way| &mut way.nodes) {
        *number ^= 1 << 60;
    }
    terrain.obstacles.append(&mut map.obstacles);
    terrain.coasts.append(&mut map.coasts);
    terrain.incomplete.append(&mut map.incomplete);
    terrain.squares.append(&mut map.squares);
    terrain.ways.append(&mut map.ways);
    Ok(())
}

pub fn add_keep_clear(
    path: &Path,
    terrain: &mut Terrain,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<(), BadInput> {
    let layer = places::read_layer(path, LayerChoice::Places, description, context)?;
    for (place, number) in layer.places.iter().zip(1..) {
        let is_closed = |line: &Vec<Point>| line.len() > 3 && line.first() == line.last();
        if !place.points.is_empty() || !place.lines.iter().all(is_closed) {
            return Err(BadInput::new(format!("--keep-clear: feature {number} is no polygon"))
                .hint("give the area, such as a buffer around the line or the point")
                .in_file(path.display()));
        }
        terrain.keep_clear.extend(place.polygons.iter().cloned());
        terrain.keep_clear.extend(place.lines.iter().map(|ring| vec![ring.clone()]));
    }
    Ok(())
}

/// What is `installed` is a barrier, and what is `forbidden` is kept clear.
pub fn add_sites(
    path: &Path,
    terrain: &mut Terrain,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<(), BadInput> {
    let layer = places::read_layer(path, LayerChoice::Lines, description, context)?;
    let mut idle = 0;
    for place in &layer.places {
        match state(&layer, place) {
            Site::Installed => terrain.installed.extend(barriers(&layer, place)),
            Site::Forbidden if !place.polygons.is_empty() => {
                terrain.keep_clear.extend(place.polygons.iter().cloned());
            }
            _ => idle += 1,
        }
    }
    if idle == layer.places.len() {
        return Err(BadInput::new("on open ground, --sites gives the barriers that are there already, and no feature is marked so")
            .hint("give each line the attribute site with the value installed")
            .in_file(path.display()));
    }
    if idle > 0 {
        context.notes.warn(format!(
            "--sites: only what is installed counts, and polygons that are forbidden; the rest is left out ({})",
            counted(idle, "feature")
        ));
    }
    Ok(())
}

fn state(layer: &PlaceLayer, place: &PlaceFeature) -> Site {
    if layer.cell(place, "installed").and_then(truth) == Some(true) {
        return Site::Installed;
    }
    let is_word = |cell: &&str| cell.eq_ignore_ascii_case("installed");
    let elsewhere =
        || ["kind", "status", "state"].iter().find_map(|it| layer.cell(place, it).filter(is_word));
    layer
        .cell(place, "site")
        .or_else(elsewhere)
        .and_then(|it| site_state(it).ok())
        .unwrap_or_default()
}

/// A feature's lines, the rings of its polygons, and its points as lines of one position.
pub fn barriers(layer: &PlaceLayer, place: &PlaceFeature) -> Vec<BarrierLine> {
    let is_on_link = layer.cell(place, "link").and_then(truth) == Some(true);
    let lines = place.lines.iter().chain(place.polygons.iter().flatten()).cloned();
    (lines.chain(place.points.iter().map(|&at| vec![at])))
        .map(|line| BarrierLine { line, is_on_link, name: layer.name_of(place).into() })
        .collect()
}
