//! Keeping users' text as text, wherever it is shown, and a few turns of phrase.

use std::borrow::Cow;
use unicode_width::UnicodeWidthStr;

/// Characters that move the cursor, break the line or reorder what follows.
fn is_unruly(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// One line that a terminal shows and does not obey: control characters are spelled out.
pub fn for_terminal(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unruly) {
        return text.into();
    }
    let spell = |c: char| if is_unruly(c) { c.escape_default().collect() } else { String::from(c) };
    text.chars().map(spell).collect::<String>().into()
}

/// A name for a sentence, a table or a figure: [safe](for_terminal), and without its middle if it is
/// far longer than anyone reads.
pub fn as_name(text: &str) -> Cow<'_, str> {
    const HEAD: usize = 160;
    const TAIL: usize = 40;
    let text = for_terminal(text);
    let head = text.char_indices().nth(HEAD).map(|(end, _)| end);
    let tail = text.char_indices().nth_back(TAIL - 1).map(|(start, _)| start);
    match head.zip(tail) {
        Some((end, start)) if end < start => format!("{}…{}", &text[..end], &text[start..]).into(),
        _ => text,
    }
}

/// A cell that a spreadsheet shows and does not compute: a formula gets a leading apostrophe.
/// Quoting is left to the CSV writer.
pub fn for_csv(text: &str) -> Cow<'_, str> {
    let is_number = || text.starts_with('-') && text.parse::<f64>().is_ok_and(f64::is_finite);
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula && !is_number() { format!("'{text}").into() } else { text.into() }
}

/// Prose with its lines broken at spaces, to fit a terminal of the usual width.
pub fn wrapped(prose: &str) -> String {
    let lines: Vec<_> = prose.lines().flat_map(|line| broken(line, 80)).collect();
    lines.join("\n")
}

/// The lines that `text` makes in a column of `width` characters.
pub fn broken(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < width => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// A number with its thousands marked: `68429.5` becomes `68,429.5`.
pub fn grouped(number: impl ToString) -> String {
    let mut text = number.to_string();
    let first = usize::from(text.starts_with('-'));
    let digits = text[first..].bytes().take_while(u8::is_ascii_digit).count();
    for place in (3..digits).step_by(3) {
        text.insert(first + digits - place, ',');
    }
    text
}

/// `nodes`, `facilities`.
pub fn plural(noun: &str) -> String {
    noun.strip_suffix("ty").map_or_else(|| format!("{noun}s"), |stem| format!("{stem}ties"))
}

/// `1 node`, `1,200 nodes`, `3 facilities`.
pub fn counted(count: usize, noun: &str) -> String {
    if count == 1 { format!("1 {noun}") } else { format!("{} {}", grouped(count), plural(noun)) }
}

/// An amount of memory, rounded up: `312 bytes`, `4.2 KiB`, `96 MiB`.
pub fn bytes(bytes: usize) -> String {
    let power = (bytes.max(1).ilog(1024) as usize).min(3);
    let amount = bytes as f64 / 1024_f64.powi(power as i32);
    let precision = if amount < 100.0 { 10.0 } else { 1.0 };
    format!("{} {}", (amount * precision).ceil() / precision, ["bytes", "KiB", "MiB", "GiB"][power])
}

/// A time to about three digits: `0.42 ms`, `12.3 s`.
pub fn seconds(seconds: f64) -> String {
    let (amount, unit) = if seconds < 1.0 { (seconds * 1e3, "ms") } else { (seconds, "s") };
    let decimals = usize::from(amount < 100.0) + usize::from(amount < 10.0);
    format!("{amount:.decimals$} {unit}")
}

/// Words that begin a sentence or a heading.
pub fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A note with its capital and its full stop.
#[doc(hidden)]
pub fn sentence(note: &str) -> String {
    capitalised(note) + "."
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_sequences_are_spelled_out() {
        assert_eq!(for_terminal("a\x1b[2J\n\u{202e}é"), r"a\u{1b}[2J\n\u{202e}é");
    }

    #[test]
    fn formulas_are_disarmed_and_numbers_are_not() {
        for formula in ["=1+1", " @SUM(A1)", "+1", "-2+3", "\tx", "-inf"] {
            assert_eq!(for_csv(formula), format!("'{formula}"));
        }
        for plain in ["-12", "-0.5", "a=b", ""] {
            assert_eq!(for_csv(plain), plain);
        }
    }

    #[test]
    fn thousands_are_marked() {
        let marked = ["0", "999", "1000", "-123456.7891", "1234567"].map(grouped);
        assert_eq!(marked, ["0", "999", "1,000", "-123,456.7891", "1,234,567"]);
    }
}
