//! How wide text is. Helvetica, Arial, Liberation Sans and Arimo all have these widths.

use unicode_width::UnicodeWidthChar;

/// The fonts of a figure, the best first.
pub const FAMILY: &str = "Helvetica, Arial, 'Liberation Sans', Arimo, sans-serif";

/// Of the printable ASCII characters, in hundredths of the font's size, rounded up.
const REGULAR: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 20, 34, 34, 39, 59, 28, 34, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 59, 59, 59, 56, 102, 67, 67, 73, 73, 67, 62, 78, 73, 28, 50, 67, 56, 84, 73,
    78, 67, 78, 73, 67, 62, 73, 67, 95, 67, 67, 62, 28, 28, 28, 47, 56, 34, 56, 56, 50, 56, 56, 28,
    56, 56, 23, 23, 50, 23, 84, 56, 56, 56, 56, 34, 50, 28, 56, 50, 73, 50, 50, 50, 34, 26, 34, 59,
];
/// Bold text is at most about this much wider.
pub const BOLDNESS: f64 = 1.1;

/// Exact for ASCII, and generous for the rest.
pub fn text_width(words: &str, size: f64) -> f64 {
    let width = |c: char| match REGULAR.get((c as usize).wrapping_sub(32)) {
        Some(&known) => f64::from(known),
        None if c.width() == Some(0) => 0.0,
        None if c.width() == Some(2) || c == '…' => 100.0,
        None if c.is_uppercase() => 80.0,
        None => 62.0,
    };
    words.chars().map(width).sum::<f64>() * size / 100.0
}

/// As much of `words` as fits, with an ellipsis for the rest.
pub fn shortened(words: &str, size: f64, room: f64) -> String {
    if text_width(words, size) <= room {
        return words.into();
    }
    let mut left = room - size;
    let fits = |c: &char| {
        left -= text_width(c.encode_utf8(&mut [0; 4]), size);
        left >= 0.0
    };
    words.chars().take_while(fits).chain(['…']).collect()
}

/// The lines that `words` make in a column.
pub fn flowed(words: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split(' ') {
        match lines.last_mut() {
            Some(line) if text_width(&format!("{line} {word}"), size) <= room => {
                line.extend([" ", word]);
            }
            _ => lines.push(shortened(word, size, room)),
        }
    }
    lines
}
