//! One pivot of the dual simplex, with steepest-edge pricing and Harris's ratio test.

use super::kernel::{add_multiple, dot};
use super::matrix::Matrix;
use super::{Basic, CUTOFF, Loose, Lp};
use crate::list::NONE;

const DUAL_TOLERANCE: f64 = 1e-8;
const SMALLEST_PIVOT: f64 = 1e-6;
const NEGLIGIBLE: f64 = 1e-12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PivotStatus {
    Pivoted,
    Optimal,
    /// The duals now show an objective above the cutoff. Call `refresh` before pivoting again.
    CutOff,
    /// The kernel is full, or the arithmetic has gone astray.
    Stuck,
}

#[derive(Clone, Copy)]
enum Leaving {
    Basic(usize),
    Loose(usize),
}

#[derive(Clone, Copy)]
enum Entering {
    Column(usize),
    Tight(usize),
}

#[derive(Clone, Copy)]
struct Exchange {
    pivot: f64,
    /// The leaving variable's weight.
    weight: f64,
    dual: f64,
    /// How far the entering variable moves.
    distance: f64,
    /// 1 if the leaving variable rises to its bound, -1 if it falls.
    sign: f64,
}

struct RatioTest {
    /// The longest step that keeps every dual seen so far within the tolerance.
    limit: f64,
    /// A variable, its step and its pivot.
    best: Option<(Entering, f64, f64)>,
}

impl RatioTest {
    #[inline]
    fn consider(&mut self, entering: Entering, rate: f64, room: f64) {
        if room < self.limit * rate && rate > SMALLEST_PIVOT {
            let step = room.max(0.0) / rate;
            self.limit = self.limit.min(step + DUAL_TOLERANCE / rate);
            if self
                .best
                .is_none_or(|(_, best_step, best_rate)| best_step > self.limit || rate > best_rate)
            {
                self.best = Some((entering, step, rate));
            }
        }
    }
}

impl Lp<'_> {
    pub fn pivot(&mut self, matrix: Matrix<'_>) -> PivotStatus {
        self.last_dual = None;
        if self.objective > CUTOFF {
            return PivotStatus::CutOff;
        }
        let Some((leaving, shift)) = self.choose_leaving() else { return PivotStatus::Optimal };
        let weight = self.load_pivot_row(matrix, leaving);
        let sign = if shift > 0.0 { 1.0 } else { -1.0 };
        let to_cutoff = (CUTOFF + 1e-3 - self.objective) / shift.abs();
        let choice = self.choose_entering(sign).filter(|&(_, step)| step < to_cutoff);
        let step = choice.map_or(to_cutoff, |(_, step)| step);
        if matches!((leaving, choice), (Leaving::Loose(_), Some((Entering::Column(_), _))))
            && self.kernel.is_full()
        {
            return PivotStatus::Stuck;
        }
        add_multiple(&mut self.duals, -step * sign, self.inverse_row);
        self.objective += step * shift.abs();
        self.pivots += 1;
        let Some((entering, _)) = choice else {
            if let Leaving::Loose(index) = leaving {
                self.last_dual = Some((self.loose[index].row, step));
            }
            return PivotStatus::CutOff;
        };
        add_multiple(&mut self.reduced, -step * sign, &self.pivot_row);
        let pivot = match entering {
            Entering::Column(column) => self.pivot_row[column],
            Entering::Tight(place) => self.inverse_row[place],
        };
        let exchange = Exchange { pivot, weight, dual: step, distance: shift / pivot, sign };
        self.load_direction(matrix, entering);
        self.advance(matrix, entering, exchange);
        self.exchange(leaving, entering, exchange);
        debug_assert!(self.is_consistent());
        if self.objective.is_finite() { PivotStatus::Pivoted } else { PivotStatus::Stuck }
    }

    /// The basic variable farthest out of bounds, and the change that would bring it back.
    fn choose_leaving(&self) -> Option<(Leaving, f64)> {
        let (mut best, mut merit) = (None, 0.0);
        let mut consider = |leaving, shift: f64, weight: f64| {
            if (shift.abs() > self.tolerance) & (shift * shift > merit * weight) {
                (best, merit) = (Some((leaving, shift)), shift * shift / weight);
            }
        };
        for (slot, basic) in self.basics.iter().enumerate() {
            let ([least, most], value) =
                (self.bounds[basic.column as usize], self.values[basic.column as usize]);
            consider(
                Leaving::Basic(slot),
                (f64::from(least) - value).max(0.0) + (f64::from(most) - value).min(0.0),
                basic.weight,
            );
        }
        for (index, loose) in self.loose.iter().enumerate() {
            consider(Leaving::Loose(index), (-loose.slack).max(0.0), loose.weight);
        }
        best
    }

    /// Expresses the leaving variable in the tight rows' slacks (`inverse_row`) and the columns
    /// (`pivot_row`), and returns its exact weight.
    fn load_pivot_row(&mut self, matrix: Matrix<'_>, leaving: Leaving) -> f64 {
        let size = self.kernel.size;
        self.pivot_row.fill(0.0);
        let weight = match leaving {
            Leaving::Basic(slot) => {
                self.inverse_row[..size].copy_from_slice(self.kernel.row(slot));
                dot(self.kernel.row(slot), self.inverse_row)
            }
            Leaving::Loose(index) => {
                matrix.add_row(&mut self.pivot_row, 1.0, self.loose[index].row);
                1.0 + self.express(matrix, self.loose[index].row)
            }
        };
        for (&row, &factor) in self.tight.iter().zip(&*self.inverse_row) {
            if factor.abs() > NEGLIGIBLE {
                matrix.add_row(&mut self.pivot_row, -factor, row);
            }
        }
        self.work += (15 * size + 3 * self.cost.len()) as u64;
        weight
    }

    /// Among the variables that block the dual step, up to the tolerance, the one with the largest pivot.
    fn choose_entering(&self, sign: f64) -> Option<(Entering, f64)> {
        let mut test = RatioTest { limit: 1e30, best: None };
        let (rates, rooms, sides) = (
            self.pivot_row.as_chunks::<4>(),
            self.reduced.as_chunks::<4>().0,
            self.side.as_chunks::<4>().0,
        );
        let consider = |test: &mut RatioTest, column: usize| {
            let side = self.side[column];
            test.consider(
                Entering::Column(column),
                self.pivot_row[column] * side * sign,
                self.reduced[column] * side,
            );
        };
        for (place, (rate, &dual)) in self.inverse_row.iter().zip(self.duals.iter()).enumerate() {
            test.consider(Entering::Tight(place), rate * sign, dual);
        }
        // Few columns come near the limit, so they are screened four at a time.
        for (chunk, ((rate, room), side)) in rates.0.iter().zip(rooms).zip(sides).enumerate() {
            let reach = test.limit * sign;
            let left: [f64; 4] =
                core::array::from_fn(|lane| (room[lane] - reach * rate[lane]) * side[lane]);
            if (left[0] < 0.0) | (left[1] < 0.0) | (left[2] < 0.0) | (left[3] < 0.0) {
                (4 * chunk..4 * chunk + 4).for_each(|column| consider(&mut test, column));
            }
        }
        (4 * rates.0.len()..self.pivot_row.len()).for_each(|column| consider(&mut test, column));
        test.best.map(|(entering, step, _)| (entering, step))
    }

    /// How the basic columns change for each unit of the entering variable.
    fn load_direction(&mut self, matrix: Matrix<'_>, entering: Entering) {
        let direction = &mut self.direction[..self.kernel.size];
        direction.fill(0.0);
        let mut add = |place: usize, factor: f64| {
            direction
                .iter_mut()
                .enumerate()
                .for_each(|(slot, change)| *change += factor * self.kernel.row(slot)[place]);
        };
        match entering {
            Entering::Tight(place) => add(place, 1.0),
            Entering::Column(column) => {
                for (place, &row) in self.tight.iter().enumerate() {
                    let entry = matrix.entry(row, column);
                    if entry != 0.0 {
                        add(place, -entry);
                    }
                }
            }
        }
    }

    /// Moves the entering variable, and updates the values, the weights and the inverse.
    fn advance(
        &mut self,
        matrix: Matrix<'_>,
        entering: Entering,
        Exchange { pivot, weight, distance, .. }: Exchange,
    ) {
        let (size, per_pivot) = (self.kernel.size, 1.0 / pivot);
        let inverse_row = &self.inverse_row[..size];
        let reweigh = |old: f64, [change, overlap]: [f64; 2], least: f64| {
            let ratio = change * per_pivot;
            (old + ratio * (ratio * weight - 2.0 * overlap)).max(least)
        };
        for (slot, basic) in self.basics.iter_mut().enumerate() {
            let (row, change, column) =
                (self.kernel.row_mut(slot), self.direction[slot], basic.column as usize);
            self.moves[column] = [change, dot(row, inverse_row)];
            if change.abs() > NEGLIGIBLE {
                add_multiple(row, -change * per_pivot, inverse_row);
                self.values[column] += distance * change;
                basic.weight = reweigh(basic.weight, self.moves[column], 1e-4);
            }
        }
        let own = match entering {
            Entering::Column(column) => Some(column),
            Entering::Tight(_) => None,
        };
        if let Some(column) = own {
            self.moves[column] = [1.0, 0.0];
            self.values[column] += distance;
        }
        let moved = self.basics.iter().map(|basic| basic.column as usize).chain(own);
        for loose in self.loose.iter_mut() {
            let products = match matrix.cut_of(loose.row) {
                Some(cut) => matrix.products(cut, &self.moves),
                None => moved.clone().fold([0.0; 2], |sum, column| {
                    let (entry, pair) = (matrix.entry(loose.row, column), self.moves[column]);
                    [sum[0] + entry * pair[0], sum[1] + entry * pair[1]]
                }),
            };
            loose.slack += distance * products[0];
            loose.weight = reweigh(loose.weight, products, 1.0);
        }
        moved.for_each(|column| self.moves[column] = [0.0; 2]);
        self.work += (size * size / 3 + 25 * size + 20 * self.loose.len()) as u64;
    }

    /// Swaps the two variables' roles. The kernel grows, shrinks or keeps its size.
    fn exchange(
        &mut self,
        leaving: Leaving,
        entering: Entering,
        Exchange { pivot, weight, dual, distance, sign }: Exchange,
    ) {
        let (size, weight, per_pivot) = (self.kernel.size, weight / (pivot * pivot), 1.0 / pivot);
        let (mut slot, mut place) = (size, size);
        if let Entering::Tight(freed) = entering {
            place = freed;
            self.loose.push(Loose {
                slack: distance,
                weight: weight.max(1.0),
                row: self.tight[place],
                idle: 0,
            });
        }
        match leaving {
            Leaving::Basic(vacated) => {
                slot = vacated;
                let column = self.basics[slot].column as usize;
                let [least, most] = self.bounds[column];
                self.values[column] = f64::from(if sign > 0.0 { least } else { most });
                self.side[column] = if least == most { 0.0 } else { sign };
                self.slots[column] = NONE;
            }
            Leaving::Loose(index) => {
                if place == size {
                    self.kernel.grow();
                    self.tight.push(0);
                    self.duals.push(0.0);
                    self.basics.push(Basic { weight, column: 0, padding: 0 });
                    self.kernel.row_mut(size)[size] = per_pivot;
                }
                (self.tight[place], self.duals[place]) = (self.loose[index].row, dual);
                self.loose.swap_remove(index);
                (0..size).for_each(|slot| {
                    self.kernel.row_mut(slot)[place] = self.direction[slot] * per_pivot
                });
            }
        }
        if let Entering::Column(column) = entering {
            self.basics[slot] =
                Basic { weight: weight.max(1e-4), column: column as u32, padding: 0 };
            (self.slots[column], self.side[column], self.reduced[column]) = (slot as u32, 0.0, 0.0);
            self.kernel
                .row_mut(slot)
                .iter_mut()
                .zip(&self.inverse_row[..size])
                .for_each(|(cell, value)| *cell = -per_pivot * value);
        } else if slot < size {
            self.kernel.shrink(slot, place);
            self.tight.swap_remove(place);
            self.duals.swap_remove(place);
            self.basics.swap_remove(slot);
            if let Some(moved) = self.basics.get(slot) {
                self.slots[moved.column as usize] = slot as u32;
            }
        }
        // The next pivot may free a tight row, and needs room for it.
        if self.loose.room() == 0 {
            self.loose.pop();
        }
    }
}
