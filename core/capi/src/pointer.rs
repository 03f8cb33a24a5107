//! C's pointers as references. Each function needs a pointer that is null or valid.

use crate::status::{Refusal, STANDOFF_BAD_ARGUMENT, STANDOFF_BAD_PARAMETER, STANDOFF_SHORT_ARRAY};
use core::ffi::{CStr, c_char};
use core::ptr::NonNull;

pub fn checked<T>(pointer: *const T) -> Result<NonNull<T>, Refusal> {
    let usable = NonNull::new(pointer.cast_mut()).filter(|pointer| pointer.is_aligned());
    usable.ok_or(Refusal(STANDOFF_BAD_ARGUMENT))
}

/// An empty array may be null.
pub fn array<T>(first: *const T, len: usize) -> Result<NonNull<[T]>, Refusal> {
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(Refusal(STANDOFF_BAD_ARGUMENT));
    }
    let first = if len == 0 { NonNull::dangling() } else { checked(first)? };
    Ok(NonNull::slice_from_raw_parts(first, len))
}

pub unsafe fn slice<'a, T>(first: *const T, len: usize) -> Result<&'a [T], Refusal> {
    Ok(unsafe { array(first, len)?.as_ref() })
}

pub unsafe fn bytes_of<'a>(text: *const c_char) -> Result<&'a [u8], Refusal> {
    Ok(unsafe { CStr::from_ptr(checked(text)?.as_ptr()) }.to_bytes())
}

pub unsafe fn parameter_name<'a>(text: *const c_char) -> Result<&'a str, Refusal> {
    str::from_utf8(unsafe { bytes_of(text)? }).or(Err(Refusal(STANDOFF_BAD_PARAMETER)))
}

pub unsafe fn put<T>(place: *mut T, value: T) -> Result<(), Refusal> {
    unsafe { checked(place)?.write(value) };
    Ok(())
}

/// Writes as many items as fit, and the count of all.
pub unsafe fn put_all<T>(
    items: impl Iterator<Item = T>,
    (first, capacity): (*mut T, usize),
    count: *mut usize,
) -> Result<(), Refusal> {
    let first = array(first, capacity)?.cast::<T>();
    let mut total = 0;
    for item in items {
        if total < capacity {
            unsafe { first.add(total).write(item) };
        }
        total += 1;
    }
    unsafe { put(count, total)? };
    if total <= capacity { Ok(()) } else { Err(Refusal(STANDOFF_SHORT_ARRAY)) }
}
