//! Writing a problem as a `.standoff` file, and reading its description back.
//!
//! The file holds the core's integers. Where scaling changed a quantity, the user's number is
//! stored as well, under its place among all the quantities in the file.

use super::{Budget, Decimal, Description, Point, Problem, Recharge, Rounding, Scale};
use serde::Serialize;
use standoff_core::format::wire::{self, Header, List};
use standoff_core::format::{File, FormatError};
use standoff_core::{NodeId, Site};
use std::iter::Peekable;

impl Problem {
    /// The `.standoff` file. Edges that are not in play are left out.
    pub fn to_standoff(&self) -> Vec<u8> {
        let (description, scales) = (self.description(), self.scales());
        let Description { scenario, nodes, budgets, .. } = description;
        let shape = self.instance().shape();
        let mut counts = Counts { ceiling: shape.max_quantity(), seen: 0, originals: Vec::new() };
        let mut out = Output(vec![0; wire::HEAD]);

        let mut length = |value| counts.capped(value, scales.length, Rounding::Nearest);
        out.put(&Header {
            name: &description.name,
            directed: description.directed,
            geographic: description.geographic,
            exponent: scales.length.exponent(),
            power: length(scenario.power.unwrap_or_default()),
            capacity: scenario.capacity.map(&mut length),
            strength: scenario.strength.map(&mut length),
            recharge: scenario.recharge.map(|Recharge { node, amount, cost }| {
                (node.0, length(amount), cost.digits(), cost.exponent())
            }),
        });
        out.list(nodes.iter(), |node| nodes.id(node));
        out.list(scenario.starts.iter(), |node| node.0);
        out.list(scenario.targets.iter(), |node| node.0);
        out.list(description.edges_in_play(), |edge| (edge.from.0, edge.to.0, length(edge.length)));
        let not_open = nodes.iter().filter(|&node| nodes.site(node) != Site::Open);
        out.list(not_open, |node| (node.0, wire::site_code(nodes.site(node))));
        out.list(nodes.strengths().iter(), |(node, strength)| (node as u32, length(strength)));

        let budgets = budgets.iter().zip(&scales.budgets);
        out.list(budgets.clone(), |(budget, &scale)| {
            let limit =
                counts.record(budget.limit, scale, scale.to_core(budget.limit, Rounding::Down));
            (budget.name.as_str(), scale.exponent(), limit, budget.has_costs())
        });
        let costs = budgets
            .filter(|(budget, _)| budget.has_costs())
            .flat_map(|(budget, &scale)| nodes.iter().map(move |node| (budget.cost(node), scale)));
        out.list(costs, |(cost, scale)| counts.capped(cost, scale, Rounding::Up));

        out.list(nodes.iter().filter_map(|node| Some((node.0, nodes.label(node)?))), |item| item);
        out.list(nodes.positions(), |(node, at)| (node.0, at.x, at.y));
        out.list(counts.originals.iter(), |&original| original);

        out.0.extend([0; wire::TAIL]);
        wire::seal(&mut out.0).expect("the limits on input keep a file below 4 GiB");
        out.0
    }
}

struct Output(Vec<u8>);

impl Output {
    fn put(&mut self, value: &impl Serialize) {
        self.0 = wire::put(std::mem::take(&mut self.0), value).expect("a Vec never fills");
    }

    fn list<T, U: Serialize>(
        &mut self,
        items: impl Iterator<Item = T> + Clone,
        mut encode: impl FnMut(T) -> U,
    ) {
        self.put(&(items.clone().count() as u32));
        items.for_each(|item| self.put(&encode(item)));
    }
}

/// Scales the quantities in the file's order, and keeps those that scaling changes.
struct Counts {
    ceiling: u64,
    seen: u64,
    originals: Vec<(u64, u64, i16)>,
}

impl Counts {
    fn capped(&mut self, value: Decimal, scale: Scale, rounding: Rounding) -> u64 {
        self.record(value, scale, scale.to_core(value, rounding).min(self.ceiling))
    }

    fn record(&mut self, value: Decimal, scale: Scale, count: u64) -> u64 {
        if scale.to_user(count) != value {
            self.originals.push((self.seen, value.digits(), value.exponent()));
        }
        self.seen += 1;
        count
    }
}

/// Undoes [`Counts`].
struct Values<'f> {
    seen: u64,
    originals: Peekable<List<'f, (u64, u64, i16)>>,
}

impl Values<'_> {
    #[inline]
    fn next(&mut self, count: u64, exponent: i16) -> Result<Decimal, FormatError> {
        let original = self.originals.next_if(|&(place, ..)| place == self.seen);
        self.seen += 1;
        let (_, digits, exponent) = original.unwrap_or((0, count, exponent));
        decimal(digits, exponent)
    }
}

#[inline]
fn decimal(digits: u64, exponent: i16) -> Result<Decimal, FormatError> {
    Some(Decimal::new(digits, exponent))
        .filter(|value| value.in_range())
        .ok_or(FormatError::Damaged)
}

impl Description {
    /// What [`Problem::to_standoff`] stored.
    pub fn from_standoff(file: File<'_>) -> Result<Self, FormatError> {
        let count = file.shape().nodes();
        let mut fields = file.into_fields();
        let header = fields.header;
        let known = |node| {
            Some(NodeId(node)).filter(|node| node.index() < count).ok_or(FormatError::Damaged)
        };
        let mut values = Values { seen: 0, originals: fields.originals.peekable() };
        let mut description = Self {
            name: header.name.into(),
            directed: header.directed,
            geographic: header.geographic,
            unlimited: fields.budgets.len() == 0,
            ..Self::default()
        };
        let Self { scenario, nodes, edges, budgets, .. } = &mut description;

        let mut length = |count| values.next(count, header.exponent);
        scenario.power = Some(length(header.power)?);
        scenario.capacity = header.capacity.map(&mut length).transpose()?;
        scenario.strength = header.strength.map(&mut length).transpose()?;
        if let Some((node, amount, digits, exponent)) = header.recharge {
            let (amount, cost) = (length(amount)?, decimal(digits, exponent)?);
            scenario.recharge = Some(Recharge { node: known(node)?, amount, cost });
        }
        fields.ids.for_each(|id| _ = nodes.push(id));
        if !nodes.are_distinct() {
            return Err(FormatError::Damaged);
        }
        scenario.starts = fields.starts.map(known).collect::<Result<_, _>>()?;
        scenario.targets = fields.targets.map(known).collect::<Result<_, _>>()?;
        for (from, to, count) in fields.edges {
            edges.push(known(from)?, known(to)?, length(count)?);
        }
        for (node, code) in fields.sites {
            nodes.set_site(known(node)?, wire::site_from_code(code)?);
        }
        for (node, count) in fields.strengths {
            nodes.set_strength(known(node)?, length(count)?);
        }

        for (name, exponent, limit, _) in fields.budgets.clone() {
            budgets.push(Budget::new(name, values.next(limit, exponent)?));
        }
        for (budget, (_, exponent, _, priced)) in budgets.iter_mut().zip(fields.budgets) {
            for (node, count) in nodes.iter().filter(|_| priced).zip(&mut fields.costs) {
                budget.set_cost(node, values.next(count, exponent)?);
            }
        }

        for (node, label) in fields.labels {
            nodes.set_label(known(node)?, label);
        }
        for (node, x, y) in fields.positions {
            nodes.set_position(known(node)?, Point { x, y });
        }
        Ok(description)
    }
}
