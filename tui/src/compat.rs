//! The paths at which version 0.1 had what now lives in other crates.

pub use standoff_planner::{analysis, error, generate, model};

pub mod input {
    pub use crate::flags::Input as Args;
    pub use standoff_planner::input::*;
}

pub mod output {
    pub use crate::console::{ClosedPipe, note, print, print_json};
    pub use crate::live;
    pub use standoff_planner::output::*;
}

pub mod proof {
    pub use standoff_planner::proof::*;

    use crate::interrupt::Interrupt;
    use standoff_core::{Plan, Progress};
    use standoff_planner::limits::{Memory, TimeLimit};
    use std::{path::Path, time::Instant};

    /// The limits within which a proof is to be made. `Solution::save_proof` shows progress too.
    pub struct Order<'i> {
        pub time_limit: TimeLimit,
        pub memory: Option<Memory>,
        pub quiet: bool,
        pub interrupt: &'i Interrupt,
    }

    impl Order<'_> {
        pub fn save(
            &self,
            path: &Path,
            problem: &super::model::Problem,
            plan: Plan<'_>,
            result: &Progress,
        ) -> anyhow::Result<()> {
            let began = Instant::now();
            save(path, problem, plan, result, self.memory, &mut |_| {
                let may_go_on = !self.interrupt.requested() && began.elapsed() < self.time_limit.0;
                anyhow::ensure!(may_go_on, "stopped before the proof was complete");
                Ok(())
            })
        }
    }
}

pub mod study {
    pub use crate::studies::conduct;
    pub use standoff_planner::record::{recorder, replay};
    pub use standoff_study::*;

    pub mod report {
        pub use crate::studies::outputs::Outputs;
        pub use standoff_study::report::*;
    }

    pub fn units(problem: &super::model::Problem) -> standoff_core::search::Units {
        problem.units()
    }
}
