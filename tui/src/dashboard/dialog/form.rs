//! Labelled fields, filled in and then applied together.

use super::LineEditor;
use super::list::move_in_list;
use crossterm::event::{KeyCode, KeyEvent};
use standoff_planner::BadInput;
use standoff_planner::words::quoted;
use std::str::FromStr;

#[derive(Clone)]
pub struct Form {
    pub title: String,
    pub fields: Vec<Field>,
    pub focus: usize,
    /// Why it could not be applied.
    pub error: Option<String>,
}

#[derive(Clone)]
pub struct Field {
    pub label: String,
    /// Shown while the field has the focus.
    pub help: String,
    pub input: FieldInput,
}

#[derive(Clone)]
pub enum FieldInput {
    Text(LineEditor),
    Choice { options: Vec<&'static str>, chosen: usize },
}

impl Form {
    pub fn new(title: impl Into<String>, fields: Vec<Field>) -> Self {
        Self { title: title.into(), fields, focus: 0, error: None }
    }

    /// Says whether the key changed a choice, on which other fields may depend.
    pub fn press(&mut self, key: KeyEvent) -> bool {
        if move_in_list(&mut self.focus, self.fields.len(), key) {
            return false;
        }
        self.error = None;
        match (&mut self.fields[self.focus].input, key.code) {
            (FieldInput::Text(editor), _) => editor.press(key),
            (FieldInput::Choice { options, chosen }, KeyCode::Right | KeyCode::Char('l' | ' ')) => {
                *chosen = (*chosen + 1) % options.len();
                return true;
            }
            (FieldInput::Choice { options, chosen }, KeyCode::Left | KeyCode::Char('h')) => {
                *chosen = (*chosen + options.len() - 1) % options.len();
                return true;
            }
            (FieldInput::Choice { .. }, KeyCode::Char('j')) => {
                return self.press(KeyCode::Down.into());
            }
            (FieldInput::Choice { .. }, KeyCode::Char('k')) => {
                return self.press(KeyCode::Up.into());
            }
            (FieldInput::Choice { .. }, _) => {}
        }
        false
    }

    pub fn focus_on(&mut self, label: &str) {
        self.focus =
            self.fields.iter().position(|field| field.label == label).unwrap_or(self.focus);
    }

    /// Puts a suggestion, if there is one, into the field with this label.
    pub fn offer(&mut self, label: &str, offer: Option<impl ToString>) {
        let field = self.fields.iter_mut().find(|field| field.label == label);
        if let Some((field, offer)) = field.zip(offer) {
            field.input = FieldInput::Text(LineEditor::offering(offer));
        }
    }

    /// Shows `error`. If it begins with a field's label or flag, that field gets the focus.
    pub fn fail(&mut self, error: String) {
        let subject = error.trim_start_matches('-').split([':', ' ']).next().unwrap_or_default();
        self.focus_on(subject);
        self.error = Some(error);
    }

    /// Reads a field with `read`. If that fails, the field gets the focus, and the error its label.
    pub fn read<T>(
        &mut self,
        index: usize,
        read: impl FnOnce(&str) -> Result<T, BadInput>,
    ) -> Result<T, BadInput> {
        let field = &self.fields[index];
        read(field.value()).map_err(|error| {
            self.focus = index;
            error.about(&field.label)
        })
    }

    /// Reads a field that holds a seed or a step.
    pub fn whole_number(&mut self, index: usize) -> Result<u64, BadInput> {
        self.read(index, |text| {
            u64::from_str(&text.replace([',', '_'], ""))
                .map_err(|_| BadInput::new(format!("{} is not a whole number", quoted(text))))
        })
    }
}

impl Field {
    pub fn text(label: impl Into<String>, offer: impl ToString, help: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            help: help.into(),
            input: FieldInput::Text(LineEditor::offering(offer)),
        }
    }

    pub fn choice(label: &str, options: Vec<&'static str>, chosen: &str, help: &str) -> Self {
        let chosen = options.iter().position(|&option| option == chosen).unwrap_or_default();
        Self {
            label: label.into(),
            help: help.into(),
            input: FieldInput::Choice { options, chosen },
        }
    }

    pub fn value(&self) -> &str {
        match &self.input {
            FieldInput::Text(editor) => editor.text().trim(),
            FieldInput::Choice { options, chosen } => options[*chosen],
        }
    }

    pub fn is_untouched(&self) -> bool {
        matches!(&self.input, FieldInput::Text(editor) if editor.is_offered())
    }
}

/// What a field shows of a setting that may be absent.
pub fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
