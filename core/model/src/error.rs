//! What can go wrong. The program exits with code 2 on input that cannot be used, and else with 1.

use std::fmt;

/// Anything that can go wrong in the planner. It prints as a message for the user.
#[derive(Debug)]
pub struct Error(anyhow::Error);

impl Error {
    /// Whether the cure lies in a file or an option, rather than in the machine or a limit.
    pub fn is_bad_input(&self) -> bool {
        self.0.chain().any(is_bad_input)
    }
}

/// Whether one link in a chain of causes blames a file or an option.
pub fn is_bad_input(cause: &(dyn std::error::Error + 'static)) -> bool {
    cause.is::<BadInput>()
        || cause.is::<Usage>()
        || cause.downcast_ref().is_some_and(Error::is_bad_input)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#}", self.0)
    }
}

impl std::error::Error for Error {}

impl From<BadInput> for Error {
    fn from(error: BadInput) -> Self {
        Self(error.into())
    }
}

impl From<anyhow::Error> for Error {
    fn from(error: anyhow::Error) -> Self {
        Self(error)
    }
}

/// What is wrong with a file or a flag, where, and how to put it right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BadInput(Box<Details>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Details {
    file: Option<String>,
    line: Option<u64>,
    message: String,
    hint: Option<String>,
}

impl BadInput {
    /// The message begins in lower case and has no full stop, since a file and a line may come before it.
    pub fn new(message: impl fmt::Display) -> Self {
        Self(Box::new(Details { message: message.to_string(), ..Details::default() }))
    }

    /// For a format whose cargo feature is off.
    #[doc(hidden)]
    pub fn not_built(format: &str, feature: &str) -> Self {
        Self::new(format!("this build of Standoff leaves out the {format} format"))
            .hint(format!("build it with --features {feature}"))
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// Names the line, counted from 1, unless a line or a file is named already.
    #[must_use]
    pub fn at_line(mut self, line: u64) -> Self {
        if self.0.file.is_none() {
            self.0.line.get_or_insert(line);
        }
        self
    }

    /// Takes back the line, for what was not read from lines.
    #[must_use]
    #[doc(hidden)]
    pub fn without_line(mut self) -> Self {
        self.0.line = None;
        self
    }

    /// Adds the cure.
    #[must_use]
    pub fn hint(mut self, hint: impl fmt::Display) -> Self {
        self.0.hint = Some(hint.to_string());
        self
    }

    /// Says what was being read: a flag, a key or a column.
    #[must_use]
    pub fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }
}

/// One line, and a second for the hint. Both are safe to print on a terminal.
impl fmt::Display for BadInput {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, line, message, hint } = &*self.0;
        match (file, line) {
            (Some(file), Some(line)) => write!(f, "{}, line {line}: ", Printable(file))?,
            (Some(file), None) => write!(f, "{}: ", Printable(file))?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        Printable(message).fmt(f)?;
        hint.iter().try_for_each(|hint| write!(f, "\n  hint: {}", Printable(hint)))
    }
}

impl std::error::Error for BadInput {}

/// A mistake in the options that no one of them shows alone.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

/// Users' text with its control and direction characters escaped.
pub struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::text::for_terminal(self.0))
    }
}

/// Users' text in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("\"{}…\"", Printable(&text[..end])),
        None => format!("\"{}\"", Printable(text)),
    }
}

/// The first few of `items`, quoted, for a message.
pub fn listed<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items.by_ref().take(12).map(|item| quoted(item.as_ref())).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// The candidate that `typed` is most likely a slip for, if any is close.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let size = typed.chars().count();
    if size > 100 {
        return None;
    }
    let mut best = None;
    let mut allowed = size.div_ceil(3).max(2).min(size);
    for candidate in candidates {
        if candidate.is_empty() || candidate.chars().count().abs_diff(size) > allowed {
            continue;
        }
        let distance = strsim::osa_distance(&typed, &candidate.to_lowercase());
        if distance <= allowed {
            best = Some(candidate);
            let Some(closer) = distance.checked_sub(1) else { break };
            allowed = closer;
        }
    }
    best
}
