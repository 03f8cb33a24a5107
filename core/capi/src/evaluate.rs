//! The attacker's best reply to a plan.

use crate::instance::{StandoffInstance, known, loaded};
use crate::memory::{self, StandoffMemory};
use crate::pointer;
use crate::status::{Refusal, STANDOFF_SHORT_ARRAY, StandoffStatus, status};
use core::mem::MaybeUninit;
use standoff_core::{Evaluator, Instance, Length, PlanBuf, Word};

/// What the attacker achieves against a plan.
#[repr(C)]
pub struct StandoffOutcome {
    /// The least distance to a target that it can reach; 0 if it reaches one.
    pub standoff: u64,
    /// The last node at which it stands, on its way to that distance.
    pub stopped_at: u32,
    /// Whether it has to recharge to get that close.
    pub recharged: bool,
    /// Whether the plan builds only where it may, and keeps every budget.
    pub feasible: bool,
}

unsafe fn set_up<'a>(
    instance: &'a Instance<'a>,
    facilities: &[u32],
    memory: *mut StandoffMemory,
) -> Result<(Evaluator<'a>, PlanBuf<&'a mut [Word]>), Refusal> {
    let shape = instance.shape();
    let plan_words = PlanBuf::words(shape.nodes());
    let memory = unsafe { memory::borrow(memory, plan_words + Evaluator::words(shape))? };
    let (plan, rest) = memory.split_at_mut(plan_words);
    let mut plan = PlanBuf::new(plan);
    for &node in facilities {
        plan.set(known(instance, node)?, true);
    }
    Ok((Evaluator::new(instance, rest)?, plan))
}

/// Plays the attacker against `count` facilities. `memory` is lent only for the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_evaluate(
    instance: *const StandoffInstance,
    facilities: *const u32,
    count: usize,
    memory: *mut StandoffMemory,
    outcome: *mut StandoffOutcome,
) -> StandoffStatus {
    status(|| unsafe {
        let instance = &loaded(instance)?.instance;
        let (mut evaluator, plan) = set_up(instance, pointer::slice(facilities, count)?, memory)?;
        let reply = evaluator.evaluate(plan.as_plan());
        let found = StandoffOutcome {
            standoff: reply.standoff.0,
            stopped_at: reply.stopped_at.0,
            recharged: reply.recharged,
            feasible: instance.is_feasible(plan.as_plan()),
        };
        pointer::put(outcome, found)
    })
}

/// Writes the attacker's way from a start to where it is stopped into an array of `capacity` nodes,
/// and sets `length`. A node comes at most once before the first recharge, and once after each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_route(
    instance: *const StandoffInstance,
    facilities: *const u32,
    count: usize,
    memory: *mut StandoffMemory,
    route: *mut u32,
    capacity: usize,
    length: *mut usize,
) -> StandoffStatus {
    status(|| unsafe {
        let instance = &loaded(instance)?.instance;
        let (mut evaluator, plan) = set_up(instance, pointer::slice(facilities, count)?, memory)?;
        let nodes = evaluator.route(plan.as_plan()).map(|stop| stop.node.0);
        pointer::put_all(nodes, (route, capacity), length)
    })
}

/// What else there is to know of a plan.
#[repr(C)]
pub struct StandoffAssessment {
    /// The total value of the nodes at which the attacker can stand; 0 unless damage is the objective.
    pub damage: u64,
    /// The least extra power with which it can stand on a target or, if damage is the objective, does
    /// more damage. `STANDOFF_INFINITE` if none would do.
    pub margin: u64,
    /// The standoff under `STANDOFF_MEASURE_EDGES`, whatever the instance's measure.
    pub approach: u64,
    /// Under that measure, how far it goes on from the end of its route; else 0.
    pub onward_length: u64,
    /// The far end of the edge along which it does so, or else the end of its route.
    pub onward_to: u32,
}

/// Like `standoff_evaluate`, for the rest of the figures. The margin takes many evaluations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_assess(
    instance: *const StandoffInstance,
    facilities: *const u32,
    count: usize,
    memory: *mut StandoffMemory,
    assessment: *mut StandoffAssessment,
) -> StandoffStatus {
    status(|| unsafe {
        let instance = &loaded(instance)?.instance;
        let (mut evaluator, plan) = set_up(instance, pointer::slice(facilities, count)?, memory)?;
        let reply = evaluator.route(plan.as_plan()).outcome();
        let (onward_to, onward_length) = reply.onward.unwrap_or((reply.stopped_at, Length(0)));
        let found = StandoffAssessment {
            damage: reply.damage,
            margin: evaluator.margin(plan.as_plan()).unwrap_or(Length::INFINITE).0,
            approach: evaluator.approach(plan.as_plan()).0,
            onward_length: onward_length.0,
            onward_to: onward_to.0,
        };
        pointer::put(assessment, found)
    })
}

/// The attacker at a node of its route.
#[repr(C)]
pub struct StandoffStop {
    /// The power left after entering the node, and after recharging if that happens here.
    pub power: u64,
    /// The node.
    pub node: u32,
    /// Whether it recharges here.
    pub recharges: bool,
}

/// Like `standoff_route`, with the power and the recharges on the way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_route_stops(
    instance: *const StandoffInstance,
    facilities: *const u32,
    count: usize,
    memory: *mut StandoffMemory,
    route: *mut StandoffStop,
    capacity: usize,
    length: *mut usize,
) -> StandoffStatus {
    status(|| unsafe {
        let instance = &loaded(instance)?.instance;
        let (mut evaluator, plan) = set_up(instance, pointer::slice(facilities, count)?, memory)?;
        let stops = evaluator.route(plan.as_plan()).map(|stop| StandoffStop {
            power: stop.power.0,
            node: stop.node.0,
            recharges: stop.recharges_here,
        });
        pointer::put_all(stops, (route, capacity), length)
    })
}

/// Sets `reached[node]` to whether the attacker can stand there: the nodes of value among these are
/// lost. The array has `capacity` places, and needs one for each node.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_reach(
    instance: *const StandoffInstance,
    facilities: *const u32,
    count: usize,
    memory: *mut StandoffMemory,
    reached: *mut bool,
    capacity: usize,
) -> StandoffStatus {
    status(|| unsafe {
        let instance = &loaded(instance)?.instance;
        let (mut evaluator, plan) = set_up(instance, pointer::slice(facilities, count)?, memory)?;
        let reached = pointer::array(reached.cast::<MaybeUninit<bool>>(), capacity)?.as_mut();
        let reached =
            reached.get_mut(..instance.shape().nodes()).ok_or(Refusal(STANDOFF_SHORT_ARRAY))?;
        reached.fill(MaybeUninit::new(false));
        evaluator.reach(plan.as_plan(), |stop| _ = reached[stop.node.index()].write(true));
        Ok(())
    })
}
