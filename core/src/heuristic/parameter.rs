//! Parameters by name, with their ranges, defaults and tuning levels.

use super::Value;
use core::fmt;

/// One parameter of one algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    name: &'static str,
    symbol: &'static str,
    meaning: &'static str,
    whole: bool,
    range: [Value; 2],
    default: Value,
    levels: Option<[Value; 5]>,
}

impl Parameter {
    pub(super) const ITERATIONS: Self = Self::new("iterations", "IT", "steps in a run")
        .whole(1.0, 1e9)
        .tuned(260.0, [100.0, 140.0, 180.0, 220.0, 260.0]);

    /// A parameter from 0 to 1.
    pub(super) const fn new(
        name: &'static str,
        symbol: &'static str,
        meaning: &'static str,
    ) -> Self {
        let range = [Value::whole(0), Value::whole(1)];
        Self { name, symbol, meaning, whole: false, range, default: range[0], levels: None }
    }

    /// A choice between two readings of the paper: 0 for ours, 1 for the other.
    pub(super) const fn reading(name: &'static str, meaning: &'static str) -> Self {
        Self::new(name, name, meaning).whole(0.0, 1.0)
    }

    pub(super) const fn within(self, least: f64, most: f64) -> Self {
        Self { range: [Value::literal(least), Value::literal(most)], ..self }
    }

    pub(super) const fn whole(self, least: f64, most: f64) -> Self {
        Self { whole: true, ..self.within(least, most) }
    }

    pub(super) const fn suggested(self, default: f64) -> Self {
        Self { default: Value::literal(default), ..self }
    }

    pub(super) const fn tuned(self, default: f64, [a, b, c, d, e]: [f64; 5]) -> Self {
        use Value as V;
        let levels = [V::literal(a), V::literal(b), V::literal(c), V::literal(d), V::literal(e)];
        Self { levels: Some(levels), ..self.suggested(default) }
    }

    /// Its name, such as `crossover-rate`.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The paper's symbol in plain letters, such as `pc`. It works wherever the name does.
    #[must_use]
    pub const fn symbol(&self) -> &'static str {
        self.symbol
    }

    /// What it controls, in a few words.
    #[must_use]
    pub const fn meaning(&self) -> &'static str {
        self.meaning
    }

    /// Whether it takes whole numbers only.
    #[must_use]
    pub const fn is_whole(&self) -> bool {
        self.whole
    }

    /// The least value that it takes.
    #[must_use]
    pub const fn least(&self) -> Value {
        self.range[0]
    }

    /// The greatest value that it takes.
    #[must_use]
    pub const fn most(&self) -> Value {
        self.range[1]
    }

    /// The value that the paper suggests.
    #[must_use]
    pub const fn default(&self) -> Value {
        self.default
    }

    /// The five values that the paper tried when tuning, or none if it did not tune this one.
    #[must_use]
    pub fn levels(&self) -> &[Value] {
        self.levels.as_ref().map_or(&[], |levels| levels)
    }

    /// Reads a value for this parameter.
    ///
    /// # Errors
    /// If `text` is not a number that it takes.
    pub fn parse(&'static self, text: &str) -> Result<Value, ParameterError> {
        self.check(Value::parse(text).ok_or(ParameterError::OutOfRange(self))?)
    }

    pub(crate) fn check(&'static self, value: Value) -> Result<Value, ParameterError> {
        let fits =
            (self.least()..=self.most()).contains(&value) && (value.is_whole() || !self.whole);
        if fits { Ok(value) } else { Err(ParameterError::OutOfRange(self)) }
    }
}

/// The place of a parameter in its table. Case, hyphens and underscores do not count.
pub(crate) fn find(table: &'static [Parameter], name: &str) -> Result<usize, ParameterError> {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| !b"-_ ".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    let matches = |known| letters(known).eq(letters(name));
    table
        .iter()
        .position(|parameter| matches(parameter.name) || matches(parameter.symbol))
        .ok_or(ParameterError::Unknown(table))
}

/// Why a parameter could not be set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParameterError {
    /// The algorithm has no parameter of that name. It has these.
    Unknown(&'static [Parameter]),
    /// This parameter does not take that value.
    OutOfRange(&'static Parameter),
}

impl fmt::Display for ParameterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unknown([]) => f.write_str("this algorithm has no parameters"),
            Self::Unknown([first, others @ ..]) => {
                write!(f, "no such parameter; this algorithm has {}", first.name)?;
                others.iter().try_for_each(|parameter| write!(f, ", {}", parameter.name))
            }
            Self::OutOfRange(&Parameter { name, whole: true, range: [least, most], .. }) => {
                write!(f, "{name} must be a whole number from {least} to {most}")
            }
            Self::OutOfRange(&Parameter { name, range: [least, most], .. }) => {
                write!(
                    f,
                    "{name} must be a number from {least} to {most}, with at most six decimals"
                )
            }
        }
    }
}

impl core::error::Error for ParameterError {}

/// Declares an algorithm's settings: a field for each parameter, and the table that names them.
macro_rules! settings {
    ($(#[$doc:meta])* $name:ident { $($field:ident: $parameter:expr,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name {
            $($field: $crate::heuristic::Value,)+
        }

        impl $name {
            /// The parameters that can be set.
            pub const PARAMETERS: &'static [$crate::heuristic::Parameter] = &[$($parameter,)+];

            /// Sets a parameter by its name or the paper's symbol.
            ///
            /// # Errors
            /// If there is no such parameter, or it does not take `value`.
            pub fn set(
                &mut self,
                name: &str,
                value: $crate::heuristic::Value,
            ) -> Result<&mut Self, $crate::heuristic::ParameterError> {
                let index = $crate::heuristic::find(Self::PARAMETERS, name)?;
                *[$(&mut self.$field,)+][index] = Self::PARAMETERS[index].check(value)?;
                Ok(self)
            }

            /// From values that have been checked, in the order of the table.
            pub(crate) fn from_values(values: &[$crate::heuristic::Value]) -> Self {
                let mut values = values.iter().copied();
                Self { $($field: values.next().unwrap_or_default(),)+ }
            }
        }

        /// The values that the paper suggests.
        impl Default for $name {
            fn default() -> Self {
                Self { $($field: const { $parameter.default() },)+ }
            }
        }
    };
}

pub(super) use settings;
