//! From a problem to the bytes of its file.

use super::sections::{ExposedStart, Question, Stated, StoredLine, StoredOutline, tag};
use crate::description::Description;
use crate::description::scenario::Recharge;
use crate::geometry::Point;
use crate::problem::Problem;
use crate::problem::scale::{Scale, Scales};
use crate::quantity::{Decimal, Rounding};
use serde::Serialize;
use standoff_core::format::wire::{self, Goal, Header};
use standoff_core::{NodeId, Site};

impl Problem {
    /// The `.standoff` file, of version 1 if that is enough. Edges that are not in play are left out.
    pub fn to_standoff(&self) -> Vec<u8> {
        self.store(self.description().version().of_instance.min(2))
    }

    /// The file that stands for the problem in records and journals. It is of version 1, and so
    /// without drawn lines, whenever that can state the game.
    pub fn to_plain_standoff(&self) -> Vec<u8> {
        self.store(self.description().version().of_scenario)
    }

    fn store(&self, version: u8) -> Vec<u8> {
        let mut counts = Scaler { scales: self.scales(), seen: 0, originals: Vec::new() };
        let mut out = Encoder(vec![0; wire::HEAD]);
        let played = self.played();
        self.store_network(&played, &mut out, &mut counts);
        self.store_budgets(&played, &mut out, &mut counts);
        let nodes = &self.description().nodes;
        out.list(nodes.iter().filter_map(|node| Some((node.0, nodes.label(node)?))), |item| item);
        out.list(nodes.positions(), |(node, at)| (node.0, at.x, at.y));

        let mut sections = Encoder(Vec::new());
        if self.description().has_hidden_nodes() {
            self.store_game(&played, &mut sections, &mut counts);
            sections.section(tag::AS_JSON, |body| body.0 = self.description().to_json());
        } else if version > 1 {
            self.store_game(&played, &mut sections, &mut counts);
            let is_turned = self.description().counts_exposure();
            store_extras(if is_turned { self.description() } else { &played }, &mut sections);
            store_question(self.description(), &mut sections);
        }
        out.list(counts.originals.iter(), |&original| original);
        out.0.extend(sections.0);
        out.0.extend([0; wire::TAIL]);
        wire::seal_as(version.into(), &mut out.0)
            .expect("the limits on input keep a file below 4 GiB");
        out.0
    }

    fn store_network(&self, description: &Description, out: &mut Encoder, counts: &mut Scaler<'_>) {
        let Description { scenario, nodes, edges, .. } = description;
        out.put(&Header {
            name: &description.name,
            directed: description.directed,
            geographic: description.geographic,
            exponent: self.scales().length.exponent(),
            power: counts.length(scenario.common_power()),
            capacity: scenario.capacity.map(|capacity| counts.length(capacity)),
            strength: scenario.strength.map(|strength| counts.length(strength)),
            recharge: scenario.recharges().next().map(|recharge| counts.recharge(recharge)),
        });
        out.list(nodes.iter(), |node| nodes.id(node));
        out.list(scenario.starts.iter(), |node| node.0);
        out.list(scenario.targets.iter(), |node| node.0);
        out.put(&(description.link_count() as u32));
        for link in description.links() {
            let length = match edges.site(link.edge) {
                Some(_) => counts.half(edges.get(link.edge).length),
                None => counts.length(link.length),
            };
            out.put(&(link.from.0, link.to.0, length));
        }
        let not_open = nodes.iter().filter(|&node| nodes.site(node) != Site::Open);
        out.list(not_open, |node| (node.0, wire::site_code(nodes.site(node))));
        out.list(nodes.strengths().iter(), |(node, own)| (node as u32, counts.length(own)));
    }

    fn store_budgets(&self, description: &Description, out: &mut Encoder, counts: &mut Scaler<'_>) {
        let Description { nodes, budgets, .. } = description;
        let budgets = budgets.iter().zip(&self.scales().budgets);
        out.list(budgets.clone(), |(budget, &scale)| {
            let limit =
                if budget.limit.is_infinite() { scale.to_user(u64::MAX) } else { budget.limit };
            let limit = counts.scaled(limit, scale, Rounding::Down, u64::MAX);
            (budget.name.as_str(), scale.exponent(), limit, budget.has_costs())
        });
        let costs = budgets
            .filter(|(budget, _)| budget.has_costs())
            .flat_map(|(budget, &scale)| nodes.iter().map(move |node| (budget.cost(node), scale)));
        let ceiling = self.instance().shape().max_quantity();
        out.list(costs, |(cost, scale)| counts.scaled(cost, scale, Rounding::Up, ceiling));
    }

    /// The sections that the core reads.
    fn store_game(&self, description: &Description, out: &mut Encoder, counts: &mut Scaler<'_>) {
        let instance = self.instance();
        let (Description { scenario, nodes, .. }, given) = (description, self.description());
        let sites = given.middles().filter(|_| !given.has_hidden_nodes());
        let sites =
            sites.filter_map(|site| Some((site, given.edges.get(given.edge_of_site(site)?))));
        out.list_section(wire::tag::EDGE_SITES, sites, |(site, edge)| {
            (site.0, edge.from.0, edge.to.0)
        });

        let stops = scenario.stops_that_matter();
        let goal = Goal::new(scenario.measure, scenario.objective, scenario.prefer, stops);
        out.section(wire::tag::GOAL, |body| body.put(&goal));
        out.list_section(wire::tag::START_POWERS, scenario.distinct_powers(), |(start, power)| {
            (start.0, counts.length(power))
        });
        let further = scenario.recharges().skip(1);
        out.list_section(wire::tag::RECHARGES, further, |recharge| counts.recharge(recharge));
        if !nodes.values().is_empty() {
            let scale = self.scales().value;
            out.section(wire::tag::VALUES, |body| {
                body.put(&scale.exponent());
                body.list(description.with_values().into_iter(), |node| {
                    let value = nodes.value(node).unwrap_or(Decimal::ONE);
                    (node.0, counts.scaled(value, scale, Rounding::Up, u64::MAX))
                });
            });
        }
        let straight = nodes.iter().filter_map(|node| instance.straight_distance(node));
        out.list_section(wire::tag::STRAIGHT, straight, |distance| distance.0);
        if description.controls().len() > 0 {
            out.section(wire::tag::CONTROLS, |body| {
                body.put(&(description.controls().len() as u32));
                body.list(description.controlled(), |(site, control)| (site.0, control.0));
            });
        }
    }
}

/// The sections that only the planner reads.
fn store_extras(description: &Description, out: &mut Encoder) {
    let Description { scenario, nodes, edges, .. } = description;
    let common = scenario.common_power();
    let plain_starts = scenario.starts_with_power().filter(|&(_, power)| power == common);
    let is_plain = |&&target: &&NodeId| {
        nodes.value(target).is_none()
            && !nodes.values().is_empty()
            && !description.counts_exposure()
    };
    let stated = Stated {
        stops: scenario.stops.filter(|&stops| stops != scenario.stops_that_matter()),
        lacks_power: scenario.power.is_none(),
        plain_starts: plain_starts.map(|(start, _)| start.0).collect(),
        plain_targets: scenario.targets.iter().filter(is_plain).map(|target| target.0).collect(),
    };
    if stated != Stated::default() {
        out.section(tag::STATED, |body| body.put(&stated));
    }
    let crs = description.crs.as_ref().map(|crs| crs.definition());
    let unit = description.unit.map(|unit| unit.to_string());
    if crs.is_some() || unit.is_some() {
        out.section(tag::GROUND, |body| body.put(&(crs, unit)));
    }

    let pairs = |points: &[Point]| points.iter().map(|at| (at.x, at.y)).collect::<Vec<_>>();
    let drawn =
        (0..).zip(description.passages()).filter(|(_, passage)| edges.is_drawn(passage.edge));
    out.list_section(tag::LINES, drawn, |(number, passage)| -> StoredLine<'_> {
        let name = edges.name(passage.edge).unwrap_or_default();
        (number, name, pairs(&description.bends_along(passage)))
    });
    out.list_section(
        tag::PROTECTED,
        scenario.protected_in_force().into_iter(),
        |place| -> StoredOutline<'_> {
            let rings = place.outline.rings().map(pairs).collect();
            (&place.name, rings, place.nodes.iter().map(|node| node.0).collect())
        },
    );
}

fn store_question(description: &Description, out: &mut Encoder) {
    let Description { scenario, budgets, nodes, .. } = description;
    let unlimited = (0..).zip(budgets).filter(|(_, budget)| budget.limit.is_infinite());
    let question = Question {
        require: scenario.require.map(|value| (value.digits(), value.exponent())),
        spare: scenario.spare,
        unlimited: unlimited.map(|(number, _)| number).collect(),
    };
    if question != Question::default() {
        out.section(tag::QUESTION, |body| body.put(&question));
    }
    let starts = scenario.starts.iter().filter(|_| description.counts_exposure());
    out.list_section(tag::EXPOSURE, starts, |&start| -> ExposedStart {
        (start.0, wire::site_code(nodes.site(start)), nodes.value(start).is_some())
    });
}

struct Encoder(Vec<u8>);

impl Encoder {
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

    fn section(&mut self, tag: u32, fill: impl FnOnce(&mut Self)) {
        let mut body = Self(Vec::new());
        fill(&mut body);
        self.put(&(tag, body.0.len()));
        self.0.extend(body.0);
    }

    /// A section that is one list, unless that is empty.
    fn list_section<T, U: Serialize>(
        &mut self,
        tag: u32,
        items: impl Iterator<Item = T> + Clone,
        encode: impl FnMut(T) -> U,
    ) {
        if items.clone().next().is_some() {
            self.section(tag, |body| body.list(items, encode));
        }
    }
}

/// Scales the quantities in the file's order, and keeps those that scaling changes.
struct Scaler<'s> {
    scales: &'s Scales,
    seen: u64,
    originals: Vec<(u64, u64, i16)>,
}

impl Scaler<'_> {
    fn length(&mut self, value: Decimal) -> u64 {
        let count = self.scales.count(value);
        self.record(
            value,
            if value.is_infinite() { value } else { self.scales.length.to_user(count) },
        );
        count
    }

    /// The original of either half of an edge is the whole length.
    fn half(&mut self, whole: Decimal) -> u64 {
        let count = self.scales.count(whole.half());
        self.record(whole, self.scales.length.to_user(2 * count));
        count
    }

    fn recharge(&mut self, Recharge { node, amount, cost }: Recharge) -> wire::Recharge {
        (node.0, self.length(amount), cost.digits(), cost.exponent())
    }

    fn scaled(&mut self, value: Decimal, scale: Scale, rounding: Rounding, ceiling: u64) -> u64 {
        let count = scale.to_core(value, rounding).min(ceiling);
        self.record(value, scale.to_user(count));
        count
    }

    fn record(&mut self, value: Decimal, as_stored: Decimal) {
        if as_stored != value {
            self.originals.push((self.seen, value.digits(), value.exponent()));
        }
        self.seen += 1;
    }
}
