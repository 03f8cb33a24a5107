//! The best plan of a run, and the instance's preference among equally fit ones.
//!
//! The preference only chooses what is reported. It steers no search, and nothing proves its choice.

use super::bits;
use super::fitness::Fitness;
use crate::memory::Arena;
use crate::{Instance, Length, Plan, PlanBuf, Prefer, Word};

pub(super) struct Best<'a> {
    instance: &'a Instance<'a>,
    pub plan: &'a mut [Word],
    pub fitness: u64,
    /// The plan's margin once it is known, infinite if no power would do.
    margin: Option<Length>,
    is_trimmed: bool,
}

impl<'a> Best<'a> {
    /// Usable only after `take`.
    pub fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>) -> Self {
        let plan = arena.take(PlanBuf::words(instance.shape().nodes()));
        Self { instance, plan, fitness: 0, margin: None, is_trimmed: false }
    }

    pub fn take(&mut self, plan: &[Word], fitness: u64) {
        self.plan.copy_from_slice(plan);
        (self.fitness, self.margin, self.is_trimmed) = (fitness, None, false);
    }

    /// Takes a feasible plan if it is fitter, or as fit and preferred. Says whether it did.
    #[inline]
    pub fn offer(&mut self, plan: &[Word], fitness: u64, judge: &mut Fitness<'_>) -> bool {
        let is_better =
            fitness > self.fitness || (fitness == self.fitness && self.prefers(plan, judge));
        if is_better {
            self.take(plan, fitness);
        }
        is_better
    }

    fn prefers(&mut self, plan: &[Word], judge: &mut Fitness<'_>) -> bool {
        let mut margin =
            |plan: &[Word]| judge.evaluator.margin(Plan(plan)).unwrap_or(Length::INFINITE);
        match self.instance.prefer() {
            None => false,
            Some(Prefer::Cost) => self.load(plan).is_below(self.load(self.plan)),
            Some(Prefer::Margin) => {
                let adds_a_site = plan.iter().zip(&*self.plan).any(|(new, old)| new & !old != 0);
                adds_a_site && {
                    let present = *self.margin.get_or_insert_with(|| margin(self.plan));
                    !present.is_infinite() && margin(plan) > present
                }
            }
        }
    }

    /// Where cost is preferred, gives up the facilities that a new plan does not need: the
    /// algorithms themselves only ever fill the budgets. Says whether it looked.
    pub fn trim(&mut self, judge: &mut Fitness<'_>) -> bool {
        if self.instance.prefer() != Some(Prefer::Cost)
            || core::mem::replace(&mut self.is_trimmed, true)
        {
            return false;
        }
        for index in 0..self.plan.len() {
            for site in bits::in_word(index, self.plan[index]) {
                bits::remove(self.plan, site);
                if judge.aside(self.plan) < self.fitness {
                    bits::insert(self.plan, site);
                }
            }
        }
        true
    }

    /// The largest share that a feasible plan takes of any budget.
    fn load(&self, plan: &[Word]) -> Share {
        let shares = self.instance.limits().iter().enumerate().map(|(budget, &limit)| Share {
            part: self.instance.used(Plan(plan), budget).0,
            whole: limit.max(1),
        });
        shares.fold(
            Share { part: 0, whole: 1 },
            |most, next| if most.is_below(next) { next } else { most },
        )
    }
}

#[derive(Clone, Copy)]
struct Share {
    part: u64,
    whole: u64,
}

impl Share {
    fn is_below(self, other: Self) -> bool {
        u128::from(self.part) * u128::from(other.whole)
            < u128::from(other.part) * u128::from(self.whole)
    }
}
