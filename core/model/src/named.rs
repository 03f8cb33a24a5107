//! Setting options by the names of their flags, for callers that have them as text.

use crate::error::{BadInput, listed, nearest, quoted};
use std::str::FromStr;

/// Gives a struct `NAMES` and `set`. Each field comes with the function that reads one value of it,
/// and with the list that takes its values if that has another name. A function `after` which they are
/// read sees the flag and its text first, and returns what is left of that.
#[doc(hidden)]
#[macro_export]
macro_rules! by_name {
    ($options:ty $(, after $first:path,)? { $($field:ident $(in $list:ident)?: $read:expr,)* }) => {
        impl $options {
            /// What [`set`](Self::set) takes: each flag, with `_` for `-`.
            pub const NAMES: &[&str] = &[$(stringify!($field)),*];

            /// Does what `--NAME TEXT` does. A repeatable flag gains one more value, and a switch
            /// takes `true` or `false`.
            pub fn set(&mut self, name: &str, text: &str) -> Result<&mut Self, $crate::error::BadInput> {
                use $crate::named::Store;
                let key = name.replace('-', "_");
                $(let text = $first(self, &key, text);)?
                let stored = match key.as_str() {
                    $(stringify!($field) => $read(text).map(|value| $crate::by_name!(self, $field $($list)?).store(value)),)*
                    other => return Err($crate::named::unknown(other, Self::NAMES)),
                };
                let flag = || format!("--{}", name.replace('_', "-"));
                stored.map_err(|why| $crate::error::BadInput::new(why).about(flag()))?;
                Ok(self)
            }
        }
    };
    ($this:ident, $field:ident) => { $this.$field };
    ($this:ident, $field:ident $list:ident) => { $this.$list };
}

/// A field that takes a value: in place of the last one, or after it.
pub trait Store<T> {
    fn store(&mut self, value: T);
}

impl<T> Store<T> for T {
    fn store(&mut self, value: T) {
        *self = value;
    }
}

impl<T> Store<T> for Option<T> {
    fn store(&mut self, value: T) {
        *self = Some(value);
    }
}

impl<T> Store<T> for Vec<T> {
    fn store(&mut self, value: T) {
        self.push(value);
    }
}

pub fn unknown(name: &str, names: &[&str]) -> BadInput {
    let error = BadInput::new(format!("there is no option {}", quoted(name)));
    match nearest(name, names.iter().copied()) {
        Some(name) => error.hint(format!("did you mean {}?", quoted(name))),
        None => error.hint(format!("the options are {}", listed(names))),
    }
}

pub fn parsed<T: FromStr<Err: ToString>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

pub fn whole<T: FromStr>(text: &str) -> Result<T, String> {
    text.trim().parse().map_err(|_| format!("{} is not a whole number in range", quoted(text)))
}

pub fn switch(text: &str) -> Result<bool, String> {
    text.trim().to_ascii_lowercase().parse().map_err(|_| "give true or false".into())
}
