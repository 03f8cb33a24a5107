//! Lengths for edges that have none: hops, or measured between the positions.

use crate::draft::NetworkDraft;
use crate::notes::{Notes, counted};
use crate::options::Options;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Description, Point, Ruler, Unit};

/// The values of `--length` that name no column.
pub const HOPS: &str = "hops";
pub const COORDINATES: &str = "coordinates";

pub fn is_derived(length: &str) -> bool {
    [HOPS, COORDINATES].contains(&length)
}

/// Makes each edge count 1.
pub fn count_hops(description: &mut Description) {
    description.edges.set_lengths(description.edges.iter().map(|_| Decimal::ONE).collect());
    description.unit = None;
}

/// Takes the lengths that a [`Ruler`] found, in the unit of the map. They are rounded to the
/// millimetre; in the plane, the longest keeps at least seven digits.
pub fn set_measured(description: &mut Description, mut lengths: Vec<f64>) -> Result<(), BadInput> {
    let unit = |metres| Unit::of_metres(metres).unwrap_or(Unit::Metre);
    description.unit = description.metres_per_step().map(unit);
    let scale = description.ground_scale();
    lengths.iter_mut().for_each(|length| *length *= scale);
    let longest = lengths.iter().copied().fold(0.0, f64::max);
    let places = match description.geographic {
        true => 3,
        false => (6.0 - libm::log10(longest).floor()).clamp(3.0, 30.0) as usize,
    };
    let rounded = lengths.iter().map(|&length| Decimal::from_f64(length, places));
    let rounded = rounded.collect::<Option<_>>();
    description
        .edges
        .set_lengths(rounded.ok_or_else(|| BadInput::new("the coordinates are too large"))?);
    Ok(())
}

/// Gives lengths to edges that lack them, or for which `--length` asks it.
pub fn settle_lengths(
    draft: &mut NetworkDraft,
    options: &Options,
    guessed: bool,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let asked = options.length.as_deref().filter(|_| !draft.chose_length);
    if let Some(name) =
        asked.filter(|&name| !is_derived(name) && !name.eq_ignore_ascii_case("length"))
    {
        return Err(BadInput::new(format!(
            "--length: this file has nothing named {}",
            quoted(name)
        ))
        .hint(format!("leave the flag out, or give --length {HOPS} or --length {COORDINATES}")));
    }
    let description = &mut draft.description;
    if !draft.lacks_lengths && !asked.is_some_and(is_derived) || description.edges.is_empty() {
        return Ok(());
    }
    let mut positions: Vec<_> =
        description.nodes.iter().map(|n| description.nodes.position(n)).collect();
    let unplaced = count_unplaced(description, &positions);
    if asked == Some(HOPS) || asked != Some(COORDINATES) && unplaced > 0 {
        count_hops(description);
        if asked == Some(HOPS) || description.remarks.has_rights {
            notes.add("lengths are hops: each edge counts 1");
        } else if positions.iter().all(Option::is_none) {
            notes.warn(
                "there are no lengths or coordinates, so lengths are hops: each edge counts 1",
            );
        } else {
            notes.warn(format!(
                "there are no lengths, and no coordinates for {}, so lengths are hops: each edge counts 1; \
                 --length {COORDINATES} puts such nodes among their neighbours",
                counted(unplaced, "node")
            ));
        }
        return Ok(());
    }
    if unplaced > 0 {
        place_among_neighbours(description, &mut positions);
        notes.warn(format!(
            "a position among the neighbours is assumed for {}",
            counted(unplaced, "node")
        ));
    }
    let is_drawn = asked.is_none() && description.edges.has_bends();
    measure(description, &positions, is_drawn)?;
    let text = match (description.geographic, guessed) {
        _ if is_drawn && !guessed => "lengths are measured along the lines",
        (true, false) => "lengths are distances between the coordinates, in metres over the earth",
        (true, true) => {
            "lengths are distances in metres between the coordinates, taken as longitude and latitude; --coordinates plane changes that"
        }
        (false, _) => "lengths are straight lines between the coordinates, in their unit",
    };
    if asked.is_some() && !guessed {
        notes.add(text)
    } else {
        notes.warn(text)
    }
    Ok(())
}

/// The nodes that have an edge but no position.
fn count_unplaced(description: &Description, positions: &[Option<Point>]) -> usize {
    let mut needed = vec![false; positions.len()];
    for end in description.edges.iter().flat_map(|edge| [edge.from, edge.to]) {
        needed[end.index()] = positions[end.index()].is_none();
    }
    needed.into_iter().filter(|&needed| needed).count()
}

/// Each round places the nodes next to those already placed, at their mean.
fn place_among_neighbours(description: &Description, positions: &mut [Option<Point>]) {
    const ROUNDS: usize = 16;
    for _ in 0..ROUNDS {
        let mut sums = vec![(0.0, 0.0, 0.0); positions.len()];
        for (node, other) in description.edges.iter().flat_map(|e| [(e.from, e.to), (e.to, e.from)])
        {
            if let Some(at) = positions[other.index()] {
                let (x, y, count) = sums[node.index()];
                sums[node.index()] = (x + at.x, y + at.y, count + 1.0);
            }
        }
        for (position, (x, y, count)) in positions.iter_mut().zip(sums) {
            *position = position.or((count > 0.0).then(|| Point { x: x / count, y: y / count }));
        }
    }
}

fn measure(
    description: &mut Description,
    positions: &[Option<Point>],
    is_drawn: bool,
) -> Result<(), BadInput> {
    let ruler = Ruler::new(description.geographic);
    let at = |node: NodeId| {
        positions[node.index()].ok_or_else(|| {
            let id = quoted(description.nodes.id(node));
            BadInput::new(format!(
                "--length {COORDINATES}: node {id} has none, and no node near it has"
            ))
            .hint("add x and y columns with --sites")
        })
    };
    let lengths = description.edges.iter().enumerate().map(|(index, edge)| {
        let bends = if is_drawn { description.edges.bends(index) } else { &[] };
        let line = [at(edge.from)?].into_iter().chain(bends.iter().copied()).chain([at(edge.to)?]);
        Ok(line.clone().zip(line.skip(1)).map(|(a, b)| ruler.between(a, b)).sum())
    });
    let lengths = lengths.collect::<Result<_, BadInput>>()?;
    set_measured(description, lengths)
}
