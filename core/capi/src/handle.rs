//! Rust values inside storage that C has declared.

use crate::pointer;
use crate::status::{Refusal, STANDOFF_NOT_READY};
use core::mem::MaybeUninit;

/// The inside of an opaque C struct. All zeros is an empty slot.
#[repr(C)]
pub struct Slot<T> {
    /// While there is a value, this is made from the slot's address, so that a copy is empty.
    seal: usize,
    /// Rises whenever the value is replaced or changed.
    pub generation: u64,
    value: MaybeUninit<T>,
}

impl<T> Slot<T> {
    /// The slot in `handle`, which must be null or valid.
    pub unsafe fn of<'a, H>(handle: *const H) -> Result<&'a Self, Refusal> {
        Ok(unsafe { &*Self::inside(handle)? })
    }

    /// Like [`Self::of`], for a handle that nothing else is using.
    pub unsafe fn of_mut<'a, H>(handle: *mut H) -> Result<&'a mut Self, Refusal> {
        Ok(unsafe { &mut *Self::inside(handle)? })
    }

    fn inside<H>(handle: *const H) -> Result<*mut Self, Refusal> {
        const { assert!(size_of::<Self>() <= size_of::<H>() && align_of::<Self>() <= align_of::<H>()) };
        Ok(pointer::checked(handle)?.as_ptr().cast())
    }

    pub fn clear(&mut self) {
        self.seal = 0;
        self.generation = self.generation.wrapping_add(1);
    }

    /// Inlined, so that a large value is built in place.
    #[inline(always)]
    pub fn fill(&mut self, value: T) {
        self.value.write(value);
        self.seal = self.true_seal();
    }

    pub fn get(&self) -> Result<&T, Refusal> {
        self.check()?;
        // SAFETY: only `fill` sets the seal.
        Ok(unsafe { self.value.assume_init_ref() })
    }

    pub fn get_mut(&mut self) -> Result<&mut T, Refusal> {
        self.check()?;
        // SAFETY: only `fill` sets the seal.
        Ok(unsafe { self.value.assume_init_mut() })
    }

    fn check(&self) -> Result<(), Refusal> {
        if self.seal == self.true_seal() { Ok(()) } else { Err(Refusal(STANDOFF_NOT_READY)) }
    }

    fn true_seal(&self) -> usize {
        !core::ptr::from_ref(self).addr()
    }
}
