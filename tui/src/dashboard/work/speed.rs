//! How fast a search is played.

use standoff_planner::words::counted;
use std::fmt;
use std::time::Duration;

/// The steps a second at each speed but the highest, which has no limit.
const RATES: [u32; 9] = [1, 3, 10, 30, 100, 300, 1_000, 3_000, 10_000];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed(usize);

impl Speed {
    pub const FULL: Self = Self(RATES.len());

    /// The lowest speed at which `steps` take no longer than anyone cares to watch.
    pub fn to_watch(steps: u64) -> Self {
        Self(RATES.partition_point(|&rate| u64::from(rate) * 12 < steps))
    }

    pub fn faster(self) -> Self {
        Self((self.0 + 1).min(Self::FULL.0))
    }

    pub fn slower(self) -> Self {
        Self(self.0.saturating_sub(1))
    }

    /// The time from one step to the next.
    pub fn interval(self) -> Duration {
        RATES.get(self.0).map_or(Duration::ZERO, |&rate| Duration::from_secs(1) / rate)
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match RATES.get(self.0) {
            Some(&rate) => write!(f, "{}/s", counted(rate as usize, "step")),
            None => f.write_str("full speed"),
        }
    }
}
