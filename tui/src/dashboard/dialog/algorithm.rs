//! The form for the algorithm, its seed and its parameters.

use super::{Field, Form};
use crate::dashboard::work::SearchSpec;
use standoff_planner::step::Settings;
use standoff_planner::{Algorithm, BadInput};

const SEED: usize = 1;

pub fn form(spec: &SearchSpec) -> Form {
    let algorithm = spec.settings.algorithm();
    let names = Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect();
    let mut fields = vec![
        Field::choice("algorithm", names, algorithm.name(), algorithm.title()),
        Field::text("seed", spec.seed, "the same seed gives the same search"),
    ];
    fields.extend(spec.settings.iter().map(|(parameter, value)| {
        let help =
            format!("{}, from {} to {}", parameter.meaning(), parameter.least(), parameter.most());
        Field::text(parameter.name(), value, help)
    }));
    // The one parameter that all have is in the same place for all.
    fields[SEED + 1..].sort_by_key(|field| field.label != "iterations");
    Form::new("Algorithm", fields)
}

/// Puts in the parameters of the algorithm that is now chosen.
pub fn follow_choice(old: &mut Form, present: &SearchSpec) {
    let algorithm = chosen(old);
    let is_present = algorithm == present.settings.algorithm();
    let settings = if is_present { present.settings } else { Settings::new(algorithm) };
    let mut new = form(&SearchSpec { settings, ..*present });
    new.fields[SEED] = old.fields[SEED].clone();
    *old = new;
}

pub fn read(form: &mut Form) -> Result<SearchSpec, BadInput> {
    let seed = form.whole_number(SEED)?;
    let mut settings = Settings::new(chosen(form));
    for (index, field) in form.fields.iter().enumerate().skip(SEED + 1) {
        if let Err(error) = settings.set_text(&field.label, field.value()) {
            form.focus = index;
            return Err(BadInput::new(error));
        }
    }
    Ok(SearchSpec { settings, seed, words: None })
}

fn chosen(form: &Form) -> Algorithm {
    form.fields[0].value().parse().unwrap_or_default()
}
