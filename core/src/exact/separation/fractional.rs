//! Cuts for a solution of the programme that is not a plan.
//!
//! The solution jumps about from round to round, and most of the routes that it leaves open would be
//! closed by its next jump anyway. So tolls are charged for where it has been and where it may go:
//! sites in recent use bear a small extra toll, and at the root so do those whose price the duals have
//! nearly paid. The root also separates a point halfway to the *centre* first, a running mean of its
//! solutions that begins at the best plan (in-out separation).

use super::labels::LabelSettings;
use super::{Separator, Sink};
use crate::Plan;
use crate::exact::tuning::{Effort, TUNING};

impl Separator<'_> {
    /// Takes `plan`, or what the search has met of it, as the centre of the solutions to come.
    pub fn centre_on(&mut self, plan: Plan<'_>) {
        self.centre.clear();
        for column in 0..self.sites.len().min(self.centre.capacity()) {
            self.centre.push(u8::from(plan.contains(self.sites.node(column))).into());
        }
    }

    /// Offers up to `most` cuts that the point violates enough. With each column's `paid_fractions`, it
    /// first looks for those that also cut off the centre and the programme's likely next solution.
    pub fn separate_fractional(
        &mut self,
        most: usize,
        effort: &Effort,
        paid_fractions: Option<&[f64]>,
        sink: &mut Sink<'_>,
    ) {
        if self.sites.variables.has_benders_cuts() {
            self.separate_benders(false, effort.least as f32, sink);
            return;
        }
        self.corridor.heeds_branches = true;
        self.point.pad(self.sites.len(), 0.0);
        self.fit_unit();
        let least = effort.least as f32;
        let settings = LabelSettings {
            unit: self.unit,
            hop_penalty: self.unit / TUNING.cuts.hop_penalty_parts.fractional,
            labels_per_state: effort.labels_per_state,
            least,
            margin: 1.0 - least,
        };
        if let Some(paid_fractions) = paid_fractions.filter(|_| self.centre.capacity() > 0) {
            self.charge_in_out_tolls(paid_fractions);
            if 2 * self.gather(settings, most, false, sink) > most {
                return;
            }
        }
        self.charge_tolls(&|sites, column| TUNING.cuts.recent_toll * sites.usage[column]);
        self.mix(most, least, sink);
        self.gather(settings, most, false, sink);
    }

    /// Of mixed strengths, the programme builds the greater, and routes must be counted in those.
    fn fit_unit(&mut self) {
        let (mut total, mut count) = (0.0, 0.0);
        for (column, &value) in self.point.iter().enumerate().filter(|_| self.is_mixed) {
            let site = self.sites.variables.seat(self.sites.node(column).index());
            if value > 0.01 && !self.sites.variables.is_forfeit(site) {
                total += value * self.corridor.strength(site) as i64 as f32;
                count += value;
            }
        }
        if count > 0.0 {
            self.unit = ((total / count) as u64).max(1);
        }
    }

    /// Charges for a point between the centre and the solution, and moves the centre that way.
    fn charge_in_out_tolls(&mut self, paid_fractions: &[f64]) {
        let in_out = TUNING.cuts.in_out;
        self.centre.pad(self.point.len(), 0.0);
        for (column, (centre, &value)) in self.centre.iter_mut().zip(&*self.point).enumerate() {
            let paid = paid_fractions.get(column).map_or(0.0, |&paid| paid as f32);
            let excess = (paid - in_out.nearly_paid).max(0.0) / (1.0 - in_out.nearly_paid);
            let nudge = TUNING.cuts.recent_toll * self.sites.usage[column]
                + in_out.nearly_paid_toll * excess * excess;
            let between = value + in_out.pull * (*centre - value);
            self.corridor.charge(self.sites.node(column).index(), between, nudge);
            *centre += in_out.pace * (value - *centre);
        }
        self.corridor.work += 5 * self.point.len() as u64;
    }
}
