//! Selection in proportion to fitness: equations (9) and (13).

use crate::memory::Arena;
use crate::random::Random;

pub(super) struct Roulette<'a> {
    /// The running total of the weights.
    edges: &'a mut [u64],
}

impl<'a> Roulette<'a> {
    pub fn lay_out(size: usize, arena: &mut Arena<'a>) -> Self {
        Self { edges: arena.take(size) }
    }

    pub fn weigh(&mut self, fitness: &[u64]) {
        let width = |number: u64| u64::BITS - number.leading_zeros();
        let fittest = fitness.iter().copied().max().unwrap_or(0);
        let excess = (width(fittest) + width(fitness.len() as u64)).saturating_sub(u64::BITS);
        let mut total = 0;
        for (edge, &fitness) in self.edges.iter_mut().zip(fitness) {
            total += if fittest == 0 { 1 } else { fitness >> excess };
            *edge = total;
        }
    }

    pub fn spin(&self, random: &mut Random) -> usize {
        let ball = random.below_wide(self.edges[self.edges.len() - 1]);
        self.edges.partition_point(|&edge| edge <= ball)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shares(fitness: [u64; 4]) -> [f64; 4] {
        let mut roulette = Roulette { edges: &mut [0; 4] };
        roulette.weigh(&fitness);
        let (mut random, mut counts) = (Random::new(1), [0.0; 4]);
        (0..40_000).for_each(|_| counts[roulette.spin(&mut random)] += 1.0);
        counts.map(|count: f64| (count / 2_000.0).round() / 20.0)
    }

    #[test]
    fn chances_follow_fitness() {
        assert_eq!(shares([1, 0, 3, 6]), [0.1, 0.0, 0.3, 0.6]);
    }

    #[test]
    fn without_any_fitness_the_choice_is_uniform() {
        assert_eq!(shares([0; 4]), [0.25; 4]);
    }

    #[test]
    fn huge_fitness_does_not_overflow() {
        assert_eq!(shares([u64::MAX, u64::MAX, 0, u64::MAX / 2]), [0.4, 0.4, 0.0, 0.2]);
    }
}
