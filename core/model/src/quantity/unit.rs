//! Units of length.

use std::fmt;
use std::str::FromStr;

/// What lengths, powers and strengths are counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// That of lengths which are measured from longitude and latitude.
    Metre,
    /// 1,000 metres.
    Kilometre,
    /// The international foot, of 0.3048 metres.
    Foot,
    /// Two millionths longer than a foot. Most of the United States' state planes use it.
    SurveyFoot,
    /// The statute mile, of 5,280 feet.
    Mile,
}

impl Unit {
    const ALL: [Self; 5] = [Self::Metre, Self::Kilometre, Self::Foot, Self::SurveyFoot, Self::Mile];

    /// What follows a number, as in `474 m`.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Metre => "m",
            Self::Kilometre => "km",
            Self::Foot | Self::SurveyFoot => "ft",
            Self::Mile => "mi",
        }
    }

    /// The name in a sentence.
    pub const fn plural(self) -> &'static str {
        match self {
            Self::Metre => "metres",
            Self::Kilometre => "kilometres",
            Self::Foot => "feet",
            Self::SurveyFoot => "US survey feet",
            Self::Mile => "miles",
        }
    }

    /// How many metres it is.
    pub const fn metres(self) -> f64 {
        match self {
            Self::Metre => 1.0,
            Self::Kilometre => 1000.0,
            Self::Foot => 0.3048,
            Self::SurveyFoot => 1200.0 / 3937.0,
            Self::Mile => 1609.344,
        }
    }

    /// Whether its users measure the ground in feet and miles.
    pub const fn is_imperial(self) -> bool {
        matches!(self, Self::Foot | Self::SurveyFoot | Self::Mile)
    }

    /// The unit that is so many metres.
    pub fn of_metres(metres: f64) -> Option<Self> {
        Self::ALL.into_iter().find(|unit| (metres / unit.metres() - 1.0).abs() < 5e-7)
    }
}

/// The form that [`FromStr`] takes back: the symbol, but `us-ft` for the survey foot.
impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::SurveyFoot { "us-ft" } else { self.symbol() })
    }
}

impl FromStr for Unit {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(match text.trim().to_ascii_lowercase().as_str() {
            "m" | "metre" | "metres" | "meter" | "meters" => Self::Metre,
            "km" | "kms" | "kilometre" | "kilometres" | "kilometer" | "kilometers" => {
                Self::Kilometre
            }
            "ft" | "foot" | "feet" => Self::Foot,
            "us-ft" => Self::SurveyFoot,
            "mi" | "mile" | "miles" => Self::Mile,
            _ => return Err("the units are m, km, ft and mi"),
        })
    }
}
