//! Analysis of variance, Tukey's honestly significant difference, and Friedman's test.

mod friedman;
mod letters;
mod range;

pub use friedman::{Friedman, friedman};
pub use range::studentized_range_tail;

use statrs::distribution::{ContinuousCDF, FisherSnedecor};

/// The level below which a p-value counts as significant.
pub const ALPHA: f64 = 0.05;

/// How far apart two scores are, in per cent of the larger. That is the best of two standoffs, and the
/// worse of two damages, since the best damage is often 0.
pub fn gap(score: u64, best: u64) -> f64 {
    score.abs_diff(best) as f64 * 100.0 / score.max(best).max(1) as f64
}

/// A sample's size, mean and spread.
#[derive(Clone, Copy, Debug)]
pub struct Moments {
    /// The number of values.
    pub count: f64,
    /// The arithmetic mean.
    pub mean: f64,
    /// The sum of the squared deviations from the mean.
    squares: f64,
}

impl Moments {
    /// Equal values have exactly that mean and no spread, since all are measured from the first.
    pub fn of(values: &[f64]) -> Self {
        let (count, origin) = (values.len() as f64, values.first().copied().unwrap_or(0.0));
        let offset = values.iter().map(|value| value - origin).sum::<f64>() / count;
        let squares = values.iter().map(|value| (value - origin - offset).powi(2)).sum();
        Self { count, mean: origin + offset, squares }
    }

    /// The sample standard deviation, which one value does not have.
    pub fn sd(&self) -> Option<f64> {
        (self.count > 1.0).then(|| (self.squares / (self.count - 1.0)).sqrt())
    }

    fn is_constant(&self) -> bool {
        self.squares == 0.0 && self.count > 1.0
    }
}

/// Whether any of the means differ.
#[derive(Clone, Copy, Debug)]
pub struct Anova {
    /// Absent if nothing is left to chance. Then `p` is 1 if all are equal, and otherwise 0.
    pub f: Option<f64>,
    /// The chance of so large an F if all means are equal.
    pub p: f64,
    /// The degrees of freedom between the groups, and of the error.
    pub freedom: [usize; 2],
}

/// Whether the means of two groups differ.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    /// Their indices, the lower first.
    pub groups: [usize; 2],
    /// By Tukey's test.
    pub p: f64,
    /// `p` is below [`ALPHA`], or the groups are unequal and neither varies. The test pools the
    /// variance of all groups, and so can miss the second case.
    pub differs: bool,
}

/// An analysis of variance, with Tukey's test of each pair.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The test of all groups at once.
    pub anova: Anova,
    /// Every two groups, in order.
    pub pairs: Vec<Pair>,
    /// For each group, its letters. Two groups share a letter just if they do not differ.
    pub letters: Vec<String>,
}

/// The one-way analysis. The letter `A` goes to the best mean. It takes two groups, and one of them
/// with two values.
pub fn analyse(groups: &[Moments], higher_is_better: bool) -> Option<Analysis> {
    let within = groups.iter().map(|group| group.count - 1.0).sum();
    test(groups, groups.iter().map(|group| group.squares).sum(), within, higher_is_better)
}

/// The analysis of groups whose values lie in `blocks` runs of equal length, one for each block.
/// Groups and blocks have additive effects, and the error is all that they leave unexplained.
pub fn analyse_blocked(
    values: &[&[f64]],
    blocks: usize,
    higher_is_better: bool,
) -> Option<Analysis> {
    let groups: Vec<_> = values.iter().map(|values| Moments::of(values)).collect();
    let size = values.first()?.len().checked_div(blocks).filter(|&size| size > 0)?;
    let cells: Vec<Vec<_>> =
        values.iter().map(|values| values.chunks(size).map(Moments::of).collect()).collect();
    let within: f64 = cells.iter().flatten().map(|cell| cell.squares).sum();

    // Measured from the first group, so that groups which are alike leave exactly nothing.
    let centred = |row: &Vec<Moments>| -> Vec<f64> {
        let leads: Vec<_> = row.iter().zip(&cells[0]).map(|(a, b)| a.mean - b.mean).collect();
        let mean = Moments::of(&leads).mean;
        leads.iter().map(|lead| lead - mean).collect()
    };
    let leads: Vec<_> = cells.iter().map(centred).collect();
    let spread =
        |block: usize| Moments::of(&leads.iter().map(|row| row[block]).collect::<Vec<_>>()).squares;
    let interaction = size as f64 * (0..blocks).map(spread).sum::<f64>();
    let freedom = groups.len() * blocks * size + 1 - groups.len() - blocks;
    test(&groups, within + interaction, freedom as f64, higher_is_better)
}

/// Holds the groups' means against an error: a sum of `squares` with `within` degrees of freedom.
fn test(groups: &[Moments], squares: f64, within: f64, higher_is_better: bool) -> Option<Analysis> {
    let total: f64 = groups.iter().map(|group| group.count).sum();
    let between = groups.len() as f64 - 1.0;
    let distribution = FisherSnedecor::new(between, within).ok()?;
    let error = squares / within;
    let shift = |group: &Moments| group.mean - groups[0].mean;
    let centre = groups.iter().map(|group| group.count * shift(group)).sum::<f64>() / total;
    let effect =
        groups.iter().map(|group| group.count * (shift(group) - centre).powi(2)).sum::<f64>()
            / between;
    let f = Some(effect / error).filter(|f| f.is_finite());
    let p = f.map_or(f64::from(effect == 0.0), |f| distribution.sf(f));
    let anova = Anova { f, p, freedom: [between as usize, within as usize] };

    let pair = |[a, b]: [usize; 2]| {
        let (first, second) = (groups[a], groups[b]);
        let distance = (first.mean - second.mean).abs();
        let q = distance / (error / 2.0 * (1.0 / first.count + 1.0 / second.count)).sqrt();
        let p = if distance == 0.0 { 1.0 } else { studentized_range_tail(q, groups.len(), within) };
        let differs = p < ALPHA || distance > 0.0 && first.is_constant() && second.is_constant();
        Pair { groups: [a, b], p, differs }
    };
    let pairs: Vec<_> = (0..groups.len())
        .flat_map(|a| (a + 1..groups.len()).map(move |b| [a, b]))
        .map(pair)
        .collect();

    let mut ranking: Vec<_> = (0..groups.len()).collect();
    let sign = if higher_is_better { -1.0 } else { 1.0 };
    ranking.sort_by(|&a, &b| (sign * groups[a].mean).total_cmp(&(sign * groups[b].mean)));
    let letters =
        letters::assign(&ranking, pairs.iter().filter(|pair| pair.differs).map(|pair| pair.groups));
    Some(Analysis { anova, pairs, letters })
}
