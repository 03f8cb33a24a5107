//! Attributes that add up, such as an area or a value. Each belongs to a whole row or feature, however
//! many edges that has become.

use super::rule;
use super::terms::number;
use crate::attributes::FEATURE;
use crate::columns;
use crate::notes::{Notes, counted};
use foldhash::HashSet;
use indexmap::IndexMap;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Description, phrase};

/// One feature's amount, and its edges.
pub struct Amount {
    pub whole: Decimal,
    pub edges: Vec<usize>,
}

/// Whether any edge has the attribute.
pub fn exist(description: &Description, name: &str) -> bool {
    let (key, edges) = (columns::key(name), &description.edges);
    (0..edges.len()).any(|edge| edges.attributes(edge).iter().any(|it| it.key == key))
}

/// `lack` says what becomes of the edges without one.
pub fn of(
    description: &Description,
    name: &str,
    lack: &str,
    notes: &mut Notes,
) -> Result<Vec<Amount>, BadInput> {
    let (key, edges) = (columns::key(name), &description.edges);
    let (mut amounts, mut lacking) = (IndexMap::<_, Amount>::new(), 0);
    for edge in 0..edges.len() {
        let mut is_lacking = edges.get(edge).length > Decimal::ZERO;
        // An edge that was drawn twice has the attributes of both features.
        for own in edges.attributes(edge).split_inclusive(|it| it.key == FEATURE) {
            let Some(text) = own.iter().find(|it| it.key == key).map(|it| &it.value) else {
                continue;
            };
            let whole = number(text).ok_or_else(|| {
                let ends = edges.get(edge);
                let [from, to] = [ends.from, ends.to].map(|end| phrase::node(description, end));
                let (name, text) = (quoted(name), quoted(text));
                BadInput::new(format!("{name} is {text} on the edge from {from} to {to}"))
                    .hint("give a number that is 0 or more, or leave it empty")
            })?;
            let feature = own.last().filter(|it| it.key == FEATURE).map(|it| &it.value).ok_or(edge);
            amounts.entry(feature).or_insert(Amount { whole, edges: Vec::new() }).edges.push(edge);
            is_lacking = false;
        }
        lacking += usize::from(is_lacking);
    }
    if amounts.is_empty() {
        let otherwise = "this file gives its edges none; use the map or the table itself";
        return Err(rule::unknown(name, "edge", &description.remarks.attribute_names, otherwise));
    }
    if lacking > 0 {
        let edges = counted(lacking, "edge");
        notes.caution(format!("{} is missing on {edges}, so {lack}", quoted(name)), "");
    }
    Ok(amounts.into_values().collect())
}

/// Each edge's part, by its length. The two directions of one piece each have the whole of its part.
pub fn by_edge(description: &Description, amounts: &[Amount]) -> Vec<Decimal> {
    let mut parts = vec![Decimal::ZERO; description.edges.len()];
    for Amount { whole, edges } in amounts {
        let pieces = edges.iter().map(|&edge| description.edges.get(edge));
        let ends: HashSet<_> = pieces.clone().map(|it| [it.from, it.to]).collect();
        let ways =
            pieces.clone().filter(|it| it.from <= it.to || !ends.contains(&[it.to, it.from]));
        let total: f64 = ways.map(|piece| piece.length.to_f64()).sum();
        let mut so_far = 0.0;
        for (&edge, piece) in edges.iter().zip(pieces) {
            let before = |share| *whole * Decimal::from_f64(share, 4).unwrap_or_default();
            let share =
                if total > 0.0 { piece.length.to_f64() / total } else { 1.0 / edges.len() as f64 };
            let part = before(so_far + share).saturating_sub(before(so_far));
            parts[edge] = parts[edge] + part;
            so_far += share;
        }
    }
    parts
}
