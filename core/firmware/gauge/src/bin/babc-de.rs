//! BABC-DE alone, at the paper's parameters.

#![no_std]
#![no_main]

use standoff_core::heuristic::{BabcDe, BabcDeSettings};

gauge::solver_image!(|instance, seed, memory| {
    BabcDe::new(instance, &BabcDeSettings::default(), seed, memory)
});
