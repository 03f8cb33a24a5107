//! The evaluator against a simulation of every state, while the scenario is changed in place.

#![no_main]

mod full_model;
mod paper_model;

use libfuzzer_sys::arbitrary::Unstructured;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((kind, bytes)) = bytes.split_first() else { return };
    let run = if kind % 2 == 0 { paper_model::run } else { full_model::run };
    let _ = run(&mut Unstructured::new(bytes));
});
