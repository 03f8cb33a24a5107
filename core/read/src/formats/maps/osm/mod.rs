//! OpenStreetMap. [`pbf`] and [`xml`] fill an [`Extract`], whose ways become a layer of lines.

mod access;
mod border;
mod elements;
mod extract;
mod pbf;
mod squares;
mod tags;
mod terrain;
mod xml;

use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::notes::{Notes, counted};
use crate::options::Ways;
use crate::topology::LineLayer;
use border::Border;
use elements::{OsmWay, Role};
use extract::Extract;
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::{Crs, Description, Remarks, Terrain};
use std::collections::BTreeMap;

pub fn read_pbf(bytes: &[u8], context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let mut extract = Extract::new(context.options, bytes.len());
    pbf::read(bytes, &mut extract)?;
    network(extract, context)
}

pub fn read_xml(text: &str, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let mut extract = Extract::new(context.options, text.len());
    xml::read(text, &mut extract)?;
    network(extract, context)
}

fn network(mut extract: Extract<'_>, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    extract.sort();
    let options = context.options;
    let terrain =
        crate::terrain::is_wanted(options).then(|| terrain::gather(&mut extract, &options.trust));
    let mut terrain = terrain.transpose()?;
    note_source(&extract, &mut context.notes);
    let addresses = extract.addresses();
    if let Some(terrain) = terrain.take_if(|_| options.ground) {
        let mut draft = NetworkDraft::from(landmarks(&terrain)?);
        draft.description.remarks.addresses = addresses;
        return Ok(NetworkDraft { terrain: Some(terrain), ..draft });
    }
    let broken = squares::pave(&mut extract)?;
    let mut layer = LineLayer::new(context.options);
    layer.set_crs(Crs::wgs84());
    let border = Border::new(&extract, &mut context.notes);
    let mut survey = WayTally::default();
    for way in extract.roads() {
        survey
            .add(way, &extract, &border, &mut layer)
            .map_err(|error| error.about(format!("way {}", way.id)))?;
    }
    if survey.drawn == 0 {
        return Err(nothing_to_read(&extract));
    }
    survey.report(&extract, &broken, terrain.is_some(), &mut context.notes);
    let mut draft = layer.finish(&mut context.notes)?;
    (draft.chose_ways, draft.terrain) = (true, terrain);
    draft.has_bounds = border.has_bounds;
    draft.description.remarks.open_ends = border.open_ends(&draft.description, &extract);
    let paths = extract.ways.iter().filter(|way| matches!(way.role, Role::LeftOut(_)));
    let paths = paths.map(|way| extract.vertices(way).flatten().map(|(_, at)| at).collect());
    let aside = extract
        .marks
        .iter()
        .filter(|(id, it)| it.barrier.is_some() && !survey.barriers.contains_key(id));
    let aside = aside.filter_map(|(&id, _)| Some(vec![extract.position(id)?]));
    let Description { nodes, remarks, .. } = &mut draft.description;
    let gates = survey.barriers.keys().filter_map(|id| nodes.find(&id.to_string()));
    gates.for_each(|node| remarks.set_kind(node, Remarks::GATE));
    remarks.addresses = addresses;
    remarks.attribute_names.extend(extract.keys.iter().flatten().cloned());
    (remarks.paths, remarks.open_bends) = (paths.chain(aside).collect(), border.first_outside);
    Ok(draft)
}

fn note_source(extract: &Extract<'_>, notes: &mut Notes) {
    notes.add("the map data is © OpenStreetMap contributors, under the ODbL");
    if let Some(remark) = &extract.remark {
        notes.caution(format!("the map may be incomplete: its server says {}", quoted(remark)), "");
    }
    if extract.is_history {
        notes.warn("the file has several versions of some elements, as a history does, and only the latest are read; osmium time-filter gives another moment");
    }
}

/// Open ground needs no network, but only some nodes by which to judge the positions that users give.
fn landmarks(terrain: &Terrain) -> Result<Description, BadInput> {
    let mut description =
        Description { geographic: true, crs: Some(Crs::wgs84()), ..Description::default() };
    let corners = terrain.obstacles.iter().filter_map(|it| it.rings.first()?.first().copied());
    for (at, number) in terrain.ways.iter().map(|way| way.nodes[0].1).chain(corners).zip(1..) {
        let node = description.nodes.push(&u64::to_string(&number));
        description.nodes.set_position(node, at);
    }
    if description.nodes.is_empty() {
        return Err(BadInput::new("the file has no building, water or highway with its nodes")
            .hint("export the whole area; in an Overpass query, end with (._;>;); out;"));
    }
    Ok(description)
}

fn nothing_to_read(extract: &Extract<'_>) -> BadInput {
    if extract.roads().next().is_some() {
        return BadInput::new("the file lists ways, but not their nodes")
            .hint("export the nodes too; in an Overpass query, end with (._;>;); out;");
    }
    let (wanted, others) = match extract.wanted {
        Ways::Vehicle => ("a road for vehicles", "--ways all takes paths too, and --ways water"),
        Ways::All => ("a highway", "--ways water takes"),
        Ways::Water => ("a waterway", "--ways vehicle takes roads, not"),
    };
    BadInput::new(format!("no way in the file is {wanted}")).hint(format!("{others} rivers"))
}

/// What is met along the ways.
#[derive(Default)]
struct WayTally<'e> {
    drawn: usize,
    clipped: usize,
    areas: usize,
    idle: usize,
    /// The kind of each barrier that stands on a way, by its node.
    barriers: BTreeMap<i64, &'e str>,
}

impl<'e> WayTally<'e> {
    fn add(
        &mut self,
        way: &OsmWay<'_>,
        extract: &'e Extract<'_>,
        border: &Border,
        layer: &mut LineLayer<'_>,
    ) -> Result<(), BadInput> {
        let vertices: Vec<_> = extract.vertices(way).collect();
        self.clipped += usize::from(vertices.contains(&None));
        let mut is_drawn = false;
        // Nothing is known of a way where it leaves the extract, so no line is drawn across the gap.
        for run in vertices.split(Option::is_none).filter(|run| run.len() > 1) {
            let mut first = 0;
            for (index, &(id, _)) in run.iter().flatten().enumerate() {
                // A line ends at each barrier, which makes it a node that `--sites` can name.
                let is_barrier = self.label(id, way, extract, layer);
                if index > first && (is_barrier || border.is_entry(id) || index + 1 == run.len()) {
                    layer.way(run[first..=index].iter().flatten().copied())?;
                    first = index;
                }
            }
            is_drawn = true;
        }
        if !is_drawn {
            return Ok(());
        }
        self.drawn += 1;
        self.idle += usize::from(way.is_idle);
        self.areas += usize::from(way.is_area);
        way.attributes.iter().try_for_each(|(key, value)| layer.attribute(key, value))?;
        way.kept.iter().for_each(|(key, value)| layer.keeper().keep_named(key, value));
        layer.end_feature()
    }

    /// Returns whether the node is a barrier.
    fn label(
        &mut self,
        id: i64,
        way: &OsmWay<'_>,
        extract: &'e Extract<'_>,
        layer: &mut LineLayer<'_>,
    ) -> bool {
        let Some(mark) = extract.marks.get(&id) else { return false };
        let barrier = mark.barrier.as_deref();
        self.barriers.extend(barrier.map(|kind| (id, kind)));
        match (&mark.name, barrier, way.name()) {
            (Some(name), ..) => layer.name_vertex(id, name),
            (None, Some(kind), Some(street)) => {
                layer.name_vertex(id, &format!("{} on {street}", tags::spoken(kind)));
            }
            (None, Some(kind), None) => layer.name_vertex(id, &tags::spoken(kind)),
            (None, None, _) => {}
        }
        barrier.is_some()
    }

    /// With the terrain, an answer says by itself what a vehicle gains off these ways.
    fn report(
        &self,
        extract: &Extract<'_>,
        broken: &[String],
        has_terrain: bool,
        notes: &mut Notes,
    ) {
        let taken = match extract.wanted {
            Ways::Vehicle => "the ways that a vehicle could use, whatever the signs say",
            Ways::All => "all highways",
            Ways::Water => "all waterways",
        };
        notes.add(format!("the network is {taken} ({})", counted(self.drawn, "way")));
        let left_out = extract.ways.iter().filter_map(|way| match &way.role {
            Role::LeftOut(kind) => Some(&**kind),
            _ => None,
        });
        if let count @ 1.. = left_out.clone().count() {
            notes.warn_if(
                !has_terrain,
                format!(
                    "left out as no road for a vehicle: {} ({}); --ways all takes them too",
                    counted(count, "way"),
                    tally(left_out)
                ),
            );
        }
        if self.idle > 0 {
            notes.add(format!(
                "what is mapped as disused, abandoned or the like is taken to be passable ({}); \
                 delete what is gone",
                counted(self.idle, "way")
            ));
        }
        if self.clipped > 0 {
            notes.warn_if(!has_terrain, format!(
                "ways are cut where the extract lacks their nodes ({}); routes beyond are unknown",
                counted(self.clipped, "way")
            ));
        }
        if self.areas > 0 {
            notes.warn_if(
                !has_terrain,
                format!(
                    "squares and other areas are followed along their outline, not crossed ({})",
                    counted(self.areas, "way")
                ),
            );
        }
        if !broken.is_empty() {
            notes.warn(format!(
                "the file lacks part of the outline of some squares, so look for routes across {}",
                listed(broken)
            ));
        }
        self.report_barriers(extract, notes);
    }

    fn report_barriers(&self, extract: &Extract<'_>, notes: &mut Notes) {
        let mapped = extract.marks.values().filter(|mark| mark.barrier.is_some()).count();
        if self.barriers.is_empty() {
            return;
        }
        notes.add(format!(
            "the map has {}, {} on these ways ({}); none is trusted to stop anyone unless --sites \
             marks its node as installed",
            counted(mapped, "barrier"),
            self.barriers.len(),
            tally(self.barriers.values().copied())
        ));
        notes.add(format!(
            "the barriers are nodes, labelled with their kind: {}",
            listed(self.barriers.keys().map(i64::to_string))
        ));
    }
}

/// `12 footway, 3 steps`, the commonest first.
fn tally<'k>(kinds: impl Iterator<Item = &'k str>) -> String {
    const SHOWN: usize = 8;
    let mut counts = BTreeMap::new();
    kinds.for_each(|kind| *counts.entry(kind).or_insert(0) += 1);
    let mut counts: Vec<(&str, usize)> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    if counts.len() > SHOWN {
        let others = counts.drain(SHOWN..).map(|(_, count)| count).sum();
        counts.push(("other", others));
    }
    counts.iter().map(|(kind, count)| format!("{count} {kind}")).collect::<Vec<_>>().join(", ")
}
