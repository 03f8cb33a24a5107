//! A checked view of a stored instance.

use super::wire::{ENVELOPE, Fields, Recharge, site_from_code, tag};
use super::{FormatError, envelope};
use crate::{
    Builder, Cost, Edge, Instance, InstanceError, Length, Measure, NodeId, Objective, Shape, Word,
};

/// A `.standoff` file that is whole. It borrows the bytes, which may lie in flash.
///
/// Its quantities are the very integers on which the `standoff` program solves it.
#[derive(Clone, Debug)]
pub struct File<'f> {
    version: u16,
    shape: Shape,
    fields: Fields<'f>,
}

/// How to report a budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Budget<'f> {
    /// The user's name for it.
    pub name: &'f str,
    /// A [`Cost`] of 1 in this budget is ten to this power in the user's units.
    pub exponent: i16,
}

/// The node that stands for the middle of an edge, so that a facility can be built there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EdgeSite {
    /// The node in the middle.
    pub site: NodeId,
    /// Where the edge begins.
    pub from: NodeId,
    /// Where it ends.
    pub to: NodeId,
}

/// Also checks the sections that the core reads, so that they cannot fail later.
#[inline(never)]
fn shape_of(fields: &Fields<'_>) -> Result<Shape, FormatError> {
    let (nodes, goal) = (fields.ids.len(), fields.goal()?);
    let more_recharges = fields.list::<Recharge>(tag::RECHARGES)?.len();
    let shape = Shape::new(nodes, fields.edges.len(), fields.budgets.len())?
        .directed(fields.header.directed)
        .with_measure(goal.measure)
        .with_objective(goal.objective)
        .with_start_powers(fields.list::<(u32, u64)>(tag::START_POWERS)?.len() > 0)
        .with_controls(fields.controls()?.1.len() > 0)
        .with_recharges(
            usize::from(fields.header.recharge.is_some()) + more_recharges,
            goal.stops.into(),
        )?;
    let priced = fields.budgets.clone().filter(|&(.., priced)| priced).count();
    let straight = if goal.measure == Measure::Straight { nodes } else { 0 };
    let is_node = |node: u32| (node as usize) < nodes;
    let is_whole = fields.costs.len() == priced * nodes
        && fields.list::<u64>(tag::STRAIGHT)?.len() == straight
        && fields.values()?.1.all(|(node, _)| is_node(node))
        && fields
            .list::<(u32, u32, u32)>(tag::EDGE_SITES)?
            .all(|(site, from, to)| is_node(site.max(from).max(to)));
    if is_whole { Ok(shape) } else { Err(FormatError::Damaged) }
}

impl<'f> File<'f> {
    /// Checks that `bytes` are one whole file, and nothing more.
    ///
    /// # Errors
    /// If they are foreign, damaged or newer, or the instance is above the limits of [`Shape`].
    #[inline(never)]
    pub fn open(bytes: &'f [u8]) -> Result<Self, FormatError> {
        let (version, contents) = ENVELOPE.open(bytes)?;
        let fields = Fields::parse(version, contents)?;
        Ok(Self { version, shape: shape_of(&fields)?, fields })
    }

    /// Opens the file at the beginning of a larger region, such as a flash partition.
    ///
    /// # Errors
    /// As for [`Self::open`].
    pub fn open_prefix(region: &'f [u8]) -> Result<Self, FormatError> {
        let file = envelope::declared_size(region).and_then(|size| region.get(..size));
        Self::open(file.unwrap_or(region))
    }

    /// The counts of nodes, edges and budgets.
    #[must_use]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The [`Word`]s of memory that [`Self::instance`] needs.
    #[must_use]
    #[inline(never)]
    pub fn words(&self) -> usize {
        self.shape.words()
    }

    /// Builds the instance in `memory`. It does not borrow from the file.
    ///
    /// # Errors
    /// If `memory` is too small, or the instance breaks a rule of the model.
    #[inline(never)]
    pub fn instance<'m>(&self, memory: &'m mut [Word]) -> Result<Instance<'m>, FormatError> {
        let mut begun = self.begin(memory);
        let builder = begun.as_mut().map_err(|error| *error)?;
        self.read_fields(builder)?;
        self.read_sections(builder)?;
        self.read_edges(builder)?;
        begun.map(Builder::into_instance).map_err(FormatError::Instance)
    }

    // The steps stay out of line, and large values stay where they lie, to spare a small device's stack.

    #[inline(never)]
    fn begin<'m>(&self, memory: &'m mut [Word]) -> Result<Builder<'m>, InstanceError> {
        Builder::new(self.shape, memory)
    }

    #[inline(never)]
    fn read_edges(&self, builder: &mut Builder<'_>) -> Result<(), InstanceError> {
        let edge = |(from, to, length)| Edge::new(NodeId(from), NodeId(to), Length(length));
        builder.complete(self.fields.edges.clone().map(edge))
    }

    /// What stands for infinity from version 2 on is merely too large in version 1.
    fn unbounded(&self, quantity: u64) -> Length {
        Length(quantity.min(u64::MAX - u64::from(self.version == 1)))
    }

    #[inline(never)]
    fn read_fields(&self, builder: &mut Builder<'_>) -> Result<(), FormatError> {
        let (fields, header) = (&self.fields, &self.fields.header);
        builder.power(self.unbounded(header.power))?;
        if let Some(capacity) = header.capacity {
            builder.capacity(self.unbounded(capacity))?;
        }
        builder.strength(self.unbounded(header.strength.unwrap_or(0)))?;
        if let Some((node, amount, ..)) = header.recharge {
            builder.recharge(NodeId(node), Length(amount))?;
        }
        for node in fields.starts.clone() {
            builder.start(NodeId(node))?;
        }
        for node in fields.targets.clone() {
            builder.target(NodeId(node))?;
        }
        for (node, code) in fields.sites.clone() {
            builder.site(NodeId(node), site_from_code(code)?)?;
        }
        for (node, strength) in fields.strengths.clone() {
            builder.site_strength(NodeId(node), self.unbounded(strength))?;
        }
        let mut costs = fields.costs.clone();
        for (budget, (_, _, limit, priced)) in fields.budgets.clone().enumerate() {
            builder.limit(budget, Cost(limit))?;
            let nodes = if priced { self.shape.nodes() as u32 } else { 0 };
            for (node, cost) in (0..nodes).zip(&mut costs) {
                builder.cost(NodeId(node), budget, Cost(cost))?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn read_sections(&self, builder: &mut Builder<'_>) -> Result<(), FormatError> {
        let fields = &self.fields;
        builder.prefer(fields.goal()?.prefer);
        for (node, power) in fields.list(tag::START_POWERS)? {
            builder.start_with_power(NodeId(node), Length(power))?;
        }
        for (node, amount, ..) in fields.list::<Recharge>(tag::RECHARGES)? {
            builder.add_recharge(NodeId(node), Length(amount))?;
        }
        for (node, distance) in (0..).zip(fields.list(tag::STRAIGHT)?) {
            builder.straight_distance(NodeId(node), Length(distance))?;
        }
        for (site, control) in fields.controls()?.1 {
            builder.control(NodeId(site), NodeId(control))?;
        }
        if self.shape.objective() == Objective::Damage {
            for (node, value) in fields.values()?.1 {
                builder.value(NodeId(node), value)?;
            }
        }
        Ok(())
    }

    /// The version that the file states: the earliest that holds all of it, its map included.
    /// [`Instance::is_classic`] tells whether the problem needs more than version 1.
    #[must_use]
    pub fn version(&self) -> u16 {
        self.version
    }

    /// The instance's name, which may be empty.
    #[must_use]
    pub fn name(&self) -> &'f str {
        self.fields.header.name
    }

    /// The user's id of each node, in the order of [`NodeId`].
    pub fn ids(&self) -> impl ExactSizeIterator<Item = &'f str> + Clone + use<'f> {
        self.fields.ids.clone()
    }

    /// The user's id of one node. It takes a pass over the ids before it.
    #[must_use]
    pub fn id(&self, node: NodeId) -> Option<&'f str> {
        self.ids().nth(node.index())
    }

    /// The node with this id.
    #[must_use]
    pub fn find(&self, id: &str) -> Option<NodeId> {
        self.ids().position(|known| known == id).map(|index| NodeId(index as u32))
    }

    /// The x and y, or longitude and latitude, of the nodes that have them.
    pub fn positions(&self) -> impl Iterator<Item = (NodeId, f64, f64)> + Clone + use<'f> {
        self.fields.positions.clone().map(|(node, x, y)| (NodeId(node), x, y))
    }

    /// A [`Length`] of 1 is ten to this power in the user's units.
    #[must_use]
    pub fn length_exponent(&self) -> i16 {
        self.fields.header.exponent
    }

    /// A value or a damage of 1 is ten to this power in the user's units.
    #[must_use]
    pub fn value_exponent(&self) -> i16 {
        self.fields.values().map_or(0, |(exponent, _)| exponent)
    }

    /// The sites that stand on edges. In the instance each is a node, and each half of its edge an edge.
    pub fn edge_sites(&self) -> impl ExactSizeIterator<Item = EdgeSite> + Clone + use<'f> {
        let sites = self.fields.list(tag::EDGE_SITES).unwrap_or_default();
        sites.map(|(site, from, to)| EdgeSite {
            site: NodeId(site),
            from: NodeId(from),
            to: NodeId(to),
        })
    }

    /// The budgets, in the instance's order.
    pub fn budgets(&self) -> impl ExactSizeIterator<Item = Budget<'f>> + Clone + use<'f> {
        self.fields.budgets.clone().map(|(name, exponent, ..)| Budget { name, exponent })
    }

    #[doc(hidden)]
    #[must_use]
    pub fn into_fields(self) -> Fields<'f> {
        self.fields
    }
}
