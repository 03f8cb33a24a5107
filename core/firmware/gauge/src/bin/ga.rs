//! GA alone, at the paper's parameters.

#![no_std]
#![no_main]

use standoff_core::heuristic::{Ga, GaSettings};

gauge::solver_image!(|instance, seed, memory| {
    Ga::new(instance, &GaSettings::default(), seed, memory)
});
