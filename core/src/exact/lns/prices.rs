//! One number for what a site costs, and one for a plan, however many budgets there are.

use crate::exact::tuning::TUNING;
use crate::memory::Arena;
use crate::random::Random;
use crate::{Instance, Plan};

pub struct Prices<'a> {
    /// How much each budget counts.
    emphasis: &'a mut [f32],
    noise: f32,
    salt: u32,
}

impl<'a> Prices<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, budgets: usize) -> Self {
        let emphasis = arena.take(budgets);
        emphasis.fill(1.0);
        Self { emphasis, noise: 0.0, salt: 0 }
    }

    pub fn of(&self, instance: &Instance<'_>, node: usize) -> f32 {
        let costs = instance.cost_row(node).iter().zip(instance.limits());
        let shares = costs.map(|(&cost, &limit)| cost as i64 as f32 / limit.max(1) as i64 as f32);
        let draw = ((node as u32 ^ self.salt).wrapping_mul(0x9e37_79b9) >> 16) as f32 / 65536.0;
        shares.zip(&*self.emphasis).map(|(share, emphasis)| share * emphasis).sum::<f32>()
            * (1.0 + self.noise * draw)
    }

    /// Leans towards the budgets that `plan` takes most of, and draws new noise.
    pub fn adapt(&mut self, instance: &Instance<'_>, plan: Plan<'_>, random: &mut Random) {
        let largest = shares(instance, plan).fold(1e-9, f32::max);
        for (emphasis, share) in self.emphasis.iter_mut().zip(shares(instance, plan)) {
            let aim = TUNING.lns.least_emphasis
                + (1.0 - (1.0 - share / largest) / TUNING.lns.budget_slack).max(0.0);
            *emphasis += TUNING.lns.emphasis_pace * (aim - *emphasis);
        }
        (self.noise, self.salt) =
            (TUNING.lns.most_noise * random.unit() as f32, random.bits() as u32);
    }
}

fn shares(instance: &Instance<'_>, plan: Plan<'_>) -> impl Iterator<Item = f32> {
    (0..instance.shape().budgets()).map(move |budget| {
        instance.used(plan, budget).0 as f32 / instance.limit(budget).0.max(1) as f32
    })
}

/// Mostly the largest share of any budget that the plan takes, and a little the mean.
pub fn load(instance: &Instance<'_>, plan: Plan<'_>) -> f32 {
    let (largest, total) = shares(instance, plan)
        .fold((0.0_f32, 0.0), |(largest, total), share| (largest.max(share), total + share));
    let [of_largest, of_mean] = TUNING.lns.load_weights;
    of_largest * largest + of_mean * total / instance.shape().budgets().max(1) as f32
}
