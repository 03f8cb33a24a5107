//! A checked view of a stored instance.

use super::wire::{ENVELOPE, Fields, site_from_code};
use super::{FormatError, envelope};
use crate::{Builder, Cost, Edge, Instance, Length, NodeId, Shape, Word};

/// A `.standoff` file that is whole. It borrows the bytes, which may lie in flash.
///
/// Its quantities are the very integers on which the `standoff` program solves it.
#[derive(Clone, Debug)]
pub struct File<'f> {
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

impl<'f> File<'f> {
    /// Checks that `bytes` are one whole file, and nothing more.
    ///
    /// # Errors
    /// If they are foreign, damaged or newer, or the instance is above the limits of [`Shape`].
    pub fn open(bytes: &'f [u8]) -> Result<Self, FormatError> {
        let (_version, contents) = ENVELOPE.open(bytes)?;
        let fields = Fields::parse(contents)?;
        let shape = Shape::new(fields.ids.len(), fields.edges.len(), fields.budgets.len())?;
        let priced = fields.budgets.clone().filter(|&(.., priced)| priced).count();
        if fields.costs.len() != priced * shape.nodes() {
            return Err(FormatError::Damaged);
        }
        Ok(Self { shape: shape.directed(fields.header.directed), fields })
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
    pub fn words(&self) -> usize {
        self.shape.words()
    }

    /// Builds the instance in `memory`. It does not borrow from the file.
    ///
    /// # Errors
    /// If `memory` is too small, or the instance breaks a rule of the model.
    pub fn instance<'m>(&self, memory: &'m mut [Word]) -> Result<Instance<'m>, FormatError> {
        let (fields, header) = (&self.fields, &self.fields.header);
        let mut builder = Builder::new(self.shape, memory)?;
        builder.power(Length(header.power))?;
        builder.capacity(Length(header.capacity.unwrap_or(header.power)))?;
        builder.strength(Length(header.strength.unwrap_or(0)))?;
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
            builder.site_strength(NodeId(node), Length(strength))?;
        }
        let mut costs = fields.costs.clone();
        for (budget, (_, _, limit, priced)) in fields.budgets.clone().enumerate() {
            builder.limit(budget, Cost(limit))?;
            let nodes = if priced { self.shape.nodes() as u32 } else { 0 };
            for (node, cost) in (0..nodes).zip(&mut costs) {
                builder.cost(NodeId(node), budget, Cost(cost))?;
            }
        }
        let edge = |(from, to, length)| Edge::new(NodeId(from), NodeId(to), Length(length));
        Ok(builder.build(fields.edges.clone().map(edge))?)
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
