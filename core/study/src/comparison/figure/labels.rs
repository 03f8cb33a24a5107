//! What both panels say of a comparison.

use crate::comparison::Comparison;
use standoff_draw::svg::text_width;

/// The name of the quantity that runs are compared by.
pub fn measure(comparison: &Comparison<'_>) -> String {
    match comparison.is_by_gap() {
        true => format!("Gap to the {} (%)", comparison.yardstick()),
        false => comparison.references[0].score().title().into(),
    }
}

/// The value of a run that is as good as the reference.
pub fn ideal(comparison: &Comparison<'_>) -> f64 {
    comparison.value(0, comparison.references[0].best).to_f64()
}

/// The room for the algorithms' names, which are cut short if they would take the figure's.
pub fn name_width(comparison: &Comparison<'_>) -> f64 {
    let names = (0..comparison.standings.len()).map(|entrant| name(comparison, entrant));
    names.map(|name| text_width(&name, 13.0)).fold(60.0, f64::max)
}

pub fn name(comparison: &Comparison<'_>, entrant: usize) -> String {
    let name = &comparison.standings[entrant].entrant.name;
    name.char_indices()
        .nth(40)
        .map_or_else(|| name.clone(), |(end, _)| format!("{}…", &name[..end]))
}
