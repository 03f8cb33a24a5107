//! Games with any mix of measures, walls, powers, recharges, values and preferences.

use super::{MOST_STEPS, settings};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::search::{Algorithm, Search, Settings, Units};
use standoff_core::{Instance, Objective, Progress, Solver, Word};
use standoff_fuzz::draw::{self, plan_of};
use standoff_fuzz::game::{Game, Merit, mask};
use standoff_fuzz::support::dirty;

/// Every plan is simulated.
const MOST_NODES: usize = 10;

struct Case<'a> {
    game: &'a Game,
    instance: &'a Instance<'a>,
    best: Merit,
    seed: u64,
}

pub fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
    let (seed, extra, hint) = bytes.arbitrary::<(u8, u16, u32)>()?;
    let heuristic = settings(&mut Unstructured::new(&bytes.arbitrary::<[u8; 16]>()?))?;
    let (game, mut memory) = (&draw::game(bytes, MOST_NODES)?, Vec::new());
    let instance = &game.build(&mut memory);
    let case = Case { game, instance, best: game.exhaust(), seed: seed.into() };

    let exact = Settings::new(Algorithm::Exact);
    for settings in [&heuristic, &exact] {
        let least = settings.minimum_words(instance);
        let refusal =
            Search::new(instance, settings, &Units::default(), 0, &mut dirty(least - 1)).err();
        assert_eq!(refusal.map(|error| error.needed), Some(least));
        let in_clean_memory = case.solve(settings, vec![0; least], None);
        assert_eq!(case.solve(settings, dirty(least), None), in_clean_memory, "{game:?}");
    }
    case.solve(&exact, vec![0; exact.recommended_words(instance)], None);
    let between = exact.minimum_words(instance) + usize::from(extra / 8);
    case.solve(&exact, dirty(between), Some(Word::from(hint) & game.open_sites()));
    Ok(())
}

impl Case<'_> {
    /// Checks the search after every step, and returns how it ends.
    fn solve(
        &self,
        settings: &Settings,
        mut memory: Vec<Word>,
        hint: Option<Word>,
    ) -> (Progress, Word) {
        let Self { game, best, seed, .. } = *self;
        let words = memory.len();
        let what = || format!("{settings:?}, seed {seed}, {words} words, {hint:?}, {game:?}");
        let mut search = Search::new(self.instance, settings, &Units::default(), seed, &mut memory)
            .expect("it has what it asks for");
        if let (Search::Exact(exact), Some(hint)) = (&mut search, hint) {
            exact.suggest(plan_of(hint).as_plan());
        }
        let (mut before, mut checked) = (self.range(search.progress()), None);
        loop {
            let (now, plan) = (search.progress(), mask(search.plan()));
            let claim = (now.standoff.0, now.damage);
            if checked.replace((plan, claim)) != Some((plan, claim)) {
                assert!(game.is_feasible(plan), "{plan:b} overspends: {}", what());
                assert_eq!(claim, (game.standoff(plan), game.damage(plan, 0)), "{}", what());
            }
            let [score, bound] = self.range(now);
            let scores = [before[0], score, best.0, bound, before[1]];
            assert!(scores.is_sorted(), "{scores:?}: {}", what());
            assert!(!now.is_preferred || game.merit(plan) == best, "{plan:b}: {}", what());
            assert!(now.steps < MOST_STEPS, "no end: {}", what());
            search.step();
            if now.finished {
                assert_eq!(search.progress(), now, "a step after the end: {}", what());
                let is_proven = now.is_optimal() && now.is_preferred == game.prefer.is_some();
                assert!(is_proven || settings.algorithm() != Algorithm::Exact, "{}", what());
                return (now, plan);
            }
            before = [score, bound];
        }
    }

    /// The best plan's score and its bound, both so that more is better.
    fn range(&self, progress: Progress) -> [i64; 2] {
        match self.game.objective {
            Objective::Damage => [progress.damage, progress.lower_bound].map(|it| -(it as i64)),
            _ => [progress.standoff, progress.upper_bound].map(|it| it.0 as i64),
        }
    }
}
