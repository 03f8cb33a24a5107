//! Matching a flag's `KEY=VALUE`, or its `KEY` alone, against the attributes of edges or nodes.

use crate::columns;
use standoff_model::error::{BadInput, listed, nearest, quoted};
use standoff_model::{folded, plain_id};
use std::borrow::Cow;
use std::collections::BTreeSet;

/// Each value of an attribute, with whether it holds and what has it.
pub type Values<'v, T> = Vec<(Cow<'v, str>, bool, T)>;

/// What `rule` matches among the `values` of its key. It is an error if no `noun` does.
pub fn matches<'v, T: Copy>(
    rule: &str,
    noun: &str,
    values: impl FnOnce(&str) -> Result<Values<'v, T>, BadInput>,
) -> Result<Vec<T>, BadInput> {
    let (name, wanted) = rule.split_once('=').map_or((rule, None), |(a, b)| (a, Some(b.trim())));
    let (name, plain) = (name.trim(), |value: &str| folded(plain_id(value)));
    let (values, sought) = (values(name)?, wanted.map(plain));
    let matches = values.iter().filter(|(value, holds, _)| {
        sought.as_ref().map_or(*holds, |sought| plain(value) == *sought)
    });
    let found: Vec<_> = matches.map(|&(.., owner)| owner).collect();
    if found.is_empty() {
        let known = values.iter().map(|(value, ..)| &**value);
        return Err(BadInput::new(format!("no {noun} has {}", quoted(rule)))
            .hint(suggestion(wanted.unwrap_or(name), known).unwrap_or_default()));
    }
    Ok(found)
}

/// For an attribute that no `noun` has. `otherwise` is the cure where they have none at all.
pub fn unknown(name: &str, noun: &str, known: &[String], otherwise: &str) -> BadInput {
    let key = columns::key(name);
    let others = known.iter().map(String::as_str).filter(|other| columns::key(other) != key);
    BadInput::new(format!("no {noun} has the attribute {}", quoted(name)))
        .hint(suggestion(name, others).as_deref().unwrap_or(otherwise))
}

fn suggestion<'k>(typed: &str, known: impl Iterator<Item = &'k str>) -> Option<String> {
    let known: BTreeSet<_> = known.collect();
    let begins = || known.iter().copied().find(|it| folded(it).starts_with(&folded(typed)));
    match nearest(typed, known.iter().copied()).or_else(begins) {
        Some(near) => Some(format!("did you mean {}?", quoted(near))),
        None => (!known.is_empty()).then(|| format!("there are {}", listed(known))),
    }
}
