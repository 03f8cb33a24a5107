//! One case's tree, walked depth first until no branch is left that could hold a plan.

use super::case::Case;
use super::cut::{self, Row, Split};
use super::game::NodeId;
use super::text::{Words, number, quoted, term};
use anyhow::{Context, Result, bail, ensure};

/// A budget's row counts each cost in this many parts of its limit, rounded down.
const PARTS: u32 = 1 << 20;
/// The share of a site that costs more than a limit. It is in no plan, so any would be sound.
const BEYOND: u32 = 8 * PARTS;
/// The most memory for cuts and divisions, in bytes.
const MOST_HELD: usize = 2 << 30;

#[derive(Clone, Copy)]
enum BranchSide {
    Site(NodeId, bool),
    Power(Split),
}

struct Division {
    side: BranchSide,
    is_second: bool,
    /// The length of the trail before it.
    trail: usize,
    /// The places of the cuts that lapse with this side.
    cuts: Vec<usize>,
}

pub struct Tree<'c> {
    case: &'c Case<'c>,
    pub is_closed: bool,
    divisions: Vec<Division>,
    /// Whether each node is built, if that is fixed, and the nodes for which it is.
    fixed: Vec<Option<bool>>,
    trail: Vec<NodeId>,
    /// The sites on the trail that are built.
    built: Vec<NodeId>,
    /// By number, from 1. A cut that has lapsed leaves a gap.
    cuts: Vec<Option<Row>>,
    terms_held: usize,
    /// Of the last sum: the budgets' weights, what the cuts pay each site, and the sites paid.
    weights: Vec<u64>,
    pay: Vec<i128>,
    paid: Vec<NodeId>,
    /// What the last sum leaves after the cheapest completion, if it was made in this branch.
    room: Option<i128>,
}

impl<'c> Tree<'c> {
    pub fn new(case: &'c Case<'c>) -> Self {
        let nodes = case.demand.network.sites();
        Self {
            case,
            is_closed: false,
            divisions: Vec::new(),
            fixed: vec![None; nodes],
            trail: Vec::new(),
            built: Vec::new(),
            cuts: Vec::from([None]),
            terms_held: 0,
            weights: Vec::new(),
            pay: vec![0; nodes],
            paid: Vec::new(),
            room: None,
        }
    }

    /// Checks one line, and goes on from it.
    pub fn infer(&mut self, keyword: &str, words: &mut Words<'_>) -> Result<()> {
        match keyword {
            "cut" => self.cut(words)?,
            "sum" => self.room = Some(self.sum(words)?),
            "fix" => {
                let (site, built) = self.choice(words)?;
                let (room, price) = (self.room()?, self.price(site)?);
                ensure!(
                    price.saturating_abs() > room && built == (price < 0),
                    "the sum does not force this: the site's price is {price}, and the room {room}"
                );
                self.fix(site, built);
            }
            "close" => {
                let room = self.room()?;
                ensure!(room < 0, "the sum does not close the branch: it leaves a room of {room}");
                self.backtrack();
            }
            "overspent" => {
                self.afford_prices(self.built.len(), words)?;
                let is_overspent = self.case.demand.is_overspent(&self.built);
                ensure!(is_overspent, "the sites built in this branch keep every budget");
                self.backtrack();
            }
            "branch" => {
                let (site, built) = self.choice(words)?;
                self.descend(BranchSide::Site(site, built), false);
            }
            "split" => {
                let state = self.case.state(words.word()?)?;
                let (is_dearer, cost) = (words.either(">", "<=")?, words.number()?);
                let cost = self.case.demand.network.felt(cost);
                ensure!(cost <= self.case.limit, "the split is above the limit of its case");
                self.descend(BranchSide::Power(Split { state, cost, is_dearer }), false);
            }
            "case" | "end" | "preferred" => {
                bail!("a branch of the case {} is missing", self.case.name)
            }
            other => bail!("{} is not an inference", quoted(other)),
        }
        let held = (self.terms_held.saturating_mul(size_of::<(NodeId, u8)>()))
            .saturating_add(size_of_val(&self.cuts[..]))
            .saturating_add(size_of_val(&self.divisions[..]));
        ensure!(
            held <= MOST_HELD,
            "the proof holds more cuts and divisions than the limit of 2 GiB"
        );
        Ok(())
    }

    fn cut(&mut self, words: &mut Words<'_>) -> Result<()> {
        let next = self.cuts.len();
        ensure!(words.number()? == next as u64, "the next cut should have the number {next}");
        words.expect("depth")?;
        let depth = usize::try_from(words.number()?).unwrap_or(usize::MAX);
        let outer =
            self.divisions.get_mut(..depth).context("fewer divisions are open than that")?;
        words.afford(depth)?;
        let splits = outer.iter().filter_map(|division| match division.side {
            BranchSide::Power(split) => Some(split),
            BranchSide::Site(..) => None,
        });
        let row = cut::check(self.case, splits, words)?;
        outer.last_mut().into_iter().for_each(|division| division.cuts.push(next));
        self.terms_held = self.terms_held.saturating_add(row.terms.len());
        self.cuts.push(Some(row));
        Ok(())
    }

    /// Adds up the budgets and cuts into `sum of price * built <= total`, and returns the room in it.
    fn sum(&mut self, words: &mut Words<'_>) -> Result<i128> {
        let budgets = self.case.demand.limits.len();
        self.weights = words.list(Some("cuts"), number)?;
        ensure!(self.weights.len() == budgets, "a sum has one weight for each budget");
        let mut total = self.weights.iter().try_fold(0, |sum, &w| add_product(sum, w, PARTS))?;

        self.paid.drain(..).for_each(|site| self.pay[site.index()] = 0);
        let cited =
            words.list(None, |word| term(word).and_then(|(cut, by)| Ok((number(cut)?, by))))?;
        let mut needed = 0;
        for (cut, multiplier) in cited {
            let row = usize::try_from(cut).ok().and_then(|cut| self.cuts.get(cut)?.as_ref());
            let row = row.with_context(|| format!("cut {cut} has lapsed, or was never made"))?;
            words.afford(row.terms.len())?;
            needed = add_product(needed, multiplier, row.need)?;
            for &(site, coefficient) in &row.terms {
                let pay = &mut self.pay[site.index()];
                let raised = add_product(*pay, multiplier, coefficient)?;
                if *pay == 0 && raised > 0 {
                    self.paid.push(site);
                }
                *pay = raised;
            }
        }
        total = add_product(total, needed, -1)?;

        // The cheapest completion builds the free sites of negative price, and only the cuts pay.
        self.afford_prices(self.built.len().saturating_add(self.paid.len()), words)?;
        for &site in &self.built {
            total = add_product(total, self.price(site)?, -1)?;
        }
        for &site in self.paid.iter().filter(|site| self.fixed[site.index()].is_none()) {
            total = add_product(total, self.price(site)?.min(0), -1)?;
        }
        Ok(total)
    }

    /// A candidate's coefficient in the last sum.
    fn price(&self, site: NodeId) -> Result<i128> {
        let demand = self.case.demand;
        let mut price = add_product(0, self.pay[site.index()], -1)?;
        for (budget, (&weight, &limit)) in self.weights.iter().zip(&demand.limits).enumerate() {
            let cost = demand.network.cost(site, budget);
            let parts = match cost > limit {
                true => BEYOND.into(),
                false => add_product(0, cost, PARTS)?.checked_div(limit.into()).unwrap_or(0),
            };
            price = add_product(price, weight, parts)?;
        }
        Ok(price)
    }

    fn afford_prices(&self, sites: usize, words: &mut Words<'_>) -> Result<()> {
        words.afford(sites.saturating_mul(self.case.demand.limits.len().max(1)))
    }

    fn room(&self) -> Result<i128> {
        self.room.context("no sum has been made in this branch")
    }

    /// A free site, and whether it is to be built.
    fn choice(&self, words: &mut Words<'_>) -> Result<(NodeId, bool)> {
        let site = self.case.demand.candidate(words.word()?)?;
        ensure!(self.fixed[site.index()].is_none(), "site {site} is fixed already");
        Ok((site, words.either("1", "0")?))
    }

    fn fix(&mut self, site: NodeId, built: bool) {
        self.fixed[site.index()] = Some(built);
        self.trail.push(site);
        self.built.extend(built.then_some(site));
    }

    fn descend(&mut self, side: BranchSide, is_second: bool) {
        self.room = None;
        self.divisions.push(Division {
            side,
            is_second,
            trail: self.trail.len(),
            cuts: Vec::new(),
        });
        if let BranchSide::Site(site, built) = side {
            self.fix(site, built);
        }
    }

    /// Leaves a branch that holds no plan for the next one that is open.
    fn backtrack(&mut self) {
        while let Some(Division { side, is_second, trail, cuts }) = self.divisions.pop() {
            for row in cuts.into_iter().filter_map(|cut| self.cuts[cut].take()) {
                self.terms_held = self.terms_held.saturating_sub(row.terms.len());
            }
            for site in self.trail.drain(trail..) {
                if self.fixed[site.index()].take() == Some(true) {
                    self.built.pop();
                }
            }
            if !is_second {
                let other = match side {
                    BranchSide::Site(site, built) => BranchSide::Site(site, !built),
                    BranchSide::Power(split) => {
                        BranchSide::Power(Split { is_dearer: !split.is_dearer, ..split })
                    }
                };
                return self.descend(other, true);
            }
        }
        self.is_closed = true;
    }
}

/// `total + a * b`.
fn add_product(total: i128, a: impl Into<i128>, b: impl Into<i128>) -> Result<i128> {
    let product = a.into().checked_mul(b.into());
    product.and_then(|product| total.checked_add(product)).context("the numbers are too large")
}
