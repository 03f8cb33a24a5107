//! Friedman's test, which asks whether the groups rank alike in every block.

use statrs::distribution::{ChiSquared, ContinuousCDF};

/// Whether any group tends to rank above another.
#[derive(Clone, Debug)]
pub struct Friedman {
    /// Corrected for ties. Absent if every block is one tie, and then `p` is 1.
    pub statistic: Option<f64>,
    /// From the chi-squared distribution, which is an approximation for few blocks.
    pub p: f64,
    /// The degrees of freedom of that distribution.
    pub freedom: usize,
    /// For each group. The least value of a block has rank 1, and equal ones share their ranks.
    pub mean_ranks: Vec<f64>,
}

/// Each block has a value for every group. It takes two blocks and two groups.
pub fn friedman<T: Ord>(blocks: &[Vec<T>]) -> Option<Friedman> {
    let groups = blocks.get(1)?.len();
    let distribution = ChiSquared::new(groups as f64 - 1.0).ok()?;
    let middle = (groups as f64 + 1.0) / 2.0;
    let (mut sums, mut squares) = (vec![0.0; groups], 0.0);
    for block in blocks {
        for (sum, value) in sums.iter_mut().zip(block) {
            // How far the rank is from the middle one, which is exact in halves.
            let offset = block.iter().map(|other| value.cmp(other) as i32).sum::<i32>();
            *sum += f64::from(offset) / 2.0;
            squares += f64::from(offset * offset) / 4.0;
        }
    }
    let spread: f64 = sums.iter().map(|sum| sum * sum).sum();
    let statistic = (squares > 0.0).then(|| (groups as f64 - 1.0) * spread / squares);
    Some(Friedman {
        statistic,
        p: statistic.map_or(1.0, |statistic| distribution.sf(statistic)),
        freedom: groups - 1,
        mean_ranks: sums.iter().map(|sum| middle + sum / blocks.len() as f64).collect(),
    })
}
