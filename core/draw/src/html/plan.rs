//! The parts of a report that belong to one plan.

use crate::brief::Brief;
use crate::diagram::Diagram;
use crate::perimeter::{Caption, PerimeterMap};
use crate::play::{Facility, Play};
use crate::scene::Scene;
use crate::scene::overlay::Overlay;
use crate::svg::Drawing;
use crate::table::Table;
use maud::{Markup, PreEscaped, html};
use standoff_core::NodeId;
use standoff_model::phrase;
use standoff_model::text::{as_name, capitalised, counted};

/// A plan, ready for the page.
pub struct PlanSection {
    /// Absent if the plan is drawn as a diagram.
    pub(super) overlay: Option<Overlay>,
    pub(super) decision: Markup,
    /// A map's legend, or the whole of a diagram.
    pub(super) legend: Markup,
    pub(super) tables: Markup,
}

impl PlanSection {
    /// The scene must be of the same network and scenario as the play.
    pub fn new(scene: &Scene<'_>, play: &Play<'_>, brief: &Brief) -> Self {
        if !scene.is_diagram() {
            return Self::on_map(scene, Overlay::new(scene, play), &facilities(scene, play), brief);
        }
        let diagram = Diagram::new(play);
        let drawing = Drawing::new(&diagram);
        let figure = html! {
            div.diagram.scroll { (PreEscaped(drawing.bare())) }
            p.small { (drawing.footnote(scene.description.junctions().len())) }
        };
        Self::of(None, figure, &facilities(scene, play), brief)
    }

    /// The same for a perimeter, with a [scene of its ground](Scene::on_ground).
    pub fn on_ground(scene: &Scene<'_>, plan: &PerimeterMap, brief: &Brief) -> Self {
        Self::on_map(scene, Overlay::on_ground(plan), &barriers(&plan.barriers), brief)
    }

    fn on_map(scene: &Scene<'_>, overlay: Overlay, built: &Markup, brief: &Brief) -> Self {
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
        Self::of(Some(overlay), legend, built, brief)
    }

    fn of(overlay: Option<Overlay>, legend: Markup, built: &Markup, brief: &Brief) -> Self {
        let decision = html! {
            p.headline { (brief.headline) }
            dl.summary { @for (heading, words) in &brief.summary { div { dt { (heading) } " " dd { (words) } } } }
            @for caution in &brief.cautions { p.caution { b { "Caution. " } (caution) } }
        };
        let tables = html! {
            (built)
            @for (heading, contents) in &brief.tables { section { h2 { (heading) } (table(contents)) } }
            @if !brief.details.is_empty() { section { h2 { "In more detail" } p { (brief.details.join(" ")) } } }
        };
        Self { overlay, decision, legend, tables }
    }
}

fn barriers(barriers: &[Caption]) -> Markup {
    let headings = html! {
        th { "Place and ends" } th.number { "Length" } th.number { "Standoff without\u{a0}it" }
    };
    let row = |Caption { name, length, ends: [from, to], without, .. }: &Caption| {
        html! {
            td.place { (name) span.small { (from) " to " (to) } }
            td.number { (length) }
            td.number { (without) }
        }
    };
    numbered("Barriers", &headings, barriers.iter().map(row).collect(), true)
}

fn facilities(scene: &Scene<'_>, play: &Play<'_>) -> Markup {
    let (description, facilities, words) =
        (play.problem.description(), &play.facilities, scene.words());
    let priced: Vec<_> = description.budgets.iter().filter(|budget| budget.has_costs()).collect();
    let has_strengths = facilities.iter().any(|it| !it.strength.is_infinite());
    let headings = html! {
        th { (if description.speaks_of_rights() { "Change" } else { "Place" }) }
        @if has_strengths { th.number { (capitalised(words.strength)) } }
        @for budget in &priced { th.number { (capitalised(&as_name(&budget.name))) } }
        th.number { (play.problem.score(&play.outcome).title()) " without\u{a0}it" }
    };
    let noun = phrase::start_noun(description);
    let row = |Facility { site, name, strength, without, frees }: &Facility| {
        html! {
            td.place {
                (name)
                span.small { (whereabouts(scene, *site)) }
                @if let Some(names) = frees { (freed(&noun, names)) }
            }
            @if has_strengths { td.number { (phrase::strength(description, *strength)) } }
            @for budget in &priced { td.number { (format!("{:#}", budget.cost(*site))) } }
            td.number { (without) }
        }
    };
    let rows = facilities.iter().map(row).collect();
    numbered(&capitalised(&words.facilities()), &headings, rows, !scene.is_diagram())
}

/// The plan's table, if it has any rows. With a map, each row shows its number there.
fn numbered(title: &str, headings: &Markup, rows: Vec<Markup>, has_map: bool) -> Markup {
    html! {
        @if !rows.is_empty() {
            section {
                h2 { (title) }
                div.scroll {
                    table.facilities {
                        thead { tr { th { "No." } (headings) } }
                        @for (row, number) in rows.into_iter().zip(1_usize..) {
                            tr data-facility=[has_map.then_some(number)] {
                                td {
                                    @if has_map { button.badge title="Show on the map" { (number) } }
                                    @else { span.badge { (number) } }
                                }
                                (row)
                            }
                        }
                    }
                }
            }
        }
    }
}

/// Whom a change frees, folded away. So many names are enough to send a notice to, and a table has all.
fn freed(noun: &str, names: &[String]) -> Markup {
    const MOST_NAMED: usize = 200;
    let (named, rest) = names.split_at(names.len().min(MOST_NAMED));
    html! {
        details.small {
            summary { "Frees " (counted(names.len(), noun)) }
            (named.join(", "))
            @if !rest.is_empty() { " and " (counted(rest.len(), "other")) }
        }
    }
}

/// A site's coordinates, to about a metre if they are degrees.
fn whereabouts(scene: &Scene<'_>, site: NodeId) -> String {
    let description = scene.description;
    let Some(at) = description.nodes.position(site) else { return String::new() };
    let Some(earth) = description.lon_lat(at) else {
        let short = |value: f64| (value * 1e4).round() / 1e4;
        return format!("x {}, y {}", short(at.x), short(at.y));
    };
    phrase::degrees(earth)
}

/// A table of the printed answer, whose first row is its headings.
fn table(table: &Table) -> Markup {
    let mut rows = table.rows();
    html! {
        div.scroll {
            table.printed {
                thead { tr { @for (heading, is_number) in rows.next().into_iter().flatten() { th.number[is_number] { (heading) } } } }
                @for row in rows { tr { @for (cell, is_number) in row { td.number[is_number].indented[cell.starts_with(' ')] { (cell) } } } }
            }
        }
    }
}
