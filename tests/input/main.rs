//! From files and flags to instances.

mod stored;
