//! The inverse of the basis's kernel.

use crate::memory::Arena;

/// A square matrix with a row for each basic column, packed closely so that it stays in cache.
pub struct Kernel<'a> {
    cells: &'a mut [f64],
    capacity: usize,
    pub size: usize,
    stride: usize,
}

impl<'a> Kernel<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, capacity: usize) -> Self {
        Self { cells: arena.take(capacity * capacity), capacity, size: 0, stride: 0 }
    }

    pub fn is_full(&self) -> bool {
        self.size == self.capacity
    }

    /// Takes a new size, with unspecified cells.
    pub fn resize(&mut self, size: usize) {
        (self.size, self.stride) = (size, self.stride_for(size));
    }

    fn stride_for(&self, size: usize) -> usize {
        ((size + 8).next_multiple_of(8)).min(self.capacity)
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.stride..][..self.size]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.cells[row * self.stride..][..self.size]
    }

    /// Adds a row and a column of zeros.
    pub fn grow(&mut self) {
        let size = self.size;
        if size == self.stride {
            let stride = self.stride_for(size);
            for row in (1..size).rev() {
                self.cells.copy_within(row * self.stride..row * self.stride + size, row * stride);
            }
            self.stride = stride;
        }
        self.size += 1;
        (0..size).for_each(|row| self.cells[row * self.stride + size] = 0.0);
        self.row_mut(size).fill(0.0);
    }

    /// Removes a row and a column, moving the last of each into the gap.
    pub fn shrink(&mut self, row: usize, column: usize) {
        let last = self.size - 1;
        self.cells
            .copy_within(last * self.stride..last * self.stride + self.size, row * self.stride);
        for start in (0..last).map(|row| row * self.stride) {
            self.cells[start + column] = self.cells[start + last];
        }
        self.size = last;
    }
}

/// Summed in eight lanes and a fixed order: it vectorises, and gives the same bits on every platform.
#[inline]
pub fn dot<T: Copy + Into<f64>>(left: &[T], right: &[f64]) -> f64 {
    let ((lefts, left_rest), (rights, right_rest)) =
        (left.as_chunks::<8>(), right[..left.len()].as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (left, right) in lefts.iter().zip(rights) {
        for lane in 0..8 {
            lanes[lane] += left[lane].into() * right[lane];
        }
    }
    let rest: f64 =
        left_rest.iter().zip(right_rest).map(|(&left, right)| left.into() * right).sum();
    ((lanes[0] + lanes[2]) + (lanes[4] + lanes[6]))
        + ((lanes[1] + lanes[3]) + (lanes[5] + lanes[7]))
        + rest
}

#[inline]
pub fn add_multiple(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, value)| *sum += factor * value);
}
