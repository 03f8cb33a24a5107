//! Which format a text is in.

use crate::syntax::json::RECORD_SEPARATOR;

#[derive(Clone, Copy)]
pub enum Syntax {
    Json,
    Table,
    Tntp,
    GraphMl,
    Gml,
    Dimacs,
    /// EPANET's or SWMM's.
    Inp,
    Osm,
}

/// What the first lines show beyond doubt, else what the extension says.
pub fn syntax(text: &str, extension: &str) -> Syntax {
    let head = text.trim_start();
    let head = head[..head.floor_char_boundary(1 << 14)].to_ascii_lowercase();
    let lines = || head.lines().map(str::trim).filter(|line| !line.is_empty());
    let has_line =
        |starts: &[&str]| lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let follows = |opening: &str, next: char| {
        lines().any(|line| line.starts_with(opening))
            && head.split(opening).skip(1).any(|rest| rest.trim_start().starts_with(next))
    };
    let is_problem = |line: &str| {
        matches!(
            line.split_whitespace().collect::<Vec<_>>()[..],
            ["p", "sp" | "edge" | "max" | "min", _, _]
        )
    };
    match extension {
        _ if head.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) => {
            Syntax::Json
        }
        _ if head.starts_with(RECORD_SEPARATOR) => Syntax::Json,
        _ if head.starts_with('<') && head.contains("<osm") && !head.contains("<graphml") => {
            Syntax::Osm
        }
        _ if ["<?xml", "<graphml", "<!"].iter().any(|start| head.starts_with(start)) => {
            Syntax::GraphMl
        }
        _ if has_line(&["<number of "]) => Syntax::Tntp,
        "json" | "geojson" | "geojsons" | "geojsonl" | "geojsonseq" | "ndjson" | "jsonl" => {
            Syntax::Json
        }
        "csv" | "tsv" => Syntax::Table,
        "tntp" => Syntax::Tntp,
        "graphml" | "xml" => Syntax::GraphMl,
        "gml" => Syntax::Gml,
        "gr" | "co" | "dimacs" => Syntax::Dimacs,
        "inp" => Syntax::Inp,
        _ if has_line(&["[title]", "[junctions]", "[pipes]", "[conduits]"]) => Syntax::Inp,
        _ if follows("graph", '[') => Syntax::Gml,
        _ if lines().any(is_problem) => Syntax::Dimacs,
        _ => Syntax::Table,
    }
}
