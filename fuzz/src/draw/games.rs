//! Games with every feature of the model.

use super::{nodes, site};
use crate::game::{Game, INFINITE, Node};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::{Measure, Objective, Prefer, Shape, Site};
use std::collections::BTreeMap;

/// No drawn game spans more units than this.
const MOST_UNITS: u64 = 4096;
const MOST_CONTROLS: usize = 3;

/// Up to `most` units. A large unit gets low digits that a float would lose.
fn quantity(bytes: &mut Unstructured<'_>, most: u64, unit: u64) -> Result<u64> {
    let byte = u64::from(bytes.arbitrary::<u8>()?);
    Ok(byte % (most + 1) * unit + if unit > 1 { byte / 120 } else { 0 })
}

/// A legal game of up to `most_nodes` nodes, at most 40, and a few controls.
pub fn game(bytes: &mut Unstructured<'_>, most_nodes: usize) -> Result<Game> {
    if bytes.choose_index(4)? == 3 {
        let (seed, has_controls) = bytes.arbitrary()?;
        return Ok(if has_controls {
            Game::with_controls(seed, most_nodes)
        } else {
            Game::random(seed, most_nodes)
        });
    }
    let (count, budgets) = (bytes.int_in_range(1..=most_nodes)?, bytes.int_in_range(0..=3)?);
    let prefer = *bytes.choose(&[None, Some(Prefer::Cost), Some(Prefer::Margin)])?;
    let shape = Shape::new(count + MOST_CONTROLS, 0, 0).expect("the shape is small");
    // The simulation finds only small margins.
    let large = if prefer == Some(Prefer::Margin) { 1 } else { shape.max_span() / MOST_UNITS };
    let unit = *bytes.choose(&[1, 1, large])?;
    let value_unit = *bytes.choose(&[1, 1, shape.max_quantity() / 16])?;
    let unbounded = |bytes: &mut Unstructured<'_>, most, odds| {
        let finite = quantity(bytes, most, unit)?;
        Ok(if bytes.choose_index(odds)? == odds - 1 { INFINITE } else { finite })
    };
    let (mut starts, mut recharges) = (BTreeMap::new(), BTreeMap::new());
    for start in nodes(bytes, count, 0)? {
        starts.insert(start, unbounded(bytes, 40, 6)?);
    }
    for _ in 0..bytes.int_in_range(0..=4)? {
        recharges.insert(bytes.choose_index(count)?, quantity(bytes, 20, unit)?);
    }
    let greatest = starts.values().copied().max().unwrap_or(0);
    let mut game = Game {
        directed: bytes.arbitrary()?,
        targets: nodes(bytes, count, count - 1)?,
        capacity: greatest.saturating_add(unbounded(bytes, 10, 8)?),
        stops: *bytes.choose(&[1, 2, 0, 3, Shape::MAX_STOPS])?,
        limits: (0..budgets).map(|_| quantity(bytes, 20, 1)).collect::<Result<_>>()?,
        measure: *bytes.choose(&[Measure::Edges, Measure::Straight, Measure::Nodes])?,
        objective: *bytes.choose(&[Objective::Standoff, Objective::Damage])?,
        nodes: Vec::new(),
        edges: Vec::new(),
        controls: BTreeMap::new(),
        prefer,
        starts,
        recharges,
    };
    let wall_odds = *bytes.choose(&[256, 4, 1])?;
    for node in 0..count {
        let is_attackers = game.starts.contains_key(&node) || game.recharges.contains_key(&node);
        game.nodes.push(Node {
            site: Some(site(bytes)?).filter(|_| !is_attackers).unwrap_or(Site::Open),
            strength: unbounded(bytes, 20, wall_odds)?,
            costs: (0..budgets).map(|_| quantity(bytes, 7, 1)).collect::<Result<_>>()?,
            value: quantity(bytes, 5, value_unit)?,
            straight: quantity(bytes, 30, unit)?,
        });
        // The link to the next node is always there, so that a start can lead to a target.
        let links = bytes.arbitrary::<u8>()? & !2;
        for hop in (1..=3).filter(|hop| node + hop < count && links >> hop & 1 == 0) {
            game.edges.push((node, node + hop, quantity(bytes, 7, unit)?));
        }
    }
    for _ in 0..bytes.int_in_range(0..=count)? {
        let (from, to) = (bytes.choose_index(count)?, bytes.choose_index(count)?);
        game.edges.push((from, to, quantity(bytes, 15, unit)?));
    }
    if game.targets.iter().max() < game.starts.keys().min() {
        game.targets.push(count - 1);
    }
    add_controls(bytes, &mut game)?;
    Ok(game)
}

/// Each may be without a site.
fn add_controls(bytes: &mut Unstructured<'_>, game: &mut Game) -> Result<()> {
    let (first, count) = (game.nodes.len(), bytes.int_in_range(0..=MOST_CONTROLS)?);
    for _ in 0..count {
        let costs = game.limits.iter().map(|_| quantity(bytes, 7, 1)).collect::<Result<_>>()?;
        game.nodes.push(Node { site: site(bytes)?, strength: 0, costs, value: 0, straight: 0 });
    }
    for site in 0..first {
        let number = bytes.int_in_range(0..=count)?.checked_sub(1);
        game.controls.extend(number.map(|number| (site, first + number)));
    }
    Ok(())
}
