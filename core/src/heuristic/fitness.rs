//! A plan's fitness: its standoff, or the value that it saves. The evaluator is spared the
//! questions that a recent route already answers.

use super::bits;
use crate::memory::Arena;
use crate::{Evaluator, Instance, Objective, Plan, PlanBuf, Word};

const ROUTES: usize = 32;

/// The value of all nodes, if damage is the objective.
pub(super) fn at_stake(instance: &Instance<'_>) -> Option<u64> {
    (instance.objective() == Objective::Damage)
        .then(|| instance.nodes().map(|node| instance.value(node)).sum())
}

/// Remembers each recent route by its *gaps*, the nodes on it and their controls that were not planned.
/// Against any plan that leaves those gaps open the route still works, so that plan does no better.
/// Where damage is the objective, one entry holds the routes to all that is lost.
pub(super) struct Fitness<'a> {
    pub evaluator: Evaluator<'a>,
    pub at_stake: Option<u64>,
    scratch: &'a mut [Word],
    width: usize,
    gaps: &'a mut [Word],
    fitnesses: &'a mut [u64],
    oldest: usize,
    latest: usize,
}

impl<'a> Fitness<'a> {
    pub fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>) -> Self {
        let width = PlanBuf::words(instance.shape().nodes());
        let is_damage = instance.objective() == Objective::Damage;
        Self {
            evaluator: Evaluator::lay_out(instance, arena),
            at_stake: at_stake(instance),
            scratch: arena.take(if is_damage { width } else { 0 }),
            width,
            gaps: arena.take(ROUTES * width),
            fitnesses: arena.take(ROUTES),
            oldest: 0,
            latest: 0,
        }
    }

    pub fn reset(&mut self) {
        self.evaluator.reset();
        self.fitnesses.fill(u64::MAX);
    }

    /// The fitness of `plan`.
    pub fn of(&mut self, plan: &[Word]) -> u64 {
        self.attack(plan, 0)
    }

    /// The fitness of `plan`, if it is above `cutoff`.
    pub fn above(&mut self, plan: &[Word], cutoff: u64) -> Option<u64> {
        let open = |gaps: &[Word]| gaps.iter().zip(plan).all(|(gaps, plan)| gaps & plan == 0);
        let mut routes = self.fitnesses.iter().zip(self.gaps.chunks_exact(self.width));
        if let Some(route) = routes.position(|(&fitness, gaps)| fitness <= cutoff && open(gaps)) {
            self.latest = route;
            return None;
        }
        Some(self.attack(plan, cutoff)).filter(|&fitness| fitness > cutoff)
    }

    /// The fitness of `plan`, leaving the remembered routes as they are.
    pub fn aside(&mut self, plan: &[Word]) -> u64 {
        let outcome = self.evaluator.evaluate(Plan(plan));
        self.at_stake.map_or(outcome.standoff.0, |value| value - outcome.damage)
    }

    /// The gaps of the route that settled the latest question.
    pub fn gaps(&self) -> &[Word] {
        &self.gaps[self.latest * self.width..][..self.width]
    }

    fn attack(&mut self, plan: &[Word], enough: u64) -> u64 {
        (self.latest, self.oldest) = (self.oldest, (self.oldest + 1) % ROUTES);
        let gaps = &mut self.gaps[self.latest * self.width..][..self.width];
        let fitness = if let Some(value) = self.at_stake {
            value - self.evaluator.trace_losses(Plan(plan), gaps, self.scratch)
        } else {
            let outcome = self.evaluator.evaluate_down_to(Plan(plan), enough);
            gaps.fill(0);
            self.evaluator.retrace(Plan(plan), outcome, |node| bits::insert(gaps, node));
            outcome.standoff.0
        };
        let instance = self.evaluator.instance();
        if instance.shape().has_controls() {
            for index in 0..gaps.len() {
                for node in bits::in_word(index, gaps[index]) {
                    bits::insert(gaps, instance.variable(node));
                }
            }
        }
        gaps.iter_mut().zip(plan).for_each(|(gaps, plan)| *gaps &= !plan);
        self.fitnesses[self.latest] = fitness;
        fitness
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
                let (cutoff, oldest) =
                    ((truth + random.below(9) as u64).saturating_sub(4), fitness.oldest);
                assert_eq!(fitness.above(&plan, cutoff), (truth > cutoff).then_some(truth));
                spared += u32::from(fitness.oldest == oldest);

                let all_but_gaps = [!fitness.gaps()[0], !fitness.gaps()[1]];
                assert!(evaluator.evaluate(Plan(&all_but_gaps)).standoff.0 <= truth.max(cutoff));
            }
            assert!(spared > 300, "the routes answered only {spared} questions");
        }
    }
}
