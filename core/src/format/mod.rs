//! The `.standoff` instance format.
