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

/// It displays as text for people, and serialises as one object for scripts.
pub struct Info {
    file: String,
    format: &'static str,
    subject: Subject,
    pieces: usize,
    /// How many ends were joined, and how many gaps are left.
    joins: usize,
    gaps: usize,
    assumptions: Vec<String>,
}

enum Subject {
    /// The scenario is incomplete.
    Network(Box<Description>),
    Problem(Box<Problem>),
}

#[derive(Serialize)]
struct Data<'a> {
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
    scenario: scenario::Data<'a>,
    assumptions: &'a [String],
    memory: Vec<Need>,
}

#[derive(Serialize)]
struct Need {
    name: &'static str,
    least_bytes: usize,
    default_bytes: usize,
}

impl Info {
    /// Fails if the scenario is whole, and makes no sense.
    pub fn new(loaded: Loaded) -> Result<Self, BadInput> {
        let (file, format) = (loaded.file.clone(), loaded.format);
        let pieces = survey::pieces(&loaded.description).len();
        let joins = loaded.gaps.iter().filter(|gap| gap.is_joined).count();
        let gaps = loaded.gaps.len() - joins;
        let mut assumptions: Vec<_> = loaded.notes.iter().map(|note| note.text.clone()).collect();
        let subject = if loaded.description.missing().is_empty() {
            let problem = loaded.into_problem()?;
            assumptions.extend(problem.roundings());
            Subject::Problem(problem.into())
        } else {
            Subject::Network(loaded.description.into())
        };
        Ok(Self { file, format, subject, pieces, joins, gaps, assumptions })
    }

    fn description(&self) -> &Description {
        match &self.subject {
            Subject::Network(description) => description,
            Subject::Problem(problem) => problem.description(),
        }
    }

    fn problem(&self) -> Option<&Problem> {
        match &self.subject {
            Subject::Network(_) => None,
            Subject::Problem(problem) => Some(problem),
        }
    }

    fn placed_nodes(&self) -> usize {
        let description = self.description();
        description.junctions().filter(|&node| description.nodes.position(node).is_some()).count()
    }

    fn needs(&self) -> Vec<Need> {
        let Some(instance) = self.problem().map(Problem::instance) else { return Vec::new() };
        let need = |name, least: usize, default: usize| Need {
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
        let data = Data {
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
            scenario: scenario::Data::new(description),
            assumptions: &self.assumptions,
            memory: self.needs(),
        };
        data.serialize(serializer)
    }
}
