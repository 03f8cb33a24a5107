//! Choosing the powers of a curve, and solving each, a pass at a time.

use super::level::exact;
use super::pool::{ShouldStop, WorkerPool};
use super::power::{PowerCurve, PowerPoint, strongest, with_power};
use super::{
    AnyCurve, CurveSpec, FIRST_STEP_LIMIT, Known, MARKS, Observer, STEP_LIMIT_GROWTH, Share,
};
use standoff_core::{NodeId, Progress, Solver};
use standoff_model::error::{BadInput, Error};
use standoff_model::{Decimal, Problem, Rounding, Score};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Even shares of the present power, with no more decimals than it has unless it is small.
fn levels(problem: &Problem, top: Share) -> Vec<Decimal> {
    let present = strongest(problem);
    let is_fine_enough = |&exponent: &i16| {
        present.count(exponent, Rounding::Down).is_some_and(|count| count >= MARKS / 2)
    };
    let finest = problem.scales().length.exponent();
    let exponent =
        (finest..=present.exponent().min(0)).rev().find(is_fine_enough).unwrap_or(finest);
    let count = present.count(exponent, Rounding::Down).unwrap_or_default();
    let shares =
        (0..=MARKS).map(|mark| top.fraction(mark, MARKS)).chain([Share::TENTH_MORE.min(top)]);
    let mut levels: Vec<_> = shares
        .map(|share| Decimal::new(share.of_count(count), exponent))
        .chain([present])
        .collect();
    levels.sort_unstable();
    levels.dedup();
    levels
}

pub(super) fn follow(
    problem: &Problem,
    spec: &CurveSpec<'_>,
    observer: &mut dyn Observer,
) -> Result<PowerCurve, Error> {
    let present_power = strongest(problem);
    if problem.description().scenario.storm.is_some() {
        let cure =
            "leave --over out to vary the budget, or `evaluate` the plan with another --runoff";
        return Err(BadInput::new("a storm has no power").about("--over power").hint(cure).into());
    }
    if present_power.is_infinite() || present_power == Decimal::ZERO {
        let why =
            format!("the levels are shares of the attacker's power, and that is {present_power}");
        let cure = "give a --power such as 5000, or leave --over out to vary the budget";
        return Err(BadInput::new(why).about("--over power").hint(cure).into());
    }
    let powers = levels(problem, spec.top.min(Share::HIGHEST));
    let (mut pool, mut step_limit) = (WorkerPool::<()>::new(spec.threads), FIRST_STEP_LIMIT);
    let mut present = Present::new(problem, spec.known);
    let mut curve = present.outline(problem, powers.len());
    // The caller may not wait for a whole pass through a large network.
    let shows_parts = !problem.is_small();
    if shows_parts {
        observer.show(AnyCurve::Power(curve.clone()));
    }
    loop {
        present.search(problem, spec.seed, &mut |now| {
            observer.should_stop() || now.steps >= step_limit
        })?;
        let mut next = match present.plan == curve.present_plan {
            true => PowerCurve { lacks_preference: present.lacks_preference, ..curve.clone() },
            false => present.outline(problem, powers.len()),
        };
        let (mut preview, is_left) = (next.clone(), AtomicBool::new(false));
        let mut on_result = |point: Option<&PowerPoint>, is_news: bool| {
            point.into_iter().for_each(|point| preview.put(point.clone()));
            if is_news && shows_parts && preview.missing <= curve.missing {
                observer.show(AnyCurve::Power(preview.clone()));
            }
            is_left.store(!observer.is_waiting(), Relaxed);
            observer.should_stop()
        };
        pool.is_stopped |= on_result(None, true);
        let pass = Pass { problem, seed: spec.seed, step_limit, present_plan: &present.plan };
        let points = pool.run(
            &powers,
            &mut |done| match done {
                Some((_, Some(Ok(point)))) => on_result(Some(point), true),
                _ => on_result(None, false),
            },
            |(), &power, stop| {
                let before = curve.at(power).filter(|_| curve.missing == 0);
                // Asking lets the calling thread take in what the others have done.
                let is_given_up = stop() && is_left.load(Relaxed);
                (!is_given_up).then(|| pass.point(power, before, stop))
            },
        );
        for point in points.into_iter().flatten() {
            next.put(point?);
        }
        curve = next;
        if !observer.is_waiting() {
            return Ok(curve);
        }
        curve.margin.get_or_insert_with(|| {
            let plan = problem.plan_of(present.plan.iter().copied());
            let margin = problem.with_evaluator(|evaluator| evaluator.margin(plan.as_plan()));
            margin.map(|margin| problem.length(margin))
        });
        observer.show(AnyCurve::Power(curve.clone()));
        pool.is_stopped |= observer.should_stop();
        let best = &curve.points[curve.present].facilities;
        if pool.is_stopped && !present.is_final && *best != present.plan {
            // The level got further than the plan's own search. One more pass plays its plan instead.
            (present.plan, present.is_final) = (best.clone(), true);
            continue;
        }
        if curve.is_proven() && present.is_final || pool.is_stopped {
            return Ok(curve);
        }
        step_limit = step_limit.saturating_mul(STEP_LIMIT_GROWTH);
    }
}

/// The search for the plan against the present attacker, which alone heeds the preference.
struct Present {
    plan: Vec<NodeId>,
    bound: Score,
    is_final: bool,
    lacks_preference: bool,
}

impl Present {
    fn new(problem: &Problem, known: Option<&Known>) -> Self {
        let is_preferred = known.is_some_and(|known| known.progress.is_preferred);
        Self {
            plan: known.map(|known| known.facilities.clone()).unwrap_or_default(),
            bound: problem.score(&problem.fortified()),
            is_final: known
                .is_some_and(|known| known.progress.is_optimal() && known.progress.finished),
            lacks_preference: problem.instance().prefer().is_some() && !is_preferred,
        }
    }

    fn search(
        &mut self,
        problem: &Problem,
        seed: u64,
        stop: &mut dyn FnMut(&Progress) -> bool,
    ) -> Result<(), Error> {
        if !self.is_final {
            let mut session = exact(problem, seed, &self.plan, None)?;
            let progress = session.run_until(stop);
            (self.plan, self.is_final) = (session.plan().iter().collect(), progress.finished);
            self.bound = self.bound.min(problem.score_so_far(&progress).and_bound()[1]);
            self.lacks_preference &= !progress.is_preferred;
        }
        Ok(())
    }

    /// The curve of so many levels, before the plan has met any other attacker.
    fn outline(&self, problem: &Problem, levels: usize) -> PowerCurve {
        PowerCurve {
            points: vec![PowerPoint::new(problem, &self.plan, self.bound)],
            present: 0,
            missing: levels - 1,
            present_plan: self.plan.clone(),
            margin: None,
            lacks_preference: self.lacks_preference,
        }
    }
}

struct Pass<'p> {
    problem: &'p Problem,
    seed: u64,
    step_limit: u64,
    present_plan: &'p [NodeId],
}

impl Pass<'_> {
    /// Searches one level, unless `before` has settled it. The present plan is kept wherever no
    /// other is known to do better.
    fn point(
        &self,
        power: Decimal,
        before: Option<&PowerPoint>,
        stop: ShouldStop<'_>,
    ) -> Result<PowerPoint, Error> {
        let problem = &with_power(self.problem, power)?.without_preference();
        let bound = before.map_or_else(|| problem.score(&problem.fortified()), |it| it.bound);
        let mut point = PowerPoint::new(problem, self.present_plan, bound);
        if let Some(before) = before.filter(|before| before.score > point.score) {
            point = PowerPoint { present_plan: point.present_plan, ..before.clone() };
        }
        if !point.is_settled() && !stop() {
            let start = before.map_or(self.present_plan, |before| &before.facilities);
            let mut session = exact(problem, self.seed, start, None)?;
            let progress = session.run_until(&mut |now| stop() || now.steps >= self.step_limit);
            let [score, bound] = problem.score_so_far(&progress).and_bound();
            point.bound = point.bound.min(bound);
            if score > point.score {
                (point.score, point.standoff) = (score, problem.length(progress.standoff));
                point.facilities = session.plan().iter().collect();
            }
        }
        Ok(point)
    }
}
