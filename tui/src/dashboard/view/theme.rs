//! Styles by role, and what becomes of them on a plainer terminal.
//!
//! Only the six basic hues are used, on the terminal's own background, so that light and dark
//! themes both work. Everything that has a colour also has a shape or a word of its own.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use unicode_width::UnicodeWidthStr;

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const MUTED: Style = Style::new().dim();
pub const CHOSEN: Style = Style::new().reversed();
pub const KEY: Style = Style::new().cyan().bold();
pub const GOOD: Style = Style::new().green().bold();
pub const CAUTION: Style = Style::new().yellow().bold();
pub const NOTICE: Style = Style::new().yellow();
pub const BAD: Style = Style::new().red().bold();

pub const ATTACKER: Style = Style::new().red().bold();
pub const REACH: Style = Style::new().yellow();
pub const DEFENCE: Style = Style::new().cyan();
pub const TARGET: Style = Style::new().green().bold();
pub const RECHARGE: Style = Style::new().magenta().bold();
pub const BEST: Style = Style::new().green();
pub const BOUND: Style = Style::new().magenta();
/// What an algorithm is working with.
pub const INSIDE: Style = Style::new().blue().bold();
pub const ENTRANTS: [Style; 6] = [
    Style::new().green(),
    Style::new().cyan(),
    Style::new().yellow(),
    Style::new().magenta(),
    Style::new().blue(),
    Style::new().red(),
];

/// What the terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look {
    pub colour: bool,
    pub ascii: bool,
}

impl Look {
    /// From the environment, which `variable` looks up.
    pub fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        // Windows sets no locale. Its Terminal has every glyph, and its older console has not.
        let is_utf8 = locale.to_ascii_lowercase().replace('-', "").contains("utf8")
            || cfg!(windows) && set("WT_SESSION").is_some();
        let term = set("TERM").unwrap_or_default();
        // The fonts of the Linux console and of real VTs have no braille.
        let is_vt =
            term.strip_prefix("vt").is_some_and(|model| model.starts_with(char::is_numeric));
        Self {
            colour: set("NO_COLOR").is_none() && !is_vt,
            ascii: !is_utf8 || is_vt || term == "linux",
        }
    }

    /// Takes out of a finished frame whatever the terminal cannot show.
    pub(crate) fn adapt(self, frame: &mut Buffer) {
        for cell in &mut frame.content {
            if !self.colour {
                cell.fg = Color::Reset;
            }
            if self.ascii && !cell.symbol().is_ascii() {
                let first = cell.symbol().chars().next().filter(|_| cell.symbol().width() == 1);
                cell.set_char(first.map_or('?', stand_in));
            }
        }
    }
}

fn stand_in(glyph: char) -> char {
    match glyph {
        '─' | '–' | '−' | '╌' => '-',
        '│' => '|',
        '╭' | '╮' | '╰' | '╯' | '└' | '┤' | '┬' => '+',
        '■' | '┃' | '█' | '▇' | '▆' => '#',
        '▅' | '▄' | '▃' | '□' | '━' => '=',
        '▂' | '▁' => '_',
        '·' | '░' => '.',
        '…' => '~',
        '○' => 'o',
        '●' => '@',
        '◆' | '•' => '*',
        '◇' => '%',
        '×' => 'x',
        '←' | '‹' => '<',
        '→' | '›' | '▶' => '>',
        '↑' => '^',
        '↓' => 'v',
        'µ' => 'u',
        ascii if ascii.is_ascii() => ascii,
        _ => '?',
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn look(environment: &str) -> (bool, bool) {
        let pairs = || environment.split(' ').filter_map(|pair| pair.split_once('='));
        let look = Look::detect(|name| Some(pairs().find(|pair| pair.0 == name)?.1.into()));
        (look.colour, look.ascii)
    }

    #[test]
    fn the_first_locale_variable_that_is_set_decides() {
        assert_eq!(look("LANG=en_GB.UTF-8"), (true, false));
        assert_eq!(look("LC_ALL= LC_CTYPE=de_DE.utf8 LANG=C"), (true, false));
        assert_eq!(look("LC_ALL=C LANG=en_GB.UTF-8"), (true, true));
        assert_eq!(look(""), (true, true));
    }

    #[test]
    fn plain_terminals_are_recognised() {
        assert_eq!(look("LANG=C.UTF-8 NO_COLOR=1"), (false, false));
        assert_eq!(look("LANG=C.UTF-8 NO_COLOR= TERM=vte-256color"), (true, false));
        assert_eq!(look("LANG=C.UTF-8 TERM=linux"), (true, true));
        assert_eq!(look("LANG=C.UTF-8 TERM=vt220"), (false, true));
    }
}
