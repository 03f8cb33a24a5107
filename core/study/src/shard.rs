//! Slices of a study, for separate machines.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// The Kth of N nearly equal stretches of a design's tasks, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    /// K.
    pub number: u32,
    /// N.
    pub of: u32,
}

impl Shard {
    /// A study that is not sliced.
    pub const WHOLE: Self = Self { number: 1, of: 1 };

    /// Its share of so many tasks.
    pub fn tasks(self, total: usize) -> Range<usize> {
        let edge = |number: u32| (total as u64 * u64::from(number) / u64::from(self.of)) as usize;
        edge(self.number - 1)..edge(self.number)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').map(|(k, n)| (k.trim().parse(), n.trim().parse()));
        match numbers {
            Some((Ok(number), Ok(of @ ..=1_000_000))) if (1..=of).contains(&number) => {
                Ok(Self { number, of })
            }
            _ => Err("give K/N with K from 1 to N, as in 3/8; N may be up to a million"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.of)
    }
}

impl TryFrom<String> for Shard {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::Shard;

    #[test]
    fn the_shards_cover_each_task_once() {
        for (total, of) in [(151, 4), (3, 8), (75, 1), (10, 10)] {
            assert!((1..=of).flat_map(|number| Shard { number, of }.tasks(total)).eq(0..total));
        }
    }
}
