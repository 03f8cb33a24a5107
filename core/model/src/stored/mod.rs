//! The stored forms of an instance: JSON, which is only written here, and the `.standoff` file.
//!
//! That file holds the core's integers. Where scaling changed a quantity, the user's number is
//! stored as well, under its place among all the quantities in the file.

mod json;
mod read;
mod sections;
mod write;
