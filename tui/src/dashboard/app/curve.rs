//! The curve in view, and the row of it that is chosen.

use super::Session;
use crate::dashboard::work::curve;
use standoff_planner::{Known, Level, Over, Series};

impl Session {
    pub fn series(&self) -> Option<&Series> {
        self.curve.as_ref()?.latest().map(|curve| &curve.series)
    }

    /// The levels that are listed. Over the budget, those are the lowest and the jumps.
    pub fn curve_rows(&self) -> Vec<&Level> {
        let levels = self.series().into_iter().flat_map(|series| &series.levels).enumerate();
        let listed = levels
            .filter(|(index, level)| *index == 0 || level.is_jump || self.over != Over::Budget);
        listed.map(|(_, level)| level).collect()
    }

    /// The row that holds at `x`, or else at the present level.
    pub fn curve_row_at(&self, x: Option<f64>) -> usize {
        let present = || Some(self.series()?.levels.iter().find(|level| level.is_present)?.x);
        let x = x.or_else(present).unwrap_or_default();
        self.curve_rows().partition_point(|level| level.x <= x).saturating_sub(1)
    }

    pub fn chosen_level(&self) -> Option<&Level> {
        self.curve_rows().get(self.curve_row_at(self.level)).copied()
    }

    pub(super) fn move_level(&mut self, rows: isize) {
        let row = self.curve_row_at(self.level).saturating_add_signed(rows);
        self.level = self.curve_rows().get(row).map(|level| level.x).or(self.level);
    }

    /// Goes from the budget to the power, or back. The curve that is left waits to be taken up again.
    pub(super) fn change_curve(&mut self) {
        self.over = if self.over == Over::Budget { Over::Power } else { Over::Budget };
        std::mem::swap(&mut self.curve, &mut self.other_curve);
        self.other_curve.iter().for_each(|curve| curve.hold(true));
        (self.level, self.held) = (None, false);
    }

    /// Traces the curve from what the search has found and proven so far.
    pub(super) fn start_curve(&mut self) {
        let known = self.player.furthest().map(|snapshot| Known {
            facilities: snapshot.plan.to_vec(),
            progress: snapshot.progress,
        });
        let planner = self.planner.clone();
        self.curve = Some(curve::start(planner, self.over, self.spec.seed, known, &self.events));
    }
}
