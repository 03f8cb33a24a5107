//! Some facts about stops, as one graph: a plan that fits them and meets the demand makes every route
//! from an entry to an exit cost more than one limit.

use super::demand::Demand;
use super::game::NodeId;
use super::stop::{FactKind, StopFact, Stops};
use super::text::number;
use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct State {
    pub node: NodeId,
    pub layer: usize,
}

/// A copy of the network, for the routes with these stops, or for several if it has no owner.
struct Layer {
    owner: Option<Stops>,
    family: usize,
    credit: u64,
}

/// A fact in the graph: a turn if it has both states, else an exit or an entry.
struct Junction {
    from: Option<State>,
    to: Option<(State, u64)>,
}

pub struct Case<'n> {
    pub demand: &'n Demand<'n>,
    pub name: &'static str,
    pub limit: u64,
    /// In version 1, a route takes every turn, and `+` stands for layer 1.
    is_first_version: bool,
    layers: Vec<Layer>,
    junctions: Vec<Junction>,
    /// For each family, the layer in which routes begin and what that costs.
    roots: Vec<(usize, u64)>,
    /// Taken off every entry and the limit.
    head_start: u64,
}

impl<'n> Case<'n> {
    pub fn new(demand: &'n Demand<'n>, facts: &[StopFact], is_first_version: bool) -> Self {
        let taken = facts
            .iter()
            .filter(|fact| fact.kind != FactKind::OutOfReach)
            .map(|fact| fact.stops.clone());
        let prefixes: Vec<_> = (0..demand.families.len()).map(Stops::none).chain(taken).collect();
        let is_owner = |stops: &Stops| {
            facts
                .iter()
                .any(|fact| fact.kind != FactKind::FullTank && fact.stops.before() == *stops)
        };
        let mut layers = Vec::<Layer>::new();
        for stops in prefixes.iter().filter(|stops| is_owner(stops)) {
            layers.push(Layer {
                owner: Some(stops.clone()),
                family: stops.family,
                credit: credit(facts, stops),
            });
        }
        for stops in prefixes.iter().filter(|stops| !is_owner(stops)) {
            let (family, credit) = (stops.family, credit(facts, stops));
            match layers.iter_mut().find(|layer| layer.owner.is_none() && layer.family == family) {
                Some(layer) => layer.credit = layer.credit.max(credit),
                None => layers.push(Layer { owner: None, family, credit }),
            }
        }
        // Routes pay on the way in for the credit of a shared layer that they have not earned.
        let place = |stops: &Stops| {
            let is_its = |layer: &Layer| {
                layer.owner.as_ref().map_or(layer.family == stops.family, |owner| owner == stops)
            };
            let layer = layers.iter().position(is_its).unwrap_or(0);
            (layer, layers[layer].credit.saturating_sub(credit(facts, stops)))
        };
        let junctions = facts.iter().filter_map(|StopFact { stops, kind }| {
            let node = stops.at.last()?.node;
            let at = |(layer, cost)| (State { node, layer }, cost);
            Some(Junction {
                from: (*kind != FactKind::FullTank).then(|| at(place(&stops.before())).0),
                to: (*kind != FactKind::OutOfReach).then(|| at(place(stops))),
            })
        });
        let junctions: Vec<_> = junctions.collect();
        let roots: Vec<_> =
            (0..demand.families.len()).map(|family| place(&Stops::none(family))).collect();
        let name = facts.last().map_or(FactKind::OutOfReach, |fact| fact.kind).name();
        let mut case = Self {
            demand,
            name,
            limit: 0,
            is_first_version,
            layers,
            junctions,
            roots,
            head_start: 0,
        };

        let deficit = demand.network.game.ids().filter_map(|node| demand.deficit(node)).min();
        let starts = case.roots.iter().filter_map(|root| Some(deficit?.saturating_add(root.1)));
        let full = case.junctions.iter().filter(|junction| junction.from.is_none());
        case.head_start =
            starts.chain(full.filter_map(|junction| Some(junction.to?.1))).min().unwrap_or(0);
        let most = (0..case.layers.len()).map(|layer| case.allowance(layer)).max().unwrap_or(0);
        case.limit = most.saturating_sub(case.head_start);
        case
    }

    fn allowance(&self, layer: usize) -> u64 {
        self.demand.allowance(self.layers[layer].family).saturating_add(self.layers[layer].credit)
    }

    /// `7/2` is node 7 in layer 2, and `7` is in `layer`.
    fn read(&self, word: &str, layer: usize) -> Result<State> {
        let (node, layer) =
            match (self.is_first_version, word.strip_suffix('+'), word.split_once('/')) {
                (true, Some(node), _) => (node, 1),
                (false, _, Some((node, layer))) => (node, number(layer)?),
                _ => (word, layer as u64),
            };
        let node = self.demand.network.node(node)?;
        ensure!(layer < self.layers.len() as u64, "the case {} has no state {word}", self.name);
        Ok(State { node, layer: layer as usize })
    }

    pub fn state(&self, word: &str) -> Result<State> {
        let state = self.read(word, 0)?;
        let is_passed_over = self.is_first_version && self.turn(state).is_some();
        ensure!(!is_passed_over, "the case {} has no state {word}", self.name);
        Ok(state)
    }

    fn turn(&self, state: State) -> Option<(State, u64)> {
        self.junctions.iter().find(|junction| junction.from == Some(state))?.to
    }

    /// The state of a route that goes on from `last` to `word`, and what that costs with no plan.
    pub fn follow(&self, last: State, word: &str) -> Result<(State, u64)> {
        let network = self.demand.network;
        let named = match self.is_first_version {
            true => State { node: network.node(word)?, ..last },
            false => self.read(word, last.layer)?,
        };
        let (hop, turn) =
            (network.hop(last.node, named.node)?, self.turn(State { layer: last.layer, ..named }));
        match turn.filter(|&(to, _)| to == named || self.is_first_version) {
            Some((to, cost)) => Ok((to, hop.saturating_add(cost))),
            None => Some((named, hop))
                .filter(|_| named.layer == last.layer)
                .with_context(|| format!("no stop of this case leads to {word}")),
        }
    }

    /// What it costs to begin at `state`, if a route may.
    pub fn entry(&self, state: State) -> Option<u64> {
        let start = self.demand.deficit(state.node).into_iter().flat_map(|deficit| {
            self.roots.iter().flat_map(move |&(layer, cost)| {
                let (root, cost) = (State { layer, ..state }, cost.saturating_add(deficit));
                let turned = self.turn(root).map(|(to, more)| (to, cost.saturating_add(more)));
                turned.into_iter().chain([(root, cost)])
            })
        });
        let full = self
            .junctions
            .iter()
            .filter(|junction| junction.from.is_none())
            .filter_map(|junction| junction.to);
        let costs = start.chain(full).filter(|&(at, _)| at == state).map(|(_, cost)| cost);
        costs.min().map(|cost| cost.saturating_sub(self.head_start))
    }

    /// What it costs to end at `state`, if a route may.
    pub fn exit(&self, state: State) -> Option<u64> {
        let is_barred = self
            .junctions
            .iter()
            .any(|junction| junction.from == Some(state) && junction.to.is_none());
        let need = if is_barred {
            0
        } else {
            self.demand.need(self.layers[state.layer].family, state.node)?
        };
        let base =
            self.limit.saturating_add(self.head_start).saturating_sub(self.allowance(state.layer));
        Some(base.saturating_add(need))
    }
}

/// The amounts added in full since the attacker last set out or filled its tank.
fn credit(facts: &[StopFact], stops: &Stops) -> u64 {
    let is_whole = facts.iter().any(|fact| fact.stops == *stops && fact.kind == FactKind::BothLegs);
    let last = stops.at.last().filter(|_| is_whole);
    last.map_or(0, |last| credit(facts, &stops.before()).saturating_add(last.amount))
}
