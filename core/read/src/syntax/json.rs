//! Walking a JSON document without building a tree. Each value keeps its digits and its line.

use super::numbers::bad_number;
use crate::file::text::{line_at, trim};
use crate::limits;
use serde_json::value::RawValue;
use standoff_model::error::{BadInput, nearest, quoted};
use standoff_model::{Decimal, NumberError, Point};
use std::borrow::Cow;

/// It stands before each text of a sequence (RFC 8142).
pub const RECORD_SEPARATOR: char = '\u{1e}';

/// A value within a document whose syntax is known to be right.
#[derive(Clone, Copy)]
pub struct JsonValue<'t> {
    document: &'t str,
    raw: &'t str,
}

impl<'t> JsonValue<'t> {
    /// The values at the top of a document. Only GeoJSON and APOC may have more than one.
    pub fn parse(document: &'t str) -> Result<Vec<Self>, BadInput> {
        check_nesting(document)?;
        let values = serde_json::Deserializer::from_str(document).into_iter::<&RawValue>();
        let values = values.map(|value| Ok(Self { document, raw: value?.get() }));
        let (mut roots, mut short) = (Vec::new(), 0);
        for value in values {
            let value: Self = value.map_err(|error| syntax(document, &error))?;
            roots.push(value);
            // Only the empty row of a query is so short, and millions of them would fill the memory.
            short += usize::from(value.raw.len() < r#"{"type":"Feature"}"#.len());
            value.blame(limits::check(short, 1_000_000, "short values at the top of the JSON"))?;
        }
        Ok(roots)
    }

    pub fn line(self) -> u64 {
        line_at(self.document, self.raw.as_ptr().addr() - self.document.as_ptr().addr())
    }

    /// Gives this value's line to an error that has none.
    pub fn blame<T>(self, result: Result<T, BadInput>) -> Result<T, BadInput> {
        result.map_err(|error| error.at_line(self.line()))
    }

    pub fn error(self, message: impl std::fmt::Display) -> BadInput {
        BadInput::new(message).at_line(self.line())
    }

    fn mistyped(self, what: &str, expected: &str) -> BadInput {
        let found = match self.raw.as_bytes()[0] {
            b'{' => "an object".into(),
            b'[' => "a list".into(),
            _ => quoted(self.raw.trim_matches('"')),
        };
        self.error(format!("{what} must be {expected}, not {found}"))
    }

    pub fn is_list(self) -> bool {
        self.raw.starts_with('[')
    }

    pub fn is_object(self) -> bool {
        self.raw.starts_with('{')
    }

    pub fn is_null(self) -> bool {
        self.raw == "null"
    }

    pub fn raw(self) -> &'t str {
        self.raw
    }

    /// A string, or a bare number as it is written.
    #[inline]
    pub fn text(self, what: &str) -> Result<Cow<'t, str>, BadInput> {
        match self.raw.as_bytes()[0] {
            b'"' if !self.raw.bytes().any(|byte| byte == b'\\') => {
                Ok(Cow::Borrowed(&self.raw[1..self.raw.len() - 1]))
            }
            b'"' => serde_json::from_str(self.raw)
                .map(Cow::Owned)
                .map_err(|_| self.error(format!("{what} has an invalid \\u escape"))),
            b'-' | b'0'..=b'9' => Ok(Cow::Borrowed(self.raw)),
            _ => Err(self.mistyped(what, "text")),
        }
    }

    /// The text of a value that need not have any. An error would cost a count of the lines.
    pub fn text_if_any(self) -> Option<String> {
        match self.raw.as_bytes()[0] {
            b'-' | b'0'..=b'9' => Some(self.raw.into()),
            _ => serde_json::from_str(self.raw).ok(),
        }
    }

    /// A number, which may be in quotes.
    pub fn quantity(self, what: &str) -> Result<Decimal, BadInput> {
        let text = self.text(what).map_err(|_| self.mistyped(what, "a number"))?;
        self.blame(trim(&text).parse().map_err(|error| bad_number(what, &text, error)))
    }

    pub fn coordinate(self, what: &str) -> Result<f64, BadInput> {
        let text = self.text(what).map_err(|_| self.mistyped(what, "a number"))?;
        let value = trim(&text).parse().ok().filter(|value: &f64| value.is_finite());
        self.blame(value.ok_or_else(|| bad_number(what, &text, NumberError::NotANumber)))
    }

    /// A list that begins with x and y.
    pub fn point(self) -> Result<Point, BadInput> {
        // Most of a map is such lists, and nearly all of them are plain.
        let inside = self.raw.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let mut axes =
            inside.unwrap_or_default().split(',').map(|text| text.trim_ascii().parse().ok());
        if let (Some(Some(x)), Some(Some(y))) = (axes.next(), axes.next())
            && f64::is_finite(x + y)
        {
            return Ok(Point { x, y });
        }
        let mut axes = Vec::new();
        self.items("a position", |number| {
            if axes.len() < 2 {
                axes.push(number.coordinate("a coordinate")?);
            }
            Ok(())
        })?;
        match axes[..] {
            [x, y] => Ok(Point { x, y }),
            _ => Err(self.error("a position needs two numbers")),
        }
    }

    pub fn flag(self, what: &str) -> Result<bool, BadInput> {
        let word = self.raw.trim_matches('"').to_ascii_lowercase();
        word.parse().map_err(|_| self.mistyped(what, "true or false"))
    }

    /// Goes through a list.
    pub fn items(
        self,
        what: &str,
        visit: impl FnMut(Self) -> Result<(), BadInput>,
    ) -> Result<(), BadInput> {
        if !self.is_list() {
            return Err(self.mistyped(what, "a list in [ ]"));
        }
        self.parts().try_for_each(visit)
    }

    /// The items of a list, each read by `read`.
    pub fn list<T>(
        self,
        what: &str,
        mut read: impl FnMut(Self) -> Result<T, BadInput>,
    ) -> Result<Vec<T>, BadInput> {
        let mut values = Vec::new();
        self.items(what, |item| item.blame(read(item)).map(|value| values.push(value)))?;
        Ok(values)
    }

    /// The first item, if this is a list that has one. The rest is not looked at.
    pub fn first(self) -> Option<Self> {
        self.is_list().then(|| self.parts().next())?
    }

    /// The value of a key, if this is an object that has it. `null` counts as absent.
    pub fn get(self, wanted: &str) -> Option<Self> {
        let mut pairs = self.is_object().then(|| self.pairs())?;
        let (_, value) = pairs.find(|(key, _)| key.raw.trim_matches('"') == wanted)?;
        Some(value).filter(|value| !value.is_null())
    }

    /// Any value, as the cell of a table would have it.
    pub fn cell(self, what: &str) -> Result<Cow<'t, str>, BadInput> {
        match self.raw {
            "null" => Ok("".into()),
            raw if raw.starts_with('"') => self.text(what),
            raw => Ok(raw.into()),
        }
    }

    /// An object's keys, with its values as the cells of a table would have them.
    pub fn cells(self, what: &str) -> Result<Vec<(String, Cow<'t, str>)>, BadInput> {
        let mut cells = Vec::new();
        self.entries(what, |name, value| {
            cells.push((name.to_owned(), value.cell(name)?));
            value.blame(limits::check(cells.len(), limits::COLUMNS, "attributes"))
        })?;
        Ok(cells)
    }

    /// Goes through an object.
    pub fn entries(
        self,
        what: &str,
        mut visit: impl FnMut(&str, Self) -> Result<(), BadInput>,
    ) -> Result<(), BadInput> {
        if !self.is_object() {
            return Err(self.mistyped(what, "an object in { }"));
        }
        self.pairs().try_for_each(|(key, value)| visit(&key.text("a key")?, value))
    }

    /// The values of `keys` in an object that may have others too. `null` counts as absent.
    pub fn some_fields<const N: usize>(
        self,
        what: &str,
        keys: [&str; N],
    ) -> Result<[Option<Self>; N], BadInput> {
        self.pick(what, keys, |_, _| Ok(()))
    }

    /// The values of `keys` in an object that may have no others.
    pub fn fields<const N: usize>(
        self,
        what: &str,
        keys: [&str; N],
    ) -> Result<[Option<Self>; N], BadInput> {
        self.pick(what, keys, |key, value| {
            Err(value.error(format!("unknown key {} in {what}", quoted(key))).hint(
                match nearest(key, keys) {
                    Some(known) => format!("did you mean {}?", quoted(known)),
                    None => format!("the keys are {}", keys.map(quoted).join(", ")),
                },
            ))
        })
    }

    /// The values of `keys`. Any other key goes to `other`.
    pub fn pick<const N: usize>(
        self,
        what: &str,
        keys: [&str; N],
        mut other: impl FnMut(&str, Self) -> Result<(), BadInput>,
    ) -> Result<[Option<Self>; N], BadInput> {
        let mut values = [None; N];
        self.entries(what, |key, value| match keys.iter().position(|&known| known == key) {
            None => other(key, value),
            Some(index) if values[index].replace(value).is_none() => Ok(()),
            Some(_) => Err(value.error(format!("the key {} comes twice in {what}", quoted(key)))),
        })?;
        Ok(values.map(|value| value.filter(|value| !value.is_null())))
    }

    /// The value of a key that this object must have.
    pub fn require(self, value: Option<Self>, what: &str, key: &str) -> Result<Self, BadInput> {
        value.ok_or_else(|| self.error(format!("{what} needs the key \"{key}\"")))
    }

    /// The items of a list, or the keys and values of an object in turn.
    fn parts(self) -> impl Iterator<Item = Self> {
        let (bytes, mut at) = (self.raw.as_bytes(), 1);
        std::iter::from_fn(move || {
            let start =
                at + bytes[at..].iter().position(|&b| b > b' ' && b != b',' && b != b':')?;
            at = match bytes[start] {
                b']' | b'}' => return None,
                b'"' => string_end(bytes, start),
                b'[' | b'{' => find_depth(bytes, start, |depth| depth == 0).0,
                _ => {
                    start + bytes[start..].iter().position(|&b| b <= b' ' || b",]}".contains(&b))?
                }
            };
            Some(Self { raw: &self.raw[start..at], ..self })
        })
    }

    fn pairs(self) -> impl Iterator<Item = (Self, Self)> {
        let mut parts = self.parts();
        std::iter::from_fn(move || parts.next().zip(parts.next()))
    }
}

/// Just past the string that opens at `start`. Most of a document is strings, and most are too
/// short for `memchr`, so this looks at eight bytes at a time.
#[inline]
fn string_end(bytes: &[u8], start: usize) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let mut at = start + 1;
    loop {
        if let Some(&word) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
            let [quotes, escapes] = [b'"', b'\\'].map(|byte| {
                let others = u64::from_le_bytes(word) ^ (ONES * u64::from(byte));
                others.wrapping_sub(ONES) & !others & (ONES << 7)
            });
            if quotes | escapes == 0 {
                at += 8;
                continue;
            }
            at += (quotes | escapes).trailing_zeros() as usize / 8;
        }
        match bytes.get(at) {
            Some(b'"') => return at + 1,
            Some(b'\\') => at += 2,
            Some(_) => at += 1,
            None => return bytes.len(),
        }
    }
}

/// Just past the first bracket from `at` on that leaves a depth at which to `stop`, and that depth.
#[inline]
fn find_depth(bytes: &[u8], mut at: usize, stop: impl Fn(usize) -> bool) -> (usize, usize) {
    let mut depth = 0_usize;
    while let Some(&byte) = bytes.get(at) {
        at = if byte == b'"' { string_end(bytes, at) } else { at + 1 };
        depth = match byte {
            b'[' | b'{' => depth + 1,
            b']' | b'}' => depth.saturating_sub(1),
            _ => continue,
        };
        if stop(depth) {
            break;
        }
    }
    (at, depth)
}

fn check_nesting(document: &str) -> Result<(), BadInput> {
    let (at, depth) =
        find_depth(document.as_bytes(), 0, |depth| limits::check_nesting(depth).is_err());
    limits::check_nesting(depth).map_err(|error| error.at_line(line_at(document, at)))
}

fn syntax(document: &str, error: &serde_json::Error) -> BadInput {
    let text = error.to_string();
    let reason = text.split(" at line ").next().unwrap_or_default();
    let line = document.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let column = line.floor_char_boundary(error.column().saturating_sub(1));
    let cure = match &line[column..] {
        _ if error.is_eof() => {
            "the file ends too soon: it is cut short, or a bracket is not closed"
        }
        rest if rest.starts_with("NaN") || rest.starts_with("Inf") => {
            "NaN and Infinity are not numbers that JSON or an instance can hold"
        }
        rest if rest.starts_with(['/', '#']) => "JSON has no comments",
        rest if rest.starts_with(['\'', '“', '”']) => "JSON needs straight double quotes",
        rest if rest.starts_with([']', '}']) => "look for a spare comma, or the wrong bracket",
        _ => "look for a missing comma or quote",
    };
    BadInput::new(format!("invalid JSON in column {}: {reason}", error.column()))
        .at_line(error.line() as u64)
        .hint(cure)
}
