//! What was read, and every assumption made in reading it.

mod findings;
mod prose;
mod scenario;

pub use findings::write_findings;

use serde::{Serialize, Serializer};
use standoff_core::Word;
use standoff_core::search::{Algorithm, Settings};
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Description, Problem};
use standoff_read::{Loaded, survey};

/// What was read. It prints as `standoff info` does, and serialises as its `--json`.
pub struct Info {
    file: String,
    format: &'static str,
    contents: Contents,
    pieces: usize,
    /// How many ends were joined, and how many gaps are left.
    joins: usize,
    gaps: usize,
    assumptions: Vec<String>,
}

enum Contents {
    /// The scenario is incomplete.
    Network(Box<Description>),
    Problem(Box<Problem>),
}

#[derive(Serialize)]
struct InfoJson<'a> {
    format: &'static str,
    name: &'a str,
    nodes: usize,
    edges: usize,
    directed: bool,
    total_length: Decimal,
    unit: Option<&'static str>,
    pieces: usize,
    joins: usize,
    gaps: usize,
    nodes_with_coordinates: usize,
    geographic: bool,
    crs: Option<&'a str>,
    /// The flags that solving would need.
    missing: Vec<&'static str>,
    scenario: scenario::ScenarioJson<'a>,
    assumptions: &'a [String],
    memory: Vec<MemoryNeed>,
}

/// The memory that the instance or one algorithm takes.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct MemoryNeed {
    /// `instance`, or the algorithm's.
    pub name: &'static str,
    /// It cannot do with less.
    pub least_bytes: usize,
    /// What it gets unless the user says otherwise.
    pub default_bytes: usize,
}

impl Info {
    /// Fails if the scenario is whole, and makes no sense.
    pub fn new(loaded: Loaded) -> Result<Self, BadInput> {
        let (file, format) = (loaded.file.clone(), loaded.format);
        let pieces = survey::pieces(&loaded.description).len();
        let joins = loaded.gaps.iter().filter(|gap| gap.is_joined).count();
        let gaps = loaded.gaps.len() - joins;
        let mut assumptions: Vec<_> = loaded.notes.iter().map(|note| note.text.clone()).collect();
        let contents = if loaded.description.missing().is_empty() {
            let problem = loaded.into_problem()?;
            assumptions.extend(problem.roundings());
            Contents::Problem(problem.into())
        } else {
            Contents::Network(loaded.description.into())
        };
        Ok(Self { file, format, contents, pieces, joins, gaps, assumptions })
    }

    /// The name of the file's format.
    pub fn format(&self) -> &'static str {
        self.format
    }

    /// The connected pieces of the network.
    pub fn pieces(&self) -> usize {
        self.pieces
    }

    /// The loose ends of a map that were joined to a line nearby.
    pub fn joins(&self) -> usize {
        self.joins
    }

    /// Those that were left, although a line is near.
    pub fn gaps(&self) -> usize {
        self.gaps
    }

    /// Every assumption made in reading and scaling.
    pub fn assumptions(&self) -> &[String] {
        &self.assumptions
    }

    /// The network, and as much of a scenario as was given.
    pub fn description(&self) -> &Description {
        match &self.contents {
            Contents::Network(description) => description,
            Contents::Problem(problem) => problem.stated(),
        }
    }

    fn problem(&self) -> Option<&Problem> {
        match &self.contents {
            Contents::Network(_) => None,
            Contents::Problem(problem) => Some(problem),
        }
    }

    fn placed_nodes(&self) -> usize {
        let description = self.description();
        description.junctions().filter(|&node| description.nodes.position(node).is_some()).count()
    }

    /// Nothing, unless the scenario is whole.
    pub fn memory(&self) -> Vec<MemoryNeed> {
        let Some(instance) = self.problem().map(Problem::instance) else { return Vec::new() };
        let need = |name, least: usize, default: usize| MemoryNeed {
            name,
            least_bytes: least.saturating_mul(size_of::<Word>()),
            default_bytes: default.saturating_mul(size_of::<Word>()),
        };
        let own = need("instance", instance.shape().words(), instance.shape().words());
        let searches = Algorithm::ALL.iter().map(|&algorithm| {
            let settings = Settings::new(algorithm);
            need(
                algorithm.name(),
                settings.minimum_words(instance),
                settings.recommended_words(instance),
            )
        });
        [own].into_iter().chain(searches).collect()
    }
}

impl Serialize for Info {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let description = self.description();
        let data = InfoJson {
            format: self.format,
            name: &description.name,
            nodes: description.junctions().len(),
            edges: description.edges.len(),
            directed: description.directed,
            total_length: description.edges.total_length(),
            unit: description.unit.map(|unit| unit.symbol()),
            pieces: self.pieces,
            joins: self.joins,
            gaps: self.gaps,
            nodes_with_coordinates: self.placed_nodes(),
            geographic: description.geographic,
            crs: description.crs.as_ref().map(|crs| crs.definition()),
            missing: description.missing(),
            scenario: scenario::ScenarioJson::new(description),
            assumptions: &self.assumptions,
            memory: self.memory(),
        };
        data.serialize(serializer)
    }
}
