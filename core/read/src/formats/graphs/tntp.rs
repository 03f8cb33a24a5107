//! TNTP, the format of the Transportation Networks for Research collection.

use super::declared::{check_edge_count, numbered_node};
use crate::context::{Context, Positions};
use crate::draft::NetworkDraft;
use crate::file::text;
use crate::notes::counted;
use crate::syntax::numbers::{Numbers, is_numeric, whole};
use crate::syntax::table::usual;
use crate::{columns, geometry, limits};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Point, Unit, plain_id};

const COLUMNS: [&str; 10] = [
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
];

#[derive(Default)]
struct Metadata<'t> {
    nodes: Option<usize>,
    links: Option<usize>,
    first_thru_node: usize,
    /// The last comment before the links.
    header: &'t str,
    /// The header that the collection replaced with its own. It often has the units.
    original_header: &'t str,
}

pub fn read(text: &str, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let metadata = Metadata::read(text)?;
    let Some(nodes) = metadata.nodes else {
        return Err(BadInput::new("this is not a TNTP network: <NUMBER OF NODES> is missing")
            .hint("give the file whose name ends in _net.tntp; its node file is found beside it"));
    };
    let rows = text::lines(text)
        .skip_while(|(_, line)| !is_link(line))
        .filter(|(_, line)| !line.starts_with(['~', '<']));
    let rows =
        rows.map(|(number, line)| (number, content(line))).filter(|(_, line)| !line.is_empty());
    if rows.clone().next().is_none() {
        return Err(BadInput::new("there are no links; the file may be cut short"));
    }
    let sample = rows.clone().take(50).map(|(_, line)| line);
    let width = usual(sample.clone().map(|line| line.split_whitespace().count()));
    limits::check(width, limits::COLUMNS, "columns")?;
    let names = metadata.column_names(width);
    let length = choose_length(&names, context)?;
    let mut draft = NetworkDraft {
        directed: Some(true),
        lacks_lengths: length.is_none(),
        chose_length: length.is_some(),
        ..NetworkDraft::default()
    };

    // A few networks keep the node numbers of the model that they came from.
    let is_beyond = |id: &str| whole(id, "").is_ok_and(|number| number > nodes);
    let own_numbers = metadata.first_thru_node <= 1
        && sample.clone().count() > 1
        && sample.flat_map(|line| line.split_whitespace().take(2)).all(is_beyond);
    if !own_numbers {
        draft.declare_numbered(nodes)?;
    }
    let mut numbers = Numbers::new(context.options.decimal, false);
    let (mut cells, mut odd_row) = (Vec::new(), None);
    let needed = length.map_or(2, |column| column + 1).max(2);
    for (number, line) in rows {
        let mut read_link = || {
            split(line, width, needed, &mut cells)?;
            odd_row = odd_row.or((cells.len() != width).then_some(number));
            let mut end = |id| match own_numbers {
                true => draft.node(plain_id(id)),
                false => numbered_node(id, nodes),
            };
            let (from, to) = (end(cells[0])?, end(cells[1])?);
            if draft.description.nodes.len() > nodes {
                return Err(BadInput::new(format!(
                    "there are more nodes than the {nodes} declared"
                )));
            }
            let length =
                length.map(|column| numbers.quantity(cells[column], &names[column], number));
            draft.add_edge(from, to, length.transpose()?.unwrap_or_default())
        };
        read_link().map_err(|error| error.at_line(number))?;
    }
    numbers.finish(&mut context.notes)?;
    if let Some(line) = odd_row {
        context.notes.warn(format!(
            "rows differ in width, as on line {line}; their first {needed} cells are taken to be in place"
        ));
    }
    draft.description.unit = length.and_then(|column| metadata.unit(&names[column]));
    check_edge_count(&draft, metadata.links)?;

    let zones = metadata.first_thru_node.saturating_sub(1).min(nodes);
    draft.description.zones = zones as u32;
    if zones > 0 {
        context.notes.add(format!(
            "the first {} are zones, which lose their links unless the scenario names them",
            counted(zones, "node")
        ));
    }
    let names = node_file_names(&context.stem, &context.extension);
    context.read_positions(&names, &mut draft, read_positions);
    Ok(draft)
}

/// `A_net` has `A_node`, and `A_network_2016` has `A_nodes_2016`.
pub fn node_file_names(stem: &str, extension: &str) -> [String; 2] {
    let lowercase = stem.to_ascii_lowercase();
    let word = ["network", "net"]
        .iter()
        .filter_map(|word| Some((lowercase.rfind(word)?, word.len())))
        .max();
    ["node", "nodes"].map(|name| match word {
        Some((at, size)) => format!("{}{name}{}.{extension}", &stem[..at], &stem[at + size..]),
        None => format!("{stem}_{name}.{extension}"),
    })
}

fn is_link(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(is_numeric)
}

/// A row without its closing semicolon, and whatever follows that.
fn content(line: &str) -> &str {
    line.split([';', '~']).next().unwrap_or_default().trim_end()
}

/// Only the first `needed` cells matter, and files differ in what follows them.
fn split<'t>(
    line: &'t str,
    width: usize,
    needed: usize,
    cells: &mut Vec<&'t str>,
) -> Result<(), BadInput> {
    cells.clear();
    cells.extend(line.split_whitespace().take(limits::COLUMNS));
    let found = cells.len();
    // Only tabs show where a cell is empty.
    if found != width && line.split('\t').count() == width {
        cells.clear();
        cells.extend(line.split('\t').map(str::trim));
    }
    // A short row that ends at the length may as well lack a cell before it.
    if cells.len() < width.min(needed + 1).max(needed) {
        return Err(BadInput::new(format!(
            "the row's width is {found}, but the table's is {}",
            width.max(2)
        )));
    }
    Ok(())
}

impl<'t> Metadata<'t> {
    fn read(text: &'t str) -> Result<Self, BadInput> {
        let mut metadata = Self::default();
        for (number, line) in text::lines(text).take_while(|(_, line)| !is_link(line)) {
            let Some((tag, value)) = line.strip_prefix('<').and_then(|line| line.split_once('>'))
            else {
                metadata.header = line.trim_start_matches('~');
                continue;
            };
            let count = || whole(text::trim(content(value)), tag);
            let outcome = match columns::key(tag).as_str() {
                "numberofnodes" => count().and_then(|count| {
                    metadata.nodes = Some(count);
                    limits::check_declared(count, text.len())
                }),
                "numberoflinks" => count().and_then(|count| {
                    metadata.links = Some(count);
                    limits::check(count, limits::EDGES, "links")
                }),
                "firstthrunode" => count().map(|node| metadata.first_thru_node = node),
                "originalheader" => {
                    metadata.original_header = value;
                    Ok(())
                }
                _ => Ok(()),
            };
            outcome.map_err(|error| error.at_line(number))?;
        }
        Ok(metadata)
    }

    /// Of the lengths under `name`, where a header says `Length (ft)`.
    fn unit(&self, name: &str) -> Option<Unit> {
        let in_brackets = |header: &str| {
            let header = header.to_ascii_lowercase();
            let after = header.split_once("length")?.1.trim_start().strip_prefix('(')?;
            after.split_once(')')?.0.parse().ok()
        };
        let headers = [self.header, self.original_header].into_iter().filter(|_| is_length(name));
        columns::unit(name, [].into_iter()).or_else(|| { headers }.find_map(in_brackets))
    }

    /// The header's names if there is one for each column and one is the length's, else the format's.
    fn column_names(&self, width: usize) -> Vec<String> {
        let header = content(self.header);
        let by_tab = header.split('\t').map(str::trim).filter(|name| !name.is_empty());
        let splits: [Vec<_>; 2] = [by_tab.collect(), header.split_whitespace().collect()];
        let own = splits
            .into_iter()
            .find(|names| names.len() == width && names.iter().any(|name| is_length(name)));
        let standard = (0..width)
            .map(|index| COLUMNS.get(index).map_or((index + 1).to_string(), |&name| name.into()));
        own.map_or_else(
            || standard.collect(),
            |names| names.into_iter().map(String::from).collect(),
        )
    }
}

fn is_length(name: &str) -> bool {
    columns::key(name).starts_with("length")
}

fn choose_length(names: &[String], context: &mut Context<'_>) -> Result<Option<usize>, BadInput> {
    let column = match context.options.length.as_deref() {
        Some(given) if geometry::is_derived(given) => None,
        Some(given) => {
            let standard =
                columns::find(&COLUMNS.map(String::from), given).filter(|&c| c < names.len());
            Some(
                columns::named_by("--length", given, names)
                    .or_else(|error| standard.ok_or(error))?,
            )
        }
        None => names.iter().position(|name| is_length(name)),
    };
    if let Some(column) = column {
        context.notes.add(format!("lengths are taken from {}", quoted(&names[column])));
    }
    Ok(column)
}

/// The node file: a header or none, then each node's number, x and y.
fn read_positions(text: &str, draft: &NetworkDraft) -> Result<Positions, BadInput> {
    let mut positions = Vec::new();
    let mut numbers = Numbers::default();
    let header = text::lines(text).take_while(|(_, line)| !is_link(line)).last();
    let names = header.map_or("", |(_, line)| line.trim_start_matches('~')).split_whitespace();
    let y_first = matches!(names.filter_map(columns::axis).next(), Some(1 | 3));
    for (number, line) in text::lines(text).filter(|(_, line)| is_link(line)) {
        let mut cells = content(line).split_whitespace();
        let node = cells.next().and_then(|id| draft.description.nodes.find_as_typed(id));
        let mut coordinate =
            || numbers.coordinate(cells.next().unwrap_or_default(), "a coordinate", number);
        let (x, y) = (coordinate()?, coordinate()?);
        positions.extend(
            node.map(|node| (node, if y_first { Point { x: y, y: x } } else { Point { x, y } })),
        );
    }
    Ok(positions)
}
