//! The paper's model, with any quantity and any units.

use super::{MOST_STEPS, settings};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::search::{Algorithm, Search, Settings, Units};
use standoff_core::{Evaluator, Instance, Progress, Solver, Word};
use standoff_fuzz::draw::{self, plan_of};
use standoff_fuzz::support::{Problem, dirty, mask};

const MOST_NODES: usize = 20;
/// Up to so many sites, every plan is simulated.
const FEW_SITES: u32 = 6;

struct Case<'a> {
    problem: &'a Problem,
    instance: &'a Instance<'a>,
    optimum: u64,
    units: Units,
    seed: u64,
}

pub fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
    let (seed, extra, hint) = bytes.arbitrary::<(u8, u16, u32)>()?;
    let (length, costs) = bytes.arbitrary::<(i8, [i8; 3])>()?;
    let heuristic = settings(&mut Unstructured::new(&bytes.arbitrary::<[u8; 16]>()?))?;
    let problem = &draw::problem(bytes, MOST_NODES)?;
    let mut memory = Vec::new();
    let Ok(instance) = &problem.build(&mut memory) else { return Ok(()) };
    let units = Units::new(length.into(), costs.map(i32::from));
    let case =
        Case { problem, instance, optimum: optimum(problem, instance), units, seed: seed.into() };

    let exact = Settings::new(Algorithm::Exact);
    for settings in [&heuristic, &exact] {
        let least = settings.minimum_words(instance);
        let refusal = Search::new(instance, settings, &units, 0, &mut dirty(least - 1)).err();
        assert_eq!(refusal.map(|error| error.needed), Some(least));
        let in_clean_memory = case.solve(settings, vec![0; least], None);
        assert_eq!(case.solve(settings, dirty(least), None), in_clean_memory, "{problem:?}");
    }
    case.solve(&exact, vec![0; exact.recommended_words(instance)], None);
    let between = exact.minimum_words(instance) + usize::from(extra / 8);
    case.solve(&exact, dirty(between), Some(Word::from(hint) & problem.open_sites()));
    Ok(())
}

/// Goes through all plans, leaving out only those whose superset is no better than the best so far.
fn optimum(problem: &Problem, instance: &Instance<'_>) -> u64 {
    if problem.open_sites().count_ones() <= FEW_SITES {
        return problem.exhaust();
    }
    let mut memory = dirty(Evaluator::words(instance.shape()));
    let mut evaluator = Evaluator::new(instance, &mut memory).expect("it has what it asks for");
    let (mut best, mut pending) = (0, vec![(0, problem.open_sites())]);
    while let Some((built, undecided)) = pending.pop() {
        if !problem.is_feasible(built) {
            continue;
        }
        let at_most = evaluator.evaluate(plan_of(built | undecided).as_plan()).standoff.0;
        if problem.is_feasible(built | undecided) {
            best = at_most.max(best);
        } else if at_most > best {
            let site = 1 << undecided.trailing_zeros();
            pending.extend([(built, undecided ^ site), (built | site, undecided ^ site)]);
        }
    }
    best
}

impl Case<'_> {
    /// Checks the search after every step, and returns how it ends.
    fn solve(
        &self,
        settings: &Settings,
        mut memory: Vec<Word>,
        hint: Option<Word>,
    ) -> (Progress, Word) {
        let Self { problem, optimum, .. } = *self;
        let words = memory.len();
        let what = || format!("{settings:?}, seed {}, {words} words, {problem:?}", self.seed);
        let mut search = Search::new(self.instance, settings, &self.units, self.seed, &mut memory)
            .expect("it has what it asks for");
        if let (Search::Exact(exact), Some(hint)) = (&mut search, hint) {
            exact.suggest(plan_of(hint).as_plan());
        }
        let (mut before, mut checked) = (search.progress(), None);
        loop {
            let (now, plan) = (search.progress(), mask(search.plan()));
            if checked.replace((plan, now.standoff)) != Some((plan, now.standoff)) {
                assert!(problem.is_feasible(plan), "{plan:b} overspends: {}", what());
                assert_eq!(now.standoff.0, problem.simulate(plan).0, "{plan:b}: {}", what());
            }
            let (standoff, bound) = (before.standoff.0..=optimum, optimum..=before.upper_bound.0);
            assert!(standoff.contains(&now.standoff.0), "{now:?} for {optimum}: {}", what());
            assert!(bound.contains(&now.upper_bound.0), "{now:?} for {optimum}: {}", what());
            assert!(now.steps < MOST_STEPS, "no end: {}", what());
            search.step();
            if now.finished {
                assert_eq!(search.progress(), now, "a step after the end: {}", what());
                assert!(now.is_optimal() || settings.algorithm() != Algorithm::Exact, "{}", what());
                return (now, plan);
            }
            assert_eq!(search.progress().steps, now.steps + 1, "{}", what());
            before = now;
        }
    }
}
