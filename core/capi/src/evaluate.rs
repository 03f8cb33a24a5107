//! The attacker's best reply to a plan.

use crate::instance::{StandoffInstance, loaded};
use crate::memory::{self, StandoffMemory};
use crate::pointer;
use crate::status::{Refusal, STANDOFF_NOT_FOUND, StandoffStatus, status};
use standoff_core::{Evaluator, Instance, NodeId, PlanBuf, Word};

/// What the attacker achieves against a plan.
#[repr(C)]
pub struct StandoffOutcome {
    /// The least distance to a target that it can reach; 0 if it reaches one.
    pub standoff: u64,
    /// A node at that distance which it reaches.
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
    if facilities.iter().any(|&node| node as usize >= shape.nodes()) {
        return Err(Refusal(STANDOFF_NOT_FOUND));
    }
    let (plan, rest) = memory.split_at_mut(plan_words);
    let mut plan = PlanBuf::new(plan);
    facilities.iter().for_each(|&node| plan.set(NodeId(node), true));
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
/// and sets `length`. Twice the number of nodes is always enough.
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
