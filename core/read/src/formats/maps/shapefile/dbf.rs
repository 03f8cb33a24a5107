//! A Shapefile's table of attributes, in dBASE's format.
//!
//! The `dbase` crate passes over deleted rows, which would pair shapes with the wrong ones, and
//! rounds `F` fields, where ArcGIS keeps lengths, to seven digits.

use encoding_rs::{Encoding, WINDOWS_1252};
use standoff_model::error::BadInput;
use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;

pub struct Dbf<'b> {
    pub names: Vec<String>,
    /// Each field's type, and its place in a row.
    fields: Vec<(u8, Range<usize>)>,
    pub rows: Vec<&'b [u8]>,
    stated: Option<&'static Encoding>,
    /// By the header's code for the language, which writers often leave at their default.
    hinted: Option<&'static Encoding>,
    guessed: Cell<bool>,
}

impl<'b> Dbf<'b> {
    pub fn new(bytes: &'b [u8], stated: Option<&'static Encoding>) -> Result<Self, BadInput> {
        let damaged = || {
            BadInput::new("the .dbf file is damaged or cut short").hint("export the layer again")
        };
        let head = bytes.first_chunk::<32>().ok_or_else(damaged)?;
        let count = u32::from_le_bytes([head[4], head[5], head[6], head[7]]) as usize;
        let [start, width] = [8, 10].map(|at| u16::from_le_bytes([head[at], head[at + 1]]).into());
        let (header, body) = bytes.split_at_checked(start).ok_or_else(damaged)?;
        if width == 0 || body.len() / width < count {
            return Err(damaged());
        }
        let mut table = Self {
            names: Vec::new(),
            fields: Vec::new(),
            rows: body.chunks_exact(width).take(count).collect(),
            stated,
            hinted: by_language(head[29]),
            guessed: Cell::new(false),
        };
        // A row begins with its mark of deletion.
        let mut end = 1;
        let descriptors = header.as_chunks::<32>().0.iter().skip(1);
        for field in descriptors.take_while(|field| field[0] != b'\r') {
            let size = usize::from(field[16]);
            if size == 0 || end + size > width {
                return Err(damaged());
            }
            table.names.push(table.text(&field[..11]).into_owned());
            table.fields.push((field[11], end..end + size));
            end += size;
        }
        Ok(table)
    }

    /// A row's cells, or `None` if it is deleted.
    pub fn cells(&self, row: &'b [u8]) -> Option<Vec<Cow<'b, str>>> {
        let cell = |(kind, place): &(u8, Range<usize>)| self.cell(*kind, &row[place.clone()]);
        (row[0] != b'*').then(|| self.fields.iter().map(cell).collect())
    }

    /// Whether some text was in no known encoding.
    pub fn guessed(&self) -> bool {
        self.guessed.get()
    }

    fn cell(&self, kind: u8, bytes: &'b [u8]) -> Cow<'b, str> {
        match (kind, bytes) {
            (b'C' | b'D', _) => self.text(bytes),
            (b'N' | b'F', _) => plain_number(self.text(bytes)),
            (b'L', [b'T' | b't' | b'Y' | b'y' | b'1', ..]) => "true".into(),
            (b'L', [b'F' | b'f' | b'N' | b'n' | b'0', ..]) => "false".into(),
            (b'I', &[a, b, c, d]) => i32::from_le_bytes([a, b, c, d]).to_string().into(),
            _ => "".into(),
        }
    }

    fn text<'t>(&self, bytes: &'t [u8]) -> Cow<'t, str> {
        let bytes = bytes[..memchr::memchr(0, bytes).unwrap_or(bytes.len())].trim_ascii();
        let encoding = match (self.stated, str::from_utf8(bytes)) {
            (None, Ok(text)) => return text.into(),
            (stated, _) => stated.or(self.hinted),
        };
        self.guessed.set(self.guessed.get() || encoding.is_none());
        encoding.unwrap_or(WINDOWS_1252).decode_without_bom_handling(bytes).0
    }
}

/// `12.5` for `12.50000` or `1.25000e+001`. Stars stand for no value.
fn plain_number(text: Cow<'_, str>) -> Cow<'_, str> {
    match text.parse::<f64>() {
        Ok(number) if text.contains(['.', 'e', 'E']) => number.to_string().into(),
        Err(_) if text.starts_with('*') => "".into(),
        _ => text,
    }
}

/// The encoding that a `.cpg` file names, as in `UTF-8`, `ANSI 1251`, `88592` or `936`.
pub fn by_name(name: &str) -> Option<&'static Encoding> {
    let name = name.trim_start_matches('\u{feff}').trim();
    let digits: String = name.chars().filter(char::is_ascii_digit).collect();
    Encoding::for_label_no_replacement(name.as_bytes())
        .or_else(|| match digits.strip_prefix("8859") {
            Some(part) => Encoding::for_label(format!("iso-8859-{part}").as_bytes()),
            None => codepage::to_encoding_no_replacement(digits.parse().ok()?),
        })
        .filter(|encoding| encoding.is_ascii_compatible())
}

fn by_language(code: u8) -> Option<&'static Encoding> {
    codepage::to_encoding(match code {
        0x03 | 0x58 | 0x59 => 1252,
        0x13 | 0x7b => 932,
        0x26 | 0x65 => 866,
        0x4d | 0x7a => 936,
        0x4e | 0x79 => 949,
        0x4f | 0x78 => 950,
        0x50 | 0x7c => 874,
        0x7d => 1255,
        0x7e => 1256,
        0xc8 => 1250,
        0xc9 => 1251,
        0xca => 1254,
        0xcb => 1253,
        0xcc => 1257,
        _ => return None,
    })
}
