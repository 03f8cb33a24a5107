//! ABC alone, at the paper's parameters.

#![no_std]
#![no_main]

use standoff_core::heuristic::{Abc, AbcSettings};

gauge::solver_image!(|instance, seed, memory| {
    Abc::new(instance, &AbcSettings::default(), seed, memory)
});
