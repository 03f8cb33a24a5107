//! ACO alone, at the paper's parameters.

#![no_std]
#![no_main]

use standoff_core::heuristic::{Aco, AcoSettings};

gauge::solver_image!(|instance, seed, memory, units| {
    Aco::new(instance, &AcoSettings::default(), units, seed, memory)
});
