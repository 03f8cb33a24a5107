//! Matching a name, however it is written.

use standoff_model::error::{BadInput, listed, nearest, quoted};

/// A name without case, spaces or punctuation: `fromnode` for `From_Node`.
pub fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn has_word(name: &str, words: &[&str]) -> bool {
    self::words(name).any(|part| words.iter().any(|word| word.eq_ignore_ascii_case(part)))
}

/// `Speed`, `Limit` and `kph` for `SpeedLimit_kph`.
pub fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_alphabetic()).flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let mut pairs = rest.char_indices().skip(1).zip(rest.chars());
            let hump = pairs.find(|((_, next), last)| next.is_uppercase() && last.is_lowercase());
            let word;
            (word, rest) = rest.split_at(hump.map_or(rest.len(), |((at, _), _)| at));
            (!word.is_empty()).then_some(word)
        })
    })
}

/// The column with this name, written in any way.
pub fn find(names: &[String], name: &str) -> Option<usize> {
    let wanted = key(name);
    let alike = || names.iter().position(|known| !wanted.is_empty() && key(known) == wanted);
    names.iter().position(|known| known == name).or_else(alike)
}

/// The column that a flag gives by name or by number.
pub fn named_by(flag: &str, given: &str, names: &[String]) -> Result<usize, BadInput> {
    let numbered = given.parse().ok().filter(|number| (1..=names.len()).contains(number));
    find(names, given).or(numbered.map(|number: usize| number - 1)).ok_or_else(|| {
        let error = BadInput::new(format!("{flag}: there is no column {}", quoted(given)));
        error.hint(match nearest(given, names.iter().map(String::as_str)) {
            Some(name) if name.chars().count() > 2 => format!("did you mean {}?", quoted(name)),
            _ => format!("the columns are {}", listed(names)),
        })
    })
}
