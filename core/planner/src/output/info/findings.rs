//! Gaps, joins, crossings, pieces and stranded starts, as a layer to lay over the map.

use serde_json::{Value, json};
use standoff_core::NodeId;
use standoff_model::{Description, Point};
use standoff_read::{Loaded, survey};
use std::io::{self, Write};

/// Writes GeoJSON, in longitude and latitude wherever the coordinate system is known. Each feature
/// has a `kind`. The largest piece is the network itself, and is left out.
pub fn write_findings(loaded: &Loaded, out: &mut dyn Write) -> io::Result<()> {
    let description = &loaded.description;
    let at = |at: Point| description.lon_lat(at).map_or([at.x, at.y], |at| [at.x, at.y]);
    let point = |node| {
        let position = description.nodes.position(node);
        position.map(|position| json!({"type": "Point", "coordinates": at(position)}))
    };
    let feature = |kind: &str, node: NodeId, mut properties: Value, geometry: Option<Value>| {
        properties["kind"] = kind.into();
        properties["node"] = description.nodes.id(node).into();
        json!({"type": "Feature", "properties": properties, "geometry": geometry})
    };
    let gaps = loaded.gaps.iter().map(|gap| {
        let width = gap.width * description.metres_per_step().unwrap_or(1.0);
        let unit = description.metres_per_step().map(|_| "m");
        let properties = json!({"width": (width * 1e3).round() / 1e3, "unit": unit});
        if gap.is_joined {
            return feature("join", gap.node, properties, point(gap.node));
        }
        let line = json!({"type": "LineString", "coordinates": gap.line.map(at)});
        feature("gap", gap.node, properties, Some(line))
    });
    let crossings = loaded.crossings.iter().map(|&place| {
        let geometry = json!({"type": "Point", "coordinates": at(place)});
        json!({"type": "Feature", "properties": {"kind": "crossing"}, "geometry": geometry})
    });
    let pieces = smaller_pieces(description).map(|(piece, lines)| {
        let lines: Vec<Vec<_>> =
            lines.into_iter().map(|l| l.into_iter().map(at).collect()).collect();
        let drawn =
            (!lines.is_empty()).then(|| json!({"type": "MultiLineString", "coordinates": lines}));
        feature(
            "piece",
            piece.node,
            json!({"nodes": piece.nodes}),
            drawn.or_else(|| point(piece.node)),
        )
    });
    let stranded = survey::stranded(description).into_iter();
    let stranded = stranded.map(|start| feature("stranded start", start, json!({}), point(start)));
    out.write_all(br#"{"type": "FeatureCollection", "features": ["#)?;
    for (index, feature) in gaps.chain(crossings).chain(pieces).chain(stranded).enumerate() {
        write!(out, "{}\n{feature}", if index == 0 { "" } else { "," })?;
    }
    out.write_all(b"\n]}\n")
}

/// Each piece but the largest, with the lines of its edges.
fn smaller_pieces(
    description: &Description,
) -> impl Iterator<Item = (survey::Piece, Vec<Vec<Point>>)> {
    let (pieces, first_of) = survey::pieces_and_members(description);
    let mut lines: foldhash::HashMap<NodeId, Vec<_>> =
        pieces.iter().skip(1).map(|piece| (piece.node, Vec::new())).collect();
    for (index, edge) in description.edges.iter().enumerate() {
        if let Some(lines) = lines.get_mut(&first_of[edge.from.index()]) {
            lines.extend(Some(description.line(index)).filter(|line| line.len() > 1));
        }
    }
    pieces.into_iter().filter_map(move |piece| Some((piece, lines.remove(&piece.node)?)))
}
