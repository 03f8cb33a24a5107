//! Errors that are the fault of the input.
