//! The controls that a table names. A row may give one's cost before or after its sites.

use super::entry::{FacilityTerms, filled};
use crate::scenario::listed;
use crate::syntax::table::CsvTable;
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Description, plain_id};

/// Each control by its id, in the order of their numbers, with its own row if it has one.
pub(super) struct Controls(IndexMap<String, Option<ControlRow>, RandomState>);

pub(super) struct ControlRow {
    pub line: u64,
    pub label: String,
    pub terms: FacilityTerms,
}

impl Controls {
    /// Those of the instance, of its list of edges, and of `column` from line `first` on.
    pub fn find(
        description: &Description,
        table: &CsvTable<'_>,
        (column, first): (Option<usize>, u64),
    ) -> Result<Self, BadInput> {
        let known = description.controls().map(|control| description.nodes.id(control));
        let mut ids: IndexMap<_, _, _> =
            known.chain(listed::controls(description)).map(|id| (id.into(), None)).collect();
        if column.is_some() {
            table.rows(first, |row| {
                let id = filled(row, column).map(plain_id);
                if let Some(id) = id.filter(|&id| !ids.contains_key(id)) {
                    listed::check_control_id(description, id)?;
                    ids.insert(id.into(), None);
                }
                Ok(())
            })?;
        }
        Ok(Self(ids))
    }

    pub fn number(&self, id: &str) -> Option<usize> {
        self.0.get_index_of(plain_id(id))
    }

    pub fn describe(&mut self, number: usize, row: ControlRow) -> Result<(), BadInput> {
        let id = self.0.get_index(number).map(|(id, _)| quoted(id)).unwrap_or_default();
        if row.terms.strength.is_some() || row.terms.control.is_some_and(|it| it != number) {
            return Err(BadInput::new(format!("the control {id} has a strength or a control"))
                .hint(
                    "give those on the rows of its sites, and here only its cost and its state",
                ));
        }
        let terms = FacilityTerms { control: None, ..row.terms };
        match self.0[number].replace(ControlRow { terms, ..row }) {
            Some(ControlRow { line, .. }) => {
                Err(BadInput::new(format!("the control {id} has a row already, on line {line}")))
            }
            None => Ok(()),
        }
    }

    /// Adds those that are new, which must come after every other node.
    pub fn apply(self, description: &mut Description) -> Result<(), BadInput> {
        for (id, row) in self.0 {
            let control = listed::control(description, &id)?;
            row.into_iter().for_each(|row| row.terms.apply(control, &row.label, description));
        }
        Ok(())
    }
}
