//! Whether a game is one of walls, and which arcs the attacker then takes.

use crate::exact::tuning::TUNING;
use crate::exact::variables::Variables;
use crate::list::NONE;
use crate::{Evaluator, Instance, Length, NodeId, Objective, Plan};
use bytemuck::{Pod, Zeroable};

/// The value of all assets times the budget is below this, so that no flow overflows.
pub const RANGE: u64 = 1 << 58;

/// All that can be told without a search: one budget, no recharge, and facilities that none can pass.
/// Beside controls the search is only a guide, and worth that only if there are many other sites.
pub fn may_suit(variables: Variables<'_>) -> bool {
    let instance = variables.instance;
    let is_impassable = |site: usize| {
        let spent = instance.incoming(site).map(|(_, length)| length).min().unwrap_or(0);
        variables.strength(site).saturating_add(spent) > instance.tank()
    };
    let is_worth_guiding = || {
        let mut single = candidates(variables).filter(|&site| instance.site_count(site) == 0);
        instance.is_tireless() && single.nth(TUNING.walls.guide_from).is_some()
    };
    let &[limit] = instance.limits() else { return false };
    instance.objective() == Objective::Damage
        && (!instance.shape().has_controls() || is_worth_guiding())
        && instance.effective_stops() == 0
        && (variables.total() + 1).saturating_mul(limit.saturating_add(1)) <= RANGE
        && candidates(variables).all(is_impassable)
}

fn candidates(variables: Variables<'_>) -> impl Iterator<Item = usize> {
    let sites = variables.instance.open_sites().map(NodeId::index);
    sites.filter(move |&site| variables.is_candidate(site, 0))
}

/// Every plan costs a multiple of this, in which the network counts its costs.
pub fn cost_unit(variables: Variables<'_>) -> u64 {
    let common_divisor = |mut a: u64, mut b: u64| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    candidates(variables).map(|site| variables.cost(site, 0)).fold(0, common_divisor).max(1)
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Place {
    /// The most that the attacker has at the node with no plan.
    power: u64,
    is_reached: u64,
    /// The neighbour through which every route comes, or `NONE`.
    mouth: u32,
    /// Apart from the rest, a list of the nodes in reach by falling power.
    ranked: u32,
}

pub struct Survey<'s> {
    instance: &'s Instance<'s>,
    places: &'s mut [Place],
}

impl<'s> Survey<'s> {
    /// Absent if a plan could send the attacker on a way that leaves it less power somewhere.
    pub fn without_detours(
        instance: &'s Instance<'s>,
        places: &'s mut [Place],
        evaluator: &mut Evaluator<'_>,
    ) -> Option<Self> {
        let (longest, mut reached) = (Length(instance.longest_route()), 0);
        let is_ample = instance.starts().all(|start| instance.power_at(start) >= longest);
        let felt = |power: Length| if is_ample { u64::MAX } else { power.0 };
        places.fill(Place { mouth: NONE, ..Place::zeroed() });
        evaluator.reach(Plan::EMPTY, |stop| {
            if !stop.recharged && !instance.is_outlying(stop.node.index()) {
                let place = &mut places[stop.node.index()];
                (place.power, place.is_reached) = (felt(stop.power), 1);
                places[reached].ranked = stop.node.0;
                reached += 1;
            }
        });
        // The farthest go first, so that a blind alley is known from its end to its mouth.
        let survey = Self { instance, places };
        for rank in (0..reached).rev() {
            let (id, places) = (NodeId(survey.places[rank].ranked), &*survey.places);
            let (node, most) = (id.index(), places[id.index()].power);
            if instance.is_start(id) {
                if felt(instance.power_at(id)) < most {
                    return None;
                }
                continue;
            }
            let mut mouths = None;
            for (tail, length) in instance.incoming(node) {
                let is_return = tail == node || places[tail].mouth == id.0;
                if let Some(left) = survey.power_after(tail, node, length).filter(|_| !is_return) {
                    if left < most {
                        return None;
                    }
                    let is_sole = mouths.is_none_or(|mouth| mouth == tail as u32);
                    mouths = Some(if is_sole { tail as u32 } else { NONE });
                }
            }
            survey.places[node].mouth = mouths.unwrap_or(NONE);
        }
        Some(survey)
    }

    pub fn is_reached(&self, node: usize) -> bool {
        self.places[node].is_reached == 1
    }

    /// The nodes from which an arc leaves the attacker the most power that it can have at `node`.
    pub fn tails(&self, node: usize) -> impl Iterator<Item = usize> + Clone {
        let arcs = self.instance.incoming(node);
        arcs.filter(move |&(tail, length)| self.is_best(tail, node, length)).map(|arc| arc.0)
    }

    /// The nodes to which such an arc leads from `node`.
    pub fn heads(&self, node: usize) -> impl Iterator<Item = usize> + Clone {
        let arcs = self.instance.outgoing(node);
        arcs.filter(move |&(head, length)| self.is_best(node, head, length)).map(|arc| arc.0)
    }

    fn is_best(&self, tail: usize, head: usize, length: u64) -> bool {
        self.power_after(tail, head, length) == Some(self.places[head].power)
    }

    /// What is left of the most power at `tail` after an arc to `head`, if the attacker can take it.
    fn power_after(&self, tail: usize, head: usize, length: u64) -> Option<u64> {
        match self.places[tail].power {
            _ if !self.is_reached(tail) || !self.is_reached(head) => None,
            u64::MAX => Some(u64::MAX),
            power => power.checked_sub(length + self.instance.toll(head, |_| false)),
        }
    }
}
