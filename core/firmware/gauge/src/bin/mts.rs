//! MTS alone, at the paper's parameters.

#![no_std]
#![no_main]

use standoff_core::heuristic::{Mts, MtsSettings};

gauge::solver_image!(|instance, seed, memory, units| {
    Mts::new(instance, &MtsSettings::default(), units, seed, memory)
});
