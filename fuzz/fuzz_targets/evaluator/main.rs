//! The evaluator against a simulation of every state, while the scenario is changed in place.

#![no_main]

mod classic;
mod features;

use libfuzzer_sys::arbitrary::Unstructured;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((kind, bytes)) = bytes.split_first() else { return };
    let run = if kind % 2 == 0 { classic::run } else { features::run };
    let _ = run(&mut Unstructured::new(bytes));
});
