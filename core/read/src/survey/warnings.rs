//! The notes that tell what a survey has found.

use super::reaches::drawn_upstream;
use super::{Gap, MOST_CROSSINGS, Piece, pieces, stranded};
use crate::notes::{Notes, counted};
use crate::options::{Options, Threat};
use standoff_core::NodeId;
use standoff_model::error::quoted;
use standoff_model::geometry::BoundingBox;
use standoff_model::phrase::{located, position};
use standoff_model::{Description, Point, Scenario, Unit, rough};

const INSPECT: &str = "`standoff info -o FILE.geojson` maps them";

/// Whether a fault of the map at a point could change the plan. Beyond the start distance none can.
pub fn could_matter<'d>(
    description: &'d Description,
    options: &Options,
) -> impl Fn(Point) -> bool + use<'d> {
    let Scenario { targets, protected, .. } = &description.scenario;
    let outlines = protected.iter().flat_map(|place| place.outline.points());
    let aims = targets.iter().filter_map(|&node| description.nodes.position(node)).chain(outlines);
    let plane = description.plane_at(aims.clone().next().unwrap_or(Point { x: 0.0, y: 0.0 }));
    let unit = description.metres_per_step().and(description.unit);
    let metres = options.start_beyond.zip(unit).map(|(far, unit)| far.to_f64() * unit.metres());
    let zone = BoundingBox::of(aims.map(|at| plane.project(at))).zip(metres);
    move |at| zone.is_none_or(|(aims, metres)| aims.grown(metres).contains(plane.project(at)))
}

pub fn note_gaps(
    description: &Description,
    gaps: &[Gap],
    tolerance: Option<f64>,
    could_matter: &dyn Fn(Point) -> bool,
    notes: &mut Notes,
) {
    let (joined, mut open): (Vec<&Gap>, Vec<&Gap>) = gaps.iter().partition(|gap| gap.is_joined);
    let matters = |gap: &&Gap| could_matter(gap.line[0]);
    if let Some(tolerance) = tolerance.filter(|_| !joined.is_empty()) {
        let (width, joins) = (width(description, tolerance), counted(joined.len(), "join"));
        notes.warn_if(
            joined.iter().any(matters),
            format!("line ends are joined to what lies within {width} of them ({joins}); --snap sets that distance"),
        );
    }
    if open.is_empty() {
        return;
    }
    open.sort_by(|a, b| a.width.total_cmp(&b.width));
    open.sort_by_cached_key(|gap| !matters(gap));
    let gap = |gap: &&Gap| {
        format!("{} at {}", width(description, gap.width), position(description, gap.line[0]))
    };
    let (count, named) = (counted(open.len(), "gap"), first_few(&open, gap));
    let fault = format!("lines nearly touch but are not joined ({count}): {named}");
    let cure = format!("a larger --snap joins them, and {INSPECT}");
    match description.scenario.storm {
        // All the water from above a gap would be missing below it.
        Some(_) => notes.caution(fault, cure),
        None => notes.warn_if(matters(&open[0]), format!("{fault}; {cure}")),
    }
}

pub fn note_crossings(
    description: &Description,
    crossings: &[Point],
    could_matter: &dyn Fn(Point) -> bool,
    notes: &mut Notes,
) {
    let are_more = crossings.len() == MOST_CROSSINGS;
    let mut crossings = crossings.to_vec();
    crossings.sort_by_cached_key(|&at| !could_matter(at));
    if let Some(&first) = crossings.first() {
        notes.warn_if(are_more || could_matter(first), format!(
            "lines cross without a junction, and are not joined ({}{}): {}; if they do meet, give \
             them a vertex there; {INSPECT}",
            if are_more { "at least " } else { "" },
            counted(crossings.len(), "place"),
            first_few(&crossings, |&at| position(description, at))
        ));
    }
}

/// `is_certain` is for lines that share their very nodes.
pub fn note_duplicates(
    description: &Description,
    edges: &[usize],
    is_certain: bool,
    notes: &mut Notes,
) {
    let edge = |&edge: &usize| {
        let at = located(description, description.edges.get(edge).from);
        format!("{} at {at}", description.edges.name(edge).map_or("a line".into(), quoted))
    };
    let text = format!(
        "what is drawn twice counts once, and takes one facility ({}): {}",
        counted(edges.len(), "edge"),
        first_few(edges, edge)
    );
    match edges {
        [] => {}
        _ if is_certain => notes.add(text),
        _ => notes.warn(format!("{text}; if two lines do run there, give each its own layer")),
    }
}

/// It is usual for the starts that are `selected` by an attribute, which are in rising order.
pub fn note_stranded(description: &Description, selected: &[NodeId], notes: &mut Notes) {
    let mut stranded = stranded(description);
    // If all are, a whole scenario is refused with a message of its own.
    let are_all = stranded.len() == description.scenario.starts.len();
    let is_refused = || are_all && description.missing().is_empty();
    stranded.retain(|start| selected.binary_search(start).is_err());
    // Under exposure, such a start is just one that is safe.
    if !stranded.is_empty() && !is_refused() && !description.counts_exposure() {
        notes.warn(format!(
            "no way leads to a target from {}: {}",
            counted(stranded.len(), "start"),
            first_few(&stranded, |&node| located(description, node))
        ));
    }
}

pub fn note_upstream(description: &Description, options: &Options, notes: &mut Notes) {
    let is_river =
        matches!(options.threat, Some(Threat::Flood | Threat::Storm)) || options.start_at_sources;
    let is_river = is_river && !options.reverse;
    let reaches =
        if is_river && description.directed { drawn_upstream(description) } else { Vec::new() };
    let reach = |&[first, last]: &[usize; 2]| {
        let edges = &description.edges;
        let name = match [first, last].map(|edge| edges.name(edge).map(quoted)) {
            [Some(one), Some(other)] if one != other => format!("{one} and {other}"),
            [one, other] => one.or(other).unwrap_or_else(|| "the reach".into()),
        };
        let [from, to] =
            [edges.get(first).from, edges.get(last).to].map(|n| located(description, n));
        format!("{name} from {from} to {to}")
    };
    if !reaches.is_empty() {
        notes.caution(format!(
            "water ends where reaches meet and none leaves ({}), so these may be drawn upstream: \
             {}",
            counted(reaches.len(), "place"),
            first_few(&reaches, reach)
        ), "if so, reverse them, or give them a flow_direction of backward");
    }
}

pub fn note_pieces(description: &Description, options: &Options, notes: &mut Notes) {
    let pieces = pieces(description);
    let [largest, others @ ..] = &pieces[..] else { return };
    let Some(second) = others.first() else { return };
    let piece = |piece: &Piece| {
        format!("{} at {}", counted(piece.nodes, "node"), located(description, piece.node))
    };
    let text = format!(
        "the network is in {} pieces: beside the largest, of {}, {}",
        pieces.len(),
        counted(largest.nodes, "node"),
        first_few(others, piece)
    );
    // Many files declare nodes that they never use, and a directory is no worse for being in pieces.
    let is_real = second.nodes > 1 && !description.speaks_of_rights();
    // From a start distance, the notes on gaps and on what no way leads to say all that matters.
    notes.warn_if(is_real && options.start_beyond.is_none(), text);
}

pub fn first_few<T>(items: &[T], text: impl Fn(&T) -> String) -> String {
    const SHOWN: usize = 3;
    let shown: Vec<_> = items.iter().take(SHOWN).map(text).collect();
    let shown = shown.join(if shown.iter().any(|item| item.contains(", ")) { "; " } else { ", " });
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
