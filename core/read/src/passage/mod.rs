//! Which way an edge may be passed, if at all, by what its attributes say. Tables, graphs and
//! layers all ask here, so that a spelling which one of them knows is known to all.

mod direction;
mod state;

use super::columns;
use super::draft::Draft;
use super::notes::{Notes, counted};
use super::numbers::is_missing;
use super::options::Options;
use standoff_model::error::BadInput;
use standoff_model::{Column, Decimal, Edges};

/// The ways that an edge leads, compared with how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Both,
    Forward,
    Backward,
    Neither,
}

/// The attributes that bear on passage, for each record: a row, an edge or a feature. A word may
/// mean one thing in one file and another in the next, so they are judged when all are in.
#[derive(Default)]
pub struct Traits {
    columns: Vec<Words>,
    /// Whether the ends are buses, where a closed switch is one that conducts.
    pub is_electrical: bool,
    /// Whether a `highway` without `oneway` leads both ways, as it does on a map.
    pub is_map: bool,
}

/// A column with few different values.
struct Words {
    name: String,
    kind: Kind,
    words: Vec<String>,
    /// By record: 0 if it has none, else one more than the number of its word.
    cells: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Direction(direction::Source),
    State(state::Sense),
}

/// Further words all count as one that means nothing.
const MOST_WORDS: usize = 60;
const MINUS: [char; 2] = ['-', '\u{2212}'];
const MOST_COLUMNS: usize = 32;

fn kind(name: &str) -> Option<Kind> {
    let key = columns::key(name);
    direction::Source::of(&key).map(Kind::Direction).or(state::Sense::of(&key).map(Kind::State))
}

/// Whether the attribute says which way an edge leads or whether it is in use, and so is no length.
pub fn is_trait(name: &str) -> bool {
    kind(name).is_some_and(|kind| kind != Kind::Direction(direction::Source::Cost))
}

/// Whether `name` holds the way back of `length`, as pgRouting's `reverse_cost` does of `cost`.
pub fn is_reverse_of(name: &str, length: &str) -> bool {
    let (name, length) = (columns::key(name), columns::key(length));
    length.starts_with("cost") && direction::reversed(&name) == Some(&length)
}

/// A cost without the sign that says that there is no such way.
pub fn unsigned(cost: &str) -> &str {
    cost.trim_start().trim_start_matches(MINUS)
}

impl Traits {
    /// The number to [`Self::set`] this attribute by, if it bears on passage. Ask once for each.
    pub fn column(&mut self, name: &str) -> Option<usize> {
        self.is_electrical |= columns::key(name).contains("bus") && !name.contains("way");
        // ANDES, beside its buses, has `u` for whether a line is in use.
        let in_use =
            (self.is_electrical && name == "u").then_some(Kind::State(state::Sense::Status));
        let kind = kind(name).or(in_use).filter(|_| self.columns.len() < MOST_COLUMNS)?;
        self.columns.push(Words { name: name.into(), kind, words: Vec::new(), cells: Vec::new() });
        Some(self.columns.len() - 1)
    }

    pub fn set(&mut self, column: usize, record: usize, value: &str) {
        let Words { kind, words, cells, .. } = &mut self.columns[column];
        let word = match kind {
            _ if is_missing(value) => return,
            Kind::Direction(source) => source.gist(value),
            Kind::State(_) => value,
        };
        let word = &word[..word.floor_char_boundary(40)];
        let number = words.iter().position(|known| known == word).unwrap_or_else(|| {
            if words.len() <= MOST_WORDS {
                words.push(if words.len() < MOST_WORDS { word } else { "…" }.into());
            }
            words.len() - 1
        });
        cells.resize(cells.len().max(record + 1), 0);
        cells[record] = number as u8 + 1;
    }

    /// The way of each of so many records, or `None` where it says nothing.
    pub fn ways(
        &self,
        records: usize,
        directed: bool,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Vec<Option<Way>>, BadInput> {
        let mut ways = vec![None; if self.columns.is_empty() { 0 } else { records }];
        direction::settle(self, &mut ways, directed, options, notes);
        state::settle(self, &mut ways, options, notes)?;
        Ok(ways)
    }
}

impl Words {
    /// What each record's word means, given the meaning of each word.
    fn meanings<'m, T: Copy>(&'m self, of: &'m [Option<T>]) -> impl Iterator<Item = Option<T>> {
        let cells = self.cells.iter().copied().chain(std::iter::repeat(0));
        cells.map(|cell| of[usize::from(cell.checked_sub(1)?)])
    }

    fn word(&self, record: usize) -> Option<&str> {
        Some(&self.words[usize::from(self.cells.get(record)?.checked_sub(1)?)])
    }
}

/// `yes` and `no`, as databases, data frames and people write them.
pub fn truth(word: &str) -> Option<bool> {
    match standoff_model::plain_id(word).to_lowercase().as_str() {
        "yes" | "y" | "true" | "t" | "1" | "on" | "wahr" | "vrai" | "ja" | "oui" => Some(true),
        "no" | "n" | "false" | "f" | "0" | "off" | "falsch" | "faux" | "nein" | "non" => {
            Some(false)
        }
        _ => None,
    }
}

impl Draft {
    /// Turns, doubles or drops each edge as `way` says. `back` has the lengths against the way
    /// that edges are written, where the file gives its own.
    pub fn follow(
        &mut self,
        directed: bool,
        way: impl Fn(usize) -> Option<Way>,
        back: &Column,
    ) -> Result<(), BadInput> {
        let old = &self.description.edges;
        let matters = |way| directed || way == Way::Neither;
        if back.is_empty() && !(0..old.len()).filter_map(&way).any(matters) {
            return Ok(());
        }
        let mut new = Edges::default();
        for (index, edge) in old.iter().enumerate() {
            let mut copy = |turned: bool, two_way: bool, length: Decimal| {
                let (mut ends, mut bends) = ([edge.from, edge.to], old.bends(index).to_vec());
                if turned {
                    ends.reverse();
                    bends.reverse();
                }
                let push = if two_way { Edges::push_two_way } else { Edges::push };
                push(&mut new, ends[0], ends[1], length);
                new.set_bends(new.len() - 1, &bends);
                new.set_name(new.len() - 1, old.name(index).unwrap_or_default());
            };
            let (there, back) = (edge.length, back.get(index).unwrap_or(edge.length));
            match way(index) {
                None => copy(false, old.is_two_way(index), there),
                Some(Way::Neither) => {}
                Some(Way::Forward) => copy(false, false, there),
                Some(Way::Backward) => copy(directed, false, back),
                Some(Way::Both) if directed && there != back => {
                    copy(false, false, there);
                    copy(true, false, back);
                }
                Some(Way::Both) => copy(false, directed, there.min(back)),
            }
        }
        super::limits::check(new.len(), super::limits::EDGES, "edges")?;
        self.description.edges = new;
        self.directed = directed.then_some(true).or(self.directed);
        Ok(())
    }
}

/// Says that so many edges are left out because they are `state`, or are kept all the same.
pub fn note_closed(count: usize, noun: &str, state: &str, options: &Options, notes: &mut Notes) {
    let which = counted(count, noun);
    match (count, options.keep_closed) {
        (0, _) => {}
        (_, true) => notes.add(format!("what is {state} is kept ({which})")),
        (_, false) => {
            notes.warn(format!("what is {state} is left out ({which}); --keep-closed keeps it"));
        }
    }
}
