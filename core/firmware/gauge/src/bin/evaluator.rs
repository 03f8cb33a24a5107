//! The evaluator, on plans that grow a site at a time.

#![no_std]
#![no_main]

use gauge::report;
use standoff_core::{Evaluator, PlanBuf};

gauge::image!(|bench| {
    let loaded = bench.load();
    let instance = bench.check(&loaded);
    bench.with_memory(&mut |bench, memory| {
        let mut evaluator = Evaluator::new(instance, memory).map_err(|error| error.needed)?;
        let mut plan = PlanBuf::new([0; PlanBuf::words(512)]);
        let mut longest = 0;
        for site in instance.open_sites() {
            bench.meter.start();
            core::hint::black_box(evaluator.evaluate(plan.as_plan()));
            longest = longest.max(bench.meter.read());
            plan.set(site, true);
        }
        report("step_instructions", longest);
        Ok(())
    });
});
