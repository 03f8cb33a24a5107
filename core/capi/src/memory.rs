//! The caller's memory.

use crate::pointer;
use crate::status::{Refusal, STANDOFF_OUT_OF_MEMORY};
use standoff_core::Word;

/// Memory to lend. What it holds beforehand never matters.
#[repr(C)]
pub struct StandoffMemory {
    /// Where it begins. It must be aligned to 8 bytes.
    pub words: *mut u64,
    /// Its size in bytes.
    pub size: usize,
    /// Set by the call: the least size that would do. To learn it, lend a size of 0.
    pub needed: usize,
}

/// The words of `memory`, if there are at least `needed`.
pub(crate) unsafe fn borrow<'m>(
    memory: *mut StandoffMemory,
    needed: usize,
) -> Result<&'m mut [Word], Refusal> {
    let memory = unsafe { pointer::checked(memory)?.as_mut() };
    memory.needed = needed.saturating_mul(size_of::<Word>());
    let mut words = pointer::array(memory.words, memory.size / size_of::<Word>())?;
    if words.len() < needed {
        return Err(Refusal(STANDOFF_OUT_OF_MEMORY));
    }
    Ok(unsafe { words.as_mut() })
}
