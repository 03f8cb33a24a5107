//! The flags of a perimeter on open ground.

use super::{Measured, measured};
use standoff_planner::input::quantity;
use standoff_planner::{Decimal, Options};
use std::path::PathBuf;

const GROUND: &str = "Open ground";

#[derive(clap::Args)]
#[group(skip)]
pub struct Ground {
    /// The vehicle may cross any open ground, and barriers are lines between buildings. --budget is
    /// their metres
    #[arg(long, help_heading = GROUND)]
    ground: bool,
    /// A layer of buildings or water as polygons, or of walls as lines (repeatable)
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, help_heading = GROUND)]
    obstacles: Vec<PathBuf>,
    /// A layer of polygons in which nothing may be built (repeatable)
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, help_heading = GROUND)]
    keep_clear: Vec<PathBuf>,
    /// The narrowest gap that the vehicle passes, in metres [default: 1.2]
    #[arg(long, value_name = "DISTANCE", value_parser = measured(quantity), allow_negative_numbers = true, help_heading = GROUND)]
    gap: Option<Measured<Decimal>>,
    /// Count OpenStreetMap's barriers of this kind, such as city_wall or bollard (repeatable)
    #[arg(long, value_name = "KIND", help_heading = GROUND)]
    trust: Vec<String>,
}

impl Ground {
    pub fn apply(self, options: &mut Options) {
        options.ground = self.ground;
        options.obstacles = self.obstacles;
        options.keep_clear = self.keep_clear;
        options.gap = self.gap.map(|it| it.keep("gap", options));
        options.trust = self.trust;
    }
}
