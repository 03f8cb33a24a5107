//! A function to start each algorithm, so that the linker keeps only those that are called.

use crate::instance::StandoffInstance;
use crate::memory::StandoffMemory;
use crate::pointer;
use crate::solver::{StandoffSolver, start};
use crate::status::{Refusal, StandoffStatus};
use core::ffi::c_char;
use standoff_core::Instance;
use standoff_core::exact::Exact;
use standoff_core::heuristic::{
    Abc, AbcSettings, Aco, AcoSettings, BabcDe, BabcDeSettings, Ga, GaSettings, Mts, MtsSettings,
    ParameterError, Units, Value,
};

/// One parameter of a heuristic. Those not given keep the paper's values.
#[repr(C)]
pub struct StandoffParameter {
    /// Its name, as `standoff solve --set` takes it.
    pub name: *const c_char,
    /// Its value times 1,000,000.
    pub millionths: u64,
}

type Setter<S> = for<'s> fn(&'s mut S, &str, Value) -> Result<&'s mut S, ParameterError>;

unsafe fn settings<S: Default>(
    parameters: *const StandoffParameter,
    count: usize,
    set: Setter<S>,
) -> Result<S, Refusal> {
    let mut settings = S::default();
    for parameter in unsafe { pointer::slice(parameters, count)? } {
        let name = unsafe { pointer::parameter_name(parameter.name)? };
        set(&mut settings, name, Value::from_millionths(parameter.millionths))?;
    }
    Ok(settings)
}

/// Starts the solver that proves its plan optimal. It uses whatever `memory` has beyond its least,
/// and its steps depend on that size. The instance and the memory stay lent. Like each function
/// below, it ends whatever `solver` was doing, even if it is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_start_exact(
    solver: *mut StandoffSolver,
    instance: *const StandoffInstance,
    seed: u64,
    memory: *mut StandoffMemory,
) -> StandoffStatus {
    let words = |instance: &Instance<'_>, (): &()| Exact::minimum_words(instance);
    unsafe {
        start(solver, instance, memory, Ok(()), words, |loaded, (), memory| {
            Exact::new(&loaded.instance, seed, memory)
        })
    }
}

/// Starts the genetic algorithm, with `count` parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_start_ga(
    solver: *mut StandoffSolver,
    instance: *const StandoffInstance,
    parameters: *const StandoffParameter,
    count: usize,
    seed: u64,
    memory: *mut StandoffMemory,
) -> StandoffStatus {
    unsafe {
        let settings = settings(parameters, count, GaSettings::set);
        start(solver, instance, memory, settings, Ga::words, |loaded, settings, memory| {
            Ga::new(&loaded.instance, settings, seed, memory)
        })
    }
}

/// Starts ant colony optimisation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_start_aco(
    solver: *mut StandoffSolver,
    instance: *const StandoffInstance,
    parameters: *const StandoffParameter,
    count: usize,
    seed: u64,
    memory: *mut StandoffMemory,
) -> StandoffStatus {
    unsafe {
        let settings = settings(parameters, count, AcoSettings::set);
        start(solver, instance, memory, settings, Aco::words, |loaded, settings, memory| {
            Aco::new(&loaded.instance, settings, &Units::from(&loaded.file), seed, memory)
        })
    }
}

/// Starts the artificial bee colony.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_start_abc(
    solver: *mut StandoffSolver,
    instance: *const StandoffInstance,
    parameters: *const StandoffParameter,
    count: usize,
    seed: u64,
    memory: *mut StandoffMemory,
) -> StandoffStatus {
    unsafe {
        let settings = settings(parameters, count, AbcSettings::set);
        start(solver, instance, memory, settings, Abc::words, |loaded, settings, memory| {
            Abc::new(&loaded.instance, settings, seed, memory)
        })
    }
}

/// Starts the binary bee colony with differential evolution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_start_babc_de(
    solver: *mut StandoffSolver,
    instance: *const StandoffInstance,
    parameters: *const StandoffParameter,
    count: usize,
    seed: u64,
    memory: *mut StandoffMemory,
) -> StandoffStatus {
    unsafe {
        let settings = settings(parameters, count, BabcDeSettings::set);
        start(solver, instance, memory, settings, BabcDe::words, |loaded, settings, memory| {
            BabcDe::new(&loaded.instance, settings, seed, memory)
        })
    }
}

/// Starts the modified tabu search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn standoff_start_mts(
    solver: *mut StandoffSolver,
    instance: *const StandoffInstance,
    parameters: *const StandoffParameter,
    count: usize,
    seed: u64,
    memory: *mut StandoffMemory,
) -> StandoffStatus {
    unsafe {
        let settings = settings(parameters, count, MtsSettings::set);
        start(solver, instance, memory, settings, Mts::words, |loaded, settings, memory| {
            Mts::new(&loaded.instance, settings, &Units::from(&loaded.file), seed, memory)
        })
    }
}
