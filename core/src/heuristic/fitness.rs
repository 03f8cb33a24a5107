//! The evaluator, spared the questions that a recent route already answers.

use super::bits;
use crate::memory::Arena;
use crate::{Evaluator, Instance, Plan, PlanBuf, Word};

const ROUTES: usize = 32;

/// Remembers each recent route by its *gaps*, the nodes on it that had no planned facility. Against
/// any plan that leaves those gaps open the route still works, so that plan does no better.
pub(super) struct Fitness<'a> {
    evaluator: Evaluator<'a>,
    width: usize,
    gaps: &'a mut [Word],
    standoffs: &'a mut [u64],
    oldest: usize,
    latest: usize,
}

impl<'a> Fitness<'a> {
    pub fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>) -> Self {
        let width = PlanBuf::words(instance.shape().nodes());
        Self {
            evaluator: Evaluator::lay_out(instance, arena),
            width,
            gaps: arena.take(ROUTES * width),
            standoffs: arena.take(ROUTES),
            oldest: 0,
            latest: 0,
        }
    }

    pub fn reset(&mut self) {
        self.evaluator.reset();
        self.standoffs.fill(u64::MAX);
    }

    /// The standoff of `plan`.
    pub fn of(&mut self, plan: &[Word]) -> u64 {
        self.attack(plan, 0)
    }

    /// The standoff of `plan`, if it is above `floor`.
    pub fn above(&mut self, plan: &[Word], floor: u64) -> Option<u64> {
        let open = |gaps: &[Word]| gaps.iter().zip(plan).all(|(gaps, plan)| gaps & plan == 0);
        let mut routes = self.standoffs.iter().zip(self.gaps.chunks_exact(self.width));
        if let Some(route) = routes.position(|(&standoff, gaps)| standoff <= floor && open(gaps)) {
            self.latest = route;
            return None;
        }
        Some(self.attack(plan, floor)).filter(|&standoff| standoff > floor)
    }

    /// The gaps of the route that settled the latest question.
    pub fn gaps(&self) -> &[Word] {
        &self.gaps[self.latest * self.width..][..self.width]
    }

    fn attack(&mut self, plan: &[Word], enough: u64) -> u64 {
        let outcome = self.evaluator.evaluate_down_to(Plan(plan), enough);
        (self.latest, self.oldest) = (self.oldest, (self.oldest + 1) % ROUTES);
        let gaps = &mut self.gaps[self.latest * self.width..][..self.width];
        gaps.fill(0);
        self.evaluator.retrace(Plan(plan), outcome, |node| bits::insert(gaps, node));
        gaps.iter_mut().zip(plan).for_each(|(gaps, plan)| *gaps &= !plan);
        self.standoffs[self.latest] = outcome.standoff.0;
        outcome.standoff.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heuristic::testing::{band, memory};
    use crate::random::Random;

    #[test]
    fn remembered_routes_never_change_an_answer() {
        for seed in 0..8 {
            let instance = band(seed);
            let mut evaluator = Evaluator::new(instance, memory()).unwrap();
            let mut fitness = Fitness::lay_out(instance, &mut Arena::new(memory()));
            fitness.reset();
            let (mut random, mut plan, mut spared) = (Random::new(seed), [0; 2], 0);
            for _ in 0..3_000 {
                bits::flip(&mut plan, random.below(70));
                let truth = evaluator.evaluate(Plan(&plan)).standoff.0;
                let (floor, oldest) =
                    ((truth + random.below(9) as u64).saturating_sub(4), fitness.oldest);
                assert_eq!(fitness.above(&plan, floor), (truth > floor).then_some(truth));
                spared += u32::from(fitness.oldest == oldest);

                let all_but_gaps = [!fitness.gaps()[0], !fitness.gaps()[1]];
                assert!(evaluator.evaluate(Plan(&all_but_gaps)).standoff.0 <= truth.max(floor));
            }
            assert!(spared > 300, "the routes answered only {spared} questions");
        }
    }
}
