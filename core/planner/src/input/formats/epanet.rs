//! EPANET's input files for water networks.

use crate::error::{BadInput, quoted};
use crate::input::draft::Draft;
use crate::input::notes::counted;
use crate::input::numbers::Numbers;
use crate::input::{Context, text};
use crate::model::Decimal;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Title,
    Nodes,
    Pipes,
    /// Pumps and valves.
    Devices,
    Status,
    Coordinates,
    Options,
    Backdrop,
    Other,
}

/// EPANET knows a section by its first four letters.
const SECTIONS: [(&str, Section); 11] = [
    ("[TITL", Section::Title),
    ("[JUNC", Section::Nodes),
    ("[RESE", Section::Nodes),
    ("[TANK", Section::Nodes),
    ("[PIPE", Section::Pipes),
    ("[PUMP", Section::Devices),
    ("[VALV", Section::Devices),
    ("[STAT", Section::Status),
    ("[COOR", Section::Coordinates),
    ("[OPTI", Section::Options),
    ("[BACK", Section::Backdrop),
];

#[derive(Default)]
struct Reader {
    draft: Draft,
    numbers: Numbers,
    metric: bool,
    devices: usize,
    /// Links that are closed or have a check valve.
    restricted: usize,
    stray_positions: usize,
}

pub fn read(text: &str, context: &mut Context<'_>) -> Result<Draft, BadInput> {
    let mut reader =
        Reader { numbers: Numbers::new(context.options.decimal, false), ..Reader::default() };
    // Sections come in any order, so the nodes are gathered first.
    each_row(text, |section, words, _| match section {
        Section::Nodes => reader.draft.declare(words[0]).map(drop),
        _ => Ok(()),
    })?;
    each_row(text, |section, words, line| reader.row(section, words, line))?;
    let Reader { draft, numbers, metric, devices, restricted, stray_positions } = reader;
    if draft.description.edges.len() == devices && text.contains("[CONDUITS]")
        || draft.description.edges.is_empty()
    {
        return Err(BadInput::new("there are no [PIPES], so this is not an EPANET network"));
    }
    let notes = &mut context.notes;
    numbers.finish(notes)?;
    notes.add("junctions, reservoirs and tanks are the nodes");
    if context.options.length.is_none() {
        notes.add(format!(
            "lengths are those of the pipes, in {}",
            if metric { "metres" } else { "feet" }
        ));
        if devices > 0 {
            notes.add(format!("pumps and valves have length 0 ({})", counted(devices, "link")));
        }
    }
    if restricted > 0 {
        notes.add(format!(
            "closed links and check valves count as open ({})",
            counted(restricted, "link")
        ));
    }
    if stray_positions > 0 {
        notes.add(format!(
            "coordinates of unknown nodes are skipped ({})",
            counted(stray_positions, "row")
        ));
    }
    Ok(draft)
}

impl Reader {
    fn row(&mut self, section: Section, words: &[&str], line: u64) -> Result<(), BadInput> {
        let is = |word: &str, others: &[&str]| {
            others.iter().any(|other| other.eq_ignore_ascii_case(word))
        };
        let draft = &mut self.draft;
        match (section, words) {
            (Section::Title, _) if draft.description.name.is_empty() => {
                draft.description.name = words.join(" ")
            }
            (Section::Pipes, [_, from, to, length, rest @ ..]) => {
                let length = self.numbers.quantity(length, "length", line)?;
                self.restricted += usize::from(rest.iter().any(|word| is(word, &["closed", "cv"])));
                draft.add_edge(draft.declared(from)?, draft.declared(to)?, length)?;
            }
            (Section::Devices, [_, from, to, ..]) => {
                self.devices += 1;
                draft.add_edge(draft.declared(from)?, draft.declared(to)?, Decimal::ZERO)?;
            }
            (Section::Coordinates, [id, x, y, ..]) => {
                let (x, y) = (
                    self.numbers.coordinate(x, "x", line)?,
                    self.numbers.coordinate(y, "y", line)?,
                );
                match draft.description.nodes.find_as_typed(id) {
                    Some(node) => draft.locate(node, Some(x), Some(y))?,
                    None => self.stray_positions += 1,
                }
            }
            (Section::Pipes, _) => return Err(too_short(words[0], "ID NODE1 NODE2 LENGTH")),
            (Section::Devices, _) => return Err(too_short(words[0], "ID NODE1 NODE2")),
            (Section::Coordinates, _) => return Err(too_short(words[0], "NODE X Y")),
            (Section::Status, [_, status]) => {
                self.restricted += usize::from(is(status, &["closed"]))
            }
            (Section::Options, [key, unit]) if is(key, &["units"]) => {
                self.metric = !is(unit, &["cfs", "gpm", "mgd", "imgd", "afd"]);
            }
            (Section::Backdrop, [key, unit]) if is(key, &["units"]) && !is(unit, &["none"]) => {
                // The setting is often left wrong, so degrees must still look like degrees.
                draft.geographic = (!is(unit, &["degrees"])).then_some(false);
            }
            _ => {}
        }
        Ok(())
    }
}

fn too_short(id: &str, expected: &str) -> BadInput {
    BadInput::new(format!("the row of {} is too short: it must begin {expected}", quoted(id)))
}

/// Goes through the rows of the known sections, each with at least one word.
fn each_row(
    text: &str,
    mut visit: impl FnMut(Section, &[&str], u64) -> Result<(), BadInput>,
) -> Result<(), BadInput> {
    let (mut section, mut words) = (Section::Other, Vec::new());
    for (number, line) in text::lines(text) {
        let begins = |name: &str| {
            line.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name))
        };
        if begins("[END") {
            break;
        } else if begins("[") {
            section = SECTIONS
                .iter()
                .find(|(name, _)| begins(name))
                .map_or(Section::Other, |known| known.1);
        } else if section != Section::Other {
            split(line.split(';').next().unwrap_or_default(), &mut words);
            if !words.is_empty() {
                visit(section, &words, number).map_err(|error| error.at_line(number))?;
            }
        }
    }
    Ok(())
}

/// A word in double quotes may hold spaces.
fn split<'t>(line: &'t str, words: &mut Vec<&'t str>) {
    const MOST: usize = 40;
    words.clear();
    let mut rest = line.trim_start();
    while !rest.is_empty() && words.len() < MOST {
        let (word, after) = match rest.strip_prefix('"') {
            Some(inside) => inside.split_once('"').unwrap_or((inside, "")),
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        words.push(word);
        rest = after.trim_start();
    }
}
