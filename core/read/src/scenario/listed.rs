//! The terms that a list of edges gives in columns of its own: `site`, `control`, `strength` and `cost`.
//! They come with the edges as attributes, and wait there until the edges are sites.

use crate::notes::Notes;
use crate::options::Options;
use crate::syntax::words::site_state;
use standoff_core::{NodeId, Site};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Description};

pub const SITE: &str = "site";
pub const CONTROL: &str = "control";
pub const STRENGTH: &str = "strength";
pub const COST: &str = "cost";

fn column<'d>(description: &'d Description, key: &str) -> impl Iterator<Item = (usize, &'d str)> {
    let edges = (0..description.edges.len()).take_while(|_| description.remarks.lists_terms);
    edges.flat_map(move |edge| {
        let own = description.edges.attributes(edge).iter().filter(move |it| it.key == key);
        own.map(move |it| (edge, it.value.as_str()))
    })
}

/// The ids of the controls that the edges name, with repeats.
pub fn controls(description: &Description) -> impl Iterator<Item = &str> {
    column(description, CONTROL).map(|(_, id)| id)
}

/// Whether the column `cost` is what the budget limits, as it is unless the flags name something else.
pub fn has_costs(description: &Description, options: &Options) -> bool {
    let is_limited = match &options.budget[..] {
        [] => options.require.is_some(),
        [only] if only.name.is_none() => true,
        flags => flags.iter().any(|flag| flag.name.as_deref() == Some(COST)),
    };
    is_limited && options.cost.is_none() && column(description, COST).next().is_some()
}

pub fn check_control_id(description: &Description, id: &str) -> Result<(), BadInput> {
    match description.nodes.find(id) {
        Some(node) if !description.is_control(node) => {
            Err(BadInput::new(format!("the control {} has the id of a node or a site", quoted(id)))
                .hint(format!("give it one of its own, such as {}", quoted(&format!("fix {id}")))))
        }
        _ => Ok(()),
    }
}

/// The control with this id, added if it is new.
pub fn control(description: &mut Description, id: &str) -> Result<NodeId, BadInput> {
    check_control_id(description, id)?;
    Ok(description.nodes.find(id).unwrap_or_else(|| description.add_control(id)))
}

/// Gives each edge's site what its row says, unless the table of sites has said otherwise.
pub fn apply(description: &mut Description, notes: &mut Notes) -> Result<(), BadInput> {
    for key in [SITE, CONTROL, STRENGTH] {
        let cells: Vec<_> = column(description, key).map(|(at, it)| (at, it.to_owned())).collect();
        for (edge, cell) in cells {
            let (ends, nodes) = (description.edges.get(edge), &mut description.nodes);
            match (description.edges.site(edge), key) {
                (None, _) if ends.from == ends.to => {}
                (None, _) => notes.warn(format!(
                    "column {} counts only for edges that are sites; --defend edges makes them so",
                    quoted(key)
                )),
                (Some(site), SITE) if nodes.site(site) == Site::Open => {
                    nodes.set_site(site, site_state(&cell)?);
                }
                (Some(site), STRENGTH) if nodes.strength(site).is_none() => {
                    Decimal::parse_unbounded(&cell)
                        .into_iter()
                        .for_each(|it| nodes.set_strength(site, it));
                }
                (Some(site), CONTROL) => {
                    let control = control(description, &cell)?;
                    description.set_control(site, description.control(site).unwrap_or(control));
                }
                _ => {}
            }
        }
    }
    Ok(())
}
