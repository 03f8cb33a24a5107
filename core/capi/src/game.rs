//! What an instance asks for, what each node is, and which sites stand on edges.

use crate::instance::{
    Loaded, STANDOFF_SITE_FORBIDDEN, STANDOFF_SITE_INSTALLED, STANDOFF_SITE_OPEN, StandoffInstance,
    StandoffSite, known, loaded,
};
use crate::pointer;
use crate::status::{Refusal, STANDOFF_NOT_FOUND, StandoffStatus, status};
use standoff_core::{Measure, Objective, Prefer, Site};

/// A power that never ends, the strength of a wall, or a margin that no power overcomes.
pub const STANDOFF_INFINITE: u64 = u64::MAX;

/// How the standoff is measured.
pub type StandoffMeasure = i32;
/// Along the network, from the nodes at which the attacker can stand.
pub const STANDOFF_MEASURE_NODES: StandoffMeasure = 0;
/// Along the network, from any point of an edge that it gets to.
pub const STANDOFF_MEASURE_EDGES: StandoffMeasure = 1;
/// In a straight line.
pub const STANDOFF_MEASURE_STRAIGHT: StandoffMeasure = 2;

/// What a plan is for.
pub type StandoffObjective = i32;
/// The greatest standoff.
pub const STANDOFF_OBJECTIVE_STANDOFF: StandoffObjective = 0;
/// The least damage: see `standoff_verdict`.
pub const STANDOFF_OBJECTIVE_DAMAGE: StandoffObjective = 1;

/// Which of the optimal plans is wanted.
pub type StandoffPrefer = i32;
/// Any.
pub const STANDOFF_PREFER_NONE: StandoffPrefer = 0;
/// The one with the greatest margin.
pub const STANDOFF_PREFER_MARGIN: StandoffPrefer = 1;
/// The one whose largest share of any budget is least.
pub const STANDOFF_PREFER_COST: StandoffPrefer = 2;

/// What a plan is judged by.
#[repr(C)]
pub struct StandoffGoal {
    /// How the standoff is measured.
    pub measure: StandoffMeasure,
    /// What a plan is for.
    pub objective: StandoffObjective,
    /// Which of the optimal plans is wanted.
    pub prefer: StandoffPrefer,
    /// The most times that the attacker may recharge.
    pub stops: u32,
    /// A value or a damage of 1 is ten to this power in the user's units.
    pub value_exponent: i32,
}

/// One node.
#[repr(C)]
pub struct StandoffNode {
    /// What entering it costs the attacker while a facility stands there.
    pub strength: u64,
    /// The attacker's power if this is a start, else 0.
    pub power: u64,
    /// The power that the attacker may add here.
    pub recharge: u64,
    /// What is lost if the attacker can stand here; 0 unless damage is the objective.
    pub value: u64,
    /// The state of its site.
    pub site: StandoffSite,
    /// Whether the attacker may set out from it.
    pub start: bool,
    /// Whether it is a target.
    pub target: bool,
    /// Whether a plan may build on it: an open site, and neither a start nor a recharge node.
    pub buildable: bool,
}

/// Describes what a plan is judged by.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_goal(
    instance: *const StandoffInstance,
    goal: *mut StandoffGoal,
) -> StandoffStatus {
    status(|| unsafe {
        let Loaded { file, instance } = loaded(instance)?;
        let found = StandoffGoal {
            measure: match instance.measure() {
                Measure::Edges => STANDOFF_MEASURE_EDGES,
                Measure::Straight => STANDOFF_MEASURE_STRAIGHT,
                _ => STANDOFF_MEASURE_NODES,
            },
            objective: match instance.objective() {
                Objective::Damage => STANDOFF_OBJECTIVE_DAMAGE,
                _ => STANDOFF_OBJECTIVE_STANDOFF,
            },
            prefer: match instance.prefer() {
                Some(Prefer::Margin) => STANDOFF_PREFER_MARGIN,
                Some(Prefer::Cost) => STANDOFF_PREFER_COST,
                _ => STANDOFF_PREFER_NONE,
            },
            stops: instance.stops() as u32,
            value_exponent: file.value_exponent().into(),
        };
        pointer::put(goal, found)
    })
}

/// Describes a node.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_node(
    instance: *const StandoffInstance,
    node: u32,
    description: *mut StandoffNode,
) -> StandoffStatus {
    status(|| unsafe {
        let instance = &loaded(instance)?.instance;
        let node = known(instance, node)?;
        let recharge = instance.recharges().find(|recharge| recharge.node == node);
        let found = StandoffNode {
            strength: instance.strength(node).0,
            power: if instance.is_start(node) { instance.power_at(node).0 } else { 0 },
            recharge: recharge.map_or(0, |recharge| recharge.amount.0),
            value: instance.value(node),
            site: match instance.site(node) {
                Site::Forbidden => STANDOFF_SITE_FORBIDDEN,
                Site::Installed => STANDOFF_SITE_INSTALLED,
                _ => STANDOFF_SITE_OPEN,
            },
            start: instance.is_start(node),
            target: instance.is_target(node),
            buildable: instance.can_build(node),
        };
        pointer::put(description, found)
    })
}

/// Writes the sites on the edges between two nodes, in either direction, into an array of `capacity`,
/// and sets `count`. Each is a node in its edge's middle, which any call takes like another node.
/// `standoff convert --defend edges` gives every edge a site.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_edge_sites(
    instance: *const StandoffInstance,
    from: u32,
    to: u32,
    sites: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> StandoffStatus {
    status(|| unsafe {
        let Loaded { file, instance } = loaded(instance)?;
        let ends = [known(instance, from)?, known(instance, to)?];
        let between =
            file.edge_sites().filter(|it| [it.from, it.to] == ends || [it.to, it.from] == ends);
        pointer::put_all(between.map(|edge| edge.site.0), (sites, capacity), count)
    })
}

/// The ends of the edge on which a site stands. For any other node, it returns `STANDOFF_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_site_edge(
    instance: *const StandoffInstance,
    site: u32,
    from: *mut u32,
    to: *mut u32,
) -> StandoffStatus {
    status(|| unsafe {
        let edge = loaded(instance)?.file.edge_sites().find(|edge| edge.site.0 == site);
        let edge = edge.ok_or(Refusal(STANDOFF_NOT_FOUND))?;
        pointer::put(from, edge.from.0)?;
        pointer::put(to, edge.to.0)
    })
}

/// The control that a site belongs to. That is a node without edges, which a plan holds in place of all
/// its sites. For a site that has none, it returns `STANDOFF_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_site_control(
    instance: *const StandoffInstance,
    site: u32,
    control: *mut u32,
) -> StandoffStatus {
    status(|| unsafe {
        let instance = &loaded(instance)?.instance;
        let found = instance.control(known(instance, site)?);
        pointer::put(control, found.ok_or(Refusal(STANDOFF_NOT_FOUND))?.0)
    })
}
