//! `--catchment`: the area that drains to each node.

use crate::columns;
use crate::notes::Notes;
use crate::options::rain;
use crate::scenario::amounts::{self, Amount};
use foldhash::HashSet;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Column, Decimal, Description};

/// The keys of areas that take in all that is upstream, and of a reach's own, in NHDPlus and HydroRIVERS.
const CUMULATIVE: [&str; 6] =
    ["totdasqkm", "divdasqkm", "totda", "uplandskm", "uparea", "cumdrainag"];
const OWN: [&str; 4] = ["areasqkm", "catchskm", "subarea", "incrareakm"];

/// In square kilometres, by node.
pub fn areas(description: &Description, flag: &str, notes: &mut Notes) -> Result<Column, BadInput> {
    let (name, unit) = rain::catchment(flag);
    let reaches = amounts::of(description, name, "no rain is counted there", notes)?;
    let ends: Vec<_> = reaches.iter().map(|reach| Ends::of(description, reach)).collect();
    let key = columns::key(name);
    if CUMULATIVE.contains(&&*key)
        || !OWN.contains(&&*key) && grows_downstream(description, &reaches, &ends)
    {
        let mut known = description.remarks.attribute_names.iter();
        let own = known.find(|it| OWN.contains(&&*columns::key(it)));
        return Err(BadInput::new(format!(
            "{} is cumulative: it has all the area upstream of a reach, which would be counted again at each",
            quoted(name)
        ))
        .hint(match own {
            Some(own) => format!("give each reach's own area, with --catchment {own}"),
            None => "give each reach's own area: its total, less the totals of those that flow into it".into(),
        }));
    }
    if unit.is_none() {
        check_name(name)?;
    }
    let (unit, mut areas) = (unit.unwrap_or(Decimal::ONE), Column::new());
    for (reach, Ends { lower, .. }) in reaches.iter().zip(&ends) {
        let share = Decimal::from_f64(1.0 / lower.len() as f64, 9).unwrap_or(Decimal::ONE);
        lower.iter().for_each(|end| areas.add(end.index(), reach.whole * unit * share));
    }
    Ok(areas)
}

/// A name that speaks of another unit must not pass for square kilometres.
fn check_name(name: &str) -> Result<(), BadInput> {
    let key = columns::key(name);
    let last_word = name.rsplit(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty());
    let named = key.rsplit_once("area").and_then(|(_, rest)| rain::area(rest));
    match named.or_else(|| rain::area(last_word?)) {
        Some((word, unit)) if unit != Decimal::ONE => {
            Err(BadInput::new(format!("{} does not seem to be in square kilometres", quoted(name)))
                .hint(format!(
                    "say which unit it has, as in --catchment {}",
                    quoted(&format!("{name}:{word}"))
                )))
        }
        _ => Ok(()),
    }
}

/// Where the edges of one reach begin, and where its water enters the river.
struct Ends {
    upper: Vec<NodeId>,
    lower: Vec<NodeId>,
}

impl Ends {
    fn of(description: &Description, reach: &Amount) -> Self {
        let edges = reach.edges.iter().map(|&edge| description.edges.get(edge));
        let (tails, heads): (HashSet<_>, HashSet<_>) = edges.map(|it| (it.from, it.to)).unzip();
        let [upper, lower] = [(&tails, &heads), (&heads, &tails)]
            .map(|(own, others)| own.difference(others).copied().collect::<Vec<_>>());
        // A reach that flows into several has no one lower end, and all its water may take either way.
        let lower = if lower.len() > 1 && tails.len() == 1 { upper.clone() } else { lower };
        Self { upper, lower }
    }
}

/// Whether nearly every reach has more area than any that flows into it, which own areas never have for long.
fn grows_downstream(description: &Description, reaches: &[Amount], ends: &[Ends]) -> bool {
    const ENOUGH: usize = 8;
    let mut above = vec![Decimal::ZERO; description.nodes.len()];
    for (reach, Ends { lower, .. }) in reaches.iter().zip(ends) {
        lower.iter().for_each(|end| above[end.index()] = above[end.index()].max(reach.whole));
    }
    let (mut more, mut less) = (0, 0);
    for (reach, Ends { upper, .. }) in reaches.iter().zip(ends) {
        if let Some(most) =
            upper.iter().map(|end| above[end.index()]).max().filter(|&it| it > Decimal::ZERO)
        {
            (more, less) =
                (more + usize::from(reach.whole > most), less + usize::from(reach.whole < most));
        }
    }
    // Below a fork, some data sets give the lesser branch none of the area above.
    more >= ENOUGH && less * 5 <= more
}
