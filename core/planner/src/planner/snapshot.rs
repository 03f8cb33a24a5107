//! A solution as bytes, to be handed to another process: a line of JSON, then its `.standoff` file,
//! and the JSON of the problem that was searched if it is another.

use super::{Planner, Solution, SolveOptions};
use crate::analysis::Bypass;
use crate::output::answer::{Ending, Summary};
use serde::{Deserialize, Serialize};
use standoff_core::search::Algorithm;
use standoff_core::{Digest, Length, NodeId};
use standoff_model::choice::Choice;
use standoff_model::error::{BadInput, Error};
use standoff_model::geometry::Planar;
use standoff_model::{Attribute, Decimal, Doubt, Point, Threat};
use standoff_read::{self as input, Options};

const ENDINGS: [Ending; 4] =
    [Ending::Finished, Ending::TimeLimit, Ending::StepLimit, Ending::Interrupted];

#[derive(Serialize, Deserialize)]
struct SnapshotHeader {
    facilities: Vec<u32>,
    notes: Vec<String>,
    #[serde(default)]
    cautions: Vec<Doubt>,
    has_rights: bool,
    threat: Option<String>,
    addresses: Vec<(String, [f64; 2])>,
    supplies: Vec<u32>,
    demands: Vec<(usize, u64, i16)>,
    /// What each node is, if the file says.
    kinds: Vec<String>,
    command: Option<String>,
    search: Option<SavedSearch>,
    /// Those of each barrier's edge, in the order of the barriers.
    attributes: Vec<Vec<Attribute>>,
    bypass: Option<Bypass>,
    /// The length of the first file.
    bytes: usize,
}

#[derive(Serialize, Deserialize)]
struct SavedSearch {
    algorithm: String,
    seed: u64,
    /// The bits of the float, which text would not keep.
    seconds: u64,
    /// A place in [`ENDINGS`].
    ending: usize,
    steps: u64,
    standoff: [u64; 2],
    damage: [u64; 2],
    is_preferred: bool,
    digest: u64,
}

impl Solution {
    /// All that [`from_snapshot`](Self::from_snapshot) needs, which leaves out a record of the search.
    /// It is no stored format: only the same release is sure to read it.
    pub fn to_snapshot(&self) -> Vec<u8> {
        let (answer, planner) = (self.answer(), self.planner());
        let search = answer.search.map(|summary @ Summary { progress, .. }| SavedSearch {
            algorithm: summary.algorithm.into(),
            seed: summary.seed,
            seconds: summary.seconds.to_bits(),
            ending: ENDINGS.iter().position(|&ending| ending == summary.ending).unwrap_or(0),
            steps: progress.steps,
            standoff: [progress.standoff.0, progress.upper_bound.0],
            damage: [progress.damage, progress.lower_bound],
            is_preferred: progress.is_preferred,
            digest: progress.digest.0,
        });
        let problem = planner.problem();
        let (file, edges) = (problem.to_standoff(), &problem.description().edges);
        let remarks = &problem.description().remarks;
        let searched = problem.is_set_down().then(|| problem.searched().stated().to_json());
        let header = SnapshotHeader {
            attributes: answer
                .barrier_edges()
                .values()
                .map(|&it| edges.attributes(it).into())
                .collect(),
            bypass: answer.assessment.bypass().cloned(),
            bytes: file.len(),
            facilities: answer.assessment.plan().iter().map(|site| site.0).collect(),
            notes: planner.notes().to_vec(),
            cautions: remarks.cautions.clone(),
            has_rights: remarks.has_rights,
            threat: remarks.threat.map(|threat| threat.name().into()),
            addresses: remarks.addresses.iter().map(|(name, at)| (name.clone(), at.xy())).collect(),
            supplies: remarks.supplies.iter().map(|node| node.0).collect(),
            demands: remarks
                .demands
                .iter()
                .map(|(node, it)| (node, it.digits(), it.exponent()))
                .collect(),
            kinds: match problem.description().junctions().map(|node| remarks.kind_of(node)) {
                kinds if kinds.clone().all(|kind| kind.is_none()) => Vec::new(),
                kinds => kinds.map(|kind| kind.unwrap_or_default().into()).collect(),
            },
            command: planner.provenance.command.clone(),
            search,
        };
        let header = serde_json::to_vec(&header).expect("it is plain data");
        [header, b"\n".into(), file, searched.unwrap_or_default()].concat()
    }

    /// The solution again. Its bound is taken on trust; only a proof shows that it is true.
    pub fn from_snapshot(bytes: &[u8]) -> Result<Self, Error> {
        let damaged = || BadInput::new("the snapshot is damaged, or from another release");
        let (header, file) = bytes.split_at(memchr::memchr(b'\n', bytes).ok_or_else(damaged)? + 1);
        let SnapshotHeader {
            facilities,
            notes,
            cautions,
            has_rights,
            threat,
            addresses,
            supplies,
            demands,
            kinds,
            command,
            search,
            attributes,
            bypass,
            bytes,
        } = serde_json::from_slice(header).map_err(|_| damaged())?;
        let (file, searched) = file.split_at_checked(bytes).ok_or_else(damaged)?;
        let read = |file| {
            let mut loaded = input::read_bytes("snapshot", file, &Options::default())?;
            loaded.description.waive_budget();
            Ok::<_, BadInput>(loaded)
        };
        let mut loaded = read(file)?;
        let description = &mut loaded.description;
        let nodes = facilities.iter().chain(&supplies).map(|&node| node as usize);
        if nodes.chain(demands.iter().map(|it| it.0)).any(|node| node >= description.nodes.len()) {
            return Err(damaged().into());
        }
        (description.remarks.cautions, description.remarks.has_rights) = (cautions, has_rights);
        description.remarks.threat = threat.and_then(|name| Threat::named(&name).ok());
        description.remarks.addresses =
            addresses.into_iter().map(|(name, at)| (name, Point::from_xy(at))).collect();
        description.remarks.supplies = supplies.into_iter().map(NodeId).collect();
        for (node, digits, exponent) in demands {
            description.remarks.demands.set(node, Decimal::new(digits, exponent));
        }
        for (node, kind) in description.junctions().zip(kinds) {
            description.remarks.set_kind(node, &kind);
        }
        let edges = description.barriers(facilities.iter().copied().map(NodeId)).into_values();
        for (edge, attributes) in edges.zip(attributes) {
            description.edges.add_attributes(edge, Some(attributes.into()));
        }
        let mut problem = loaded.into_problem()?;
        if !searched.is_empty() {
            problem = problem.chosen_in(read(searched)?.into_problem()?.into());
        }
        let planner = Planner::from(problem).with_notes(notes);
        let planner = command.into_iter().fold(planner, Planner::with_command);
        let solution = planner.evaluate_sites(facilities.into_iter().map(NodeId));
        solution.answer().assessment.restore_bypass(bypass);
        let Some(search) = search else { return Ok(solution) };

        let algorithm: Algorithm = search.algorithm.parse().map_err(|_| damaged())?;
        let ending = *ENDINGS.get(search.ending).ok_or_else(damaged)?;
        let mut progress = planner.problem().outset(search.seed);
        [progress.standoff, progress.upper_bound] = search.standoff.map(Length);
        [progress.damage, progress.lower_bound] = search.damage;
        (progress.steps, progress.digest) = (search.steps, Digest(search.digest));
        (progress.is_preferred, progress.finished) =
            (search.is_preferred, ending == Ending::Finished);
        let seconds = f64::from_bits(search.seconds);
        let summary =
            Summary { algorithm: algorithm.name(), seed: search.seed, progress, seconds, ending };
        Ok(solution.found_by(summary, &SolveOptions::default(), None))
    }
}
