//! `--protect`: points and areas, and the targets that stand for them.

use crate::context::Context;
use crate::file::names;
use crate::formats::LayerChoice;
use crate::notes::{Notes, counted};
use crate::places::{self, PlaceLayer, PlaceNames};
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Description, Fixture, FixtureKind, Outline, Placer, Point, Protected, Spot};
use std::path::Path;

/// How the caution about a place far from every edge begins.
pub const LIES_OFF: &str = "what is protected lies off the network";

/// Reads what the flag gives, and splits the edges where that lies.
pub fn place(
    description: &mut Description,
    context: &mut Context<'_>,
) -> Result<Vec<Protected>, BadInput> {
    let given = read_all(description, context)?;
    let mut places = given.concat();
    if places.is_empty() {
        return Ok(places);
    }
    let gaps =
        add_targets(&mut places, description, |_| true).map_err(|it| it.about("--protect"))?;
    let mut first = 0;
    for (text, given) in context.options.protect.iter().zip(given) {
        let end = first + given.len();
        report(text, (&places[first..end], &gaps[first..end]), description, &mut context.notes);
        first = end;
    }
    Ok(places)
}

/// The places of each use of the flag, with no nodes yet.
pub fn read_all(
    description: &Description,
    context: &mut Context<'_>,
) -> Result<Vec<Vec<Protected>>, BadInput> {
    let options = context.options;
    let places = |text: &String| match text.trim().strip_prefix('@') {
        Some(typed) => {
            let at = description.read_position(typed).map_err(|it| it.about("--protect"))?;
            Ok(vec![unplaced("", Outline::Point(at))])
        }
        None => read(text, description, context),
    };
    options.protect.iter().map(places).collect()
}

/// Gives each place the nodes that stand for it, among the `wanted` nodes and their edges. Returns
/// how far each is from them.
pub fn add_targets(
    places: &mut [Protected],
    description: &mut Description,
    wanted: impl Fn(NodeId) -> bool,
) -> Result<Vec<f64>, BadInput> {
    let placer = Placer::among(description, wanted)?;
    let placed = places.iter().map(|place| placer.place(&place.outline));
    let placed = placed.collect::<Result<Vec<_>, _>>()?;
    let mut fixtures = Vec::new();
    for (place, placed) in places.iter().zip(&placed) {
        let id = if place.name.is_empty() { "target" } else { &place.name };
        let spots =
            placed.inside.iter().map(|&node| Spot::Node(node)).chain(placed.spots.iter().copied());
        fixtures.extend(spots.map(|spot| Fixture { spot, id, kind: FixtureKind::Place }));
    }
    let (mut nodes, mut names) = (description.split(&fixtures).into_iter(), PlaceNames::default());
    for (place, placed) in places.iter_mut().zip(&placed) {
        place.nodes.extend(nodes.by_ref().take(placed.inside.len() + placed.spots.len()));
        place.nodes.sort_unstable();
        place.nodes.dedup();
        names.give(&place.name, &place.nodes, description);
    }
    Ok(placed.iter().map(|placed| placed.gap).collect())
}

fn report(
    text: &str,
    (places, gaps): (&[Protected], &[f64]),
    description: &Description,
    notes: &mut Notes,
) {
    let said = format!("--protect {}", quoted(text));
    let widest = gaps.iter().copied().fold(0.0, f64::max);
    let targets: Vec<_> = places.iter().flat_map(|place| &place.nodes).collect();
    if let [&only] = targets[..] {
        let found = format!("{said} has the target {}", quoted(description.nodes.id(only)));
        return super::resolve::report(found, widest, description, notes);
    }
    let (count, gap) = (counted(targets.len(), "target"), description.distance_text(widest));
    let text = format!("{said} has {count}, up to {gap} from what they stand for");
    match description.is_far(widest) {
        true => notes
            .caution(format!("{LIES_OFF}, and the plan defends the nearest points of it"), text),
        false => notes.add(text),
    }
}

fn unplaced(name: &str, outline: Outline) -> Protected {
    Protected { name: name.into(), outline, nodes: Vec::new() }
}

fn read(
    text: &str,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<Vec<Protected>, BadInput> {
    let path = Path::new(text);
    if !names::split_layer(path).0.exists() {
        let is_position = description.read_position(text).is_ok();
        return Err(BadInput::new(format!("--protect: there is no file {}", quoted(text))).hint(
            match is_position {
                true => format!("a position begins with @, as in @{text}"),
                false => {
                    "give a file of points or polygons, or @LON,LAT; --target takes a node".into()
                }
            },
        ));
    }
    let layer = places::read_layer(path, LayerChoice::Places, description, context)?;
    Ok(from_layer(&layer))
}

fn from_layer(layer: &PlaceLayer) -> Vec<Protected> {
    let mut named = Vec::new();
    for place in &layer.places {
        let outlines = place.outlines().chain(place.lines.iter().map(|line| around(line)));
        named.extend(outlines.map(|outline| unplaced(layer.name_of(place), outline)));
    }
    named
}

/// A closed line is the outline of an area. Any other is taken there and back, and encloses nothing.
fn around(line: &[Point]) -> Outline {
    let is_closed = line.len() > 3 && line.first() == line.last();
    let back = line.iter().rev().skip(1).filter(|_| !is_closed);
    Outline::Polygon(vec![line.iter().chain(back).copied().collect()])
}
