//! The parts of a report that belong to one plan.

use crate::analysis::{Assessment, is_of_damage};
use crate::model::{Decimal, Description};
use crate::output::answer::without;
use crate::output::brief::Brief;
use crate::output::phrase;
use crate::output::scene::{Overlay, Scene, numbered};
use crate::output::table::Table;
use crate::text::as_name;
use maud::{Markup, PreEscaped, html};
use standoff_core::NodeId;

/// A plan, ready for the page.
pub struct Plan {
    pub(super) overlay: Overlay,
    pub(super) decision: Markup,
    pub(super) legend: Markup,
    pub(super) tables: Markup,
}

impl Plan {
    pub fn new(scene: &Scene<'_>, assessment: &Assessment<'_>, brief: &Brief) -> Self {
        let overlay = Overlay::new(scene, assessment);
        let decision = html! {
            p.headline { (brief.headline) }
            p { (brief.sentences.join(" ")) }
            @for caution in &brief.cautions { p.caution { b { "Caution. " } (caution) } }
        };
        let legend = html! {
            ul.legend {
                @for (key, meaning) in overlay.legend(scene) {
                    li {
                        svg width="22" height="22" stroke-linecap="round" aria-hidden="true" {
                            (PreEscaped(key.draw([11.0; 2]).to_string()))
                        }
                        (meaning)
                    }
                }
            }
        };
        let tables = html! {
            (facilities(scene, assessment))
            @for (heading, contents) in &brief.tables { h2 { (heading) } (table(contents)) }
        };
        Self { overlay, decision, legend, tables }
    }
}

fn facilities(scene: &Scene<'_>, assessment: &Assessment<'_>) -> Markup {
    let (description, facilities) = (assessment.problem.description(), numbered(assessment));
    if facilities.is_empty() {
        return html! {};
    }
    let priced: Vec<_> = description.budgets.iter().filter(|budget| budget.has_costs()).collect();
    let has_own_strengths =
        facilities.iter().any(|&(site, _)| description.nodes.strength(site).is_some());
    html! {
        h2 { "Facilities" }
        div.scroll {
            table.facilities {
                thead {
                    tr {
                        th { "No." }
                        th { "Place" }
                        @if has_own_strengths { th.number { "Strength" } }
                        @for budget in &priced { th.number { (as_name(&budget.name)) } }
                        @if priced.is_empty() { th.number { "Cost" } }
                        th.number { @if is_of_damage(assessment.problem) { "Damage" } @else { "Standoff" } " without\u{a0}it" }
                    }
                }
                @for (&(site, worth), number) in facilities.iter().zip(1_usize..) {
                    tr data-facility=(number) {
                        td { button.badge title="Show on the map" { (number) } }
                        td.place { (scene.names.name(site)) span.small { (whereabouts(scene, site)) } }
                        @if has_own_strengths { td.number { (strength(description, assessment.strength(site))) } }
                        @for budget in &priced { td.number { (format!("{:#}", budget.cost(site))) } }
                        @if priced.is_empty() { td.number { "1" } }
                        td.number { (without(assessment.problem, worth)) }
                    }
                }
            }
        }
    }
}

pub(super) fn strength(description: &Description, strength: Decimal) -> String {
    if strength.is_infinite() { "wall".into() } else { phrase::distance(description, strength) }
}

/// A site's coordinates, to about a metre if they are degrees.
fn whereabouts(scene: &Scene<'_>, site: NodeId) -> String {
    let description = scene.description;
    let Some(at) = description.nodes.position(site) else { return String::new() };
    let Some(earth) = description.lon_lat(at) else {
        let short = |value: f64| (value * 1e4).round() / 1e4;
        return format!("x {}, y {}", short(at.x), short(at.y));
    };
    let (north, east) =
        (if earth.y < 0.0 { 'S' } else { 'N' }, if earth.x < 0.0 { 'W' } else { 'E' });
    format!("{:.5}° {north}, {:.5}° {east}", earth.y.abs(), earth.x.abs())
}

/// A table of the printed answer, whose first row is its headings.
fn table(table: &Table) -> Markup {
    let mut rows = table.rows();
    html! {
        div.scroll {
            table.printed {
                thead { tr { @for (heading, is_number) in rows.next().into_iter().flatten() { th.number[is_number] { (heading) } } } }
                @for row in rows { tr { @for (cell, is_number) in row { td.number[is_number] { (cell) } } } }
            }
        }
    }
}
