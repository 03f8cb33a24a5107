//! The time and the memory that bound a search.

use standoff_core::Word;
use standoff_model::text;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// A number of seconds, where 0 means no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct TimeLimit(pub Duration);

impl TimeLimit {
    /// A minute.
    pub const DEFAULT: Self = Self(Duration::from_secs(60));
    /// No limit.
    pub const NONE: Self = Self(Duration::MAX);
}

impl FromStr for TimeLimit {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = text.trim();
        match number.strip_suffix('s').unwrap_or(number).trim_end().parse::<f64>() {
            Ok(0.0) => Ok(Self::NONE),
            Ok(seconds) if seconds > 0.0 => {
                Ok(Duration::try_from_secs_f64(seconds).map_or(Self::NONE, Self))
            }
            _ => Err("give seconds, as in 30 or 0.5, or 0 for no limit"),
        }
    }
}

/// What a search that is stopped still has for its answer.
pub(crate) const GRACE: Duration = Duration::from_millis(500);

/// What is left of a time limit, for the work that an answer takes. It runs down only during that
/// work, since a program may ask for the answer at any time. Clones share it.
#[derive(Clone, Debug)]
pub(crate) struct Allowance(Arc<Mutex<Duration>>);

impl Allowance {
    /// For a search whose time is up at `end`, when its clock shows `now`.
    pub fn until(end: Duration, now: Duration) -> Self {
        Self(Arc::new(end.saturating_add(GRACE).saturating_sub(now).into()))
    }

    pub fn unlimited() -> Self {
        Self::until(Duration::MAX, Duration::ZERO)
    }

    pub fn spend<T>(&self, work: impl FnOnce(&mut Deadline) -> T) -> T {
        let left = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut deadline = Deadline { began: Instant::now(), end: *left() };
        let result = work(&mut deadline);
        *left() = deadline.end.saturating_sub(deadline.elapsed());
        result
    }
}

pub(crate) struct Deadline {
    began: Instant,
    end: Duration,
}

impl Deadline {
    pub fn elapsed(&self) -> Duration {
        self.began.elapsed()
    }

    /// Whether to go on. A `wish` to stop leaves no more than the grace.
    pub fn check(&mut self, wish: ControlFlow<()>) -> ControlFlow<()> {
        let now = self.elapsed();
        if wish.is_break() {
            self.end = self.end.min(now + GRACE);
        }
        if now < self.end { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

/// An amount of memory: bytes, or `64K`, `8M` and `1G` in powers of 1024.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Memory {
    /// Of 64 bits each.
    pub words: usize,
}

impl FromStr for Memory {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim().to_ascii_lowercase();
        let number = text.trim_end_matches(char::is_alphabetic);
        let shift = match &text[number.len()..] {
            "" | "b" | "bytes" => Some(0),
            "k" | "kb" | "kib" => Some(10),
            "m" | "mb" | "mib" => Some(20),
            "g" | "gb" | "gib" => Some(30),
            _ => None,
        };
        let amount = number.trim().parse::<f64>().ok().filter(|amount| *amount >= 0.0);
        let bytes = amount.zip(shift).map(|(amount, shift)| amount * f64::from(1 << shift));
        let bytes = bytes.ok_or("give bytes, or a size such as 64K or 8M")?;
        Ok(Self { words: bytes as usize / size_of::<Word>() })
    }
}

impl std::fmt::Display for Memory {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&text::bytes(self.words.saturating_mul(size_of::<Word>())))
    }
}

impl Memory {
    /// Zeroed memory, whose pages cost nothing until they are touched.
    pub fn allocate(self) -> anyhow::Result<Vec<Word>> {
        // `vec!` aborts if it is refused, so a large amount is first asked for in a way that can fail.
        if self.words >= 1 << 27 && Vec::<Word>::new().try_reserve_exact(self.words).is_err() {
            anyhow::bail!("this machine cannot lend {self} of memory");
        }
        Ok(vec![0; self.words])
    }
}

/// The threads to use when `asked` for so many, where 0 is one for each core.
pub(crate) fn threads(asked: usize) -> usize {
    if asked == 0 { std::thread::available_parallelism().map_or(1, usize::from) } else { asked }
}
