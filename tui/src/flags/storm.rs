//! The flags of a storm.

use standoff_planner::input::{depth, runoff};
use standoff_planner::{Decimal, Options, Runoff};

const STORM: &str = "A storm";

#[derive(clap::Args)]
#[group(skip)]
pub struct Storm {
    /// The attribute with each reach's own drainage area, in km² or as in AREA:ha. Water is then in m³
    #[arg(long, value_name = "ATTRIBUTE", help_heading = STORM)]
    catchment: Option<String>,
    /// A storm: the depth that runs off, and perhaps its chance, as in 50mm or 50mm:0.1 (repeatable)
    #[arg(long, value_name = "DEPTH[:CHANCE]", value_parser = runoff, allow_hyphen_values = true, help_heading = STORM)]
    runoff: Vec<Runoff>,
    /// A place with no threshold of its own takes the water of this runoff, such as 25mm
    #[arg(long, value_name = "DEPTH", value_parser = depth, allow_hyphen_values = true, help_heading = STORM)]
    threshold: Option<Decimal>,
    /// The water that a reach soaks up: an attribute, or a number for each km [default: none]
    #[arg(long, value_name = "ATTRIBUTE|N", allow_negative_numbers = true, help_heading = STORM)]
    loss: Option<String>,
}

impl Storm {
    pub fn apply(self, options: &mut Options) {
        options.catchment = self.catchment;
        options.runoff = self.runoff;
        options.threshold = self.threshold;
        options.loss = self.loss;
    }
}
