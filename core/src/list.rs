//! A vector in borrowed memory whose capacity is known only at run time.
//!
//! Where the capacity is a constant, use `heapless::Vec`, which cannot be laid over a borrowed slice.

use crate::memory::Arena;
use bytemuck::Pod;
use core::ops::{Deref, DerefMut};

/// Stands for "no index" in arrays of `u32`.
pub const NONE: u32 = u32::MAX;

pub struct List<'a, T> {
    items: &'a mut [T],
    len: usize,
}

impl<'a, T: Pod> List<'a, T> {
    pub fn lay_out(arena: &mut Arena<'a>, capacity: usize) -> Self {
        Self::new(arena.take(capacity))
    }

    pub fn new(items: &'a mut [T]) -> Self {
        Self { items, len: 0 }
    }

    pub fn capacity(&self) -> usize {
        self.items.len()
    }

    /// Its length, for a list that is taken up again where it was left.
    pub fn count_mut(&mut self) -> &mut usize {
        &mut self.len
    }

    pub fn room(&self) -> usize {
        self.items.len() - self.len
    }

    /// The caller makes sure of the room.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items[self.len] = item;
        self.len += 1;
    }

    /// Adds `count` items of unspecified value.
    #[inline]
    pub fn lengthen(&mut self, count: usize) {
        debug_assert!(count <= self.room());
        self.len += count;
    }

    pub fn extend(&mut self, items: &[T]) {
        self.items[self.len..][..items.len()].copy_from_slice(items);
        self.len += items.len();
    }

    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self.items[self.len])
    }

    pub fn swap_remove(&mut self, index: usize) {
        self.len -= 1;
        self.items[index] = self.items[self.len];
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Lengthens the list to `len`, if it is shorter.
    pub fn pad(&mut self, len: usize, item: T) {
        while self.len < len {
            self.push(item);
        }
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&mut T) -> bool) {
        let mut kept = 0;
        for index in 0..self.len {
            if keep(&mut self.items[index]) {
                self.items[kept] = self.items[index];
                kept += 1;
            }
        }
        self.len = kept;
    }
}

impl<T> Deref for List<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T> DerefMut for List<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}
