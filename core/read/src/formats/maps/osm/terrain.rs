//! What a map has between its streets: buildings, water, coasts and walls, and every way among them.

use super::elements::{OsmWay, Role};
use super::extract::Extract;
use super::tags::Tags;
use crate::terrain::tags::{self, Cover};
use foldhash::{HashMap, HashSet};
use standoff_model::error::BadInput;
use standoff_model::{Obstacle, Point, Terrain, Wall, Way};

/// What an element's tags say of the ground.
#[derive(Default)]
pub struct GroundTags {
    cover: Option<Cover>,
    is_square: bool,
    is_coast: bool,
    barrier: Option<Box<str>>,
    /// Present if a vehicle could follow it.
    layer: Option<i8>,
    name: Box<str>,
}

impl GroundTags {
    pub fn of(tags: Tags<'_>) -> Option<Box<Self>> {
        let (tag, name) = (|key: &str| tags.get(key), tags.get("name").or(tags.get("ref")));
        let is_open_space = tags.is_surface()
            || tag("highway") == Some("pedestrian")
            || tag("amenity") == Some("marketplace")
            || matches!(tag("leisure"), Some("park" | "garden"));
        let mut this = Self {
            cover: tags::cover(&tag).filter(|_| tag("area") != Some("no")),
            is_square: is_open_space && name.is_some(),
            is_coast: tag("natural") == Some("coastline"),
            barrier: tag("barrier").filter(|&kind| kind != "no").map(Into::into),
            layer: tag("highway").and_then(|_| tags::layer(&tag)),
            name: Box::default(),
        };
        if this.is_square || this.layer.is_some() {
            this.name = name.unwrap_or_default().into();
        }
        (this.is_area() || this.is_coast || this.barrier.is_some() || this.layer.is_some())
            .then(|| this.into())
    }

    pub fn is_area(&self) -> bool {
        self.cover.is_some() || self.is_square
    }
}

/// `trusted` are the kinds of barrier that count. The extract is sorted.
pub fn gather(extract: &mut Extract<'_>, trusted: &[String]) -> Result<Terrain, BadInput> {
    let bounds = extract.bounds.iter().flat_map(|&corners| super::border::on_earth(corners));
    let mut terrain = Terrain { bounds: bounds.collect(), ..Terrain::default() };
    // Many relations may name one long way.
    let members =
        extract.squares.iter().filter(|it| it.ground.is_some()).flat_map(|it| &it.members);
    let ways = members.filter_map(|&(id, _)| extract.find_way(id));
    extract.count_spare(ways.map(|way| extract.ways[way].members.len()).sum())?;

    for way in &extract.ways {
        let Some(tags) = &way.ground else { continue };
        let members = extract.members(way);
        if tags.is_area() && (members.first() == members.last() || tags.cover.is_some()) {
            add_area(tags, &[Some(way)], extract, &mut terrain);
        }
        if tags.is_coast || tags.barrier.is_some() || tags.layer.is_some() {
            add_lines(tags, way, extract, trusted, &mut terrain);
        }
    }
    for relation in &extract.squares {
        let Some(tags) = &relation.ground else { continue };
        let mut seen = HashSet::default();
        let ids = relation.members.iter().map(|member| member.0).filter(|&id| seen.insert(id));
        let ways: Vec<_> = ids.map(|id| Some(&extract.ways[extract.find_way(id)?])).collect();
        add_area(tags, &ways, extract, &mut terrain);
    }
    let mut posts: Vec<_> =
        extract.marks.iter().filter_map(|(&id, it)| Some((id, it.barrier.as_deref()?))).collect();
    posts.sort_unstable();
    for (id, kind) in posts {
        add_wall(kind, extract.position(id).into_iter().collect(), trusted, &mut terrain);
    }
    Ok(terrain)
}

/// An outline that does not close is never closed by a guess, which could seal a street.
fn add_area(
    tags: &GroundTags,
    ways: &[Option<&OsmWay<'_>>],
    extract: &Extract<'_>,
    terrain: &mut Terrain,
) {
    let parts: Option<Vec<_>> = ways.iter().map(|&way| Some(extract.members(way?))).collect();
    let locate = |ring: Vec<i64>| ring.into_iter().map(|id| extract.position(id)).collect();
    let rings: Option<Vec<_>> =
        parts.and_then(rings).and_then(|rings| rings.into_iter().map(locate).collect());
    match (rings, tags.cover) {
        (Some(rings), Some(cover)) => {
            let is_water = cover == Cover::Water;
            terrain.obstacles.push(Obstacle { rings, is_water, must_be_simple: true });
        }
        (Some(rings), None) => terrain.squares.push((tags.name.to_string(), rings)),
        (None, Some(_)) => {
            let known = ways.iter().flatten().flat_map(|way| extract.vertices(way)).flatten();
            terrain.incomplete.push(known.map(|(_, at)| at).collect());
        }
        (None, None) => {}
    }
}

/// Joins lines end to end, if they all close.
fn rings(parts: Vec<&[i64]>) -> Option<Vec<Vec<i64>>> {
    let (closed, open): (Vec<_>, Vec<_>) =
        parts.into_iter().partition(|it| it.first() == it.last());
    let mut rings: Vec<_> = closed.into_iter().map(Vec::from).collect();
    let mut at_node: HashMap<i64, Vec<usize>> = HashMap::default();
    for (index, part) in open.iter().enumerate() {
        for end in [part[0], part[part.len() - 1]] {
            at_node.entry(end).or_default().push(index);
        }
    }
    let mut is_used = vec![false; open.len()];
    for first in 0..open.len() {
        if std::mem::replace(&mut is_used[first], true) {
            continue;
        }
        let mut ring = open[first].to_vec();
        while let Some(&end) = ring.last().filter(|&&end| end != ring[0]) {
            let waiting = at_node.get_mut(&end)?;
            let next = std::iter::from_fn(|| waiting.pop()).find(|&it| !is_used[it])?;
            is_used[next] = true;
            match open[next][0] == end {
                true => ring.extend(&open[next][1..]),
                false => ring.extend(open[next].iter().rev().skip(1)),
            }
        }
        rings.push(ring);
    }
    Some(rings)
}

/// Each stretch of a way of which the file has the nodes.
fn add_lines(
    tags: &GroundTags,
    way: &OsmWay<'_>,
    extract: &Extract<'_>,
    trusted: &[String],
    terrain: &mut Terrain,
) {
    let vertices: Vec<_> = extract.vertices(way).collect();
    let runs: Vec<_> = vertices.split(Option::is_none).collect();
    for (index, run) in runs.iter().enumerate().filter(|(_, run)| !run.is_empty()) {
        let line = || run.iter().flatten().map(|&(_, at)| at).collect();
        if tags.is_coast {
            terrain.coasts.push(line());
        }
        if let Some(kind) = &tags.barrier {
            add_wall(kind, line(), trusted, terrain);
        }
        terrain.ways.extend(tags.layer.map(|layer| Way {
            name: tags.name.to_string(),
            layer,
            nodes: run.iter().flatten().copied().collect(),
            is_cut: [index > 0, index + 1 < runs.len()],
            is_path: way.role != Role::Road,
        }));
    }
}

fn add_wall(kind: &str, line: Vec<Point>, trusted: &[String], terrain: &mut Terrain) {
    if trusted.iter().any(|it| it.trim().eq_ignore_ascii_case(kind)) {
        // A row of bollards is meant to cross a way. A wall that does has an opening there.
        let has_gates = line.len() > 1 && !["bollard", "block", "jersey_barrier"].contains(&kind);
        terrain.walls.push(Wall { line, has_gates });
    } else {
        terrain.untrusted.extend(line.first().map(|&at| (kind.into(), at)));
    }
}
