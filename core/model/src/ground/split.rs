//! Making a node of a point on an edge.

use super::locator::check_size;
use crate::description::edge_sites::{EdgeSite, EdgeSites};
use crate::description::edges::Edge;
use crate::description::{Budget, Description};
use crate::error::BadInput;
use crate::geometry::Point;
use crate::quantity::{Decimal, Rounding};
use standoff_core::{NodeId, Site};

/// An edge is split at a whole number of millionths of its line.
const PLACES: i16 = 6;
const PARTS: u64 = 10_u64.pow(PLACES as u32);

/// The point of an edge that is nearest to a place.
struct Foot {
    edge: usize,
    gap: f64,
    /// How far along the line it is, in [`PARTS`].
    parts: u64,
}

impl Description {
    /// The nearest point of the nearest edge, and how far it is from `point` in the unit of the
    /// lengths. Unless it is an end, the edge is split there by a new node whose id begins with
    /// `stem`, and so is every edge that is drawn over it, such as the street's other direction.
    ///
    /// # Errors
    /// If no edge has positions at both ends.
    pub fn split_at(&mut self, point: Point, stem: &str) -> Result<(NodeId, f64), BadInput> {
        self.check_positions()?;
        check_size([point].into_iter())?;
        let in_play = self.passages().filter(|passage| !passage.reversed);
        let feet: Vec<_> = in_play.filter_map(|passage| self.foot(passage.edge, point)).collect();
        let nearest = feet.iter().min_by(|a, b| a.gap.total_cmp(&b.gap)).ok_or_else(|| {
            BadInput::new("no edge has coordinates at both ends")
                .hint("give an id, or add x and y columns with --sites")
        })?;
        let (edge, gap) = (self.edges.get(nearest.edge), nearest.gap * self.ground_scale());
        match nearest.parts {
            0 => return Ok((edge.from, gap)),
            PARTS => return Ok((edge.to, gap)),
            _ => {}
        }
        let space = self.space();
        let line = self.line(nearest.edge);
        let at = space.cut(&line, nearest.parts as f64 / PARTS as f64)[1][0];
        let tolerance = space.lengths(&line).iter().sum::<f64>() * 2.0 / PARTS as f64;
        let drawn_over: Vec<_> = (feet.iter().map(|foot| foot.edge))
            .filter(|&other| {
                let Edge { from, to, .. } = self.edges.get(other);
                [[from, to], [to, from]].contains(&[edge.from, edge.to])
            })
            .filter_map(|other| self.foot(other, at).filter(|foot| foot.gap <= tolerance))
            .collect();

        let mut sites = self.take_edge_sites();
        let node = self.add_stop(stem, at);
        let mut shared = Vec::new();
        for foot in &drawn_over {
            let second = self.divide(foot, node);
            let Some(site) = sites.of(foot.edge) else { continue };
            // The piece that begins at the nearest edge's own beginning comes first.
            let turned = self.edges.get(foot.edge).from != edge.from;
            if !shared.iter().any(|&(known, _)| known == site) {
                let pieces = divide_site(&mut sites, site, (foot.parts > PARTS / 2) != turned);
                shared.push((site, pieces));
            }
            for &(_, pieces) in shared.iter().filter(|&&(known, _)| known == site) {
                sites.assign(foot.edge, pieces[usize::from(turned)]);
                sites.assign(second, pieces[usize::from(!turned)]);
            }
        }
        self.put_edge_sites(sites);
        Ok((node, gap))
    }

    fn foot(&self, edge: usize, point: Point) -> Option<Foot> {
        let space = self.space();
        let line: Vec<_> = self.line(edge).into_iter().map(|at| space.vector(at)).collect();
        let from = space.vector(point);
        let (mut length, mut best) = (0.0, None::<(f64, f64)>);
        for pair in line.windows(2) {
            let near = space.nearest(from, [pair[0], pair[1]]);
            let gap = space.distance(from, near);
            if best.is_none_or(|(least, _)| gap < least) {
                best = Some((gap, length + space.distance(pair[0], near)));
            }
            length += space.distance(pair[0], pair[1]);
        }
        let (gap, along) = best?;
        Some(Foot { edge, gap, parts: ((along / length * PARTS as f64).round() as u64).min(PARTS) })
    }

    /// Adds a node. It is a site only where any node could be, at no cost or strength of its own.
    fn add_stop(&mut self, stem: &str, at: Point) -> NodeId {
        let is_plain = self.junctions().any(|node| self.nodes.site(node) == Site::Open)
            && self.nodes.strengths().is_empty()
            && !self.budgets.iter().any(Budget::has_costs);
        let node = self.nodes.push(&self.nodes.unused_id(stem));
        self.nodes.set_position(node, at);
        self.nodes.set_site(node, if is_plain { Site::Open } else { Site::Forbidden });
        node
    }

    /// Ends an edge at `node`, and returns the new edge that goes on from there.
    fn divide(&mut self, foot: &Foot, node: NodeId) -> usize {
        let whole = self.edges.get(foot.edge);
        let share = foot.parts as f64 / PARTS as f64;
        let [before, after] = self.space().cut(&self.line(foot.edge), share);
        // Measured from the same end in both directions, so that the pieces are streets again.
        let first = if (whole.from, foot.parts) <= (whole.to, PARTS / 2) {
            part(whole.length, foot.parts)
        } else {
            whole.length.saturating_sub(part(whole.length, PARTS - foot.parts))
        };
        let edges = &mut self.edges;
        let second = edges.len();
        edges.set(foot.edge, Edge { to: node, length: first, ..whole });
        edges.push(node, whole.to, whole.length.saturating_sub(first));
        edges.set_bends(foot.edge, &before[1..before.len() - 1]);
        edges.set_bends(second, &after[1..after.len() - 1]);
        if let Some(name) = edges.name(foot.edge).map(String::from) {
            edges.set_name(second, &name);
        }
        if edges.is_two_way(foot.edge) {
            edges.set_two_way(second);
        }
        second
    }
}

/// So many [`PARTS`] of a length, with no more digits than they can tell.
fn part(length: Decimal, parts: u64) -> Decimal {
    let magnitude = length.digits().checked_ilog10().unwrap_or(0) as i16 + length.exponent();
    let (exact, unit) = (length * Decimal::new(parts, -PLACES), magnitude - PLACES);
    exact.count(unit, Rounding::Down).map_or(exact, |count| Decimal::new(count, unit))
}

/// Makes a site for each piece of an edge. An installed facility stays on the piece that has the
/// edge's middle.
fn divide_site(sites: &mut EdgeSites, site: usize, first_has_middle: bool) -> [usize; 2] {
    let whole = sites.sites[site].clone();
    [(1, first_has_middle), (2, !first_has_middle)].map(|(number, has_middle)| {
        let is_bare = whole.state == Site::Installed && !has_middle;
        let state = if is_bare { Site::Forbidden } else { whole.state };
        sites.add(EdgeSite { id: format!("{}~{number}", whole.id), state, ..whole.clone() })
    })
}
