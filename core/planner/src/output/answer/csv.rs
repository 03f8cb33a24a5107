//! The answer for spreadsheets.

use super::Answer;
use super::features::features;
use standoff_model::text::for_csv;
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
    if description.counts_exposure() {
        return answer.write_changes(out);
    }
    let mut csv = csv::Writer::from_writer(out);
    let costs = description.budgets.iter().map(|budget| format!("cost: {}", budget.name));
    // These come last, and only where they apply, so that no older column moves.
    let on_edges = description.edges.site_count() > 0 || !answer.barrier_edges().is_empty();
    let of_damage = answer.assessment.problem.description().counts_damage();
    let applying = |cells: [String; 7]| {
        let applies = [on_edges, on_edges, of_damage, of_damage, on_edges, on_edges, on_edges];
        cells.into_iter().zip(applies).filter_map(|(cell, applies)| applies.then_some(cell))
    };
    let extras = ["from", "to", "value", "damage_without", "number", "name", "street"];
    let extras = applying(extras.map(String::from));
    let of_storm = |cells: [String; 4]| cells.into_iter().filter(|_| answer.storm().is_some());
    let extras =
        extras.chain(of_storm(["runoff", "threshold", "water", "water_without"].map(String::from)));
    csv.write_record(COLUMNS.map(String::from).into_iter().chain(costs).chain(extras))?;
    for feature in features(*answer) {
        let position = feature.position;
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
        let texts = [feature.from, feature.to, feature.name.as_deref(), feature.street];
        let [from, to, name, street] = texts.map(|text| cell(text.map(for_csv)));
        let [value, without] = [feature.value, feature.damage_without].map(cell);
        let extras = applying([from, to, value, without, cell(feature.number), name, street]);
        let water = feature
            .water
            .map(|it| [it.runoff, Some(it.threshold), Some(it.water), Some(it.water_without)]);
        let extras = extras.chain(of_storm(water.unwrap_or_default().map(cell)));
        csv.write_record(cells.into_iter().chain(costs).chain(extras))?;
    }
    Ok(csv.flush()?)
}

pub(super) fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
