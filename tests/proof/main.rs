//! End-to-end tests: proof.
