//! Every solver on small problems: plans keep the budgets, values are true, bounds hold, and the
//! exact solver ends at the optimum in any memory.

#![no_main]

mod full_model;
mod paper_model;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::search::{Algorithm, Settings, Value};

/// Far more than any of these problems should take.
const MOST_STEPS: u64 = 1_000_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((kind, bytes)) = bytes.split_first() else { return };
    let run = if kind % 2 == 0 { paper_model::run } else { full_model::run };
    let _ = run(&mut Unstructured::new(bytes));
});

/// A short run of one heuristic, with parameters from the ends and the middle of their ranges.
fn settings(bytes: &mut Unstructured<'_>) -> Result<Settings> {
    let algorithm = *bytes.choose(Algorithm::PAPER)?;
    let mut settings = Settings::new(algorithm);
    for parameter in algorithm.parameters() {
        let (least, most) = (parameter.least().millionths(), parameter.most().millionths());
        let value = if parameter.is_whole() {
            most.min(least + bytes.int_in_range(0..=5)? * Value::whole(1).millionths())
        } else {
            *bytes.choose(&[
                parameter.default().millionths(),
                least,
                least + 1,
                least.midpoint(most),
                most,
            ])?
        };
        settings.set(parameter.name(), Value::from_millionths(value)).expect("it is in range");
    }
    Ok(settings)
}
