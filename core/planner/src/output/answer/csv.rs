//! The answer for spreadsheets.

use super::Answer;
use super::features::features;
use crate::output::text::for_csv;
use std::io::Write;

const COLUMNS: [&str; 10] = [
    "kind",
    "id",
    "label",
    "x",
    "y",
    "distance",
    "step",
    "power_left",
    "strength",
    "standoff_without",
];

pub fn write(answer: &Answer<'_>, out: &mut dyn Write) -> anyhow::Result<()> {
    let description = answer.assessment.problem.description();
    let mut csv = csv::Writer::from_writer(out);
    let costs = description.budgets.iter().map(|budget| format!("cost: {}", budget.name));
    csv.write_record(COLUMNS.map(String::from).into_iter().chain(costs))?;
    for feature in features(answer.assessment) {
        let position = description.nodes.position(feature.node);
        let cells = [
            feature.kind.into(),
            for_csv(feature.id).into(),
            cell(feature.label.map(for_csv)),
            cell(position.map(|position| position.x)),
            cell(position.map(|position| position.y)),
            cell(feature.distance),
            cell(feature.step),
            cell(feature.power_left),
            cell(feature.strength),
            cell(feature.standoff_without),
        ];
        let budgets = description.budgets.iter();
        let costs =
            budgets.map(|budget| cell(feature.is_planned().then(|| budget.cost(feature.node))));
        csv.write_record(cells.into_iter().chain(costs))?;
    }
    Ok(csv.flush()?)
}

fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
