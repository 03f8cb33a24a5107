//! Tells a proof of another instance from a false one. No proof's validity rests on it.

use flate2::Crc;
use standoff_core::{Instance, Site};

/// The CRC-32 of the network and that of the scenario, in hexadecimal. Stored proofs hold them, so
/// what goes in is fixed.
pub fn fingerprints(instance: &Instance<'_>) -> [String; 2] {
    let budgets = 0..instance.shape().budgets();
    let recharge = instance.recharge().map_or([0; 2], |at| [u64::from(at.node.0) + 1, at.amount.0]);
    let (mut network, mut scenario) = (Crc::new(), Crc::new());
    let (mut arcs, mut bytes) = (Vec::new(), Vec::new());
    let mut absorb = |crc: &mut Crc, numbers: &mut dyn Iterator<Item = u64>| {
        bytes.clear();
        numbers.for_each(|number| bytes.extend(number.to_le_bytes()));
        crc.update(&bytes);
    };

    let attacker = [instance.power().0, instance.capacity().0].into_iter().chain(recharge);
    absorb(&mut scenario, &mut attacker.chain(budgets.clone().map(|row| instance.limit(row).0)));
    for node in instance.nodes() {
        arcs.clear();
        arcs.extend(instance.arcs_from(node).map(|(head, length)| [head.0.into(), length.0]));
        arcs.sort_unstable();
        absorb(&mut network, &mut [arcs.len() as u64].iter().chain(arcs.as_flattened()).copied());

        let site = instance.site(node);
        let roles = u64::from(instance.is_start(node))
            + 2 * u64::from(instance.is_target(node))
            + 4 * u64::from(site == Site::Forbidden)
            + 8 * u64::from(site == Site::Installed);
        let costs = budgets.clone().map(|budget| instance.cost(node, budget).0);
        absorb(&mut scenario, &mut [roles, instance.strength(node).0].into_iter().chain(costs));
    }
    [network, scenario].map(|crc| format!("{:08x}", crc.sum()))
}
