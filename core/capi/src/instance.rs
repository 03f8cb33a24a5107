//! Loading an instance, reading it and changing its scenario.

use crate::handle::Slot;
use crate::memory::{self, StandoffMemory};
use crate::pointer;
use crate::status::{Refusal, STANDOFF_BAD_ARGUMENT, STANDOFF_NOT_FOUND, StandoffStatus, status};
use core::ffi::{c_char, c_void};
use standoff_core::format::File;
use standoff_core::{Cost, Instance, InstanceError, Length, NodeId, Site};

/// A loaded instance.
#[repr(C)]
pub struct StandoffInstance {
    aligned: u64,
    opaque: [usize; 160],
}

/// The size of an instance, its attacker and its unit.
#[repr(C)]
pub struct StandoffInfo {
    /// The number of nodes. A site on an edge counts as one.
    pub nodes: u32,
    /// The number of edges. One with a site counts as two.
    pub edges: u32,
    /// The number of budgets.
    pub budgets: u32,
    /// A length, power or standoff of 1 is ten to this power in the user's units.
    pub length_exponent: i32,
    /// The attacker's power at each start that has none of its own.
    pub power: u64,
    /// The most power that it can hold.
    pub capacity: u64,
}

/// One budget.
#[repr(C)]
pub struct StandoffBudget {
    /// The most that a plan may take from it.
    pub limit: u64,
    /// A cost or limit of 1 is ten to this power in the user's units.
    pub exponent: i32,
}

/// The state of a site.
pub type StandoffSite = i32;
/// A plan may build here.
pub const STANDOFF_SITE_OPEN: StandoffSite = 0;
/// Nothing can be built here.
pub const STANDOFF_SITE_FORBIDDEN: StandoffSite = 1;
/// A facility stands here in every plan, and uses no budget.
pub const STANDOFF_SITE_INSTALLED: StandoffSite = 2;

pub(crate) struct Loaded {
    pub file: File<'static>,
    pub instance: Instance<'static>,
}

pub(crate) unsafe fn loaded<'a>(instance: *const StandoffInstance) -> Result<&'a Loaded, Refusal> {
    unsafe { Slot::of(instance)? }.get()
}

pub(crate) fn known(instance: &Instance<'_>, node: u32) -> Result<NodeId, Refusal> {
    Some(NodeId(node))
        .filter(|node| node.index() < instance.shape().nodes())
        .ok_or(Refusal(STANDOFF_NOT_FOUND))
}

/// Even a refused change takes the instance back from the solvers that borrow it.
unsafe fn change(
    instance: *mut StandoffInstance,
    change: impl FnOnce(&mut Instance<'_>) -> Result<(), InstanceError>,
) -> Result<(), Refusal> {
    let slot = unsafe { Slot::<Loaded>::of_mut(instance)? };
    slot.generation = slot.generation.wrapping_add(1);
    Ok(change(&mut slot.get_mut()?.instance)?)
}

/// Checks the `.standoff` file at the beginning of `size` bytes, which may lie in flash, and decodes
/// it into `memory`. Both stay lent. After a refusal, the instance is not loaded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_load(
    instance: *mut StandoffInstance,
    file: *const c_void,
    size: usize,
    memory: *mut StandoffMemory,
) -> StandoffStatus {
    status(|| unsafe {
        let slot = Slot::of_mut(instance)?;
        slot.clear();
        let file = File::open_prefix(pointer::slice(file.cast(), size)?)?;
        let instance = file.instance(memory::borrow(memory, file.words())?)?;
        slot.fill(Loaded { file, instance });
        Ok(())
    })
}

/// Describes the instance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_info(
    instance: *const StandoffInstance,
    info: *mut StandoffInfo,
) -> StandoffStatus {
    status(|| unsafe {
        let Loaded { file, instance } = loaded(instance)?;
        let found = StandoffInfo {
            nodes: instance.shape().nodes() as u32,
            edges: instance.shape().edges() as u32,
            budgets: instance.shape().budgets() as u32,
            length_exponent: file.length_exponent().into(),
            power: instance.power().0,
            capacity: instance.capacity().0,
        };
        pointer::put(info, found)
    })
}

/// Describes the budget with this index, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_budget(
    instance: *const StandoffInstance,
    index: u32,
    budget: *mut StandoffBudget,
) -> StandoffStatus {
    status(|| unsafe {
        let (Loaded { file, instance }, index) = (loaded(instance)?, index as usize);
        let exponent =
            file.budgets().nth(index).ok_or(Refusal(STANDOFF_NOT_FOUND))?.exponent.into();
        pointer::put(budget, StandoffBudget { limit: instance.limit(index).0, exponent })
    })
}

/// The user's id of a node: `length` bytes of UTF-8 within the file, with no zero after them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_node_id(
    instance: *const StandoffInstance,
    node: u32,
    id: *mut *const c_char,
    length: *mut usize,
) -> StandoffStatus {
    status(|| unsafe {
        let text = loaded(instance)?.file.id(NodeId(node)).ok_or(Refusal(STANDOFF_NOT_FOUND))?;
        pointer::put(id, text.as_ptr().cast())?;
        pointer::put(length, text.len())
    })
}

/// The node with this id, a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_find_node(
    instance: *const StandoffInstance,
    id: *const c_char,
    node: *mut u32,
) -> StandoffStatus {
    status(|| unsafe {
        let id = pointer::bytes_of(id)?;
        let index = loaded(instance)?.file.ids().position(|known| known.as_bytes() == id);
        pointer::put(node, index.ok_or(Refusal(STANDOFF_NOT_FOUND))? as u32)
    })
}

/// Changes the attacker's capacity, and its power at each start that has none of its own. Both may be
/// `STANDOFF_INFINITE`. Like each change below, it leaves the instance as it was if refused. Either
/// way, the instance's solvers must be started again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_set_power(
    instance: *mut StandoffInstance,
    power: u64,
    capacity: u64,
) -> StandoffStatus {
    status(|| unsafe { change(instance, |it| it.set_power(Length(power), Length(capacity))) })
}

/// Gives a node a power of its own, for whenever it is a start. That is refused with
/// `STANDOFF_BAD_SCENARIO` unless some start has one in the file, since it takes memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_set_start_power(
    instance: *mut StandoffInstance,
    node: u32,
    power: u64,
) -> StandoffStatus {
    status(|| unsafe {
        change(instance, |it| it.set_start_power(NodeId(node), Some(Length(power))))
    })
}

/// Replaces the attacker's starts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_set_starts(
    instance: *mut StandoffInstance,
    starts: *const u32,
    count: usize,
) -> StandoffStatus {
    status(|| unsafe {
        // `NodeId` is a transparent `u32`.
        let starts = pointer::slice(starts.cast::<NodeId>(), count)?;
        change(instance, |it| it.set_starts(starts))
    })
}

/// Opens a site, forbids it or installs a facility on it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_set_site(
    instance: *mut StandoffInstance,
    node: u32,
    site: StandoffSite,
) -> StandoffStatus {
    let site = match site {
        STANDOFF_SITE_OPEN => Site::Open,
        STANDOFF_SITE_FORBIDDEN => Site::Forbidden,
        STANDOFF_SITE_INSTALLED => Site::Installed,
        _ => return STANDOFF_BAD_ARGUMENT,
    };
    status(|| unsafe { change(instance, |it| it.set_site(NodeId(node), site)) })
}

/// Changes the limit of the budget with this index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_set_limit(
    instance: *mut StandoffInstance,
    index: u32,
    limit: u64,
) -> StandoffStatus {
    status(|| unsafe { change(instance, |it| it.set_limit(index as usize, Cost(limit))) })
}
