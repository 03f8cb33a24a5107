//! The answer under exposure: whom a plan frees, who stays exposed, and by what path.

use super::Answer;
use super::csv::cell;
use foldhash::HashMap;
use serde::Serialize;
use standoff_core::NodeId;
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::phrase::{self, Gazetteer};
use standoff_model::text::{as_name, broken, counted, for_csv, grouped};
use standoff_model::{Decimal, Description, Hop, Paths};
use std::cmp::Reverse;
use std::fmt;
use std::io::Write;

/// So many paths are written out. Files have them all.
const MOST_PATHS: usize = 12;
/// Of a path's edges. A longer one keeps its two ends.
const MOST_HOPS: usize = 16;

/// A start that still has a path to a target.
#[derive(Serialize)]
pub struct Exposed<'a> {
    id: &'a str,
    /// The ids of its nodes, from the start itself to the target.
    path: Vec<&'a str>,
}

/// Starts whose paths are the same but for themselves.
struct Cohort {
    starts: Vec<NodeId>,
    path: String,
}

impl<'a> Answer<'a> {
    fn paths(self) -> Paths<'a> {
        self.assessment.problem.paths(self.assessment.plan())
    }

    pub(super) fn exposed(self) -> Vec<Exposed<'a>> {
        let paths = self.paths();
        let exposed = self.assessment.lost().into_iter().map(|start| Exposed {
            id: self.assessment.problem.id(start),
            path: self.ids([start].into_iter().chain(paths.from(start).map(|hop| hop.to))),
        });
        exposed.collect()
    }

    /// `The plan frees 42 users, and leaves 54 users exposed.`
    pub(super) fn exposure_sentence(self) -> String {
        let (problem, assessment) = (self.assessment.problem, self.assessment);
        let noun = phrase::start_noun(problem.description());
        let tally = |starts: &[NodeId]| {
            let worth: Decimal = starts.iter().map(|&start| problem.value_of(start)).sum();
            match counted(starts.len(), &noun) {
                count if worth == (starts.len() as u64).into() => count,
                count => format!("{count} worth {worth:#}"),
            }
        };
        let targets = phrase::targets(problem.description(), "or");
        match (&assessment.saved()[..], &assessment.lost()[..]) {
            ([], []) => format!("No {noun} has a path to {targets}."),
            ([], lost) => format!("A path to {targets} is open to {}.", tally(lost)),
            (saved, []) => format!("The plan frees {}, and leaves none exposed.", tally(saved)),
            (saved, lost) => {
                format!("The plan frees {}, and leaves {} exposed.", tally(saved), tally(lost))
            }
        }
    }

    /// Says why the changes' counts add up to more than the plan frees, if they do.
    pub(super) fn overlap_sentence(self) -> Option<String> {
        let description =
            Some(self.assessment.problem.description()).filter(|it| it.counts_exposure())?;
        let mut freed = foldhash::HashSet::default();
        let weighed = self.ranked().into_iter().filter(|it| it.1.is_some());
        let mut all = weighed.flat_map(|(site, _)| self.assessment.saved_by(site));
        all.any(|start| !freed.insert(start)).then(|| {
            let noun = phrase::start_noun(description);
            format!("Some {noun}s are freed only by several changes together, and count for each.")
        })
    }

    /// The largest cohorts, and how many starts are in the rest.
    fn cohorts(self, names: &Gazetteer<'_>) -> (Vec<Cohort>, usize) {
        let (description, paths) = (self.assessment.problem.description(), self.paths());
        let mut by_hop = HashMap::<_, Vec<_>>::default();
        for start in self.assessment.lost() {
            let first = paths.hop(start).map(|hop| (hop.to, description.edges.name(hop.edge)));
            by_hop.entry(first).or_default().push(start);
        }
        let mut all: Vec<_> = by_hop.into_values().collect();
        all.sort_unstable_by_key(|starts| (Reverse(starts.len()), starts[0]));
        let rest = all.split_off(all.len().min(MOST_PATHS));
        let cohort = |starts: Vec<NodeId>| Cohort {
            path: in_words(description, &|node| names.short_name(node), paths.from(starts[0])),
            starts,
        };
        (all.into_iter().map(cohort).collect(), rest.iter().map(Vec::len).sum())
    }

    pub(super) fn exposed_table(self) -> Table {
        let description = self.assessment.problem.description();
        let (names, noun) = (Gazetteer::new(description), phrase::start_noun(description) + "s");
        let mut table = Table::new([Right(&noun), Left("who"), Left("path")]);
        let (cohorts, rest) = self.cohorts(&names);
        for Cohort { starts, path } in cohorts {
            table.row([grouped(starts.len()), who(&names, &starts), path]);
        }
        if rest > 0 {
            table.row([grouped(rest), "others".into(), "by other paths".into()]);
        }
        table
    }

    /// The same for a terminal, where a path takes lines of its own.
    pub(super) fn write_exposed(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Gazetteer::new(self.assessment.problem.description());
        let (cohorts, rest) = self.cohorts(&names);
        if !cohorts.is_empty() {
            writeln!(f, "\n{STILL_EXPOSED}")?;
        }
        for Cohort { starts, path } in cohorts {
            writeln!(
                f,
                "  {}\n      {}",
                who(&names, &starts),
                broken(&path, 74).join("\n      ")
            )?;
        }
        if rest > 0 {
            writeln!(f, "  {}, by other paths: -o FILE.csv lists each", counted(rest, "other"))?;
        }
        Ok(())
    }

    /// The changes for a terminal, where a right's names are too long for a column.
    pub(super) fn write_list_of_changes(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let description = self.assessment.problem.description();
        let (names, noun) = (Gazetteer::new(description), phrase::start_noun(description));
        for change in self.changes() {
            let priced = description.budgets.iter().filter(|budget| !budget.costs.is_empty());
            let costs =
                priced.map(|it| format!("{} {:#}; ", as_name(&it.name), it.cost(change.site)));
            let frees = change.exposure_without.map(|_| self.assessment.saved_by(change.site));
            let effect = match frees.as_deref() {
                None => "whom it frees is not worked out".into(),
                Some([]) => "frees none that the others do not".into(),
                Some(starts) => {
                    let named =
                        phrase::some_of(starts.len(), |at| names.short_name(starts[at]), "and");
                    format!("frees {}: {named}", counted(starts.len(), &noun))
                }
            };
            let lines =
                [broken(&change.change, 74), broken(&(costs.collect::<String>() + &effect), 74)];
            writeln!(f, "{:>4}  {}", change.number, lines.concat().join("\n      "))?;
        }
        Ok(())
    }

    /// A row for each change, for each start that stays exposed, and for each that is freed.
    pub(super) fn write_changes(self, out: &mut dyn Write) -> anyhow::Result<()> {
        const COLUMNS: [&str; 12] = [
            "kind",
            "id",
            "label",
            "number",
            "change",
            "from",
            "right",
            "to",
            "frees",
            "exposure_without",
            "value",
            "path",
        ];
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let (description, names) = (problem.description(), Gazetteer::new(problem.description()));
        let mut csv = csv::Writer::from_writer(out);
        let costs = description.budgets.iter().map(|budget| format!("cost: {}", budget.name));
        csv.write_record(COLUMNS.map(String::from).into_iter().chain(costs))?;
        let mut row = |kind: &str, node: NodeId, cells: &[(&str, String)]| {
            let label = description.nodes.label(node).unwrap_or_default();
            let own = [("kind", kind), ("id", problem.id(node)), ("label", label)];
            let all = own.into_iter().chain(cells.iter().map(|(name, text)| (*name, &**text)));
            let find = |name| all.clone().find(|it| it.0 == name).map(|it| for_csv(it.1));
            let budgets = description.budgets.iter();
            let costs = budgets.map(|budget| (kind == "facility").then(|| budget.cost(node)));
            csv.write_record(COLUMNS.map(find).map(cell).into_iter().chain(costs.map(cell)))
        };
        let ends = |site| {
            let edge = description.edge_of_site(site);
            let ends = edge.map(|edge| description.edges.get(edge));
            [
                ("from", cell(ends.map(|ends| names.name(ends.from)))),
                ("right", cell(edge.and_then(|edge| description.edges.name(edge)))),
                ("to", cell(ends.map(|ends| names.name(ends.to)))),
            ]
        };
        let mut freed_by = HashMap::<&str, Vec<String>>::default();
        for change in self.changes() {
            let number = ("number", change.number.to_string());
            change
                .frees
                .iter()
                .for_each(|id| freed_by.entry(id).or_default().push(number.1.clone()));
            let own = [
                number.clone(),
                ("change", change.change),
                ("frees", cell(change.exposure_without.map(|_| change.frees.len()))),
                ("exposure_without", cell(change.exposure_without)),
            ];
            row("facility", change.site, &[&own[..], &ends(change.site)].concat())?;
            for site in assessment.sites_of(change.site).filter(|&site| site != change.site) {
                row("controlled", site, &[&[number.clone()][..], &ends(site)].concat())?;
            }
        }
        let (paths, value) = (self.paths(), |it| ("value", problem.value_of(it).to_string()));
        for start in assessment.lost() {
            let path = in_words(description, &|node| names.name(node), paths.from(start));
            row("exposed", start, &[value(start), ("path", path)])?;
        }
        for start in assessment.saved() {
            let numbers = freed_by.get(problem.id(start)).map(|numbers| numbers.join("; "));
            row("freed", start, &[value(start), ("number", cell(numbers))])?;
        }
        Ok(csv.flush()?)
    }
}

pub(super) const STILL_EXPOSED: &str = "Still exposed, and by what path";

/// `A`, `A and B`, or `A and 22 others`.
fn who(names: &Gazetteer<'_>, starts: &[NodeId]) -> String {
    let first = names.short_name(starts[0]);
    match starts {
        [_] => first,
        &[_, second] => format!("{first} and {}", names.short_name(second)),
        _ => format!("{first} and {}", counted(starts.len() - 1, "other")),
    }
}

/// `MemberOf Helpdesk → GenericAll Admins`, without the start.
fn in_words(
    description: &Description,
    name: &dyn Fn(NodeId) -> String,
    path: impl Iterator<Item = Hop>,
) -> String {
    let step = |hop: &Hop| match description.edges.name(hop.edge) {
        Some(right) if description.speaks_of_rights() => {
            format!("{} {}", as_name(right), name(hop.to))
        }
        _ => format!("to {}", name(hop.to)),
    };
    let hops: Vec<_> = path.collect();
    let steps: Vec<_> = match hops.len().checked_sub(MOST_HOPS) {
        _ if hops.is_empty() => vec!["is a target itself".into()],
        Some(skipped @ 2..) => {
            let (head, tail) = (&hops[..MOST_HOPS / 2], &hops[MOST_HOPS / 2 + skipped..]);
            let gap = counted(skipped, "more step");
            head.iter().map(step).chain([gap]).chain(tail.iter().map(step)).collect()
        }
        _ => hops.iter().map(step).collect(),
    };
    steps.join(" → ")
}
