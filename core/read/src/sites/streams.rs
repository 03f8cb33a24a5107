//! In a storm, a town or a basin is at one point of the river, however much ground it covers.

use standoff_model::error::BadInput;
use standoff_model::{Description, Placed, Spot};

/// How great the river is at each node, by the length of all that is above it.
pub(super) struct Streams {
    above: Vec<f64>,
    ways_out: Vec<u32>,
}

impl Streams {
    pub fn new(description: &Description) -> Result<Self, BadInput> {
        let count = description.nodes.len();
        let (mut this, mut ranks) =
            (Self { above: vec![0.0; count], ways_out: vec![0; count] }, vec![0; count]);
        for (rank, node) in description.downstream_order()?.into_iter().enumerate() {
            ranks[node.index()] = rank;
        }
        let mut edges: Vec<_> = description.edges.iter().collect();
        edges.iter().for_each(|edge| this.ways_out[edge.from.index()] += 1);
        edges.sort_by_key(|edge| ranks[edge.from.index()]);
        for edge in edges {
            this.above[edge.to.index()] += this.along(edge);
        }
        Ok(this)
    }

    fn along(&self, edge: standoff_model::Edge) -> f64 {
        let from = edge.from.index();
        self.above[from] / f64::from(self.ways_out[from]) + edge.length.to_f64()
    }

    /// Only the point at which the greatest stream leaves what is `placed`.
    pub fn outlet(&self, placed: Placed, description: &Description) -> Placed {
        let size = |spot: &Spot| match spot {
            Spot::Node(node) => self.above[node.index()],
            Spot::Edge(cut) if placed.entries.contains(spot) => {
                self.along(description.edges.get(cut.edge())).next_down()
            }
            Spot::Edge(cut) => self.along(description.edges.get(cut.edge())),
        };
        let spots =
            placed.inside.iter().map(|&node| Spot::Node(node)).chain(placed.spots.iter().copied());
        let spots = Vec::from_iter(spots.max_by(|a, b| size(a).total_cmp(&size(b))));
        Placed { inside: Vec::new(), entries: spots.clone(), spots, gap: placed.gap }
    }
}
