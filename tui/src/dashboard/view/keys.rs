//! What each key does outside a dialog, and how the help puts it.

use super::View;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Show(View),
    NextView(isize),
    Help,
    About,
    Quit,
    Suspend,
    Ascii,
    Mouse,
    Back,
    Open,
    Save,
    /// One place to the right, and down.
    Move(i8, i8),
    Pan(i8, i8),
    Zoom(i8),
    Frame,
    NextPlace(isize),
    Find,
    /// So many pages down the list of facilities.
    Scroll(i8),
    Answer,
    Reading,
    Threat,
    Site,
    /// What the curve is drawn over.
    Over,
    Choose,
    Forbid,
    Start,
    Target,
    Recharge,
    Scenario,
    Undo,
    Algorithm,
    Play,
    Step(i64),
    GoTo,
    First,
    Last,
    Faster,
    Slower,
}

impl Action {
    pub fn of(key: KeyEvent) -> Option<Self> {
        use KeyCode::{BackTab, Char, Down, End, Enter, Esc, Home, Left, Right, Tab, Up};
        if key.modifiers.contains(KeyModifiers::CONTROL) {
            return None;
        }
        let arrow =
            if key.modifiers.contains(KeyModifiers::SHIFT) { Self::Pan } else { Self::Move };
        Some(match key.code {
            Char(digit @ '1'..='4') => Self::Show(View::ALL[digit as usize - '1' as usize]),
            Tab => Self::NextView(1),
            BackTab => Self::NextView(-1),
            Char('?') | KeyCode::F(1) => Self::Help,
            Char('i') => Self::About,
            Char('q') => Self::Quit,
            Char('A') => Self::Ascii,
            Char('M') => Self::Mouse,
            Esc => Self::Back,
            Char('o') => Self::Open,
            Char('s') => Self::Save,
            Left => arrow(-1, 0),
            Right => arrow(1, 0),
            Up => arrow(0, -1),
            Down => arrow(0, 1),
            Char('h') => Self::Move(-1, 0),
            Char('l') => Self::Move(1, 0),
            Char('k') => Self::Move(0, -1),
            Char('j') => Self::Move(0, 1),
            Char('H') => Self::Pan(-1, 0),
            Char('L') => Self::Pan(1, 0),
            Char('K') => Self::Pan(0, -1),
            Char('J') => Self::Pan(0, 1),
            Char('+' | '=') => Self::Zoom(1),
            Char('-' | '_') => Self::Zoom(-1),
            Char('0') => Self::Frame,
            Char('n') => Self::NextPlace(1),
            Char('N') => Self::NextPlace(-1),
            Char('/') => Self::Find,
            KeyCode::PageDown | Char('}') => Self::Scroll(1),
            KeyCode::PageUp | Char('{') => Self::Scroll(-1),
            Char('d') => Self::Reading,
            Char('t') => Self::Threat,
            Char('E') => Self::Site,
            Char('c') => Self::Over,
            Char('p') => Self::Answer,
            Enter | Char('f') => Self::Choose,
            Char('x') => Self::Forbid,
            Char('S') => Self::Start,
            Char('T') => Self::Target,
            Char('R') => Self::Recharge,
            Char('e') => Self::Scenario,
            Char('u') => Self::Undo,
            Char('a') => Self::Algorithm,
            Char(' ') => Self::Play,
            Char('.') => Self::Step(1),
            Char(',') => Self::Step(-1),
            Char('g') => Self::GoTo,
            Home | Char('r') => Self::First,
            End | Char('G') => Self::Last,
            Char('>' | ']') => Self::Faster,
            Char('<' | '[') => Self::Slower,
            _ => return None,
        })
    }
}

/// Keys, and what they do.
pub type Hint = (&'static str, &'static str);

/// The keys on open ground: all of them, and those of the bottom line.
pub const GROUND_HELP: [Hint; 13] = [
    ("e", "the standoff that is required"),
    ("b", "the metres that may be built"),
    ("< >", "10 m less, or more"),
    ("n N", "next, previous barrier"),
    ("enter f", "take it out and see the way in, or put it back"),
    ("u esc", "put all back"),
    ("arrows hjkl", "pan"),
    ("+ - 0", "zoom; frame the plan"),
    ("c", "what each length buys"),
    ("p i", "the whole answer; the assumptions"),
    ("s", "save, by the extension"),
    ("A", "draw in ASCII, or not"),
    ("q", "quit"),
];
pub const GROUND_HINTS: [Hint; 8] = [
    ("q", "quit"),
    ("?", "help"),
    ("e", "standoff"),
    ("b", "budget"),
    ("n", "barrier"),
    ("enter", "take out"),
    ("s", "save"),
    ("c", "curve"),
];

/// The help, by topic.
pub const HELP: [(&str, &[Hint]); 4] = [
    (
        "Map",
        &[
            ("arrows hjkl", "choose a node"),
            ("n N", "next, previous place"),
            ("/", "find a node"),
            ("H J K L + -", "pan, zoom"),
            ("0", "frame attack, or all"),
            ("pgdn } {", "scroll the plan"),
        ],
    ),
    (
        "What if",
        &[
            ("enter f", "place, remove facility"),
            ("x", "forbid, allow the site"),
            ("S T R", "start, target, recharge"),
            ("e E", "edit scenario, this site"),
            ("t", "choose the threat"),
            ("u esc", "undo; solver's plan"),
        ],
    ),
    (
        "Search",
        &[
            ("space", "run, pause, replay"),
            (". ,", "step on, step back"),
            ("g r G", "any, first, last step"),
            ("< >", "slower, faster"),
            ("a", "algorithm and seed"),
            ("c", "curve: budget or power"),
        ],
    ),
    (
        "General",
        &[
            ("1-4 tab", "change the view"),
            ("o s", "open, save"),
            ("p", "the answer in full"),
            ("i d", "what was read, and how"),
            ("A M", "ASCII, mouse on or off"),
            ("q ctrl-z", "quit, suspend"),
        ],
    ),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_help_names_a_key_for_every_action() {
        let action = |key: char| Action::of(KeyCode::Char(key).into());
        let labels = HELP.iter().flat_map(|topic| topic.1).flat_map(|hint| hint.0.split(' '));
        let named = labels.flat_map(|label| match label {
            "space" => " ".chars(),
            "1-4" => "1234".chars(),
            _ if label.len() == 1 || label == "hjkl" => label.chars(),
            _ => "".chars(),
        });
        let named: Vec<_> = named.chain(['?']).map(|key| action(key).expect("a key")).collect();
        for key in ' '..='~' {
            assert!(action(key).is_none_or(|action| named.contains(&action)), "{key}");
        }
    }
}
