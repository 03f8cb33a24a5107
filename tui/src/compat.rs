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
    pub use crate::commands::order::Order;
    pub use standoff_planner::proof::*;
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
