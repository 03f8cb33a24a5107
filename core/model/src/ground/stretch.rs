//! The ids of the pieces of a site on an edge. `17~23@0-0.4` is the first two fifths of `17~23`, so a
//! plan's ids mean the same points however the street is split when it is read again. `17~23+5` is the
//! point of that site which has a length of 5 before it.

use super::spot::{Cut, Spot};
use crate::description::Description;
use crate::description::edges::Edge;
use crate::quantity::Decimal;
use foldhash::HashMap;
use standoff_core::NodeId;

/// The part of a street between two shares of it, in the direction of its own first edge.
#[derive(Clone, Copy)]
pub(super) struct Stretch<'i> {
    street: &'i str,
    shares: [f64; 2],
}

impl<'i> Stretch<'i> {
    pub fn of(id: &'i str) -> Self {
        let share = |text: &str| text.parse().ok().filter(|share| (0.0..=1.0).contains(share));
        let piece = id.rsplit_once('@').and_then(|(street, shares)| {
            let (from, to) = shares.split_once('-')?;
            Some(Self { street, shares: [share(from)?, share(to)?] })
        });
        piece.unwrap_or(Self { street: id, shares: [0.0, 1.0] })
    }

    /// The id of the part between two shares of this stretch.
    pub fn id_of(self, part: [f64; 2]) -> String {
        let [from, to] = part.map(|share| (self.at(share) * 1e6).round() / 1e6 + 0.0);
        format!("{}@{from}-{to}", self.street)
    }

    /// Those nodes of its first `edge` that are ends of the whole street: 0 for the first, 1 for the last.
    fn ends(self, edge: Edge) -> impl Iterator<Item = (usize, NodeId)> {
        let nodes = self.shares.into_iter().zip([edge.from, edge.to]);
        nodes.filter(|(share, _)| share.fract() == 0.0).map(|(share, node)| (share as usize, node))
    }

    fn at(self, share: f64) -> f64 {
        self.shares[0] + share * (self.shares[1] - self.shares[0])
    }
}

/// The id of a barrier that may stand anywhere on a site.
#[derive(Clone, Copy)]
pub(crate) struct PointOnSite<'i> {
    pub site: &'i str,
    pub before: Decimal,
}

impl<'i> PointOnSite<'i> {
    pub fn of(id: &'i str) -> Option<Self> {
        let (site, before) = id.rsplit_once('+')?;
        Some(Self { site, before: before.parse().ok()? })
    }

    /// Whether it names a point of this edge's street. A chainage such as `12+50` only looks like one.
    pub(super) fn is_on(self, edge: usize, description: &Description) -> bool {
        let street = || description.street_of(description.edges.site(edge)?);
        self.site.contains('~') || street() == Some(Stretch::of(self.site).street)
    }
}

impl std::fmt::Display for PointOnSite<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}+{}", self.site, self.before)
    }
}

impl Description {
    /// The middle of the street that `name` means, where no site has that id: a site that has been
    /// split or a piece of one, a site by its ends as in `17~23`, or the only street with this name.
    /// An id that says where on the site it is means that point.
    #[doc(hidden)]
    pub fn middle_of(&self, name: &str) -> Option<Spot> {
        (PointOnSite::of(name).and_then(|point| self.point_on(point)))
            .or_else(|| self.spot_of(Stretch::of(name)))
            .or_else(|| {
                let site = *self.streets().get(name)?.first()?;
                self.spot_of(Stretch::of(Stretch::of(self.nodes.id(site)).street))
            })
            .or_else(|| self.middle_by_name(name))
    }

    fn point_on(&self, PointOnSite { site, before }: PointOnSite<'_>) -> Option<Spot> {
        if let Some(edge) = self.nodes.find(site).and_then(|site| self.edge_of_site(site)) {
            let fits = before <= self.edges.get(edge).length;
            return fits.then(|| Spot::Edge(self.measured(edge, before)));
        }
        // The street is split in another way now.
        let Stretch { street, shares: [from, _] } = Stretch::of(site);
        let pieces = self.stretches().filter(|(.., piece)| piece.street == street);
        let whole: Decimal = pieces.map(|(_, edge, _)| self.edges.get(edge).length).sum();
        self.spot_of(Stretch { street, shares: [from + before.to_f64() / whole.to_f64(); 2] })
    }

    fn stretches(&self) -> impl Iterator<Item = (NodeId, usize, Stretch<'_>)> {
        let sites = self.middles();
        sites.filter_map(|site| {
            Some((site, self.edge_of_site(site)?, Stretch::of(self.nodes.id(site))))
        })
    }

    fn spot_of(&self, wanted: Stretch<'_>) -> Option<Spot> {
        let mut pieces = self.stretches().filter(|(.., piece)| piece.street == wanted.street);
        pieces.find_map(|(site, edge, Stretch { shares: [from, to], .. })| {
            let cut = Some((wanted.at(0.5) - from) / (to - from))
                .filter(|share| (0.0..=1.0).contains(share))
                .map(|share| Cut::drawn(edge, share))?;
            let before = self.edges.get(edge).length * Decimal::from_f64(cut.share(), 6)?;
            Some(match cut.share() {
                0.5 => Spot::Node(site),
                _ => Spot::Edge(Cut { before: Some(before), ..cut }),
            })
        })
    }

    /// The sites of each street: one, or its pieces. A street is there by its id, and by the id that
    /// its ends would give it.
    #[doc(hidden)]
    pub fn streets(&self) -> HashMap<String, Vec<NodeId>> {
        let mut streets = HashMap::<&str, (Vec<NodeId>, [&str; 2])>::default();
        for (site, edge, piece) in self.stretches() {
            let (edge, (sites, ends)) =
                (self.edges.get(edge), streets.entry(piece.street).or_default());
            sites.push(site);
            piece.ends(edge).for_each(|(side, node)| ends[side] = self.nodes.id(node));
        }
        let mut in_order: Vec<_> = streets.values().collect();
        in_order.sort_unstable();
        let (mut counts, mut named) = (HashMap::default(), HashMap::default());
        for (sites, ends @ [from, to]) in in_order {
            let id = match counts.entry(ends).and_modify(|count| *count += 1).or_insert(1) {
                1 => format!("{from}~{to}"),
                number => format!("{from}~{to}~{number}"),
            };
            named.insert(id, sites.clone());
        }
        named.extend(streets.into_iter().map(|(id, (sites, _))| (id.into(), sites)));
        named
    }

    /// The id of the street of which `site` is a piece, if it is one.
    #[doc(hidden)]
    pub fn street_of(&self, site: NodeId) -> Option<&str> {
        let id = self.nodes.id(site);
        Some(Stretch::of(id).street).filter(|&street| street != id && self.is_edge_site(site))
    }

    /// For each of the `edges`, the two nodes between which its street runs, even if it is a piece of that.
    #[doc(hidden)]
    pub fn ends_of_streets(&self, edges: &[usize]) -> Vec<[NodeId; 2]> {
        let street = |edge: usize| self.street_of(self.edges.site(edge)?);
        let mut ends: HashMap<_, _> =
            edges.iter().filter_map(|&edge| Some((street(edge)?, [None; 2]))).collect();
        let is_wanted = !ends.is_empty();
        for (_, edge, piece) in self.stretches().take_while(|_| is_wanted) {
            if let Some(ends) = ends.get_mut(piece.street) {
                piece.ends(self.edges.get(edge)).for_each(|(side, node)| ends[side] = Some(node));
            }
        }
        let of_edge = |&index: &usize| {
            let (edge, [from, to]) =
                (self.edges.get(index), street(index).map_or([None; 2], |it| ends[it]));
            [from.unwrap_or(edge.from), to.unwrap_or(edge.to)]
        };
        edges.iter().map(of_edge).collect()
    }

    fn middle_by_name(&self, name: &str) -> Option<Spot> {
        let edges = &self.edges;
        let named: Vec<_> =
            (0..edges.len()).filter(|&edge| edges.name(edge) == Some(name)).collect();
        let street = |&edge: &usize| Some(Stretch::of(self.nodes.id(edges.site(edge)?)).street);
        match (street(named.first()?), &named[..]) {
            (Some(first), _) if named.iter().all(|edge| street(edge) == Some(first)) => {
                self.spot_of(Stretch::of(first))
            }
            (None, &[edge]) => Some(Spot::Edge(self.measured(edge, edges.get(edge).length.half()))),
            _ => None,
        }
    }
}
