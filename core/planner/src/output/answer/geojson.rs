//! The answer for a GIS or a web map, after RFC 7946.

use super::Answer;
use super::features::{NodeFeature, features};
use crate::output::geometry::{Geometry, Position, is_on_earth};
use serde::Serialize;
use standoff_model::{Decimal, Point};
use std::collections::BTreeMap;
use std::io::Write;

#[derive(Serialize)]
#[serde(tag = "type", rename = "Feature")]
struct Located<P> {
    geometry: Option<Geometry>,
    properties: P,
}

#[derive(Serialize)]
struct RouteProperties {
    kind: &'static str,
    standoff: Decimal,
    recharged: bool,
    approach: Decimal,
    /// For whoever sees only the map.
    #[serde(skip_serializing_if = "String::is_empty")]
    cautions: String,
}

#[derive(Serialize)]
struct Priced<'a> {
    #[serde(flatten)]
    feature: NodeFeature<'a>,
    #[serde(flatten)]
    costs: BTreeMap<String, Decimal>,
}

/// One feature a line, so that the reach in a large network need not be held whole.
pub fn write(answer: &Answer<'_>, out: &mut dyn Write) -> anyhow::Result<()> {
    let (assessment, problem) = (answer.assessment, answer.assessment.problem);
    let description = problem.description();
    let position = |own: Point| {
        let Point { x, y } = description.lon_lat(own).unwrap_or(own);
        [x, y]
    };

    writeln!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    let route: Vec<_> = assessment.route_line().into_iter().map(position).collect();
    let properties = RouteProperties {
        kind: "route_line",
        standoff: problem.length(assessment.outcome.standoff),
        recharged: assessment.outcome.recharged,
        approach: problem.length(assessment.approach()),
        cautions: answer
            .cautions()
            .into_iter()
            .map(|caution| caution.text)
            .collect::<Vec<_>>()
            .join(" "),
    };
    if answer.storm().is_some() {
        let (damage, cautions) = (assessment.damage(), properties.cautions);
        let properties =
            serde_json::json!({"kind": "storm", "damage": damage, "cautions": cautions});
        serde_json::to_writer(&mut *out, &Located { geometry: None, properties })?;
    } else {
        let geometry = line(route, is_on_earth(description));
        serde_json::to_writer(&mut *out, &Located { geometry, properties })?;
    }
    if let Some((route, standoff)) = super::bypass::route(assessment) {
        let geometry = line(route.into_iter().map(position).collect(), is_on_earth(description));
        let properties = serde_json::json!({"kind": "way_round", "ground_standoff": standoff});
        writeln!(out, ",")?;
        serde_json::to_writer(&mut *out, &Located { geometry, properties })?;
    }
    for feature in features(*answer) {
        let budgets = description.budgets.iter().take_while(|_| feature.is_planned());
        let costs =
            budgets.map(|budget| (format!("cost: {}", budget.name), budget.cost(feature.node)));
        let geometry = feature.position.map(position).map(Geometry::Point);
        let properties = Priced { costs: costs.collect(), feature };
        writeln!(out, ",")?;
        serde_json::to_writer(&mut *out, &Located { geometry, properties })?;
    }
    Ok(writeln!(out, "\n]}}")?)
}

/// A line that crosses the antimeridian is cut there, or maps would draw it round the world.
fn line(positions: Vec<Position>, geographic: bool) -> Option<Geometry> {
    let mut parts = Vec::new();
    let mut part = vec![*positions.first()?];
    for pair in positions.windows(2) {
        let ([x0, y0], [x1, y1]) = (pair[0], pair[1]);
        if geographic && (x1 - x0).abs() > 180.0 {
            let (edge, span) = (180_f64.copysign(x0), 360.0 - (x1 - x0).abs());
            let y = if span > 0.0 { y0 + (y1 - y0) * (edge - x0).abs() / span } else { y0 };
            part.push([edge, y]);
            parts.push(std::mem::replace(&mut part, vec![[-edge, y]]));
        }
        part.push([x1, y1]);
    }
    if parts.is_empty() {
        return (part.len() > 1).then_some(Geometry::LineString(part));
    }
    parts.push(part);
    Some(Geometry::MultiLineString(parts))
}
