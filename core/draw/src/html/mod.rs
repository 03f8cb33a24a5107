//! The report: one file that needs no network, and that reads well even where scripts do not run.
//!
//! All words are written here, through `maud`, which escapes them. The script only draws the map.

mod data;
mod plan;
mod scenario;

pub use plan::PlanSection;
pub use scenario::Provenance;

use crate::scene::Scene;
use crate::scene::mark::Symbol;
use crate::scene::overlay::Overlay;
use crate::svg::{self, At, Chart, colour};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde_json::json;
use std::io::{self, Write};

/// Only pictures may be fetched, which are the tiles of a background map that the reader asks for.
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; \
                      img-src data: http: https:";
const TILE_SERVER: &str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const CHART_SIZE: At = [440.0, 270.0];
const SLIDER_SCRIPT: &str = include_str!("slider.js");

/// A curve, each of whose positions has a plan.
#[derive(Default)]
pub struct Slider<'a> {
    /// The curve, over which a ring follows the slider.
    pub chart: Chart,
    /// Of the whole report.
    pub title: &'a str,
    /// What the curve shows, a sentence each.
    pub findings: &'a [String],
    /// The small print under them.
    pub footnote: String,
    /// For each plan, its point on the chart and its caption.
    pub positions: Vec<(At, String)>,
    /// The one that the report opens on.
    pub first: usize,
}

/// Writes a report of one plan, or of a plan for each position of the slider.
pub fn write(
    scene: &Scene<'_>,
    plans: &[PlanSection],
    slider: Option<&Slider<'_>>,
    provenance: &Provenance,
    out: &mut dyn Write,
) -> io::Result<()> {
    let title = slider.map_or_else(|| scene.title(), |slider| slider.title.into());
    let first = slider.map_or(0, |slider| slider.first);
    let for_each_plan = |part: fn(&PlanSection) -> &Markup| {
        html! {
            @for (index, plan) in plans.iter().enumerate() {
                div data-level=(index) hidden[index != first] { (part(plan)) }
            }
        }
    };
    let overlays: Option<Vec<_>> = plans.iter().map(|plan| plan.overlay.as_ref()).collect();
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                link rel="icon" href="data:,";
                title { (title) }
                style {
                    @if overlays.is_some() { (PreEscaped(include_str!("leaflet/leaflet.css"))) }
                    (PreEscaped(include_str!("report.css")))
                }
            }
            body {
                main.layered[overlays.is_none()] {
                    header {
                        h1 { (title) }
                        @if let Some(slider) = slider { (curve(slider)) }
                        (for_each_plan(|plan| &plan.decision))
                    }
                    figure {
                        @if let Some(overlays) = &overlays {
                            (tools(scene))
                            div #map aria-label="Map of the plan" { (PreEscaped(svg::bare_map(scene, overlays[first]))) }
                        }
                        figcaption {
                            (for_each_plan(|plan| &plan.legend))
                            @if scene.layout.schematic { p.small { (Scene::SCHEMATIC) } }
                        }
                    }
                    article {
                        @if let Some(slider) = slider {
                            section {
                                h2 { "What the curve shows" }
                                ul { @for finding in slider.findings { li { (finding) } } }
                                p.small { (slider.footnote) }
                            }
                        }
                        (for_each_plan(|plan| &plan.tables))
                        (scenario::sections(scene, provenance))
                        (credits(overlays.is_some()))
                    }
                }
                @match (&overlays, slider) {
                    (Some(overlays), _) => (scripts(&data::json(scene, &levels(overlays, slider), first))),
                    (None, Some(slider)) => (slider_script(slider)),
                    (None, None) => {}
                }
            }
        }
    };
    out.write_all(page.into_string().as_bytes())
}

fn levels<'a>(
    overlays: &[&'a Overlay],
    slider: Option<&'a Slider<'_>>,
) -> Vec<data::SliderStop<'a>> {
    let level = |(index, &overlay)| {
        let (caption, cursor) = slider.map_or(("", [0.0; 2]), |slider| slider.stop(index));
        data::SliderStop { overlay, caption, cursor }
    };
    overlays.iter().enumerate().map(level).collect()
}

impl Slider<'_> {
    /// A position's caption, and where it is on the chart.
    fn stop(&self, index: usize) -> (&str, At) {
        let (at, caption) = &self.positions[index];
        (caption, self.chart.plot([[0.0; 2], CHART_SIZE]).place(*at))
    }
}

fn slider_script(slider: &Slider<'_>) -> Markup {
    let stops = (0..slider.positions.len()).map(|index| slider.stop(index));
    let plans = stops.map(|(caption, cursor)| json!({"caption": caption, "cursor": cursor}));
    let data = json!({"plans": Vec::from_iter(plans), "first": slider.first});
    html! {
        script #data type="application/json" { (PreEscaped(data::embedded(&data))) }
        script { (PreEscaped(SLIDER_SCRIPT)) "followSlider(JSON.parse(document.getElementById('data').textContent));" }
    }
}

fn curve(slider: &Slider<'_>) -> Markup {
    let plot = slider.chart.plot([[0.0; 2], CHART_SIZE]);
    let (at, caption) = &slider.positions[slider.first];
    let [x, y] = plot.place(*at).map(svg::tenths);
    let [least, most] = [0, slider.positions.len() - 1].map(|index| slider.stop(index).1[0]);
    let [from, span] = [least, most - least].map(|across| 100.0 * across / CHART_SIZE[0]);
    html! {
        section #curve {
            svg viewBox={ "0 0 " (CHART_SIZE[0]) " " (CHART_SIZE[1]) } role="img" aria-label=(slider.title)
                stroke-linecap="round" stroke-linejoin="round" {
                (PreEscaped(plot.draw().to_string()))
                circle #cursor r="9" fill="none" stroke=(colour::INK) stroke-width="2"
                    transform={ "translate(" (x) "," (y) ")" } {}
            }
            input #level.needs-script type="range" min=(least) max=(most) step="any" autocomplete="off"
                style=(format!("--from: {from:.2}%; --span: {span:.2}%"))
                aria-label=(slider.chart.x_title) aria-valuetext=(caption) hidden;
            p { output #caption for="level" { (caption) } }
        }
    }
}

fn tools(scene: &Scene<'_>) -> Markup {
    html! {
        div.tools.needs-script hidden {
            button #frame-plan { "Show the plan" }
            button #frame-all { "Whole " (if scene.site.is_some() { "map" } else { "network" }) }
            button #print { "Print" }
            @if data::is_on_earth(scene) {
                details {
                    summary { "Background map" }
                    p.small { "It is off, since fetching it tells the server which place you are looking at." }
                    label { input #background type="checkbox"; " Fetch it from " }
                    input #tile-server type="url" value=(TILE_SERVER) aria-label="Tile server";
                    p #tile-trouble.caution hidden { "The server sent no map. It may be out of reach, or refuse pages opened from a file." }
                }
            }
        }
    }
}

fn credits(has_map: bool) -> Markup {
    if !has_map {
        return html! { footer { p { "Made by Standoff " (env!("CARGO_PKG_VERSION")) ". This file shows ways into the network: keep it as you keep the export." } } };
    }
    html! {
        footer {
            p { "Made by Standoff " (env!("CARGO_PKG_VERSION")) ". This file holds the network's streets or lines, whose own licence applies." }
            details.on-screen {
                summary { "The map is drawn with Leaflet" }
                pre { (include_str!("leaflet/LICENSE")) }
            }
        }
    }
}

fn scripts(data: &str) -> Markup {
    html! {
        @for symbol in Symbol::ALL {
            template id={ "symbol-" (symbol.key()) } {
                svg viewBox="-14 -14 28 28" stroke-linecap="round" { (PreEscaped(symbol.draw([0.0; 2], 7.5).to_string())) }
            }
        }
        script #data type="application/json" { (PreEscaped(data)) }
        script { (PreEscaped(include_str!("leaflet/leaflet.js"))) }
        script { (PreEscaped(SLIDER_SCRIPT)) (PreEscaped(include_str!("annotations.js"))) (PreEscaped(include_str!("report.js"))) }
    }
}
