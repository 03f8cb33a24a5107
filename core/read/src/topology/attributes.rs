//! What a feature's attributes say: its name, level, length, passage and the names of its ends.

use super::levels::EndLevels;
use crate::attributes::AttributeKeeper;
use crate::file::text::trim;
use crate::options::Options;
use crate::passage::{self, PassageColumns};
use crate::syntax::numbers::bad_number;
use crate::syntax::words::{is_missing, truth};
use crate::{columns, geometry, limits};
use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::{Attributes, Column, Decimal, plain_id};

/// Only features with a line or a ring are counted and kept.
pub struct LayerAttributes<'o> {
    pub options: &'o Options,
    /// The attribute that `--length` names.
    pub length_name: Option<&'o str>,
    roles: IndexMap<String, FeatureAttribute, RandomState>,
    current: OpenFeature,
    features: Vec<FeatureTags>,
    /// The names of streets and of nodes, each once.
    texts: IndexSet<String, RandomState>,
    pub passage: PassageColumns,
    pub keeper: AttributeKeeper,
    /// By feature: under `--length`, its length along the line and against it.
    pub lengths: [Column; 2],
    /// Attributes that could name an end: their names, and their texts by feature.
    pub ends: Vec<(String, Vec<Option<u32>>)>,
    pub end_levels: EndLevels,
    /// Whether the features have OpenStreetMap's ids.
    pub is_osm: bool,
    /// Whether levels are a `z_level`, whose lines are commonly split wherever they cross.
    pub is_noded: bool,
}

struct FeatureTags {
    name: Option<u32>,
    kept: Option<Attributes>,
    level: i8,
    is_structure: bool,
    is_road: bool,
}

/// What is known of the feature that is being read.
#[derive(Default)]
struct OpenFeature {
    /// With the rank of the attribute that gave it.
    name: Option<(usize, String)>,
    place_name: Option<(usize, String)>,
    layer: i8,
    /// 1 for a bridge, -1 for a tunnel.
    structure: i8,
    is_road: bool,
    is_area: bool,
    lengths: [Option<String>; 2],
    passage: Vec<(usize, String)>,
    ends: Vec<(usize, String)>,
    end_levels: Vec<(usize, String)>,
}

#[derive(Clone, Copy)]
struct FeatureAttribute {
    tag: Tag,
    name: Option<usize>,
    place_name: Option<usize>,
    length: Option<usize>,
    passage: Option<usize>,
    end: Option<usize>,
    end_level: Option<usize>,
    kept: Option<usize>,
}

#[derive(Clone, Copy)]
enum Tag {
    Layer,
    Structure(i8),
    Road,
    Area,
    OsmId,
    /// Overpass Turbo writes ids such as `way/12`.
    Id,
    /// GDAL packs OpenStreetMap's rarer tags into one, as `"oneway"=>"yes","layer"=>"1"`.
    Packed,
    Other,
}

impl<'o> LayerAttributes<'o> {
    pub fn new(options: &'o Options) -> Self {
        Self {
            options,
            length_name: options.length.as_deref().filter(|&name| !geometry::is_derived(name)),
            roles: IndexMap::default(),
            current: OpenFeature::default(),
            features: Vec::new(),
            texts: IndexSet::default(),
            passage: PassageColumns { is_map: true, ..PassageColumns::default() },
            keeper: AttributeKeeper::new(options),
            lengths: Default::default(),
            ends: Vec::new(),
            end_levels: EndLevels::default(),
            is_osm: false,
            is_noded: false,
        }
    }

    pub fn take(&mut self, name: &str, value: &str) -> Result<(), BadInput> {
        let (roles, value) = (self.roles(name)?, trim(value));
        let current = &mut self.current;
        if let Some(side) = roles.length {
            current.lengths[side] = Some(value.into());
        }
        if is_missing(value) {
            return Ok(());
        }
        roles.kept.into_iter().for_each(|number| self.keeper.keep(number, value));
        current.passage.extend(roles.passage.map(|column| (column, value.into())));
        current.ends.extend(roles.end.map(|column| (column, plain_id(value).into())));
        current.end_levels.extend(roles.end_level.map(|column| (column, value.into())));
        for (rank, best) in
            [(roles.name, &mut current.name), (roles.place_name, &mut current.place_name)]
        {
            if let Some(rank) = rank.filter(|&rank| best.as_ref().is_none_or(|b| rank < b.0)) {
                *best = Some((rank, value.into()));
            }
        }
        let holds = || truth(value) != Some(false);
        match roles.tag {
            Tag::Layer => {
                let layer = plain_id(value).parse().ok();
                current.layer = layer.filter(|layer| (-9..=9).contains(layer)).unwrap_or(0);
            }
            Tag::Structure(level) if holds() && value != "building_passage" => {
                current.structure = level;
            }
            Tag::Road => current.is_road |= holds(),
            Tag::Area => current.is_area |= holds(),
            Tag::OsmId => self.is_osm = true,
            Tag::Id => self.is_osm |= value.starts_with("way/"),
            Tag::Packed => {
                let pairs = value.trim_matches('"').split("\",\"");
                for (name, value) in pairs.filter_map(|pair| pair.split_once("\"=>\"")) {
                    if columns::key(name) != "othertags" {
                        self.take(name, value)?;
                    }
                }
            }
            Tag::Structure(_) | Tag::Other => {}
        }
        Ok(())
    }

    fn roles(&mut self, name: &str) -> Result<FeatureAttribute, BadInput> {
        const MOST_ENDS: usize = 16;
        if let Some(&roles) = self.roles.get(name) {
            return Ok(roles);
        }
        limits::check(self.roles.len() + 1, limits::COLUMNS, "attributes")?;
        let key = columns::key(name);
        let is = |given: &str| columns::key(given) == key;
        let is_end = match [&self.options.from, &self.options.to] {
            [None, None] => columns::could_be_end(name),
            [Some(from), Some(to)] if columns::bears_on_river(name, [from, to]) => true,
            given => given.into_iter().flatten().any(|given| is(given)),
        };
        let end = (is_end && self.ends.len() < MOST_ENDS).then(|| {
            self.ends.push((name.into(), Vec::new()));
            self.ends.len() - 1
        });
        let length = self.length_name.and_then(|length| {
            [is(length), columns::is_reverse_of(name, length)].iter().position(|&is| is)
        });
        let roles = FeatureAttribute {
            tag: if name == "@id" { Tag::OsmId } else { Tag::of(&key) },
            name: columns::label_rank(&key),
            place_name: ["name", "label", "id"].iter().position(|known| *known == key),
            length,
            passage: self.passage.column(name),
            end,
            end_level: self.end_levels.column(name),
            kept: self.keeper.number(name),
        };
        self.is_noded |= matches!(key.as_str(), "zlevel" | "zlev");
        self.roles.insert(name.into(), roles);
        Ok(roles)
    }

    /// The name of the feature that is being read, if it is a point.
    pub fn place_name(&mut self) -> Option<String> {
        self.current.place_name.take().map(|(_, name)| name)
    }

    /// Whether the feature that is being read is a building, a park or the like.
    pub fn is_area(&self) -> bool {
        self.current.is_area && !self.current.is_road
    }

    pub fn end(&mut self, has_lines: bool, has_rings: bool) -> Result<(), BadInput> {
        let (current, feature) = (std::mem::take(&mut self.current), self.count());
        let kept = self.keeper.end_edge();
        if !has_lines && !has_rings {
            return Ok(());
        }
        let mut keep = |text: String| self.texts.insert_full(text).0 as u32;
        self.features.push(FeatureTags {
            name: current.name.and_then(|(_, name)| Some(keep(columns::tidy_label(&name)?.into()))),
            kept,
            level: if current.layer == 0 { current.structure } else { current.layer },
            is_structure: current.structure != 0,
            is_road: current.is_road,
        });
        for (column, value) in &current.end_levels {
            self.end_levels.set(*column, feature, value);
        }
        for (column, text) in current.ends {
            let cells = &mut self.ends[column].1;
            cells.resize(feature, None);
            cells.push(Some(keep(text)));
        }
        current.passage.iter().for_each(|(column, word)| self.passage.set(*column, feature, word));
        let Some(name) = self.length_name else { return Ok(()) };
        match current.lengths {
            [Some(there), Some(back)] if !is_missing(&back) => {
                self.lengths[0].set(feature, quantity(name, passage::unsigned(&there))?);
                self.lengths[1].set(feature, quantity(name, passage::unsigned(&back))?);
            }
            [Some(there), _] if has_lines || !is_missing(&there) => {
                self.lengths[0].set(feature, quantity(name, &there)?);
            }
            _ if has_lines => return Err(self.no_length(name)),
            _ => {}
        }
        Ok(())
    }

    pub fn no_length(&self, name: &str) -> BadInput {
        let error =
            BadInput::new(format!("--length: the feature has no property {}", quoted(name)));
        if self.roles.is_empty() {
            return error;
        }
        error.hint(format!("the layer has {}", listed(self.names())))
    }

    /// The names of all attributes.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.roles.keys().map(String::as_str)
    }

    /// The number of features, and so that of the one being read.
    pub fn count(&self) -> usize {
        self.features.len()
    }

    pub fn text(&self, number: u32) -> &str {
        &self.texts[number as usize]
    }

    pub fn name(&self, feature: usize) -> Option<&str> {
        self.features[feature].name.map(|name| self.text(name))
    }

    pub fn kept(&self, feature: usize) -> Option<Attributes> {
        self.features[feature].kept.clone()
    }

    /// 0 on the ground, more above it and less below.
    pub fn level(&self, feature: usize) -> i8 {
        self.features[feature].level
    }

    /// Whether its level may be no more than OpenStreetMap's `layer` of a road in a cutting.
    pub fn has_weak_level(&self, feature: usize) -> bool {
        let FeatureTags { is_road, is_structure, .. } = self.features[feature];
        is_road && !is_structure && !self.is_noded
    }

    pub fn is_road(&self, feature: usize) -> bool {
        self.features[feature].is_road
    }
}

impl Tag {
    fn of(key: &str) -> Self {
        match key {
            "layer" | "zlevel" | "zlev" => Self::Layer,
            "bridge" | "isbridge" => Self::Structure(1),
            "tunnel" | "istunnel" => Self::Structure(-1),
            "highway"
            | "junction"
            | "disusedhighway"
            | "abandonedhighway"
            | "constructionhighway" => Self::Road,
            "osmid" | "osmwayid" | "osmtype" => Self::OsmId,
            "id" => Self::Id,
            "building" | "landuse" | "natural" | "leisure" | "amenity" | "boundary" | "barrier"
            | "water" | "place" | "adminlevel" => Self::Area,
            "othertags" => Self::Packed,
            _ => Self::Other,
        }
    }
}

fn quantity(name: &str, text: &str) -> Result<Decimal, BadInput> {
    text.parse().map_err(|error| bad_number(name, text, error))
}
