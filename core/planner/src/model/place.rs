//! Finding the node that a user means.

use super::{Description, Nodes, Point, folded};
use crate::error::{BadInput, listed, nearest, quoted};
use standoff_core::NodeId;

impl Description {
    /// The node given by an id, a unique label or `@LON,LAT`. Letter case matters only where it
    /// tells nodes apart.
    pub fn place(&self, text: &str) -> Result<NodeId, BadInput> {
        let nodes = &self.nodes;
        if let Some(node) = nodes.find_as_typed(text) {
            return Ok(node);
        }
        let text = text.trim();
        let only = |found: Vec<NodeId>| match found[..] {
            [] => None,
            [node] => Some(Ok(node)),
            _ => Some(Err(BadInput::new(format!("{} names {} nodes", quoted(text), found.len()))
                .hint(format!(
                    "give one by its id: {}",
                    listed(found.iter().map(|&n| nodes.id(n)))
                )))),
        };
        let wanted = folded(text);
        let alike = |name: &str| folded(name) == wanted;
        let named = |&node: &NodeId| alike(nodes.id(node)) || nodes.label(node).is_some_and(alike);
        only(nodes.iter().filter(|&node| nodes.label(node) == Some(text)).collect())
            .or_else(|| only(nodes.iter().filter(named).collect()))
            .or_else(|| text.strip_prefix('@').map(|position| self.place_at(position)))
            .unwrap_or_else(|| Err(nodes.unknown(text)))
    }

    fn place_at(&self, text: &str) -> Result<NodeId, BadInput> {
        let number = |text: &str| text.trim().parse().ok().filter(|value: &f64| value.is_finite());
        let point =
            text.split_once(',').and_then(|(x, y)| Some(Point { x: number(x)?, y: number(y)? }));
        let Some(point) = point.filter(|point| !self.geographic || point.is_on_earth()) else {
            return Err(BadInput::new(format!(
                "{} is not a position",
                quoted(&format!("@{text}"))
            ))
            .hint("write the longitude first, as in @-73.98,40.75"));
        };
        let (node, gap) = self.nearest_node(point).ok_or_else(|| {
            BadInput::new("the nodes have no coordinates")
                .hint("give an id, or add x and y columns with --sites")
        })?;
        let positions = || self.nodes.positions().map(|(_, at)| at);
        let is_far =
            || positions().all(|at| gap > libm::hypot(at.x - point.x, at.y - point.y) / 2.0);
        if !self.geographic
            && point.is_on_earth()
            && !positions().any(Point::is_on_earth)
            && is_far()
        {
            return Err(BadInput::new("the network's coordinates are not longitude and latitude")
                .hint(format!(
                    "give x and y in its own unit, as in @{}",
                    positions().take(1).map(|at| format!("{},{}", at.x, at.y)).collect::<String>()
                )));
        }
        // Maps on the web give the latitude first, which lands far from the network.
        let swapped = Point { x: point.y, y: point.x };
        if self.geographic
            && gap > 0.01
            && self.nearest_node(swapped).is_some_and(|(_, other)| other < gap / 50.0)
        {
            return Err(BadInput::new(format!("@{},{} is far from every node", point.x, point.y))
                .hint(format!("the longitude comes first: @{},{}", point.y, point.x)));
        }
        Ok(node)
    }

    /// The node nearest to `point`, and how far it is: in radians on the globe, else in the plane.
    fn nearest_node(&self, point: Point) -> Option<(NodeId, f64)> {
        let gap = |at: Point| {
            if !self.geographic {
                return libm::hypot(at.x - point.x, at.y - point.y);
            }
            let haversine = |degrees: f64| libm::sin(degrees.to_radians() / 2.0).powi(2);
            let across = libm::cos(at.y.to_radians()) * libm::cos(point.y.to_radians());
            let sum = haversine(at.y - point.y) + across * haversine(at.x - point.x);
            2.0 * libm::asin(sum.clamp(0.0, 1.0).sqrt())
        };
        self.nodes.positions().map(|(node, at)| (node, gap(at))).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

impl Nodes {
    /// The error for a name that no node has, with the nearest that one does have.
    pub fn unknown(&self, text: &str) -> BadInput {
        let names = self.iter().map(|node| self.id(node));
        let names = names.chain(self.iter().filter_map(|node| self.label(node)));
        let lowercase = text.to_lowercase();
        let longer = || names.clone().find(|name| name.to_lowercase().contains(&lowercase));
        let error = BadInput::new(format!("there is no node {}", quoted(text)));
        match nearest(text, names.clone()).or_else(longer) {
            Some(name) => error.hint(format!("did you mean {}?", quoted(name))),
            None if self.is_empty() => error,
            None => error.hint(format!("the ids are {}", listed(names.take(self.len())))),
        }
    }
}
