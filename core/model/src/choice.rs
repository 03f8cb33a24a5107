//! Options whose value is one of a few names.

use crate::error::{listed, nearest, quoted};

/// An enum whose values users know by name.
pub trait Choice: Copy + PartialEq + Send + Sync + 'static {
    /// Each value, its name, and a line of help that may be empty.
    const ALL: &'static [(Self, &'static str, &'static str)];

    /// What users call it.
    fn name(self) -> &'static str {
        Self::ALL.iter().find(|choice| choice.0 == self).map_or("", |choice| choice.1)
    }

    /// The value with this name, in any case.
    fn named(text: &str) -> Result<Self, String> {
        let found = Self::ALL.iter().find(|choice| choice.1.eq_ignore_ascii_case(text.trim()));
        found.map(|choice| choice.0).ok_or_else(|| {
            let names = Self::ALL.iter().map(|choice| choice.1);
            match nearest(text, names.clone()) {
                Some(name) => format!("{} is not known; did you mean \"{name}\"?", quoted(text)),
                None => format!("{} is not one of {}", quoted(text), listed(names)),
            }
        })
    }
}
