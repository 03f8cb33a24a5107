//! The section that says what a plan is judged by.

use crate::format::FormatError;
use crate::{Measure, Objective, Prefer};
use serde::{Deserialize, Serialize};

// A choice is stored as its place in one of these.
const MEASURES: [Measure; 3] = [Measure::Nodes, Measure::Edges, Measure::Straight];
const OBJECTIVES: [Objective; 2] = [Objective::Standoff, Objective::Damage];
const PREFERENCES: [Option<Prefer>; 3] = [None, Some(Prefer::Margin), Some(Prefer::Cost)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "[u8; 4]", try_from = "[u8; 4]")]
pub struct Goal {
    pub measure: Measure,
    pub objective: Objective,
    pub prefer: Option<Prefer>,
    pub stops: u8,
}

impl Goal {
    pub fn new(measure: Measure, objective: Objective, prefer: Option<Prefer>, stops: u8) -> Self {
        Self { measure, objective, prefer, stops }
    }
}

/// That of version 1.
impl Default for Goal {
    fn default() -> Self {
        Self::new(Measure::Nodes, Objective::Standoff, None, 1)
    }
}

impl From<Goal> for [u8; 4] {
    fn from(Goal { measure, objective, prefer, stops }: Goal) -> Self {
        fn code<T: PartialEq>(choices: &[T], choice: &T) -> u8 {
            choices.iter().take_while(|&other| other != choice).count() as u8
        }
        [
            code(&MEASURES, &measure),
            code(&OBJECTIVES, &objective),
            code(&PREFERENCES, &prefer),
            stops,
        ]
    }
}

impl TryFrom<[u8; 4]> for Goal {
    type Error = FormatError;

    fn try_from([measure, objective, prefer, stops]: [u8; 4]) -> Result<Self, FormatError> {
        fn choice<T: Copy>(choices: &[T], code: u8) -> Result<T, FormatError> {
            choices.get(usize::from(code)).copied().ok_or(FormatError::Damaged)
        }
        let (measure, objective) = (choice(&MEASURES, measure)?, choice(&OBJECTIVES, objective)?);
        Ok(Self::new(measure, objective, choice(&PREFERENCES, prefer)?, stops))
    }
}
