//! Esri JSON, as ArcGIS's services and tools write it: a FeatureSet, alone or as one of some layers.

mod shapes;

use super::download;
use super::feature::{FeatureSink, is_row_number};
use crate::formats::layer_choice::LayerChoice;
use crate::limits;
use crate::notes::Notes;
use crate::syntax::json::JsonValue;
use shapes::{Quantization, ShapeReader};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Crs, plain_id};
use std::path::Path;

const WHAT: &str = "an object of Esri JSON";
/// Curves may add this many vertices, and one more for each byte of the file.
const CURVE_ALLOWANCE: usize = 1_000_000;

struct EsriLayer<'t> {
    name: String,
    /// Its FeatureSet.
    set: JsonValue<'t>,
}

/// Reads `roots`, which are the file at `path`. Several are the pages of one layer.
pub fn read(
    roots: &[JsonValue<'_>],
    path: &Path,
    wanted: LayerChoice<'_>,
    notes: &mut Notes,
    sink: &mut dyn FeatureSink,
) -> Result<(), BadInput> {
    let mut layers = Vec::new();
    roots.iter().try_for_each(|&root| find_layers(root, None, &mut layers))?;
    let (name, sets) = match layers.is_empty() {
        true => wanted.only().map(|()| ("", roots))?,
        false => {
            download::check(roots[0], path, notes)?;
            let layer = choose(&layers, wanted, notes)?;
            (&*layer.name, std::slice::from_ref(&layer.set))
        }
    };
    let size: usize = roots.iter().map(|root| root.raw().len()).sum();
    let shapes = ShapeReader { quantization: None, spare_vertices: CURVE_ALLOWANCE + size };
    sink.describe(name, None);
    let mut reader = EsriReader { name, path, notes, sink, shapes, system: None };
    sets.iter().try_for_each(|&set| reader.object(set))
}

/// The layers of a service's answer, a feature collection or a web map. Nesting is bounded.
fn find_layers<'t>(
    object: JsonValue<'t>,
    outer_name: Option<&str>,
    layers: &mut Vec<EsriLayer<'t>>,
) -> Result<(), BadInput> {
    if !object.is_object() {
        return Ok(());
    }
    #[rustfmt::skip]
    let keys = [
        "layerDefinition", "title", "name", "id", "featureSet", "features", "featureCollection",
        "layers", "operationalLayers",
    ];
    let [definition, title, name, id, set, features, collection, inner, operational] =
        object.some_fields(WHAT, keys)?;
    let name = definition.and_then(|it| it.get("name")).or(title).or(name).or(id);
    let name = name.and_then(JsonValue::text_if_any);
    let name = name.as_deref().or(outer_name).unwrap_or_default();
    let name = &name[..name.floor_char_boundary(200)];
    if let Some(set) = set.or(features.and(outer_name).map(|_| object)) {
        limits::check(layers.len() + 1, limits::LAYERS, "layers")?;
        // A name that is taken could not be chosen.
        let name = match name.is_empty() || layers.iter().any(|layer| layer.name == name) {
            true => format!("{name}#{}", layers.len() + 1),
            false => name.into(),
        };
        layers.push(EsriLayer { name, set });
        return Ok(());
    }
    let mut within = |inner| find_layers(inner, Some(name), layers);
    collection.map_or(Ok(()), &mut within)?;
    inner.or(operational).map_or(Ok(()), |list| list.items("\"layers\"", within))
}

fn choose<'l, 't>(
    layers: &'l [EsriLayer<'t>],
    wanted: LayerChoice<'_>,
    notes: &mut Notes,
) -> Result<&'l EsriLayer<'t>, BadInput> {
    let names: Vec<_> = layers.iter().map(|layer| layer.name.as_str()).collect();
    let chosen = wanted.choose("layer", &names, |&index| {
        let set = layers[index].set;
        let Some(first) = set.get("features").and_then(JsonValue::first) else { return false };
        let has_paths = |shape: JsonValue<'t>| shape.get("paths").or(shape.get("curvePaths"));
        let has_lines = first.get("geometry").and_then(has_paths).is_some()
            || set.get("geometryType").is_some_and(|it| it.raw() == "\"esriGeometryPolyline\"");
        has_lines == wanted.wants_lines()
    })?;
    if layers.len() > 1 {
        notes.add(format!("the layer {} is read, of {}", quoted(names[chosen]), layers.len()));
    }
    Ok(&layers[chosen])
}

struct EsriReader<'r, 't> {
    name: &'r str,
    path: &'r Path,
    notes: &'r mut Notes,
    sink: &'r mut dyn FeatureSink,
    shapes: ShapeReader,
    /// The latest `spatialReference`, and what it means.
    system: Option<(&'t str, Option<Crs>)>,
}

impl<'t> EsriReader<'_, 't> {
    /// A list, a FeatureSet, a feature or a bare geometry. The limit on nesting bounds the recursion.
    fn object(&mut self, object: JsonValue<'t>) -> Result<(), BadInput> {
        if object.is_list() {
            return object.items("\"features\"", |item| self.object(item));
        }
        let keys = ["features", "spatialReference", "transform", "geometry", "attributes"];
        let [features, system, transform, geometry, attributes] = object.some_fields(WHAT, keys)?;
        let system = system.or_else(|| geometry?.get("spatialReference"));
        system.map_or(Ok(()), |system| self.set_system(system))?;
        if let Some(features) = features {
            download::check(object, self.path, self.notes)?;
            self.shapes.quantization = transform.map(Quantization::read).transpose()?;
            return self.object(features);
        }
        let shapes = self.shapes.read(geometry.unwrap_or(object))?;
        if shapes.is_empty() {
            download::refuse_message(object)?;
            if let Some(key) = ["layers", "operationalLayers"].iter().find_map(|it| object.get(it))
            {
                return Err(key
                    .error("this lists layers of ArcGIS, and has none of their features")
                    .hint("add /query?where=1=1&outFields=*&f=json to a layer's address"));
            }
        }
        let cells = attributes.map_or(Ok(Vec::new()), |it| it.cells("\"attributes\""))?;
        let cells = cells.iter().map(|(name, value)| (&**name, &**value));
        object.blame(self.sink.feature(shapes, &mut cells.filter(|(name, _)| !is_row_number(name))))
    }

    fn set_system(&mut self, reference: JsonValue<'t>) -> Result<(), BadInput> {
        if self.system.as_ref().is_some_and(|(raw, _)| *raw == reference.raw()) {
            return Ok(());
        }
        let names = reference.some_fields(WHAT, ["latestWkid", "wkid", "wkt", "wkt2"])?;
        let names: Vec<_> = names.into_iter().filter_map(|name| name?.text_if_any()).collect();
        let Some(first) = names.first() else { return Ok(()) };
        let crs = names.iter().find_map(|name| Crs::parse(plain_id(name)));
        match &self.system {
            Some((_, known)) if *known != crs => {
                return Err(reference
                    .error("the features are in more than one coordinate system")
                    .hint("download them again with one outSR"));
            }
            Some(_) => {}
            None if crs.is_none() => self.notes.warn(format!(
                "the coordinate system {} is not known; download the layer with outSR=4326",
                quoted(first)
            )),
            None => self.sink.describe(self.name, crs.clone()),
        }
        self.system = Some((reference.raw(), crs));
        Ok(())
    }
}
