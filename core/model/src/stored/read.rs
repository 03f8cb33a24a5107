//! From the bytes of a file to its description.

use super::sections::{ExposedStart, Question, Stated, StoredLine, StoredOutline, tag};
use crate::description::scenario::{Protected, Recharge, Scenario};
use crate::description::{Budget, Description};
use crate::geometry::{Crs, Outline, Point};
use crate::quantity::Decimal;
use standoff_core::format::wire::{self, Fields, List};
use standoff_core::format::{File, FormatError};
use standoff_core::{NodeId, Objective};
use std::iter::Peekable;

const DAMAGED: FormatError = FormatError::Damaged;

impl Description {
    /// What a stored file asks for. Its core knows an exposure only as a damage.
    #[doc(hidden)]
    pub fn objective_in(file: File<'_>) -> Objective {
        let played = file.shape().objective();
        file.into_fields().section(tag::EXPOSURE).map_or(played, |_| Objective::Exposure)
    }

    /// The JSON instance that a stored file has beside its game, where the game alone does not tell
    /// what was asked: a storm, or values on edges.
    pub fn json_in(file: File<'_>) -> Option<&[u8]> {
        file.into_fields().section(tag::AS_JSON)
    }

    /// What [`Problem::to_standoff`](crate::Problem::to_standoff) stored, unless it is [in JSON](Self::json_in).
    pub fn from_standoff(file: File<'_>) -> Result<Self, FormatError> {
        let junctions = file.shape().nodes().checked_sub(file.edge_sites().len()).ok_or(DAMAGED)?;
        let (is_version_1, fields) = (file.version() == 1, file.into_fields());
        if fields.section(tag::AS_JSON).is_some() {
            return Err(FormatError::UnknownSection(tag::AS_JSON));
        }
        let controls = fields.controls()?.0 as usize;
        let junctions = junctions.checked_sub(controls).ok_or(DAMAGED)?;
        let is_turned = fields.section(tag::EXPOSURE).is_some() && controls > 0;
        let mut decoder = Decoder {
            description: Self {
                name: fields.header.name.into(),
                directed: fields.header.directed,
                geographic: fields.header.geographic,
                unlimited: fields.budgets.len() == 0,
                ..Self::default()
            },
            counts: Unscaler { seen: 0, originals: fields.originals.clone().peekable() },
            known: NodeCounts { nodes: fields.ids.len(), junctions },
            origin: is_turned.then(|| fields.ids.len() as u32 - 1),
            fields,
        };
        decoder.header()?;
        decoder.network()?;
        decoder.budgets()?;
        if !is_version_1 {
            decoder.game()?;
            decoder.extras()?;
            decoder.question()?;
            decoder.controls()?;
            decoder.exposure()?;
        }
        // What stands for infinity from version 2 on is merely too large in version 1.
        Some(decoder.description)
            .filter(|read| !is_version_1 || read.version().of_scenario == 1)
            .ok_or(DAMAGED)
    }
}

/// Its methods must be called in the order of the file, which numbers the quantities.
struct Decoder<'f> {
    fields: Fields<'f>,
    description: Description,
    counts: Unscaler<'f>,
    known: NodeCounts,
    /// Under exposure, the node from which the attacker sets out against every edge.
    origin: Option<u32>,
}

/// Checks the numbers of nodes.
#[derive(Clone, Copy)]
struct NodeCounts {
    nodes: usize,
    junctions: usize,
}

impl NodeCounts {
    fn node(self, number: u32) -> Result<NodeId, FormatError> {
        Some(NodeId(number)).filter(|node| node.index() < self.nodes).ok_or(DAMAGED)
    }

    fn junction(self, number: u32) -> Result<NodeId, FormatError> {
        Some(NodeId(number)).filter(|node| node.index() < self.junctions).ok_or(DAMAGED)
    }

    fn junctions(self, numbers: impl Iterator<Item = u32>) -> Result<Vec<NodeId>, FormatError> {
        numbers.map(|number| self.junction(number)).collect()
    }
}

impl Decoder<'_> {
    fn header(&mut self) -> Result<(), FormatError> {
        let (header, scenario) = (self.fields.header, &mut self.description.scenario);
        let mut power = |count| self.counts.unbounded(count, header.exponent);
        scenario.power = Some(power(header.power)?);
        scenario.capacity = header.capacity.map(&mut power).transpose()?;
        scenario.strength = header.strength.map(&mut power).transpose()?;
        if self.origin.is_none() {
            scenario.starts = self.known.junctions(self.fields.starts.clone())?;
            scenario.targets = self.known.junctions(self.fields.targets.clone())?;
        }
        self.description.scenario.recharge =
            header.recharge.map(|it| self.recharge(it)).transpose()?;
        Ok(())
    }

    fn recharge(&mut self, stored: wire::Recharge) -> Result<Recharge, FormatError> {
        let (node, amount, digits, exponent) = stored;
        Ok(Recharge {
            node: self.known.junction(node)?,
            amount: self.counts.next(amount, self.fields.header.exponent)?,
            cost: decimal(digits, exponent)?,
        })
    }

    fn network(&mut self) -> Result<(), FormatError> {
        let Self { fields, counts, known, description, origin } = self;
        let (Description { nodes, edges, scenario, .. }, exponent) =
            (description, fields.header.exponent);
        fields.ids.clone().for_each(|id| _ = nodes.push(id));
        if !nodes.are_distinct() {
            return Err(DAMAGED);
        }
        nodes.control_count = fields.controls()?.0 as usize;
        let mut links = fields.edges.clone();
        while let Some((from, to, count)) = links.next() {
            if Some(from) == *origin {
                scenario.targets.push(known.junction(to)?);
                counts.next(count, exponent)?;
                continue;
            }
            let from = known.junction(from)?;
            if let Ok(to) = known.junction(to) {
                edges.push(from, to, counts.next(count, exponent)?);
                continue;
            }
            let second_half = links.next().filter(|half| (half.0, half.2) == (to, count));
            let (middle, end) = (known.node(to)?, known.junction(second_half.ok_or(DAMAGED)?.1)?);
            let whole = count.checked_mul(2).ok_or(DAMAGED)?;
            counts.next(whole, exponent)?;
            edges.push(from, end, counts.next(whole, exponent)?);
            let site = middle.index() - known.junctions;
            let is_sound = edges.first_edge(site).map_or(site == edges.site_count(), |first| {
                [[from, end], [end, from]].contains(&[edges.get(first).from, edges.get(first).to])
            });
            if !is_sound {
                return Err(DAMAGED);
            }
            edges.set_site(edges.len() - 1, middle, site == edges.site_count());
        }
        for (node, code) in fields.sites.clone() {
            nodes.set_site(known.node(node)?, wire::site_from_code(code)?);
        }
        for (node, count) in fields.strengths.clone() {
            nodes.set_strength(known.node(node)?, counts.unbounded(count, exponent)?);
        }
        for (node, label) in fields.labels.clone() {
            nodes.set_label(known.node(node)?, label);
        }
        for (node, x, y) in fields.positions.clone() {
            nodes.set_position(known.node(node)?, Point { x, y });
        }
        let is_whole = known.junctions + edges.site_count() + nodes.control_count == known.nodes;
        if is_whole { Ok(()) } else { Err(DAMAGED) }
    }

    fn budgets(&mut self) -> Result<(), FormatError> {
        let Self { fields, counts, description: Description { nodes, budgets, .. }, .. } = self;
        for (name, exponent, limit, _) in fields.budgets.clone() {
            budgets.push(Budget::new(name, counts.next(limit, exponent)?));
        }
        for (budget, (_, exponent, _, priced)) in budgets.iter_mut().zip(fields.budgets.clone()) {
            for (node, count) in nodes.iter().filter(|_| priced).zip(&mut fields.costs) {
                budget.set_cost(node, counts.next(count, exponent)?);
            }
        }
        Ok(())
    }

    /// The straight distances are left out: they are measured again from the positions.
    fn game(&mut self) -> Result<(), FormatError> {
        let stated: Stated =
            self.fields.sections.read(tag::STATED, wire::take)?.unwrap_or_default();
        let (goal, scenario) = (self.fields.goal()?, &mut self.description.scenario);
        (scenario.measure, scenario.objective) = (goal.measure, goal.objective);
        scenario.prefer = goal.prefer;
        scenario.set_stops(stated.stops.unwrap_or(goal.stops));
        for start in self.known.junctions(stated.plain_starts.into_iter())? {
            scenario.own_powers.extend(scenario.power.map(|power| (start, power)));
        }
        scenario.power = scenario.power.filter(|_| !stated.lacks_power);
        let mut starts: foldhash::HashSet<_> = scenario.starts.iter().copied().collect();
        for (node, count) in self.fields.list(wire::tag::START_POWERS)? {
            let start = self.known.junction(node)?;
            let power = self.counts.unbounded(count, self.fields.header.exponent)?;
            scenario.own_powers.insert(start, power);
            scenario.starts.extend(starts.insert(start).then_some(start));
        }
        scenario.own_powers.retain(|node, _| starts.contains(node));
        let first = scenario.recharge.map(Ok);
        let further = self.fields.list(wire::tag::RECHARGES)?.map(|stored| self.recharge(stored));
        let recharges: Vec<_> = first.into_iter().chain(further).collect::<Result<_, _>>()?;
        self.description.scenario.set_recharges(recharges);

        let plain: foldhash::HashSet<_> = stated.plain_targets.into_iter().collect();
        let (exponent, values) = self.fields.values()?;
        for (node, count) in values {
            let value = self.counts.next(count, exponent)?;
            if !plain.contains(&node) {
                self.description.nodes.set_value(self.known.junction(node)?, value);
            }
        }
        Ok(())
    }

    fn extras(&mut self) -> Result<(), FormatError> {
        let Self { fields, known, description, .. } = self;
        let (crs, unit): (Option<&str>, Option<&str>) =
            fields.sections.read(tag::GROUND, wire::take)?.unwrap_or_default();
        description.crs = crs.map(|text| Crs::parse(text).ok_or(DAMAGED)).transpose()?;
        description.unit = unit.map(|text| text.parse().or(Err(DAMAGED))).transpose()?;
        for (edge, name, bends) in fields.list::<StoredLine<'_>>(tag::LINES)? {
            let edge = Some(edge as usize).filter(|&edge| edge < description.edges.len());
            description.edges.set_name(edge.ok_or(DAMAGED)?, name);
            description.edges.set_bends(edge.ok_or(DAMAGED)?, &points(bends)?);
        }
        for (name, rings, nodes) in fields.list::<StoredOutline<'_>>(tag::PROTECTED)? {
            let rings: Vec<_> = rings.into_iter().map(points).collect::<Result<_, _>>()?;
            let outline = match &rings[..] {
                [ring] if ring.len() == 1 => Outline::Point(ring[0]),
                [_, ..] if rings.iter().all(|ring| ring.len() >= 3) => Outline::Polygon(rings),
                _ => return Err(DAMAGED),
            };
            let nodes = known.junctions(nodes.into_iter())?;
            description.scenario.protected.push(Protected { name: name.into(), outline, nodes });
        }
        Ok(())
    }

    fn question(&mut self) -> Result<(), FormatError> {
        let Self { fields, description, .. } = self;
        let Question { require, spare, unlimited } =
            fields.sections.read(tag::QUESTION, wire::take)?.unwrap_or_default();
        description.scenario.require =
            require.map(|(digits, exponent)| decimal(digits, exponent)).transpose()?;
        for number in unlimited {
            let budget = description.budgets.get_mut(usize::from(number)).ok_or(DAMAGED)?;
            budget.limit = Decimal::INFINITE;
        }
        match spare {
            0 => {}
            1..=Scenario::MAX_SPARE => description.restore_failures(spare),
            _ => return Err(DAMAGED),
        }
        Ok(())
    }

    fn controls(&mut self) -> Result<(), FormatError> {
        let Self { fields, known, description, origin, .. } = self;
        for (site, control) in fields.controls()?.1 {
            let [site, control] = [known.node(site)?, known.node(control)?];
            if description.is_control(site)
                || !description.is_control(control)
                || Some(control.0) == *origin
            {
                return Err(DAMAGED);
            }
            description.set_control(site, control);
        }
        Ok(())
    }

    /// Undoes the rest of [`Description::turned_round`].
    fn exposure(&mut self) -> Result<(), FormatError> {
        let Self { fields, known, description, origin: Some(origin), .. } = self else {
            return Ok(());
        };
        let mut valued = Vec::new();
        for (start, code, has_value) in fields.list::<ExposedStart>(tag::EXPOSURE)? {
            let start = known.junction(start)?;
            description.scenario.starts.push(start);
            description.nodes.set_site(start, wire::site_from_code(code)?);
            valued.extend(has_value.then_some(start));
        }
        description.keep_values(valued);
        description.nodes.truncate(*origin as usize);
        description.budgets.iter_mut().for_each(|budget| budget.costs.truncate(*origin as usize));
        description.edges.turn_round();
        description.scenario.objective = Objective::Exposure;
        Ok(())
    }
}

fn points(pairs: Vec<(f64, f64)>) -> Result<Vec<Point>, FormatError> {
    let point = |(x, y): (f64, f64)| (x.is_finite() && y.is_finite()).then_some(Point { x, y });
    pairs.into_iter().map(point).collect::<Option<_>>().ok_or(DAMAGED)
}

/// Turns counts back into the user's numbers.
struct Unscaler<'f> {
    seen: u64,
    originals: Peekable<List<'f, (u64, u64, i16)>>,
}

impl Unscaler<'_> {
    #[inline]
    fn next(&mut self, count: u64, exponent: i16) -> Result<Decimal, FormatError> {
        let original = self.originals.next_if(|&(place, ..)| place == self.seen);
        self.seen += 1;
        let (_, digits, exponent) = original.unwrap_or((0, count, exponent));
        decimal(digits, exponent)
    }

    /// A power or a strength, for which the largest count is infinity.
    fn unbounded(&mut self, count: u64, exponent: i16) -> Result<Decimal, FormatError> {
        let value = self.next(count, exponent);
        if count == u64::MAX { Ok(Decimal::INFINITE) } else { value }
    }
}

#[inline]
fn decimal(digits: u64, exponent: i16) -> Result<Decimal, FormatError> {
    Some(Decimal::new(digits, exponent)).filter(|value| value.in_range()).ok_or(DAMAGED)
}
