//! What to look at before trusting an answer: gaps and crossings, pieces, and stranded starts.

use super::graph::{Adjacency, Groups};
use super::notes::{Notes, counted};
use standoff_core::NodeId;
use standoff_model::error::quoted;
use standoff_model::{Description, Point, Unit, rough};

pub(super) const MOST_CROSSINGS: usize = 1000;
const INSPECT: &str = "`standoff info -o FILE.geojson` maps them";

/// The end of a line that nearly touches another line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// The end.
    pub node: NodeId,
    /// From the end to the nearest point of the other line.
    pub line: [Point; 2],
    /// In metres if the positions are degrees, else in their unit.
    pub width: f64,
    /// Whether it was within `--snap`.
    pub is_joined: bool,
}

/// Nodes that are connected, whichever way the edges lead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// The first of them.
    pub node: NodeId,
    /// How many they are.
    pub nodes: usize,
}

/// The pieces of a network, the largest first.
pub fn pieces(description: &Description) -> Vec<Piece> {
    pieces_and_members(description).0
}

/// The same, and for each node the first of its piece.
pub fn pieces_and_members(description: &Description) -> (Vec<Piece>, Vec<NodeId>) {
    let mut groups = Groups::new(description.nodes.len());
    description.edges.iter().for_each(|edge| _ = groups.unite(edge.from, edge.to));
    let mut sizes = vec![0_u32; description.nodes.len()];
    description.junctions().for_each(|node| sizes[groups.find(node).index()] += 1);
    let pieces =
        description.junctions().map(|node| Piece { node, nodes: sizes[node.index()] as usize });
    let mut pieces: Vec<_> = pieces.filter(|piece| piece.nodes > 0).collect();
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.nodes));
    (pieces, description.junctions().map(|node| groups.find(node)).collect())
}

/// The starts from which no way leads to a target, whatever the power.
pub fn stranded(description: &Description) -> Vec<NodeId> {
    let scenario = &description.scenario;
    if scenario.starts.is_empty() || scenario.targets.is_empty() {
        return Vec::new();
    }
    let (count, mut starts) = (description.nodes.len(), scenario.starts.clone());
    let mut leads_there = vec![false; count];
    if description.directed {
        let before = Adjacency::new(count, description.edges_in_play().map(|e| (e.to, e.from)));
        let mut waiting = scenario.targets.clone();
        while let Some(node) = waiting.pop() {
            if !std::mem::replace(&mut leads_there[node.index()], true) {
                waiting.extend(before.of(node).iter().filter(|next| !leads_there[next.index()]));
            }
        }
        starts.retain(|start| !leads_there[start.index()]);
    } else {
        let mut groups = Groups::new(count);
        description.edges_in_play().for_each(|edge| _ = groups.unite(edge.from, edge.to));
        scenario.targets.iter().for_each(|&target| leads_there[groups.find(target).index()] = true);
        starts.retain(|&start| !leads_there[groups.find(start).index()]);
    }
    starts
}

pub(super) fn note_gaps(
    description: &Description,
    gaps: &[Gap],
    tolerance: Option<f64>,
    notes: &mut Notes,
) {
    let (joined, mut open): (Vec<&Gap>, Vec<&Gap>) = gaps.iter().partition(|gap| gap.is_joined);
    if let Some(tolerance) = tolerance.filter(|_| !joined.is_empty()) {
        notes.warn(format!(
            "line ends are joined to what lies within {} of them ({}); --snap sets that distance",
            width(description, tolerance),
            counted(joined.len(), "join")
        ));
    }
    if !open.is_empty() {
        open.sort_by(|a, b| a.width.total_cmp(&b.width));
        let gap = |gap: &&Gap| {
            format!("{} at {}", width(description, gap.width), position(description, gap.line[0]))
        };
        notes.warn(format!(
            "lines nearly touch but are not joined ({}): {}; a larger --snap joins them, and {INSPECT}",
            counted(open.len(), "gap"),
            first_few(&open, gap)
        ));
    }
}

pub(super) fn note_crossings(description: &Description, crossings: &[Point], notes: &mut Notes) {
    if !crossings.is_empty() {
        notes.warn(format!(
            "lines cross without a junction, and are not joined ({}{}): {}; if they do meet, give \
             them a vertex there; {INSPECT}",
            if crossings.len() == MOST_CROSSINGS { "at least " } else { "" },
            counted(crossings.len(), "place"),
            first_few(crossings, |&at| position(description, at))
        ));
    }
}

pub(super) fn note_stranded(description: &Description, notes: &mut Notes) {
    let stranded = stranded(description);
    // If all are, a whole scenario is refused with a message of its own.
    let is_refused =
        || stranded.len() == description.scenario.starts.len() && description.missing().is_empty();
    if !stranded.is_empty() && !is_refused() {
        notes.warn(format!(
            "no way leads to a target from {}: {}",
            counted(stranded.len(), "start"),
            first_few(&stranded, |&node| place(description, node))
        ));
    }
}

pub(super) fn note_pieces(description: &Description, notes: &mut Notes) {
    let pieces = pieces(description);
    let [largest, others @ ..] = &pieces[..] else { return };
    let Some(second) = others.first() else { return };
    let piece = |piece: &Piece| {
        format!("{} at {}", counted(piece.nodes, "node"), place(description, piece.node))
    };
    let text = format!(
        "the network is in {} pieces: beside the largest, of {}, {}",
        pieces.len(),
        counted(largest.nodes, "node"),
        first_few(others, piece)
    );
    // Many files declare nodes that they never use.
    if second.nodes > 1 { notes.warn(text) } else { notes.add(text) }
}

fn first_few<T>(items: &[T], text: impl Fn(&T) -> String) -> String {
    const SHOWN: usize = 3;
    let shown = items.iter().take(SHOWN).map(text).collect::<Vec<_>>().join(", ");
    match items.len().saturating_sub(SHOWN) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

fn width(description: &Description, width: f64) -> String {
    match (description.metres_per_step(), description.unit) {
        (Some(metres), Some(unit @ (Unit::Foot | Unit::SurveyFoot))) => {
            rough(width * metres / unit.metres(), Some(unit))
        }
        (Some(metres), _) => rough(width * metres, Some(Unit::Metre)),
        (None, _) => rough(width, None),
    }
}

fn place(description: &Description, node: NodeId) -> String {
    let id = quoted(description.nodes.id(node));
    match description.nodes.position(node) {
        Some(at) => format!("{id} ({})", position(description, at)),
        None => id,
    }
}

/// As a flag would take it.
fn position(description: &Description, at: Point) -> String {
    let Point { x, y } = description.lon_lat(at).unwrap_or(at);
    let [x, y] = [x, y].map(|value| (value * 1e6).round() / 1e6 + 0.0);
    format!("@{x},{y}")
}
