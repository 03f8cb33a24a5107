//! The form for a file that needs flags to be read.

use super::{Field, Form};
use standoff_planner::choice::Choice;
use standoff_planner::input::{Coordinates, DecimalMark, Options};
use standoff_planner::output::text::for_terminal;
use std::path::Path;

const AUTOMATIC: &str = "automatic";

pub fn form(path: &Path) -> Form {
    let choice = |label, [a, b]: [&'static str; 2], help| {
        Field::choice(label, vec![AUTOMATIC, a, b], AUTOMATIC, help)
    };
    let fields = vec![
        Field::text(
            "--length",
            "",
            "the column or attribute with the lengths; or hops, or coordinates",
        ),
        Field::text("--from", "", "the column where edges begin, by name or by number from 1"),
        Field::text("--to", "", "the column where edges end"),
        Field::text("--sites", "", "a table with a row for each node"),
        choice("edges", ["directed", "undirected"], "whether edges lead one way only"),
        choice("--decimal", ["point", "comma"], "the decimal mark"),
        choice("--coordinates", ["degrees", "plane"], "what x and y are"),
    ];
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Form::new(format!("Read {}", for_terminal(&name)), fields)
}

pub fn read(form: &Form) -> Options {
    let [length, from, to, sites, edges, decimal, coordinates] =
        std::array::from_fn(|index| form.fields[index].value());
    let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    Options {
        length: given(length),
        from: given(from),
        to: given(to),
        sites: given(sites).map(|path| super::picker::expand(&path)),
        directed: edges == "directed",
        undirected: edges == "undirected",
        decimal: DecimalMark::named(decimal).ok(),
        coordinates: Coordinates::named(coordinates).ok(),
        ..Options::default()
    }
}
