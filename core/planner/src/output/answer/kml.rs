//! The answer for Google Earth: a folder for each `kind` of feature in its GeoJSON, so that the two
//! always say the same.
//!
//! Viewers take names, descriptions and the values in a default balloon for HTML. So each balloon is
//! a description that is escaped twice, and only `ExtendedData`, which a GIS reads, has the text itself.

use super::{Answer, geojson};
use crate::output::geometry::{Geometry, Position, is_on_earth};
use quick_xml::escape::escape;
use serde::Deserialize;
use serde_json::value::RawValue;
use standoff_draw::Brief;
use standoff_model::Description;
use standoff_model::error::BadInput;
use standoff_model::text::for_terminal;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// For each kind: its folder's name, and its colour as KML has it, `AABBGGRR`.
const KINDS: [(&str, &str, &str); 20] = [
    ("barrier", "Barriers", "ffb27200"),
    ("gap", "Gaps", "ff008ac9"),
    ("way_in", "Ways in", "ff005ed5"),
    ("way_round", "The way round, off the streets", "ff8c4a9c"),
    ("protected", "What is protected", "ff739e00"),
    ("zone", "The protected zone", "ff739e00"),
    ("route_line", "The attacker's route", "ff005ed5"),
    ("facility", "Facilities of the plan", "ffb27200"),
    ("controlled", "Sites of its controls", "ffb27200"),
    ("installed", "Installed facilities", "ffe9b456"),
    ("start", "Starts", "ff005ed5"),
    ("target", "Targets", "ff739e00"),
    ("recharge", "Recharges", "ff42e4f0"),
    ("lost", "Lost", "ffa779cc"),
    ("saved", "Saved", "ff739e00"),
    ("safe", "Never at risk", "ff999999"),
    ("storm", "The storm", "ffb27200"),
    ("stopped", "Where the attacker stops", "ff009fe6"),
    ("route", "Nodes of the route", "ff005ed5"),
    ("reach", "The attacker's reach", "ff999999"),
];
/// These would bury the plan in pins, so they begin unticked.
const HIDDEN: [&str; 2] = ["route", "reach"];

#[derive(Deserialize)]
struct Collection<'a> {
    #[serde(borrow)]
    features: Vec<Feature<'a>>,
}

#[derive(Deserialize)]
struct Feature<'a> {
    geometry: Option<Geometry>,
    #[serde(borrow)]
    properties: BTreeMap<String, &'a RawValue>,
}

impl Feature<'_> {
    /// A property as text. Numbers keep their digits.
    fn text(&self, name: &str) -> Option<String> {
        let raw = self.properties.get(name)?.get();
        serde_json::from_str(raw).unwrap_or_else(|_| Some(raw.into()))
    }
}

/// Fails now, rather than after a search, if the network has no place on the globe.
pub fn check(description: &Description) -> Result<(), BadInput> {
    if is_on_earth(description) {
        return Ok(());
    }
    Err(BadInput::new("KML needs longitude and latitude, and this network has none").hint(
        match description.nodes.positions().next() {
            Some(_) => "name its coordinate system with --crs, or write .geojson, which keeps x and y",
            None => "give longitude and latitude in a table for --sites, or write .svg, which needs none",
        },
    ))
}

pub fn write(answer: &Answer<'_>, out: &mut dyn Write) -> anyhow::Result<()> {
    check(answer.assessment.problem.description())?;
    let mut layer = Vec::new();
    geojson::write(answer, &mut layer)?;
    write_layer(&layer, &answer.brief(), out)
}

/// Turns an answer's GeoJSON into KML.
pub(crate) fn write_layer(layer: &[u8], brief: &Brief, out: &mut dyn Write) -> anyhow::Result<()> {
    let Collection { features } = serde_json::from_slice(layer)?;
    let paragraphs = brief.paragraphs().chain(brief.cautions.iter().chain(&brief.details).cloned());
    let summary: String = paragraphs.map(|text| format!("<p>{}</p>", html(&text))).collect();
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<kml xmlns="http://www.opengis.net/kml/2.2"><Document>"#)?;
    writeln!(out, "<name>{}</name><open>1</open>", name(&brief.headline))?;
    writeln!(out, "<description>{}</description>", escape(summary))?;
    for (kind, _, colour) in KINDS {
        writeln!(
            out,
            "<Style id=\"{kind}\"><IconStyle><color>{colour}</color></IconStyle>\
             <LineStyle><color>{colour}</color><width>4</width></LineStyle>\
             <PolyStyle><color>40{}</color></PolyStyle>\
             <BalloonStyle><text>$[description]</text></BalloonStyle></Style>",
            &colour[2..]
        )?;
    }
    for group in features.chunk_by(|a, b| a.text("kind") == b.text("kind")) {
        let kind = group[0].text("kind").unwrap_or_default();
        let title = KINDS.iter().find(|known| known.0 == kind).map_or(&*kind, |known| known.1);
        let visibility = if HIDDEN.contains(&&*kind) { "<visibility>0</visibility>" } else { "" };
        writeln!(out, "<Folder><name>{title}</name>{visibility}")?;
        for feature in group {
            let label = ["name", "label", "id"].into_iter().find_map(|key| feature.text(key));
            let label = name(label.as_deref().unwrap_or(title));
            write!(out, "<Placemark><name>{label}</name>{visibility}")?;
            write_attributes(feature, &kind, out)?;
            feature.geometry.iter().try_for_each(|geometry| write_geometry(geometry, out))?;
            writeln!(out, "</Placemark>")?;
        }
        writeln!(out, "</Folder>")?;
    }
    Ok(writeln!(out, "</Document></kml>")?)
}

fn write_attributes(feature: &Feature<'_>, kind: &str, out: &mut dyn Write) -> io::Result<()> {
    let (mut balloon, mut data) = (String::new(), String::new());
    for (key, value) in feature.properties.keys().filter_map(|key| Some((key, feature.text(key)?)))
    {
        balloon += &format!("{}: {}<br>", html(key), html(&value));
        let [key, value] = [key, &value].map(|text| escape(for_terminal(text)));
        data += &format!("<Data name=\"{key}\"><value>{value}</value></Data>");
    }
    write!(out, "<description>{}</description><styleUrl>#{kind}</styleUrl>", escape(balloon))?;
    write!(out, "<ExtendedData>{data}</ExtendedData>")
}

fn write_geometry(geometry: &Geometry, out: &mut dyn Write) -> io::Result<()> {
    let path = |element: &str, positions: &Vec<Position>| {
        let tuples: Vec<_> = positions.iter().map(|[x, y]| format!("{x},{y}")).collect();
        let coordinates = format!("<coordinates>{}</coordinates>", tuples.join(" "));
        format!("<{element}><tessellate>1</tessellate>{coordinates}</{element}>")
    };
    let line = |positions| path("LineString", positions);
    match geometry {
        Geometry::Point([x, y]) => write!(out, "<Point><coordinates>{x},{y}</coordinates></Point>"),
        Geometry::LineString(positions) => write!(out, "{}", line(positions)),
        Geometry::MultiLineString(parts) => {
            let lines: String = parts.iter().map(line).collect();
            write!(out, "<MultiGeometry>{lines}</MultiGeometry>")
        }
        Geometry::Polygon(rings) => {
            let sides = ["outer"].into_iter().chain(std::iter::repeat("inner"));
            let ring = |(side, ring)| {
                format!("<{side}BoundaryIs>{}</{side}BoundaryIs>", path("LinearRing", ring))
            };
            write!(out, "<Polygon>{}</Polygon>", sides.zip(rings).map(ring).collect::<String>())
        }
    }
}

/// Users' text in HTML. Google Earth would replace `$[id]` with that attribute, unescaped.
fn html(text: &str) -> String {
    escape(for_terminal(text)).replace("&apos;", "&#39;").replace('$', "&#36;")
}

/// Some viewers show a name as HTML and some as text, so it gets brackets that are neither's markup.
fn name(text: &str) -> String {
    escape(for_terminal(text).replace('<', "‹").replace('>', "›")).into()
}
