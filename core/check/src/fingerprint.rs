//! Tells a proof of another instance from a false one. No proof's validity rests on it.

#![allow(clippy::arithmetic_side_effects, reason = "its sums are of a few bits")]

use super::game::{Game, Site};
use flate2::Crc;

/// The CRC-32 of the network and that of the scenario, in hexadecimal. Stored proofs hold them, so
/// what goes in is fixed.
pub fn fingerprints(game: &Game) -> [String; 2] {
    let budgets = 0..game.limits.len();
    let recharge =
        game.recharges.first().map_or([0; 2], |at| [u64::from(at.node.0) + 1, at.amount]);
    let (mut network, mut scenario) = (Crc::new(), Crc::new());
    let (mut arcs, mut bytes) = (Vec::new(), Vec::new());
    let mut absorb = |crc: &mut Crc, numbers: &mut dyn Iterator<Item = u64>| {
        bytes.clear();
        numbers.for_each(|number| bytes.extend(number.to_le_bytes()));
        crc.update(&bytes);
    };

    let attacker = [game.power, game.capacity].into_iter().chain(recharge);
    absorb(&mut scenario, &mut attacker.chain(budgets.clone().map(|row| game.limits[row])));
    for node in game.ids() {
        arcs.clear();
        arcs.extend(
            game.node(node).arcs.iter().copied().map(|(head, length)| [head.0.into(), length]),
        );
        arcs.sort_unstable();
        absorb(&mut network, &mut [arcs.len() as u64].iter().chain(arcs.as_flattened()).copied());

        let site = game.node(node).site;
        let roles = u64::from(game.node(node).is_start)
            + 2 * u64::from(game.node(node).is_target)
            + 4 * u64::from(site == Site::Forbidden)
            + 8 * u64::from(site == Site::Installed);
        let costs = budgets.clone().map(|budget| game.node(node).costs[budget]);
        absorb(&mut scenario, &mut [roles, game.node(node).strength].into_iter().chain(costs));
    }
    if !game.is_classic() {
        let prefer = game.prefer.map_or(0, |prefer| prefer as u64 + 1);
        let aim = [game.measure as u64, game.objective as u64, prefer, game.stops as u64];
        let recharges = game.recharges.iter().flat_map(|at| [at.node.0.into(), at.amount]);
        absorb(&mut scenario, &mut aim.into_iter().chain(recharges));
        for (id, node) in game.ids().zip(&game.nodes) {
            absorb(
                &mut scenario,
                &mut [game.power_at(id).unwrap_or(0), node.value, node.straight].into_iter(),
            );
        }
    }
    let tied = game.ids().filter_map(|node| Some([node.0, game.node(node).control?.0]));
    absorb(&mut scenario, &mut tied.flatten().map(u64::from));
    [network, scenario].map(|crc| format!("{:08x}", crc.sum()))
}
