//! A proof's lines and words, and the limits on them.

use anyhow::{Context, Result, ensure};
use flate2::read::MultiGzDecoder;
use std::io::{BufRead, BufReader, Cursor, Read};
use std::str::SplitAsciiWhitespace;

const LONGEST_LINE: u64 = 64 << 20;
/// The steps of arithmetic that any proof may ask for, and that each of its bytes adds. So the time
/// to check it is at most in proportion to its length.
const FREE_WORK: u64 = 1 << 30;
const WORK_PER_BYTE: u64 = 1 << 14;

pub struct Lines<'r> {
    source: BufReader<Box<dyn Read + 'r>>,
    line: String,
    /// Of the present line, from 1.
    pub number: u64,
    allowance: u64,
}

impl<'r> Lines<'r> {
    pub fn new(proof: &'r mut dyn Read) -> Result<Self> {
        let mut opening = Vec::new();
        proof.take(3).read_to_end(&mut opening).context("cannot be read")?;
        if opening == "\u{feff}".as_bytes() {
            opening.clear();
        }
        let is_gzip = opening.starts_with(&[0x1f, 0x8b]);
        let whole = Cursor::new(opening).chain(proof);
        let source: Box<dyn Read> =
            if is_gzip { Box::new(MultiGzDecoder::new(whole)) } else { Box::new(whole) };
        let source = BufReader::with_capacity(1 << 16, source);
        Ok(Self { source, line: String::new(), number: 0, allowance: FREE_WORK })
    }

    /// Moves to the next line that is neither blank nor a comment, if there is one.
    pub fn advance(&mut self) -> Result<bool> {
        loop {
            self.line.clear();
            let read = (&mut self.source).take(LONGEST_LINE).read_line(&mut self.line);
            if matches!(read, Ok(0)) {
                return Ok(false);
            }
            self.number = self.number.saturating_add(1);
            let bytes = read.context("the file is damaged")? as u64;
            ensure!(bytes < LONGEST_LINE, "the line is longer than the limit of 64 MiB");
            self.allowance = self.allowance.saturating_add(bytes.saturating_mul(WORK_PER_BYTE));
            if self.line.trim_ascii_start().bytes().next().is_some_and(|first| first != b'#') {
                return Ok(true);
            }
        }
    }

    pub fn next(&mut self) -> Result<Words<'_>> {
        ensure!(self.advance()?, "the file ends before the proof is complete");
        Ok(Words { rest: self.line.split_ascii_whitespace(), allowance: &mut self.allowance })
    }

    /// Reads a whole line that begins with `keyword`.
    pub fn next_with<T>(
        &mut self,
        keyword: &str,
        read: impl FnOnce(&mut Words<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut words = self.next()?;
        words.expect(keyword)?;
        let value = read(&mut words)?;
        words.finish().map(|()| value)
    }
}

/// What is left of a line.
pub struct Words<'l> {
    rest: SplitAsciiWhitespace<'l>,
    allowance: &'l mut u64,
}

impl<'l> Words<'l> {
    pub fn word(&mut self) -> Result<&'l str> {
        self.rest.next().context("the line ends too soon")
    }

    pub fn number(&mut self) -> Result<u64> {
        number(self.word()?)
    }

    /// The number of one of so many families of routes.
    pub fn family(&mut self, families: usize) -> Result<usize> {
        let family = self.number()?;
        ensure!(family < families as u64, "there is no family {family} of routes");
        Ok(family as usize)
    }

    pub fn expect(&mut self, keyword: &str) -> Result<()> {
        self.either(keyword, keyword).map(drop)
    }

    /// Whether the next word is `yes`, given that it must be that or `no`.
    pub fn either(&mut self, yes: &str, no: &str) -> Result<bool> {
        let word = self.word()?;
        let or_no = || if yes == no { String::new() } else { format!(" or `{no}`") };
        ensure!(word == yes || word == no, "expected `{yes}`{}, not {}", or_no(), quoted(word));
        Ok(word == yes)
    }

    /// Reads each word before `end`, or else to the end of the line.
    pub fn list<T>(
        &mut self,
        end: Option<&str>,
        read: impl FnMut(&'l str) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut last = None;
        let words = std::iter::from_fn(|| {
            last = self.rest.next();
            last.filter(|_| last != end)
        });
        let items = words.map(read).collect::<Result<_>>()?;
        ensure!(last == end, "the line ends too soon");
        Ok(items)
    }

    /// Call it before any work that the length of the line does not bound.
    pub fn afford(&mut self, work: usize) -> Result<()> {
        let left = self.allowance.checked_sub(work as u64);
        *self.allowance =
            left.context("the proof asks for more work than the limit for its length")?;
        Ok(())
    }

    pub fn is_finished(&self) -> bool {
        self.rest.clone().next().is_none()
    }

    pub fn finish(mut self) -> Result<()> {
        let extra = self.rest.next();
        ensure!(extra.is_none(), "{} is a word too many", quoted(extra.unwrap_or_default()));
        Ok(())
    }
}

/// A word of the proof in quotes, cut short if it is long, and safe to print.
pub fn quoted(word: &str) -> String {
    let shown: String = word.chars().take(60).collect();
    let rest = if shown.len() < word.len() { "…" } else { "" };
    format!("\"{}{rest}\"", shown.escape_debug())
}

pub fn number(word: &str) -> Result<u64> {
    let number = word.parse().ok().filter(|_| !word.starts_with('+'));
    number.with_context(|| format!("{} is not a whole number below 2^64", quoted(word)))
}

/// `7*3` is three times 7, and `7` is once.
pub fn term(word: &str) -> Result<(&str, u64)> {
    let Some(star) = word.bytes().position(|byte| byte == b'*') else { return Ok((word, 1)) };
    let (subject, times) = word.split_at(star);
    Ok((subject, number(&times[1..])?))
}
