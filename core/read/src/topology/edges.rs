//! From pieces to edges, with their lengths, drawn lines, names and ways.

use super::attributes::LayerAttributes;
use super::duplicates;
use super::junctions::Linework;
use super::shapes::LayerGeometry;
use super::snap::LineCut;
use crate::draft::{Direction, NetworkDraft};
use crate::notes::Notes;
use crate::survey::warnings;
use crate::{columns, geometry};
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::{Column, Decimal, Point};

/// An edge's length along its line, and its feature.
pub type EdgeSpan = (f64, usize);

/// `is_turned` tells the features that lead against their vertices unless they say otherwise.
pub fn add(
    linework: &Linework,
    cuts: &[LineCut],
    shapes: &LayerGeometry,
    attributes: &LayerAttributes<'_>,
    is_turned: impl Fn(usize) -> bool,
    draft: &mut NetworkDraft,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let options = attributes.options;
    let stretches = draw(linework, cuts, &shapes.vertices, attributes, draft)?;
    draft.description.remarks.attribute_names = attributes.keeper.names();
    let mut back = set_lengths(&stretches, attributes, draft, notes)?;
    for &[from, to] in &linework.joins {
        draft.add_edge(from, to, Decimal::ZERO)?;
    }
    let ways = attributes.passage.ways(attributes.count(), options.directed, options, notes)?;
    let way = |&(_, feature): &EdgeSpan| {
        let stated = ways.get(feature).copied().flatten();
        stated.or(is_turned(feature).then_some(Direction::Backward))
    };
    let mut ways: Vec<_> = stretches.iter().map(way).collect();
    // Where the flags name the nodes, each feature is an edge, however it is drawn.
    if !draft.chose_ends {
        let lines = duplicates::Lines { spans: &stretches, attributes, joins: &linework.joins };
        let is_exact = !shapes.ids.is_empty();
        let copies = lines.find(&ways, draft, is_exact);
        duplicates::merge(&copies, &stretches, &mut ways, &mut back, &mut draft.description);
        let copies: Vec<_> = copies.iter().map(|copy| copy.edge).collect();
        draft.description.remarks.has_copies = !copies.is_empty();
        warnings::note_duplicates(&draft.description, &copies, is_exact, notes);
    }
    let way = |edge: usize| ways.get(edge).copied().unwrap_or(Some(Direction::Both));
    draft.follow(options.directed, way, &back)
}

fn draw(
    linework: &Linework,
    mut cuts: &[LineCut],
    vertices: &[Point],
    attributes: &LayerAttributes<'_>,
    draft: &mut NetworkDraft,
) -> Result<Vec<EdgeSpan>, BadInput> {
    let (mut stretches, mut line) = (Vec::new(), Vec::new());
    for (number, piece) in linework.pieces.iter().enumerate() {
        let own;
        (own, cuts) = cuts.split_at(cuts.iter().take_while(|cut| cut.piece == number).count());
        let ([first, last], [from, to]) = (piece.vertices, piece.ends);
        let tip = |node, vertex: usize, along| (node, vertex, along, vertices[vertex]);
        let stops = [tip(from, first, 0.0)]
            .into_iter()
            .chain(own.iter().map(|cut| (cut.node, cut.vertex, cut.along, cut.foot)))
            .chain([tip(to, last, piece.length)]);
        for (a, b) in stops.clone().zip(stops.skip(1)) {
            let ((from, after, start, foot), (to, until, stop, next_foot)) = (a, b);
            let node_at = |node| draft.description.nodes.position(node);
            line.clear();
            line.extend(node_at(from).into_iter().chain([foot]));
            line.extend(vertices.get(after + 1..=until).unwrap_or_default());
            line.extend([next_foot].into_iter().chain(node_at(to)));
            line.dedup();
            let edge = draft.description.edges.len();
            draft.add_edge(from, to, Decimal::ZERO)?;
            let edges = &mut draft.description.edges;
            edges.set_bends(edge, line.get(1..line.len() - 1).unwrap_or_default());
            edges.set_name(edge, attributes.name(piece.feature).unwrap_or_default());
            edges.add_attributes(edge, attributes.kept(piece.feature));
            stretches.push(((stop - start).max(0.0), piece.feature));
        }
    }
    Ok(stretches)
}

/// Returns the lengths against the lines, where the features give their own.
fn set_lengths(
    stretches: &[EdgeSpan],
    attributes: &LayerAttributes<'_>,
    draft: &mut NetworkDraft,
    notes: &mut Notes,
) -> Result<Column, BadInput> {
    draft.chose_length = true;
    let description = &mut draft.description;
    if let Some(name) = attributes.length_name {
        let [there, back] = &attributes.lengths;
        if stretches.iter().any(|&(_, feature)| there.get(feature).is_none()) {
            return Err(attributes.no_length(name).about("a polygon that is a road"));
        }
        notes.add(format!(
            "lengths are taken from {}, shared out where a feature is split",
            quoted(name)
        ));
        description.edges.set_lengths(share_out(there, stretches));
        description.unit = columns::unit(name, attributes.names());
        return Ok(share_out(back, stretches));
    }
    if attributes.options.length.as_deref() == Some(geometry::HOPS) {
        geometry::count_hops(description);
        notes.add("lengths are hops: each edge counts 1");
        return Ok(Column::new());
    }
    geometry::set_measured(description, stretches.iter().map(|&(length, _)| length).collect())?;
    match description.unit {
        Some(unit) => {
            notes.add(format!("lengths are measured along the lines, in {}", unit.plural()));
        }
        None => notes.warn("lengths are measured along the lines, in the unit of the coordinates"),
    }
    let unused = listed(attributes.names().filter(|name| columns::likeness(name).is_some()));
    if !unused.is_empty() {
        notes.add(format!("--length could take them from {unused} instead"));
    }
    Ok(Column::new())
}

/// Divides each feature's stated length among its edges, so that they add up to it exactly.
fn share_out(stated: &Column, stretches: &[EdgeSpan]) -> Column {
    let (mut lengths, mut next) = (Column::new(), 0);
    for edges in stretches.chunk_by(|a, b| a.1 == b.1) {
        let first = next;
        next += edges.len();
        let Some(stated) = stated.get(edges[0].1) else { continue };
        let measured: f64 = edges.iter().map(|&(length, _)| length).sum();
        let places = usize::from(stated.exponent().min(0).unsigned_abs()).max(3);
        let mut left = stated;
        for (edge, &(length, _)) in (first..next - 1).zip(edges) {
            let share = Decimal::from_f64(stated.to_f64() * length / measured, places);
            lengths.set(edge, share.unwrap_or_default().min(left));
            left = left.saturating_sub(share.unwrap_or_default());
        }
        lengths.set(next - 1, left);
    }
    lengths
}
