//! EPANET's input files for water networks.

mod demands;
mod state;

use super::inp::{each_row, too_short};
use crate::attributes::AttributeKeeper;
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::file::text::begins;
use crate::notes::counted;
use crate::syntax::numbers::Numbers;
use demands::Demands;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Point, Unit};
use state::{LinkKind, LinkStates};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Title,
    Junctions,
    /// Reservoirs and tanks.
    Stores,
    Demands,
    /// Where something is put into the water.
    Sources,
    Links(LinkKind),
    Status,
    Controls,
    Rules,
    Coordinates,
    Vertices,
    Options,
    Backdrop,
}

const SECTIONS: [(&str, Section); 16] = [
    ("[TITL", Section::Title),
    ("[JUNC", Section::Junctions),
    ("[RESE", Section::Stores),
    ("[TANK", Section::Stores),
    ("[DEMA", Section::Demands),
    ("[SOUR", Section::Sources),
    ("[PIPE", Section::Links(LinkKind::Pipe)),
    ("[PUMP", Section::Links(LinkKind::Pump)),
    ("[VALV", Section::Links(LinkKind::Valve)),
    ("[STAT", Section::Status),
    ("[CONT", Section::Controls),
    ("[RULE", Section::Rules),
    ("[COOR", Section::Coordinates),
    ("[VERT", Section::Vertices),
    ("[OPTI", Section::Options),
    ("[BACK", Section::Backdrop),
];

#[derive(Default)]
struct EpanetReader<'t> {
    draft: NetworkDraft,
    numbers: Numbers,
    links: LinkStates<'t>,
    bends: Vec<(usize, Point)>,
    metric: bool,
    devices: usize,
    stray_positions: usize,
    sources: Vec<NodeId>,
    supplies: Vec<NodeId>,
    demands: Demands,
}

pub fn read(text: &str, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let (options, notes) = (context.options, &mut context.notes);
    let mut reader =
        EpanetReader { numbers: Numbers::new(options.decimal, false), ..EpanetReader::default() };
    let mut keeper = AttributeKeeper::new(options);
    // Sections come in any order, so the nodes are gathered first, and then the links.
    each_row(text, &SECTIONS, |section, words, _| match section {
        Section::Junctions | Section::Stores => reader.draft.declare(words[0]).map(drop),
        _ => Ok(()),
    })?;
    each_row(text, &SECTIONS, |section, words, line| match section {
        Section::Links(kind) => reader.link(kind, words, line, &mut keeper),
        _ => Ok(()),
    })?;
    if reader.draft.description.edges.is_empty() {
        return Err(BadInput::new("there are no [PIPES], so this is not an EPANET network"));
    }
    each_row(text, &SECTIONS, |section, words, line| reader.row(section, words, line))?;
    let EpanetReader {
        mut draft,
        numbers,
        links,
        bends,
        metric,
        devices,
        stray_positions,
        sources,
        supplies,
        demands,
    } = reader;
    numbers.finish(notes)?;
    draft.bend(bends);
    let (remarks, attributes) = (&mut draft.description.remarks, &mut draft.node_attributes);
    (remarks.supplies, remarks.demands) = (supplies, demands.finish());
    attributes.want(options);
    if let Some(number) = attributes.keeper.number("demand") {
        for (node, demand) in remarks.demands.iter() {
            attributes.keeper.keep(number, &demand.to_string());
            attributes.end_node(NodeId(node as u32));
        }
    }
    (remarks.names_are_ids, remarks.sources) = (true, sources);
    remarks.attribute_names = keeper.names();
    let unit = if metric { Unit::Metre } else { Unit::Foot };
    draft.description.unit = Some(unit);
    notes.add("junctions, reservoirs and tanks are the nodes");
    if options.length.is_none() {
        notes.add(format!("lengths are those of the pipes, in {}", unit.plural()));
        if devices > 0 {
            notes.add(format!("pumps and valves have length 0 ({})", counted(devices, "link")));
        }
    }
    links.apply(&mut draft, options, notes)?;
    if stray_positions > 0 {
        notes.add(format!(
            "coordinates of unknown nodes and links are skipped ({})",
            counted(stray_positions, "row")
        ));
    }
    Ok(draft)
}

impl<'t> EpanetReader<'t> {
    fn link(
        &mut self,
        kind: LinkKind,
        words: &[&'t str],
        line: u64,
        keeper: &mut AttributeKeeper,
    ) -> Result<(), BadInput> {
        let (id, from, to, length, rest) = match (kind, words) {
            (LinkKind::Pipe, [id, from, to, length, rest @ ..]) => {
                (id, from, to, self.numbers.quantity(length, "length", line)?, rest)
            }
            (LinkKind::Pipe, _) => return Err(too_short(words[0], "ID NODE1 NODE2 LENGTH")),
            (_, [id, from, to, rest @ ..]) => (id, from, to, Decimal::ZERO, rest),
            _ => return Err(too_short(words[0], "ID NODE1 NODE2")),
        };
        self.devices += usize::from(kind != LinkKind::Pipe);
        self.links.add(id, kind, rest);
        let draft = &mut self.draft;
        draft.add_edge(draft.declared(from)?, draft.declared(to)?, length)?;
        let edges = &mut draft.description.edges;
        edges.set_name(edges.len() - 1, id);
        let (name, diameter) = match kind {
            LinkKind::Pipe => ("pipe", rest.first()),
            LinkKind::Pump => ("pump", None),
            _ => ("valve", rest.first()),
        };
        keeper.keep_named("type", name);
        keeper.keep_named("diameter", diameter.unwrap_or(&""));
        edges.add_attributes(edges.len() - 1, keeper.end_edge());
        Ok(())
    }

    fn row(&mut self, section: Section, words: &[&str], line: u64) -> Result<(), BadInput> {
        let draft = &mut self.draft;
        let mut point = |x, y| self.numbers.point(x, y, line);
        match (section, words) {
            (Section::Title, _) if draft.description.name.is_empty() => {
                draft.description.name = words.join(" ");
            }
            (Section::Coordinates, [id, x, y, ..]) => {
                let (at, nodes) = (point(x, y)?, &mut draft.description.nodes);
                match nodes.find_as_typed(id) {
                    Some(node) => nodes.set_position(node, at),
                    None => self.stray_positions += 1,
                }
            }
            (Section::Coordinates, _) => return Err(too_short(words[0], "NODE X Y")),
            (Section::Vertices, [id, x, y, ..]) => match self.links.find(id) {
                Some(link) => self.bends.push((link, point(x, y)?)),
                None => self.stray_positions += 1,
            },
            (Section::Vertices, _) => return Err(too_short(words[0], "LINK X Y")),
            (Section::Stores | Section::Sources, [id, ..]) => {
                let node = draft.description.nodes.find_as_typed(id);
                self.sources.extend(node);
                self.supplies.extend(node.filter(|_| section == Section::Stores));
            }
            // A negative demand is an inflow, as of a well.
            (Section::Junctions, [id, _, demand, ..]) | (Section::Demands, [id, demand, ..]) => {
                let node = draft.description.nodes.find_as_typed(id);
                let well =
                    node.filter(|&it| self.demands.add(it, demand, section == Section::Demands));
                self.sources.extend(well);
                self.supplies.extend(well);
            }
            (Section::Status, _) => self.links.status(words)?,
            (Section::Controls, _) => self.links.control(words),
            (Section::Rules, _) => self.links.rule(words),
            (Section::Options, [key, flow, ..]) if begins(key, "UNIT") => {
                self.metric = is_metric(flow)?;
            }
            (Section::Backdrop, [key, unit]) if begins(key, "UNIT") && !begins(unit, "NONE") => {
                // The setting is often left wrong, so degrees must still look like degrees.
                draft.geographic = (!begins(unit, "DEGREE")).then_some(false);
            }
            _ => {}
        }
        Ok(())
    }
}

/// The unit of flow sets that of length.
fn is_metric(flow: &str) -> Result<bool, BadInput> {
    let among = |units: &[&str]| units.iter().any(|unit| begins(flow, unit));
    let metric = among(&["LPS", "LPM", "MLD", "CMH", "CMD", "CMS", "SI"]);
    if metric || among(&["CFS", "GPM", "MGD", "IMGD", "AFD"]) {
        return Ok(metric);
    }
    Err(BadInput::new(format!("{} is not one of EPANET's units of flow", quoted(flow)))
        .hint("write GPM for lengths in feet, or LPS for metres"))
}
