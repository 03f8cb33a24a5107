//! How a call ends.

use core::ffi::c_char;
use standoff_core::format::FormatError;
use standoff_core::heuristic::ParameterError;
use standoff_core::{InstanceError, OutOfMemory};

/// `STANDOFF_OK`, or why a call was refused. Later releases may add reasons.
pub type StandoffStatus = i32;

/// The call did its work.
pub const STANDOFF_OK: StandoffStatus = 0;
/// A pointer is null or misaligned, or a number is none of those allowed.
pub const STANDOFF_BAD_ARGUMENT: StandoffStatus = 1;
/// The instance was not loaded, or the solver not started, at this address.
pub const STANDOFF_NOT_READY: StandoffStatus = 2;
/// Since the solver started, there was a call to change or load its instance.
pub const STANDOFF_STALE: StandoffStatus = 3;
/// The memory is too small; its `needed` says how much would do.
pub const STANDOFF_OUT_OF_MEMORY: StandoffStatus = 4;
/// The array for the answer is too short; the count says how long it must be.
pub const STANDOFF_SHORT_ARRAY: StandoffStatus = 5;
/// The bytes are not a `.standoff` file.
pub const STANDOFF_FOREIGN_FILE: StandoffStatus = 6;
/// The file was cut short or changed.
pub const STANDOFF_DAMAGED_FILE: StandoffStatus = 7;
/// The file needs a newer release.
pub const STANDOFF_NEWER_FILE: StandoffStatus = 8;
/// The instance has no such node or budget.
pub const STANDOFF_NOT_FOUND: StandoffStatus = 9;
/// No start leads to a target.
pub const STANDOFF_NO_ROUTE: StandoffStatus = 10;
/// The instance or the change breaks another rule of the model.
pub const STANDOFF_BAD_SCENARIO: StandoffStatus = 11;
/// The algorithm has no such parameter, or the value is out of its range.
pub const STANDOFF_BAD_PARAMETER: StandoffStatus = 12;

/// A status in words. The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn standoff_status_text(status: StandoffStatus) -> *const c_char {
    let text = match status {
        STANDOFF_OK => c"done",
        STANDOFF_BAD_ARGUMENT => c"an argument is null, misaligned or out of range",
        STANDOFF_NOT_READY => c"the instance is not loaded, or the solver is not started",
        STANDOFF_STALE => c"the instance has changed; start the solver again",
        STANDOFF_OUT_OF_MEMORY => c"the memory is too small",
        STANDOFF_SHORT_ARRAY => c"the array is too short for the answer",
        STANDOFF_FOREIGN_FILE => c"this is not a .standoff file",
        STANDOFF_DAMAGED_FILE => c"the file is damaged: it was cut short or changed",
        STANDOFF_NEWER_FILE => c"the file needs a newer release",
        STANDOFF_NOT_FOUND => c"there is no such node or budget",
        STANDOFF_NO_ROUTE => c"no start leads to a target",
        STANDOFF_BAD_SCENARIO => c"the scenario breaks a rule of the model",
        STANDOFF_BAD_PARAMETER => c"a parameter is unknown or out of range",
        _ => c"an unknown status",
    };
    text.as_ptr()
}

/// A status other than [`STANDOFF_OK`].
pub(crate) struct Refusal(pub StandoffStatus);

pub(crate) fn status(call: impl FnOnce() -> Result<(), Refusal>) -> StandoffStatus {
    call().map_or_else(|refusal| refusal.0, |()| STANDOFF_OK)
}

impl From<OutOfMemory> for Refusal {
    fn from(_: OutOfMemory) -> Self {
        Self(STANDOFF_OUT_OF_MEMORY)
    }
}

impl From<ParameterError> for Refusal {
    fn from(_: ParameterError) -> Self {
        Self(STANDOFF_BAD_PARAMETER)
    }
}

impl From<InstanceError> for Refusal {
    fn from(error: InstanceError) -> Self {
        Self(match error {
            InstanceError::Memory(_) => STANDOFF_OUT_OF_MEMORY,
            InstanceError::UnknownNode(_) | InstanceError::UnknownBudget(_) => STANDOFF_NOT_FOUND,
            InstanceError::NoRoute => STANDOFF_NO_ROUTE,
            _ => STANDOFF_BAD_SCENARIO,
        })
    }
}

impl From<FormatError> for Refusal {
    fn from(error: FormatError) -> Self {
        match error {
            FormatError::Foreign => Self(STANDOFF_FOREIGN_FILE),
            FormatError::Newer(_) | FormatError::UnknownSection(_) => Self(STANDOFF_NEWER_FILE),
            FormatError::Instance(error) => error.into(),
            _ => Self(STANDOFF_DAMAGED_FILE),
        }
    }
}
