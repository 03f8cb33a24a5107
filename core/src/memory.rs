//! The caller's memory, and how it is cut into arrays.

use bytemuck::Pod;
use core::fmt;

/// The unit in which memory is lent to this crate: eight bytes on every platform.
///
/// Any `&mut [Word]` will do: a `Vec`, a static array or a `heapless::Vec`. What it holds
/// beforehand never matters.
pub type Word = u64;

/// The memory lent was too small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutOfMemory {
    /// The least number of [`Word`]s that would do.
    pub needed: usize,
    /// The number of [`Word`]s that were lent.
    pub given: usize,
}

impl fmt::Display for OutOfMemory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = |words: usize| words.saturating_mul(size_of::<Word>());
        write!(
            f,
            "{} bytes of memory are needed, but {} were given",
            bytes(self.needed),
            bytes(self.given)
        )
    }
}

impl core::error::Error for OutOfMemory {}

/// Hands out typed slices of the caller's memory, front to back.
///
/// Each structure has one function that takes its arrays from an arena. Run on an arena without
/// memory, the same function measures the structure, so size and layout cannot drift apart.
pub(crate) struct Arena<'m> {
    free: &'m mut [Word],
    given: usize,
    wanted: usize,
}

impl<'m> Arena<'m> {
    pub fn new(memory: &'m mut [Word]) -> Self {
        Self { given: memory.len(), free: memory, wanted: 0 }
    }

    /// The number of words that `lay_out` takes. It must only take slices, not index them.
    pub fn measure<T>(lay_out: impl FnOnce(&mut Arena<'m>) -> T) -> usize {
        let mut arena = Arena::new(&mut []);
        lay_out(&mut arena);
        arena.wanted
    }

    /// `len` items of unspecified value, or an empty slice if they do not fit.
    pub fn take<T: Pod>(&mut self, len: usize) -> &'m mut [T] {
        bytemuck::cast_slice_mut(self.take_bytes(len, size_of::<T>()))
    }

    #[inline(never)]
    fn take_bytes(&mut self, len: usize, size: usize) -> &'m mut [u8] {
        let words = (len as u64).saturating_mul(size as u64).div_ceil(size_of::<Word>() as u64);
        let words = usize::try_from(words).unwrap_or(usize::MAX);
        self.wanted = self.wanted.saturating_add(words);
        let (taken, bytes) =
            self.free.split_off_mut(..words).map_or((&mut [][..], 0), |taken| (taken, len * size));
        &mut bytemuck::cast_slice_mut(taken)[..bytes]
    }

    /// Fails if any slice so far did not fit. Call it before using them.
    pub fn check(&self) -> Result<(), OutOfMemory> {
        if self.wanted > self.given {
            return Err(OutOfMemory { needed: self.wanted, given: self.given });
        }
        Ok(())
    }
}
