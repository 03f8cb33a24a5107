//! What the fields of a form stand for, so that only those that were changed are acted on.

use super::{Field, Form};

/// For each field, its setting and the text that this has at present.
#[derive(Clone)]
pub struct Bindings<S>(Vec<(S, String)>);

impl<S: Clone> Bindings<S> {
    pub fn new(title: impl Into<String>, fields: Vec<(S, Field)>) -> (Self, Form) {
        let present = fields.iter().map(|(setting, field)| (setting.clone(), field.value().into()));
        let bindings = Self(present.collect());
        (bindings, Form::new(title, fields.into_iter().map(|(_, field)| field).collect()))
    }

    pub fn changes(&self, form: &Form) -> Vec<(S, String)> {
        let changed =
            self.0.iter().zip(&form.fields).filter(|((_, was), field)| was != field.value());
        changed.map(|((setting, _), field)| (setting.clone(), field.value().into())).collect()
    }
}
