//! Experiments and their statistics.
