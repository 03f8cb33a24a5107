//! Features that name their ends, as with `from` and `to`.
//!
//! Such names may as well be cross streets or house numbers, so unless `--from` and `--to` say that
//! they are the nodes, they count only where the drawing bears them out.

use super::attributes::LayerAttributes;
use super::junctions::{LinePiece, Linework};
use super::reaches::FeatureEnds;
use super::shapes::LayerGeometry;
use crate::columns;
use crate::draft::NetworkDraft;
use crate::notes::{Notes, counted};
use crate::options::Options;
use foldhash::{HashMap, HashSet};
use standoff_core::NodeId;
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::{Decimal, Ruler};

pub struct NamedEnds<'a> {
    attributes: &'a LayerAttributes<'a>,
    ids: FeatureEnds<'a>,
    columns: [&'a str; 2],
    /// Whether the flags chose the attributes.
    pub are_given: bool,
    /// By feature.
    links: Vec<Option<EndNames>>,
    /// Whether the ends that share a name nearly all lie together.
    agree: bool,
}

#[derive(Clone, Copy)]
struct EndNames {
    /// In the order of the vertices.
    names: [u32; 2],
    vertices: [usize; 2],
    /// Whether the line is drawn from its `to` to its `from`.
    is_turned: bool,
    /// Whether each end lies near the first that had its name.
    fits: [bool; 2],
}

impl<'a> NamedEnds<'a> {
    pub fn choose(
        attributes: &'a LayerAttributes<'a>,
        shapes: &LayerGeometry,
        ruler: &Ruler,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Option<Self>, BadInput> {
        let names: Vec<_> = attributes.ends.iter().map(|(name, _)| name.clone()).collect();
        let given = |flag: &str, name: &Option<String>| {
            name.as_ref().and_then(|name| columns::find(&names, name)).ok_or_else(|| {
                BadInput::new(format!("{flag} must name the attribute with that end of each line"))
                    .hint(format!("the layer has {}", listed(attributes.names())))
            })
        };
        let are_given = options.from.is_some() || options.to.is_some();
        let pair = match columns::ends(&names).first() {
            _ if !shapes.ids.is_empty() || names.is_empty() => return Ok(None),
            _ if are_given => [given("--from", &options.from)?, given("--to", &options.to)?],
            Some(&pair) => pair,
            None => return Ok(None),
        };
        let mut links: Vec<Option<EndNames>> = vec![None; attributes.count()];
        let ids = FeatureEnds::read(attributes, pair, are_given, notes);
        for line in &shapes.lines {
            let Some([from, to]) = ids.ends[line.feature] else { continue };
            let vertices = [line.vertices.start; 2];
            let link = EndNames { names: [from, to], vertices, is_turned: false, fits: [true; 2] };
            links[line.feature].get_or_insert(link).vertices[1] = line.vertices.end - 1;
        }
        let columns = pair.map(|column| attributes.ends[column].0.as_str());
        let mut ends = Self { attributes, ids, columns, are_given, links, agree: true };
        let gap = |a: usize, b: usize| ruler.between(shapes.vertices[a], shapes.vertices[b]);
        ends.turn(&gap);
        if are_given {
            notes.add(format!("each line runs between the nodes named by {}", listed(columns)));
        } else {
            ends.compare(&gap);
        }
        Ok(Some(ends))
    }

    /// Finds the lines that are drawn the other way, by where their neighbours lie.
    fn turn(&mut self, gap: &impl Fn(usize, usize) -> f64) {
        const WITNESSES: usize = 3;
        let mut users: HashMap<u32, Vec<[usize; 2]>> = HashMap::default();
        for link in self.links.iter().flatten() {
            for name in link.names {
                let users = users.entry(name).or_default();
                users.extend((users.len() < WITNESSES).then_some(link.vertices));
            }
        }
        for link in self.links.iter_mut().flatten() {
            let cost = |name: u32, vertex: usize| -> f64 {
                let others = users[&name].iter().filter(|&&other| other != link.vertices);
                others.map(|other| gap(vertex, other[0]).min(gap(vertex, other[1]))).sum()
            };
            let ([from, to], [first, last]) = (link.names, link.vertices);
            let as_drawn = cost(from, first) + cost(to, last);
            if as_drawn > 0.0 && cost(to, first) + cost(from, last) < as_drawn {
                (link.names, link.is_turned) = ([to, from], true);
            }
        }
    }

    /// Ends of one name must lie apart by much less than their lines are long.
    fn compare(&mut self, gap: &impl Fn(usize, usize) -> f64) {
        let mut first: HashMap<u32, (usize, f64)> = HashMap::default();
        let (mut repeats, mut misfits) = (0, 0);
        for link in self.links.iter_mut().flatten() {
            let span = gap(link.vertices[0], link.vertices[1]);
            for (side, vertex) in link.vertices.into_iter().enumerate() {
                let (other, other_span) = *first.entry(link.names[side]).or_insert((vertex, span));
                link.fits[side] = gap(vertex, other) <= span.min(other_span) / 4.0;
                repeats += usize::from(other != vertex);
                misfits += usize::from(!link.fits[side]);
            }
        }
        self.agree = misfits * 10 <= repeats;
    }

    pub fn is_turned(&self, feature: usize) -> bool {
        self.links[feature].is_some_and(|link| link.is_turned)
    }

    /// Each feature as one piece between the nodes that it names.
    pub fn linework(
        &self,
        shapes: &LayerGeometry,
        draft: &mut NetworkDraft,
    ) -> Result<Linework, BadInput> {
        let mut linework = Linework::default();
        draft.chose_ends = true;
        for lines in shapes.lines.chunk_by(|a, b| a.feature == b.feature) {
            let feature = lines[0].feature;
            let EndNames { names, vertices, .. } = self.links[feature].ok_or_else(|| {
                let [from, to] = self.columns.map(quoted);
                BadInput::new(format!("line feature {} lacks {from} or {to}", feature + 1))
            })?;
            let mut ends = [NodeId(0); 2];
            for (side, end) in ends.iter_mut().enumerate() {
                *end = draft.node(self.ids.text(names[side]))?;
                if draft.description.nodes.position(*end).is_none() {
                    draft.description.nodes.set_position(*end, shapes.vertices[vertices[side]]);
                }
            }
            let level = self.attributes.level(feature);
            linework.pieces.push(LinePiece {
                ends,
                vertices,
                tips: [true; 2],
                feature,
                level,
                length: 0.0,
            });
        }
        Ok(linework)
    }

    /// Gives a reach that flows into several a copy of its edge for each further one.
    pub fn add_further_edges(&self, draft: &mut NetworkDraft) -> Result<(), BadInput> {
        let mut between: HashMap<_, Vec<_>> = HashMap::default();
        let edges = draft.description.edges.iter().enumerate();
        for (index, edge) in edges.filter(|_| !self.ids.further.is_empty()) {
            between
                .entry([edge.from.min(edge.to), edge.from.max(edge.to)])
                .or_default()
                .push(index);
        }
        for &names in &self.ids.further {
            let [from, usual, further] = names.map(|name| draft.node(self.ids.text(name)));
            let (from, usual, further) = (from?, usual?, further?);
            let nodes = &mut draft.description.nodes;
            if let (None, Some(at)) = (nodes.position(further), nodes.position(usual)) {
                nodes.set_position(further, at);
            }
            // Where --snap has cut the reach, the water parts at its end.
            let Some(own) = between.get(&[from.min(usual), from.max(usual)]) else {
                draft.add_edge(usual, further, Decimal::ZERO)?;
                continue;
            };
            for &index in own.iter().take(2) {
                let edge = draft.description.edges.get(index);
                let [from, to] =
                    [edge.from, edge.to].map(|end| if end == usual { further } else { end });
                draft.add_edge(from, to, edge.length)?;
                let edges = &mut draft.description.edges;
                let (copy, bends) = (edges.len() - 1, edges.bends(index).to_vec());
                let name = edges.name(index).unwrap_or_default().to_owned();
                edges.set_bends(copy, &bends);
                edges.set_name(copy, &name);
                edges.add_attributes(copy, edges.shared_attributes(index));
                if edges.is_two_way(index) {
                    edges.set_two_way(copy);
                }
            }
        }
        Ok(())
    }

    /// Labels the nodes, and joins those of one name. Returns whether the names count.
    pub fn join(
        &self,
        linework: &mut Linework,
        draft: &mut NetworkDraft,
        notes: &mut Notes,
    ) -> bool {
        let [from, to] = self.columns.map(quoted);
        let flags = format!("--from {from} --to {to} makes them the nodes");
        if self.are_given {
            return true;
        }
        if !self.agree {
            notes.warn(format!(
                "{from} and {to} do not match the drawing, and are not used; {flags}"
            ));
            return false;
        }
        let (mut first, mut joined, mut misfits) = (HashMap::default(), HashSet::default(), 0);
        let nodes = &mut draft.description.nodes;
        for piece in &linework.pieces {
            let Some(link) = self.links[piece.feature] else { continue };
            for side in (0..2).filter(|&side| link.vertices[side] == piece.vertices[side]) {
                let (node, name) = (piece.ends[side], link.names[side]);
                let other = *first.entry(name).or_insert(node);
                if other == node && nodes.label(node).is_none() {
                    nodes.set_label(node, self.ids.text(name));
                } else if other != node && !link.fits[side] {
                    misfits += 1;
                } else if other != node && joined.insert([other.min(node), other.max(node)]) {
                    linework.joins.push([other, node]);
                }
            }
        }
        notes.add(format!("{from} and {to} label the ends of the lines; {flags}"));
        if !joined.is_empty() {
            let ends = counted(joined.len(), "end");
            notes.warn(format!("ends that {from} and {to} name alike are joined ({ends})"));
        }
        if misfits > 0 {
            let ends = counted(misfits, "end");
            notes.warn(format!(
                "ends of one name that lie far apart are not joined ({ends}); {flags}"
            ));
        }
        true
    }
}
