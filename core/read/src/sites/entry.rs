//! What one row of the sites says.

use super::controls::Controls;
use super::layout::SitesHeader;
use crate::syntax::numbers::Numbers;
use crate::syntax::table::CsvRow;
use crate::syntax::words::{is_blank, site_state};
use standoff_core::{NodeId, Site};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Description, plain_id};

/// What a row says of a facility. What it leaves out stays as it was.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct FacilityTerms {
    pub strength: Option<Decimal>,
    pub state: Option<Site>,
    /// The number of the control that it belongs to.
    pub control: Option<usize>,
    /// A budget, and the cost in it.
    pub costs: Vec<(usize, Decimal)>,
}

/// What a row says of a node's part in the scenario.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct ScenarioRole {
    pub value: Option<Decimal>,
    /// Whether it is a start, and then its power if it has its own.
    pub start: Option<Option<Decimal>>,
    pub target: bool,
    pub recharge: Option<Decimal>,
    pub inflow: Option<Decimal>,
    pub threshold: Option<Decimal>,
}

impl FacilityTerms {
    pub fn apply(&self, site: NodeId, label: &str, description: &mut Description) {
        if !label.is_empty() {
            description.nodes.set_label(site, label);
        }
        self.strength.iter().for_each(|&strength| description.nodes.set_strength(site, strength));
        self.state.iter().for_each(|&state| description.nodes.set_site(site, state));
        self.control.iter().for_each(|&number| description.nodes.set_control_number(site, number));
        for &(budget, cost) in &self.costs {
            description.budgets[budget].set_cost(site, cost);
        }
    }

    /// The same for the sites of one street, which an instance may have in pieces.
    pub fn apply_to_street(
        &self,
        sites: &[NodeId],
        label: &str,
        description: &mut Description,
    ) -> Result<(), BadInput> {
        if sites.len() > 1 && (self.state == Some(Site::Installed) || self.control.is_some()) {
            return Err(BadInput::new(
                "the instance has this street in pieces, so it is unclear where the facility is",
            )
            .hint("give the row a position in place of its id or its ends"));
        }
        sites.iter().for_each(|&site| self.apply(site, label, description));
        Ok(())
    }
}

/// The cell in a column, if there is such a column and the cell is not blank.
pub(super) fn filled<'r>(row: &'r CsvRow<'_>, column: Option<usize>) -> Option<&'r str> {
    column.map(|column| row.cell(column)).filter(|cell| !is_blank(cell))
}

impl SitesHeader<'_> {
    pub fn terms(
        &self,
        row: &CsvRow<'_>,
        numbers: &mut Numbers,
        controls: &Controls,
    ) -> Result<FacilityTerms, BadInput> {
        let strength =
            filled(row, self.strength).map(|cell| unbounded(cell, "strength", row, numbers));
        let mut terms = FacilityTerms {
            strength: strength.transpose()?,
            state: filled(row, self.site).map(site_state).transpose()?,
            control: filled(row, self.control).and_then(|id| controls.number(id)),
            costs: Vec::new(),
        };
        for &(column, budget) in &self.costs {
            if let Some(cell) = filled(row, Some(column)) {
                terms.costs.push((budget, numbers.quantity(cell, &self.names[column], row.line)?));
            }
        }
        Ok(terms)
    }

    pub fn role(&self, row: &CsvRow<'_>, numbers: &mut Numbers) -> Result<ScenarioRole, BadInput> {
        let unless_no = |column| filled(row, column).filter(|cell| yes_or_no(cell) != Some(false));
        let start = unless_no(self.start).map(|cell| match yes_or_no(cell) {
            Some(_) => Ok(None),
            None => unbounded(cell, "start", row, numbers)
                .map(Some)
                .map_err(|error| error.hint("write the power of a start, or yes, or nothing")),
        });
        let start = start.transpose()?;
        let mut quantity = |cell: Option<&str>, what| {
            cell.map(|cell| numbers.quantity(cell, what, row.line)).transpose()
        };
        Ok(ScenarioRole {
            value: quantity(filled(row, self.value), "value")?,
            inflow: quantity(filled(row, self.inflow), "inflow")?,
            threshold: quantity(filled(row, self.threshold), "threshold")?,
            start,
            target: filled(row, self.target).map_or(Ok(false), is_target)?,
            recharge: quantity(unless_no(self.recharge), "recharge")?
                .filter(|&amount| amount > Decimal::ZERO),
        })
    }
}

fn unbounded(
    cell: &str,
    what: &str,
    row: &CsvRow<'_>,
    numbers: &mut Numbers,
) -> Result<Decimal, BadInput> {
    let infinite = Decimal::parse_unbounded(cell).ok().filter(|value| value.is_infinite());
    infinite.map_or_else(|| numbers.quantity(cell, what, row.line), Ok)
}

fn yes_or_no(cell: &str) -> Option<bool> {
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    let yes = is_among(&["yes", "y", "true", "t", "x"]);
    (yes || is_among(&["no", "n", "false", "f"])).then_some(yes)
}

fn is_target(cell: &str) -> Result<bool, BadInput> {
    let digit = || ["0", "1"].iter().position(|&digit| digit == plain_id(cell));
    yes_or_no(cell).or_else(|| Some(digit()? == 1)).ok_or_else(|| {
        BadInput::new(format!("target {} is neither yes nor no", quoted(cell)))
            .hint("write yes for a node to protect, and nothing for the others")
    })
}
