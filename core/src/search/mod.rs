//! Choosing an algorithm and its parameters at run time.
