//! The attributes of edges that could be their lengths, and the choice among them.

use crate::columns::{self, Likeness};
use crate::notes::{Notes, counted};
use crate::options::Options;
use crate::syntax::numbers::{Numbers, is_numeric};
use crate::{geometry, limits, passage};
use standoff_model::Column;
use standoff_model::error::{BadInput, listed, quoted};

#[derive(Default)]
pub struct LengthCandidates(Vec<Lengths>);

#[derive(Default)]
pub struct Lengths {
    pub name: String,
    pub values: Column,
    /// Against the edge, where it has a `reverse_cost`.
    pub back: Column,
    numbers: Numbers,
    has_numbers: bool,
    /// It matters only if this attribute is chosen.
    first_error: Option<BadInput>,
}

impl LengthCandidates {
    /// The number to [`Self::set`] the attribute by, if it could be the length. Ask once for each.
    pub fn consider(&mut self, name: &str, options: &Options) -> Result<Option<usize>, BadInput> {
        const MOST: usize = 64;
        let is_candidate = match &options.length {
            Some(given) => columns::key(given) == columns::key(name),
            None => columns::likeness(name)
                .is_some_and(|it| it != Likeness::Possible || !options.is_for_rights()),
        };
        if !is_candidate {
            return Ok(None);
        }
        limits::check(self.0.len() + 1, MOST, "attributes named like lengths")?;
        let numbers = Numbers::new(options.decimal, false);
        self.0.push(Lengths { name: name.into(), numbers, ..Lengths::default() });
        Ok(Some(self.0.len() - 1))
    }

    pub fn set(&mut self, number: usize, edge: usize, value: &str, back: Option<&str>, line: u64) {
        let Lengths { name, values, back: backs, numbers, has_numbers, first_error } =
            &mut self.0[number];
        let value = if back.is_some() { passage::unsigned(value) } else { value };
        for (text, column) in [(Some(value), values), (back.map(passage::unsigned), backs)] {
            match text.map(|text| numbers.quantity(text, name, line)) {
                Some(Ok(length)) => {
                    *has_numbers = true;
                    column.set(edge, length);
                }
                Some(Err(error)) => {
                    *has_numbers |= is_numeric(value);
                    first_error.get_or_insert(error);
                }
                None => {}
            }
        }
    }

    /// `all` are the names of all the attributes, and `lines` the line of each edge.
    pub fn choose<'n>(
        mut self,
        all: impl Iterator<Item = &'n str>,
        lines: impl Iterator<Item = u64>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Option<Lengths>, BadInput> {
        let given = options.length.as_deref();
        self.0.retain(|lengths| {
            given.is_some()
                || lengths.has_numbers
                || columns::likeness(&lengths.name) != Some(Likeness::Possible)
        });
        let names: Vec<_> = self.0.iter().map(|lengths| lengths.name.as_str()).collect();
        let chosen = match given {
            Some(given) if names.is_empty() && geometry::is_derived(given) => None,
            Some(given) if names.is_empty() => {
                let choices = listed(all.chain([geometry::HOPS, geometry::COORDINATES]));
                let message = format!("--length: no edge has the attribute {}", quoted(given));
                return Err(BadInput::new(message).hint(format!("choose among {choices}")));
            }
            Some(given) => {
                let index = names.iter().position(|&name| name == given).unwrap_or(0);
                notes.add(format!("lengths are taken from {}", quoted(names[index])));
                Some(index)
            }
            None => columns::choose_length(&names, true, notes)?,
        };
        chosen.map(|index| self.0.swap_remove(index).checked(lines, notes)).transpose()
    }
}

impl Lengths {
    fn checked(
        mut self,
        lines: impl Iterator<Item = u64>,
        notes: &mut Notes,
    ) -> Result<Self, BadInput> {
        self.first_error.take().map_or(Ok(()), Err)?;
        std::mem::take(&mut self.numbers).finish(notes)?;
        let name = quoted(&self.name);
        let mut lacking = lines.enumerate().filter(|&(edge, _)| self.values.get(edge).is_none());
        if let Some((_, line)) = lacking.next() {
            // The tools that write weights take a missing one as 1. A missing length has no such meaning.
            if !["weight", "value"].contains(&&*columns::key(&self.name)) {
                return Err(BadInput::new(format!("this edge has no {name}, though others have"))
                    .at_line(line)
                    .hint("add it, or give --length hops or --length coordinates"));
            }
            let edges = counted(lacking.count() + 1, "edge");
            notes.warn(format!("a missing {name} is taken as 1 ({edges})"));
        }
        Ok(self)
    }
}
