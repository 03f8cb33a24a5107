//! One line of text that is being typed.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Default)]
pub struct LineEditor {
    text: String,
    /// In bytes.
    cursor: usize,
    /// Whether the text is still the one offered, which typing replaces.
    offered: bool,
}

impl LineEditor {
    pub fn offering(text: impl ToString) -> Self {
        let text = text.to_string();
        Self { cursor: text.len(), offered: !text.is_empty(), text }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_offered(&self) -> bool {
        self.offered
    }

    /// The text before the cursor, and from it on.
    pub fn halves(&self) -> (&str, &str) {
        self.text.split_at(self.cursor)
    }

    pub fn press(&mut self, key: KeyEvent) {
        let (before, after) = self.halves();
        let previous = self.cursor - before.chars().next_back().map_or(0, char::len_utf8);
        let next = self.cursor + after.chars().next().map_or(0, char::len_utf8);
        let control = key.modifiers.contains(KeyModifiers::CONTROL);
        match (key.code, control) {
            (KeyCode::Char(typed), false) => {
                if self.offered {
                    *self = Self::default();
                }
                self.text.insert(self.cursor, typed);
                self.cursor += typed.len_utf8();
            }
            (KeyCode::Char('u'), true) => *self = Self::default(),
            // Some terminals send Ctrl-H for the backspace key.
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => {
                self.text.drain(previous..self.cursor);
                self.cursor = previous;
            }
            (KeyCode::Delete, _) if self.offered => *self = Self::default(),
            (KeyCode::Delete, _) => self.text.replace_range(self.cursor..next, ""),
            (KeyCode::Left, _) => self.cursor = previous,
            (KeyCode::Right, _) => self.cursor = next,
            (KeyCode::Home, _) | (KeyCode::Char('a'), true) => self.cursor = 0,
            (KeyCode::End, _) | (KeyCode::Char('e'), true) => self.cursor = self.text.len(),
            _ => return,
        }
        self.offered = false;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use KeyCode::{Backspace, Char, Delete, Home, Left};

    fn after(offer: &str, keys: &[KeyCode]) -> String {
        let mut editor = LineEditor::offering(offer);
        keys.iter().for_each(|&key| editor.press(key.into()));
        editor.text
    }

    #[test]
    fn typing_replaces_an_offer_and_editing_keeps_it() {
        assert_eq!(after("60", &[Char('7'), Char('5')]), "75");
        assert_eq!(after("60", &[Backspace, Char('5')]), "65");
        assert_eq!(after("é橋", &[Left, Char('x'), Delete, Home, Backspace]), "éx");
    }
}
