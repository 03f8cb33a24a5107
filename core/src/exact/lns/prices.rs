//! One number for what a site costs, and one for a plan, however many budgets there are.

use crate::Plan;
use crate::exact::sites::SiteColumns;
use crate::exact::tuning::TUNING;
use crate::memory::Arena;
use crate::random::Random;

pub struct Prices<'a> {
    /// How much each budget counts.
    budget_weights: &'a mut [f32],
    noise: f32,
    salt: u32,
    /// How much saving counts beside the budgets.
    damage_weight: f32,
}

impl<'a> Prices<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, budgets: usize) -> Self {
        let budget_weights = arena.take(budgets);
        budget_weights.fill(1.0);
        Self { budget_weights, noise: 0.0, salt: 0, damage_weight: 1.0 }
    }

    pub fn of(&self, sites: &SiteColumns<'_>, node: usize) -> f32 {
        if sites.variables.is_forfeit(node) {
            return self.damage_weight * sites.variables.value(node) as f32 / sites.to_save();
        }
        let node = sites.variables.instance.variable(node);
        let shares = sites.limits().iter().enumerate().map(|(budget, &limit)| {
            sites.variables.cost(node, budget) as i64 as f32 / limit.max(1) as f32
        });
        let draw = ((node as u32 ^ self.salt).wrapping_mul(0x9e37_79b9) >> 16) as f32 / 65536.0;
        shares.zip(&*self.budget_weights).map(|(share, weight)| share * weight).sum::<f32>()
            * (1.0 + self.noise * draw)
    }

    /// The weights in whole numbers, which add up to at most 256 more than the budgets.
    pub fn whole_weights(&self) -> impl Iterator<Item = u32> + '_ {
        let total: f32 = self.budget_weights.iter().sum();
        self.budget_weights.iter().map(move |weight| (256.0 * weight / total) as u32 + 1)
    }

    /// A subgradient step after the cut of this round: each budget gains by how far it is exceeded.
    pub fn reweigh(&mut self, sites: &SiteColumns<'_>, plan: Plan<'_>, round: u32) {
        let pace = TUNING.lns.cordon_pace / (1.0 + 0.25 * round as f32);
        for (weight, share) in self.budget_weights.iter_mut().zip(shares(sites, plan)) {
            *weight *= libm::exp2f(pace * (share - 1.0).min(1.0));
        }
        let largest = self.budget_weights.iter().copied().fold(1e-9, f32::max);
        self.budget_weights.iter_mut().for_each(|weight| *weight = (*weight / largest).max(1e-3));
    }

    /// Leans towards the budgets that `plan` takes most of, and draws new noise.
    pub fn adapt(&mut self, sites: &SiteColumns<'_>, plan: Plan<'_>, random: &mut Random) {
        let own = sites.variables.instance.shape().budgets();
        let largest = shares(sites, plan).take(own).fold(1e-9, f32::max);
        if own < sites.budgets() {
            let [least, most] = TUNING.lns.damage_weight_exponents;
            self.damage_weight = libm::exp2f(least + (most - least) * random.unit() as f32);
        }
        for (weight, share) in self.budget_weights.iter_mut().zip(shares(sites, plan)).take(own) {
            let aim = TUNING.lns.least_weight
                + (1.0 - (1.0 - share / largest) / TUNING.lns.budget_slack).max(0.0);
            *weight += TUNING.lns.weight_pace * (aim - *weight);
        }
        (self.noise, self.salt) =
            (TUNING.lns.most_noise * random.unit() as f32, random.bits() as u32);
    }
}

fn shares(sites: &SiteColumns<'_>, plan: Plan<'_>) -> impl Iterator<Item = f32> {
    (0..sites.budgets()).map(move |budget| {
        sites.used(plan, budget) as f32 / (sites.limits()[budget] as f32).max(0.5)
    })
}

/// Mostly the largest share of any budget that the plan takes, and a little the mean. Under damage it
/// goes by the value saved instead, since to forfeit everything may be only a few per cent too much.
pub fn load(sites: &SiteColumns<'_>, plan: Plan<'_>) -> f32 {
    let own = sites.variables.instance.shape().budgets();
    let (largest, total) = (shares(sites, plan).take(own))
        .fold((0.0_f32, 0.0), |(largest, total), share| (largest.max(share), total + share));
    let [of_largest, of_mean] = TUNING.lns.load_weights;
    let load = of_largest * largest + of_mean * total / own.max(1) as f32;
    if own == sites.budgets() {
        return load;
    }
    let (saved, unspent_bonus) = (sites.total - sites.used(plan, own), TUNING.lns.unspent_bonus);
    let spent = if largest > 1.0 { largest * largest } else { 1.0 - unspent_bonus * (1.0 - load) };
    spent * (sites.to_save() / (saved as f32).max(0.5))
}
