//! Stored runs, and replaying them.
