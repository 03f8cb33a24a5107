//! Problems in the user's terms.
