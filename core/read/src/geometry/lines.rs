//! The lines of edges whose ends are named apart from them, as in a table or in OSMnx's graphs.
//!
//! A reader leaves each whole line as its edge's bends. They are fitted to the nodes only when all
//! positions are in, since those may come with `--sites`.

use crate::draft::NetworkDraft;
use crate::limits;
use crate::notes::{Notes, counted};
use crate::options::Options;
use crate::syntax::shapes::Geometry;
use crate::syntax::wkt;
use standoff_model::error::BadInput;
use standoff_model::{Crs, Description, Edges, Point};

/// The one system that a file's geometries name.
#[derive(Default)]
pub struct Srid(Option<u32>);

impl Srid {
    pub fn take(&mut self, code: Option<u32>) -> Result<(), BadInput> {
        self.0 = self.0.or(code);
        match self.0.zip(code).filter(|(first, code)| first != code) {
            None => Ok(()),
            Some((first, code)) => Err(BadInput::new(format!(
                "the geometry has SRID {code}, but an earlier one has {first}"
            ))
            .hint("export them all in one coordinate system")),
        }
    }

    pub fn crs(&self, notes: &mut Notes) -> Option<Crs> {
        super::stated_crs(&format!("EPSG:{}", self.0?), notes)
    }
}

/// What a reader has met of such lines.
#[derive(Default)]
pub struct EdgeLines {
    pub srid: Srid,
    vertices: usize,
    unusable: usize,
}

impl EdgeLines {
    pub fn add(&mut self, edge: usize, cell: &str, edges: &mut Edges) -> Result<(), BadInput> {
        let Ok(geometry) = wkt::parse(cell) else {
            self.unusable += 1;
            return Ok(());
        };
        let line = chain(geometry.shapes.into_iter().filter_map(Geometry::into_line));
        if line.len() > 1 && line.iter().all(|at| at.x.abs() + at.y.abs() < limits::COORDINATE) {
            self.vertices += line.len();
            limits::check(self.vertices, limits::VERTICES, "vertices")?;
            self.srid.take(geometry.srid)?;
            edges.set_bends(edge, &line);
        } else {
            self.unusable += usize::from(!line.is_empty());
        }
        Ok(())
    }

    /// Whether the ends of one name mostly lie together, as cross streets and dates would not.
    pub fn agree(description: &Description) -> bool {
        let (lines, mut positions) = (&description.edges, vec![None; description.nodes.len()]);
        let placed = place_ends(lines, |edge| lines.bends(edge), &mut positions);
        let (mut tips, mut misfits) = (0, 0);
        for (index, edge) in lines.iter().enumerate() {
            let (line, ends) = (lines.bends(index), [edge.from, edge.to]);
            if let (Some(own), [Some(from), Some(to)]) =
                (tips_of(line), ends.map(|node| positions[node.index()]))
            {
                tips += 2;
                misfits +=
                    misses(own, [from, to]).1.iter().filter(|&&m| m > length(line) / 4.0).count();
            }
        }
        misfits * 10 <= tips - placed
    }
}

/// Turns each line to run along its edge, and gives its tips to the nodes that have no position.
pub fn fit(draft: &mut NetworkDraft, options: &Options, notes: &mut Notes) {
    let EdgeLines { vertices, mut unusable, .. } = std::mem::take(&mut draft.lines);
    if vertices > 0 {
        let description = &mut draft.description;
        let mut lines: Vec<_> = (0..description.edges.len())
            .map(|edge| description.edges.bends(edge).to_vec())
            .collect();
        description.edges.straighten();
        if let Some(crs) = options.crs.as_ref().or(description.crs.as_ref()) {
            move_to_nodes(&mut lines, crs, draft.geographic == Some(true), description);
        }
        let Description { nodes, edges, .. } = description;
        let mut positions: Vec<_> = nodes.iter().map(|node| nodes.position(node)).collect();
        if place_ends(edges, |edge| &lines[edge], &mut positions) > 0 {
            notes.add("nodes without a position are put at the ends of their edges' lines");
        }
        for (index, line) in lines.into_iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            let ends = [edges.get(index).from, edges.get(index).to];
            let [Some(from), Some(to)] = ends.map(|node| positions[node.index()]) else { continue };
            nodes.set_position(ends[0], from);
            nodes.set_position(ends[1], to);
            match bends(line, [from, to]) {
                Some(bends) => edges.set_bends(index, &bends),
                None => unusable += 1,
            }
        }
    }
    if unusable > 0 {
        notes.warn(format!(
            "an edge is drawn straight where its geometry is no line between its nodes ({})",
            counted(unusable, "edge")
        ));
    }
}

/// Lines may be projected where nodes are in degrees, or the other way round.
fn move_to_nodes(lines: &mut [Vec<Point>], crs: &Crs, in_degrees: bool, description: &Description) {
    let on_earth = lines.iter().flatten().all(|at| at.is_on_earth());
    let is_projected = || description.nodes.positions().all(|(_, at)| !at.is_on_earth());
    let convert = match (in_degrees, on_earth) {
        _ if crs.is_geographic() || !description.nodes.has_positions() => return,
        (true, false) => Crs::to_lon_lat,
        (false, true) if is_projected() => Crs::from_lon_lat,
        _ => return,
    };
    lines.iter_mut().flatten().for_each(|at| *at = convert(crs, *at).unwrap_or(*at));
}

/// Which tip of a line is which end shows by the other lines there. Returns how many are placed.
fn place_ends<'l>(
    edges: &Edges,
    line: impl Fn(usize) -> &'l [Point],
    positions: &mut [Option<Point>],
) -> usize {
    let drawn = || {
        let ends = edges.iter().map(|edge| [edge.from.index(), edge.to.index()]);
        ends.enumerate().filter_map(|(edge, ends)| Some((ends, tips_of(line(edge))?)))
    };
    if drawn().all(|(ends, _)| ends.iter().all(|&node| positions[node].is_some())) {
        return 0;
    }
    // Two lines that lead to different nodes share only the tip at their own.
    let mut witnesses = vec![[None::<(usize, [Point; 2])>; 2]; positions.len()];
    for ([from, to], tips) in drawn() {
        for (node, other) in [(from, to), (to, from)] {
            match &mut witnesses[node] {
                [first @ None, _] => *first = Some((other, tips)),
                [Some((first, _)), second @ None] if *first != other => {
                    *second = Some((other, tips))
                }
                _ => {}
            }
        }
    }
    let mut placed = 0;
    for ([from, to], [first, last]) in drawn() {
        let cost = |node: usize, other: usize, tip: Point| match positions[node] {
            Some(at) => gap(at, tip),
            None => {
                let lines = witnesses[node].iter().flatten().filter(|line| line.0 != other);
                lines.map(|(_, [a, b])| gap(*a, tip).min(gap(*b, tip))).sum()
            }
        };
        let is_turned = cost(from, to, last) + cost(to, from, first)
            < cost(from, to, first) + cost(to, from, last);
        for (node, tip) in
            [from, to].into_iter().zip(if is_turned { [last, first] } else { [first, last] })
        {
            placed += usize::from(positions[node].is_none());
            positions[node].get_or_insert(tip);
        }
    }
    placed
}

/// The parts of a line, which may come in any order and direction, end to end.
fn chain(parts: impl Iterator<Item = Vec<Point>>) -> Vec<Point> {
    /// Beyond so many, the next part is sought only among the next ones.
    const WINDOW: usize = 64;
    let mut parts: std::collections::VecDeque<_> = parts.filter(|part| !part.is_empty()).collect();
    let mut line = std::collections::VecDeque::from(parts.pop_front().unwrap_or_default());
    while let (Some(&front), Some(&back)) = (line.front(), line.back()) {
        let joints = parts.iter().take(WINDOW).enumerate().flat_map(|(index, part)| {
            let (first, last) = (part[0], part[part.len() - 1]);
            [(back, first), (back, last), (front, first), (front, last)]
                .into_iter()
                .enumerate()
                .map(move |(way, (a, b))| (gap(a, b), index, way))
        });
        let Some((_, index, way)) = joints.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        let mut part = parts.remove(index).unwrap_or_default();
        if way % 2 == 1 {
            part.reverse();
        }
        part.into_iter()
            .for_each(|at| if way < 2 { line.push_back(at) } else { line.push_front(at) });
    }
    let mut line = Vec::from(line);
    if line.len() > 2 {
        line.dedup();
    }
    line
}

/// The bends of a line that runs between two nodes, either way, unless it lies elsewhere.
fn bends(mut line: Vec<Point>, ends: [Point; 2]) -> Option<Vec<Point>> {
    let ((is_turned, misses), length) = (misses(tips_of(&line)?, ends), length(&line));
    if is_turned {
        line.reverse();
    }
    if misses.iter().any(|&miss| miss > length) {
        return None;
    }
    let [first, last] = misses.map(|miss| usize::from(miss <= length / 1000.0));
    Some(line[first..line.len() - last].to_vec())
}

/// Whether a line fits better when turned, and how far its tips then lie from the ends.
fn misses([first, last]: [Point; 2], [from, to]: [Point; 2]) -> (bool, [f64; 2]) {
    let (along, turned) = ([gap(first, from), gap(last, to)], [gap(last, from), gap(first, to)]);
    if turned[0] + turned[1] < along[0] + along[1] { (true, turned) } else { (false, along) }
}

fn tips_of(line: &[Point]) -> Option<[Point; 2]> {
    match *line {
        [first, .., last] => Some([first, last]),
        _ => None,
    }
}

fn length(line: &[Point]) -> f64 {
    line.windows(2).map(|step| gap(step[0], step[1])).sum()
}

fn gap(a: Point, b: Point) -> f64 {
    libm::hypot(a.x - b.x, a.y - b.y)
}
