//! The damage as an objective: each node of value is lost, or out of reach.

use super::attack::{Attack, When};
use super::formulation::{Formulation, ObjectiveTerm};
use super::scaling::{Scaling, Signed, greatest_common_divisor};
use standoff_core::NodeId;

/// Also returns each node of value, and when it must be out of reach.
pub(super) fn aim(
    model: &mut Formulation<'_>,
    attack: &Attack,
) -> (ObjectiveTerm, Vec<(NodeId, When)>) {
    let instance = model.instance;
    let (mut valued, mut losses) = (Vec::new(), Vec::new());
    for node in instance.nodes().filter(|&node| instance.value(node) > 0) {
        if attack.legs.iter().all(|leg| leg.at(node).is_none()) {
            valued.push((node, When::Always));
            continue;
        }
        let lost = model.binary(format!("lost_{}", node.0 + 1));
        attack.legs.iter().for_each(|leg| leg.bar(model, node, When::Unless(lost)));
        valued.push((node, When::Unless(lost)));
        losses.push((lost, i128::from(instance.value(node))));
    }

    let values = || losses.iter().map(|&(_, value)| value);
    let (step, total) = (greatest_common_divisor(values()), values().sum());
    let unit = Scaling::whole(model.problem.scales().value, step, total);
    let column = model.result("damage", unit, [0, total]);
    let terms = losses.iter().map(|&(lost, value)| (lost, unit.of(value)));
    model.at_most(terms.chain([(column, -Signed::ONE)]).collect(), unit.of(0));
    (ObjectiveTerm { column, unit, maximises: false, step, range: total }, valued)
}
