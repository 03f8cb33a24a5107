//! Reading the values of the scenario's options.

use standoff_model::choice::Choice;
use standoff_model::error::quoted;
use standoff_model::{Decimal, Prefer, Scenario, plain_id};

/// The value of `--prefer`, which can also take back a threat's or an instance's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preference {
    /// [`Prefer::Margin`].
    Margin,
    /// [`Prefer::Cost`].
    Cost,
    /// No preference.
    Any,
}

impl Choice for Preference {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Margin, Prefer::ALL[0].1, Prefer::ALL[0].2),
        (Self::Cost, Prefer::ALL[1].1, Prefer::ALL[1].2),
        (Self::Any, "any", "The first that is found, without a needless facility"),
    ];
}

impl From<Preference> for Option<Prefer> {
    fn from(preference: Preference) -> Self {
        match preference {
            Preference::Margin => Some(Prefer::Margin),
            Preference::Cost => Some(Prefer::Cost),
            Preference::Any => None,
        }
    }
}

/// A power or a strength: 0 or more, or `inf`.
pub fn unbounded(text: &str) -> Result<Decimal, String> {
    Decimal::parse_unbounded(text.trim()).map_err(|error| {
        format!("{} {error}; give 0 or more, as in 12000 or 0.5, or inf", quoted(text))
    })
}

/// The most times that the attacker recharges.
pub fn stops(text: &str) -> Result<u8, String> {
    let most = Scenario::MAX_STOPS;
    let stops = plain_id(text.trim()).parse().ok().filter(|&stops| stops <= most);
    stops.ok_or_else(|| format!("{} is not a whole number from 0 to {most}", quoted(text)))
}
