//! The exact solver alone.

#![no_std]
#![no_main]

use standoff_core::exact::Exact;

gauge::solver_image!(|instance, seed, memory| Exact::new(instance, seed, memory));
