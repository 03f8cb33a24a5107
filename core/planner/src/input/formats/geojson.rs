//! GeoJSON lines, joined wherever they share a vertex.

use crate::error::{BadInput, listed, quoted};
use crate::input::draft::Draft;
use crate::input::geometry::{self, Ruler};
use crate::input::json::Json;
use crate::input::notes::{Notes, counted};
use crate::input::options::{Coordinates, Options};
use crate::input::{Context, columns};
use crate::model::{Column, Decimal, Point};
use foldhash::HashMap;
use standoff_core::NodeId;
use std::ops::Range;

#[derive(Default)]
struct Map<'t> {
    name: String,
    crs: Option<String>,
    vertices: Vec<Point>,
    /// The vertices of each line, and its feature.
    lines: Vec<(Range<usize>, usize)>,
    /// The length that each feature states under `--length`.
    stated: Column,
    features: usize,
    /// Points, with their names.
    places: Vec<(Point, Option<String>)>,
    /// The first position that is no longitude and latitude.
    off_earth: Option<Json<'t>>,
    skipped: usize,
    /// Properties of the first line that are named like lengths.
    unused: Vec<String>,
}

pub fn read(roots: &[Json<'_>], context: &mut Context<'_>) -> Result<Draft, BadInput> {
    let property = context.options.length.as_deref().filter(|&name| !geometry::is_derived(name));
    let mut map = Map::default();
    roots.iter().try_for_each(|&root| map.object(root, property))?;
    if map.lines.is_empty() {
        return Err(BadInput::new(
            "there is no LineString or MultiLineString, so there are no edges",
        ));
    }
    let notes = &mut context.notes;
    let geographic = map.settle_crs(context.options, notes)?;
    let mut draft = Draft { geographic: Some(geographic), ..Draft::default() };
    let ruler = Ruler::new(geographic);
    let pieces = map.join(&mut draft, &ruler)?;
    notes.add("lines are joined where they share a vertex, and the nodes are numbered from 1 as they are met");
    draft.chose_length = context.options.length.as_deref() != Some(geometry::HOPS);
    if let Some(name) = property {
        notes.add(format!(
            "lengths are taken from {}, shared out where a feature is split",
            quoted(name)
        ));
        draft.description.edges.set_lengths(map.share_out(&pieces));
    } else if draft.chose_length {
        let lengths: Vec<_> = pieces.iter().map(|&(length, _)| length).collect();
        draft.description.edges.set_lengths(ruler.round(&lengths)?);
        if geographic {
            notes.add("lengths are measured along the lines, in metres");
        } else {
            notes.warn("lengths are measured along the lines, in the unit of the coordinates");
        }
        if !map.unused.is_empty() {
            notes.add(format!("--length could take them from {} instead", listed(&map.unused)));
        }
    }
    if map.skipped > 0 {
        notes.warn(format!(
            "what is neither a line nor a point on one is skipped ({})",
            counted(map.skipped, "shape")
        ));
    }
    draft.description.name = map.name;
    Ok(draft)
}

impl<'t> Map<'t> {
    /// A collection, a feature or a geometry. The limit on nesting bounds the recursion.
    fn object(&mut self, object: Json<'t>, property: Option<&str>) -> Result<(), BadInput> {
        const WHAT: &str = "a GeoJSON object";
        let keys = [
            "type",
            "name",
            "crs",
            "features",
            "geometry",
            "geometries",
            "coordinates",
            "properties",
            "id",
        ];
        let [kind, name, crs, features, geometry, geometries, coordinates, properties, id] =
            object.some_fields(WHAT, keys)?;
        if let Some(crs) = crs {
            self.crs.get_or_insert_with(|| crs.raw().to_ascii_uppercase());
        }
        let kind = object.require(kind, WHAT, "type")?.text("\"type\"")?;
        let coordinates = || object.require(coordinates, &kind, "coordinates");
        match kind.trim().to_ascii_lowercase().as_str() {
            "featurecollection" => {
                self.name = name.and_then(Json::text_if_any).unwrap_or_default();
                let features = object.require(features, &kind, "features")?;
                features.items("\"features\"", |feature| self.object(feature, property))
            }
            "feature" => {
                let (lines, places) = (self.lines.len(), self.places.len());
                geometry.map_or(Ok(()), |geometry| self.object(geometry, property))?;
                if self.lines.len() > lines {
                    object.blame(self.line_properties(properties, property))?;
                }
                if let [(_, name)] = &mut self.places[places..] {
                    *name = place_name(properties, id)?;
                }
                Ok(())
            }
            "geometrycollection" => object
                .require(geometries, &kind, "geometries")?
                .items("\"geometries\"", |geometry| self.object(geometry, property)),
            "linestring" => self.line(coordinates()?),
            "multilinestring" => coordinates()?.items("\"coordinates\"", |line| self.line(line)),
            "point" if coordinates()?.raw().contains(',') => {
                let at = self.position(coordinates()?)?;
                self.places.push((at, None));
                Ok(())
            }
            "point" | "multipoint" | "polygon" | "multipolygon" => {
                self.skipped += 1;
                Ok(())
            }
            _ => Err(object.error(format!("{} is not a type of GeoJSON", quoted(&kind)))),
        }
    }

    fn line(&mut self, positions: Json<'t>) -> Result<(), BadInput> {
        let (first, mut count) = (self.vertices.len(), 0);
        positions.items("a line", |position| {
            let at = self.position(position)?;
            count += 1;
            if self.vertices[first..].last() != Some(&at) {
                self.vertices.push(at);
            }
            Ok(())
        })?;
        match (count, self.vertices.len() - first) {
            (0, _) => return Ok(()),
            (1, _) => return Err(positions.error("a line needs at least two positions")),
            (_, 1) => self.vertices.push(self.vertices[first]),
            _ => {}
        }
        self.lines.push((first..self.vertices.len(), self.features));
        Ok(())
    }

    fn position(&mut self, position: Json<'t>) -> Result<Point, BadInput> {
        let (mut axes, mut count) = ([0.0; 2], 0);
        position.items("a position", |number| {
            if let Some(axis) = axes.get_mut(count) {
                // Adding zero turns -0 into 0, so that the two are one vertex.
                *axis = number.coordinate("a coordinate")? + 0.0;
            }
            count += 1;
            Ok(())
        })?;
        if count < 2 {
            return Err(position.error("a position needs two numbers"));
        }
        let at = Point { x: axes[0], y: axes[1] };
        if !at.is_on_earth() {
            self.off_earth.get_or_insert(position);
        }
        Ok(at)
    }

    fn line_properties(
        &mut self,
        properties: Option<Json<'t>>,
        wanted: Option<&str>,
    ) -> Result<(), BadInput> {
        let feature = self.features;
        self.features += 1;
        let mut names = Vec::new();
        if let Some(properties) =
            properties.filter(|found| found.is_object() && (wanted.is_some() || feature == 0))
        {
            properties.entries("\"properties\"", |name, value| {
                if wanted.is_some_and(|wanted| columns::key(wanted) == columns::key(name)) {
                    self.stated.set(feature, value.quantity(name)?);
                }
                names.push(name.to_string());
                Ok(())
            })?;
        }
        if let (Some(wanted), None) = (wanted, self.stated.get(feature)) {
            let error =
                BadInput::new(format!("--length: the feature has no property {}", quoted(wanted)));
            return Err(if names.is_empty() {
                error
            } else {
                error.hint(format!("it has {}", listed(names)))
            });
        }
        self.unused.extend(
            names.into_iter().filter(|name| feature == 0 && columns::likeness(name).is_some()),
        );
        Ok(())
    }

    /// Whether the vertices are now degrees. The `crs` member is from the 2008 specification.
    fn settle_crs(&mut self, options: &Options, notes: &mut Notes) -> Result<bool, BadInput> {
        let crs = self.crs.as_deref().unwrap_or("CRS84");
        let code = crs
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|code| code.parse::<u32>().ok())
            .rfind(|&code| code > 999);
        let is_mercator = matches!(code, Some(3857 | 3785 | 900_913 | 102_100));
        if is_mercator && options.coordinates.is_none() {
            notes.add("Web Mercator positions are turned into longitude and latitude");
            let places = self.places.iter_mut().map(|(at, _)| at);
            self.vertices.iter_mut().chain(places).for_each(|at| *at = from_web_mercator(*at));
            return Ok(true);
        }
        // A projected system's numbers are far too large for degrees, whatever its code.
        let in_degrees = matches!(code, None | Some(4326))
            || self.off_earth.is_none() && matches!(code, Some(4000..5000 | 6318 | 6668 | 7844));
        let geographic =
            options.coordinates.map_or(in_degrees, |kind| kind == Coordinates::Degrees);
        match self.off_earth {
            Some(position) if geographic => Err(position
                .error(format!("{} is not a longitude and a latitude", quoted(position.raw())))
                .hint(
                    "export the layer in WGS 84, or give --coordinates plane if it is projected",
                )),
            _ => Ok(geographic),
        }
    }

    /// Adds the nodes and edges. Returns each edge's length along its line, and its feature.
    fn join(&mut self, draft: &mut Draft, ruler: &Ruler) -> Result<Vec<(f64, usize)>, BadInput> {
        let key = |at: Point| [at.x.to_bits(), at.y.to_bits()];
        // A vertex is here once it is seen, and is a node if it is seen again or ends a line.
        let mut is_node: HashMap<_, bool> = HashMap::default();
        for at in self.vertices.iter().copied().chain(self.places.iter().map(|&(at, _)| at)) {
            is_node.entry(key(at)).and_modify(|again| *again = true).or_insert(false);
        }
        let mut nodes: HashMap<_, NodeId> = HashMap::default();
        let mut node_at = |at: Point, draft: &mut Draft| match nodes.get(&key(at)) {
            Some(&node) => Ok(node),
            None => {
                let node = draft.add_node(&(nodes.len() + 1).to_string())?;
                draft.description.nodes.set_position(node, at);
                nodes.insert(key(at), node);
                Ok::<_, BadInput>(node)
            }
        };
        let mut pieces = Vec::new();
        for (range, feature) in &self.lines {
            let line = &self.vertices[range.clone()];
            let (mut from, mut length) = (node_at(line[0], draft)?, 0.0);
            for (index, step) in line.windows(2).enumerate() {
                length += ruler.between(step[0], step[1]);
                if index + 2 == line.len() || is_node[&key(step[1])] {
                    let to = node_at(step[1], draft)?;
                    draft.add_edge(from, to, Decimal::ZERO)?;
                    pieces.push((length, *feature));
                    (from, length) = (to, 0.0);
                }
            }
        }
        for (at, name) in &self.places {
            match (nodes.get(&key(*at)), name) {
                (Some(&node), Some(name)) => draft.description.nodes.set_label(node, name),
                (Some(_), None) => {}
                (None, _) => self.skipped += 1,
            }
        }
        Ok(pieces)
    }

    /// Divides each feature's stated length among its edges, so that they add up to it exactly.
    fn share_out(&self, pieces: &[(f64, usize)]) -> Column {
        let mut lengths = Vec::new();
        for edges in pieces.chunk_by(|a, b| a.1 == b.1) {
            let stated = self.stated.get(edges[0].1).unwrap_or_default();
            let measured: f64 = edges.iter().map(|&(length, _)| length).sum();
            let places = usize::from(stated.exponent().min(0).unsigned_abs()).max(3);
            let mut left = stated;
            for &(length, _) in &edges[..edges.len() - 1] {
                let share = Decimal::from_f64(stated.to_f64() * length / measured, places);
                lengths.push(share.unwrap_or_default().min(left));
                left = left.saturating_sub(share.unwrap_or_default());
            }
            lengths.push(left);
        }
        lengths.into_iter().collect()
    }
}

fn place_name(
    properties: Option<Json<'_>>,
    id: Option<Json<'_>>,
) -> Result<Option<String>, BadInput> {
    let mut names = [None, None, None, id];
    if let Some(properties) = properties.filter(|properties| properties.is_object()) {
        properties.entries("\"properties\"", |key, value| {
            let rank =
                ["name", "label", "id"].iter().position(|name| name.eq_ignore_ascii_case(key));
            rank.into_iter().for_each(|rank| names[rank] = Some(value));
            Ok(())
        })?;
    }
    Ok(names.into_iter().flatten().find_map(Json::text_if_any))
}

fn from_web_mercator(at: Point) -> Point {
    const RADIUS: f64 = 6_378_137.0;
    Point { x: (at.x / RADIUS).to_degrees(), y: libm::atan(libm::sinh(at.y / RADIUS)).to_degrees() }
}
