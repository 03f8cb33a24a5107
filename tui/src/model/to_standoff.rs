//! Writing a problem as a `.standoff` file.

use super::Problem;

impl Problem {
    /// The `.standoff` file.
    pub fn to_standoff(&self) -> Vec<u8> {
        todo!("the format is not in the core yet")
    }
}
