//! The shortest-path graphs of the 9th DIMACS challenge, with their coordinate files.

use super::declared::{check_edge_count, numbered_node};
use crate::context::{Context, Positions};
use crate::draft::NetworkDraft;
use crate::file::text;
use crate::limits;
use crate::syntax::numbers::{Numbers, whole};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Point};

struct DimacsReader {
    draft: NetworkDraft,
    numbers: Numbers,
    /// From the `p` line.
    edges: Option<usize>,
    weighted: Option<bool>,
}

pub fn read(text: &str, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let numbers = Numbers::new(context.options.decimal, false);
    let mut reader =
        DimacsReader { draft: NetworkDraft::default(), numbers, edges: None, weighted: None };
    let mut words = Vec::new();
    for (number, line) in
        text::lines(text).filter(|(_, line)| !line.starts_with(['c', 'C', '#', '%']))
    {
        words.clear();
        words.extend(line.split_whitespace().take(8));
        reader.line(&words, number, text.len()).map_err(|error| error.at_line(number))?;
    }
    let DimacsReader { mut draft, numbers, edges, weighted } = reader;
    if edges.is_none() {
        return Err(no_problem_line());
    }
    numbers.finish(&mut context.notes)?;
    check_edge_count(&draft, edges)?;
    draft.lacks_lengths = weighted == Some(false);
    if !draft.lacks_lengths && context.options.length.is_none() {
        context.notes.add("lengths are the weights of the arcs");
    }
    let names = coordinate_file_names(&context.stem);
    context.read_positions(&names, &mut draft, read_positions);
    Ok(draft)
}

/// The challenge's travel-time graphs share the coordinates of its distance graphs.
pub fn coordinate_file_names(stem: &str) -> [String; 2] {
    [stem.into(), stem.replace("-t.", "-d.")].map(|stem| stem + ".co")
}

fn no_problem_line() -> BadInput {
    BadInput::new("the line \"p sp NODES ARCS\" must come before the arcs")
}

impl DimacsReader {
    fn line(&mut self, words: &[&str], number: u64, file_size: usize) -> Result<(), BadInput> {
        let (directed, cells) = match words {
            ["p" | "P", ..] if self.edges.is_some() => {
                return Err(BadInput::new("there is a second \"p\" line"));
            }
            ["p" | "P", rest @ ..] => return self.problem(rest, file_size),
            ["a" | "A", cells @ ..] => (true, cells),
            ["e" | "E", cells @ ..] => (false, cells),
            [first, _] if whole(first, "").is_ok() && self.draft.directed != Some(true) => {
                (false, words)
            }
            _ => {
                let start = quoted(words.first().copied().unwrap_or_default());
                return Err(BadInput::new(format!(
                    "a line must begin with c, p or a, not {start}"
                )));
            }
        };
        self.edges.ok_or_else(no_problem_line)?;
        if *self.draft.directed.get_or_insert(directed) != directed {
            return Err(BadInput::new("arcs (\"a\") and edges (\"e\") are mixed"));
        }
        let weighted = *self.weighted.get_or_insert(directed || cells.len() == 3);
        let (from, to, length) = match (cells, weighted) {
            ([from, to, length], true) => {
                (from, to, self.numbers.quantity(length, "length", number)?)
            }
            ([from, to], false) => (from, to, Decimal::ONE),
            _ => {
                let expected = if weighted { "FROM TO LENGTH" } else { "FROM TO" };
                return Err(BadInput::new(format!(
                    "the row has the wrong width: {expected} is expected"
                )));
            }
        };
        let nodes = self.draft.description.nodes.len();
        self.draft.add_edge(numbered_node(from, nodes)?, numbered_node(to, nodes)?, length)
    }

    fn problem(&mut self, words: &[&str], file_size: usize) -> Result<(), BadInput> {
        let [kind, nodes, edges] = words else {
            return Err(BadInput::new("the line must read \"p sp NODES ARCS\"")
                .hint("give the .gr file; its .co file is found beside it"));
        };
        if ["max", "min", "asn", "cnf"].contains(&kind.to_ascii_lowercase().as_str()) {
            return Err(BadInput::new(format!(
                "the problem is {}, not a shortest-path graph (\"sp\")",
                quoted(kind)
            )));
        }
        let (nodes, edges) =
            (whole(nodes, "the number of nodes")?, whole(edges, "the number of arcs")?);
        limits::check_declared(nodes, file_size)?;
        limits::check(edges, limits::EDGES, "arcs")?;
        self.edges = Some(edges);
        self.draft.declare_numbered(nodes)
    }
}

/// Lines of `v NODE X Y`. The road graphs give millionths of a degree.
fn read_positions(text: &str, draft: &NetworkDraft) -> Result<Positions, BadInput> {
    let mut positions = Vec::new();
    let mut numbers = Numbers::default();
    for (number, line) in text::lines(text).filter(|(_, line)| line.starts_with(['v', 'V'])) {
        let mut words = line.split_whitespace().skip(1);
        let mut next = || words.next().unwrap_or_default();
        let node = numbered_node(next(), draft.description.nodes.len());
        let node = node.map_err(|error| error.at_line(number))?;
        positions.push((node, numbers.point(next(), next(), number)?));
    }
    let degrees = |at: Point| Point { x: at.x / 1e6, y: at.y / 1e6 };
    // Projected metres stay below ten million.
    let are_large = positions.iter().all(|(_, at)| at.x.abs().max(at.y.abs()) > 1e7);
    if are_large && positions.iter().all(|&(_, at)| degrees(at).is_on_earth()) {
        positions.iter_mut().for_each(|(_, at)| *at = degrees(*at));
    }
    Ok(positions)
}
