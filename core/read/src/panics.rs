//! `calamine` indexes past the end of some damaged workbooks. That is bad input, and no fault of ours.

use std::cell::Cell;
use std::panic::PanicHookInfo;

thread_local! {
    static IS_CAUGHT: Cell<bool> = const { Cell::new(false) };
}

/// The result of `work`, or `None` if it panics.
#[cfg(feature = "workbook")]
pub fn catch<T>(work: impl FnOnce() -> T + std::panic::UnwindSafe) -> Option<T> {
    IS_CAUGHT.set(true);
    let outcome = std::panic::catch_unwind(work);
    IS_CAUGHT.set(false);
    outcome.ok()
}

/// A panic hook that calls `hook` for every panic but those that a reader turns into an error.
///
/// Some damaged workbooks make their decoder panic. Reading catches that and returns an error, but
/// the program's hook runs first, and may print or abort. This crate never sets a hook itself.
///
/// ```
/// use std::panic;
///
/// panic::set_hook(standoff_read::unless_caught(panic::take_hook()));
/// ```
pub fn unless_caught(
    hook: impl Fn(&PanicHookInfo<'_>) + Send + Sync + 'static,
) -> Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync> {
    Box::new(move |info| {
        if !IS_CAUGHT.get() {
            hook(info);
        }
    })
}
