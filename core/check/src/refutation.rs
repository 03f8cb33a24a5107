//! Showing that no plan meets a demand: cases divide on stops, and a tree closes each of the last.

use super::case::Case;
use super::demand::Demand;
use super::stop::{FactKind, StopFact, Stops};
use super::text::{Lines, Words, quoted};
use super::tree::Tree;
use super::walls::Walls;
use anyhow::{Context, Result, bail, ensure};

/// The most stops that are open at a time.
const MOST_FACTS: usize = 256;

/// A stop, and the kinds of fact about it that are still to be ruled out.
struct Division {
    stops: Stops,
    left: Vec<FactKind>,
}

pub struct Refutation<'n> {
    demand: &'n Demand<'n>,
    version: u64,
    divisions: Vec<Division>,
    /// One for each division that is in one of its cases.
    facts: Vec<StopFact>,
}

impl<'n> Refutation<'n> {
    pub fn new(demand: &'n Demand<'n>, version: u64) -> Self {
        Self { demand, version, divisions: Vec::new(), facts: Vec::new() }
    }

    /// Version 1 divides on its one stop from the outset, into cases that the bound decides.
    pub fn of_first_version(demand: &'n Demand<'n>, bound: u64) -> Self {
        let (network, mut stops, mut left) =
            (demand.network, Stops::none(0), vec![FactKind::OutOfReach]);
        if let Some(&depot) = network.game.recharges.first()
            && let Some(distance) = network.distance(depot.node)
            && let Some(arrival) = (Stops { family: 0, at: vec![depot] }).arrival(demand)
            && arrival <= demand.tank
        {
            stops.at.push(depot);
            if distance > bound {
                let is_needed =
                    [true, distance.abs_diff(bound) < depot.amount, arrival < depot.amount];
                left = FactKind::ALL
                    .into_iter()
                    .zip(is_needed)
                    .filter(|kind| kind.1)
                    .map(|kind| kind.0)
                    .collect();
            }
        }
        Self { divisions: vec![Division { stops, left }], ..Self::new(demand, 1) }
    }

    pub fn check(mut self, lines: &mut Lines<'_>, watch: &mut dyn FnMut(u64)) -> Result<()> {
        if self.divisions.is_empty() {
            self.close_case(lines, watch)?;
        }
        while let Some(depth) = self.divisions.len().checked_sub(1) {
            let Division { stops, left } = &mut self.divisions[depth];
            self.facts.truncate(depth);
            let Some(missing) = left.first().map(|kind| kind.name()) else {
                self.divisions.pop();
                continue;
            };
            let mut words = lines.next()?;
            ensure!(words.word()? == "case", "the case {missing} is missing");
            let name = words.word()?;
            let place = left.iter().position(|kind| kind.name() == name);
            let kind = left.remove(place.with_context(|| format!("expected the case {missing}"))?);
            words.finish()?;
            self.facts
                .extend((!stops.at.is_empty()).then(|| StopFact { stops: stops.clone(), kind }));
            self.close_case(lines, watch)?;
        }
        Ok(())
    }

    /// Reads until the present case's tree is closed, or the case divides.
    fn close_case(&mut self, lines: &mut Lines<'_>, watch: &mut dyn FnMut(u64)) -> Result<()> {
        let case = Case::new(self.demand, &self.facts, self.version == 1);
        let (mut tree, mut setup) = (Tree::new(&case), self.demand.network.sites());
        setup = setup.saturating_add(self.facts.len().saturating_pow(2).saturating_mul(64));
        while !tree.is_closed {
            let mut words = lines.next()?;
            words.afford(std::mem::take(&mut setup))?;
            match words.word()? {
                "stop" if self.version > 1 => return self.divide(words),
                "walls" if self.version > 2 => {
                    words.finish()?;
                    return Walls::new(self.demand)?.check(lines, watch);
                }
                keyword => tree.infer(keyword, &mut words)?,
            }
            words.finish()?;
            watch(lines.number);
        }
        Ok(())
    }

    /// Reads `FAMILY NODE… into KIND…`.
    fn divide(&mut self, mut words: Words<'_>) -> Result<()> {
        let demand = self.demand;
        let mut stops = Stops::none(words.family(demand.families.len())?);
        words.list(Some("into"), |word| stops.push(demand, demand.network.node(word)?))?;
        let left = words.list(None, |word| {
            match FactKind::ALL.into_iter().find(|kind| kind.name() == word) {
                Some(kind) => Ok(kind),
                None => bail!("{} is not a case", quoted(word)),
            }
        })?;
        let (before, known) =
            (stops.before(), |stops: &Stops| self.facts.iter().find(|fact| fact.stops == *stops));
        ensure!(!stops.at.is_empty() && known(&stops).is_none(), "the line names no new stop");
        ensure!(
            before.at.is_empty()
                || known(&before).is_some_and(|fact| fact.kind != FactKind::OutOfReach),
            "the attacker does not make the stop before this one"
        );
        ensure!(self.facts.len() < MOST_FACTS, "more than {MOST_FACTS} stops are open");
        words.afford(demand.network.sites().saturating_mul(stops.at.len()).saturating_mul(16))?;
        for kind in FactKind::ALL.into_iter().filter(|kind| !left.contains(kind)) {
            ensure!(!stops.needs(demand, kind), "the stop needs the case {}", kind.name());
        }
        self.divisions.push(Division { stops, left });
        Ok(())
    }
}
