//! Which question to work on next, by which method, and for how long.
//!
//! Plans come first and cheaply; then the tree runs just above the best plan. Whenever the tree looks
//! far from done, it pauses while plans and bounds are improved, and starts again with more time.

use super::question::{Case, Question, Verdicts};
use crate::random::Random;

/// Below this load at the root, much better plans are likely.
const SLACK_LOAD: f32 = 0.87;
/// Cases whose loads are this close are equally promising.
const SAME_LOAD: f32 = 0.03;
/// How long the walk may climb before the programme is first solved.
const BLIND_WORK: u64 = 20_000_000;

// The time for one job, in short walks.
const CEILING: u64 = 8;
const LEAP: u64 = 18;
const REPAIR: u64 = 10;
const REBUILD: u64 = 20;
const FIRST_TREE: u64 = 40;

// The time for a run of jobs that find nothing, in short walks.
const REPAIRING: u64 = 40;
const REBUILDING: u64 = 150;

/// The methods, in the order of their first use.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Method {
    /// Thinning, at the standoff of building everywhere.
    Ceiling,
    /// The walk, from the best plan.
    Climb,
    /// The tree, just above the best plan, with the walk beside it.
    Prove,
    /// A dive and the walk, well above the best plan, while the programme shows budget to spare.
    Leap,
    /// A dive that keeps a part of the best plan.
    Repair,
    /// Moving whole barriers of the best plan.
    Rebuild,
    /// A short tree between the best plan and the bound, for the sake of runs that are cut short.
    Bound,
}

#[derive(Clone, Copy)]
pub struct Job {
    pub method: Method,
    pub question: Question,
}

/// Where the search stands. Work is counted in units of about a nanosecond.
#[derive(Clone, Copy)]
pub struct Standing<'v> {
    pub floor: u64,
    pub bound: u64,
    pub work: u64,
    /// The sites in the present corridor.
    pub breadth: usize,
    pub verdicts: &'v Verdicts,
}

impl Standing<'_> {
    /// Where plans are hard to find although the programme needs little of the budgets, it is a poor
    /// guide. Rebuilding needs none, but its time grows with the square of the corridor.
    fn suits_rebuilding(&self, load: f32) -> bool {
        load < 0.72 && self.breadth < 1000
    }

    /// The work of a short walk in the present corridor: the unit in which jobs get their time.
    pub fn short(&self) -> u64 {
        1000 * (self.breadth as u64 + 200)
    }
}

/// What is known of one case.
#[derive(Clone, Copy)]
struct Notes {
    /// The root's load at a threshold that is now at most one above the best plan, or 0.
    load: f32,
    may_climb: bool,
    leap_failed_at: u64,
    bound_failed_at: u64,
}

pub struct Strategy {
    pub job: Job,
    /// The work at which the job began, and at which it is given up.
    began: u64,
    until: u64,
    cases: [Notes; 3],
    /// The case in which the best plan was found.
    best_case: Case,
    /// How far above the best plan a climb aims, and how many in a row have succeeded.
    stride: u64,
    streak: u32,
    /// How long the tree may run before it pauses.
    patience: u64,
    repair_until: u64,
    /// The work that may still go into bounds.
    bound_credit: u64,
}

impl Strategy {
    pub fn new() -> Self {
        Self {
            job: Job {
                method: Method::Ceiling,
                question: Question { threshold: 0, case: Case::BothLegs },
            },
            began: 0,
            until: 0,
            cases: [Notes {
                load: 0.0,
                may_climb: true,
                leap_failed_at: u64::MAX,
                bound_failed_at: 0,
            }; 3],
            best_case: Case::BothLegs,
            stride: u64::MAX,
            streak: 0,
            patience: 0,
            repair_until: 0,
            bound_credit: 0,
        }
    }

    fn notes(&mut self) -> &mut Notes {
        &mut self.cases[self.job.question.case as usize]
    }

    fn load(&self, question: Question) -> f32 {
        self.cases[question.case as usize].load
    }

    pub fn choose(&mut self, now: Standing<'_>, random: &mut Random) -> Job {
        if self.job.method == Method::Bound {
            self.bound_credit = self.bound_credit.saturating_sub(now.work - self.began);
        }
        let job = |method| move |question| Job { method, question };
        let ceiling =
            now.verdicts.open_at(now.bound).next().filter(|_| self.job.method == Method::Ceiling);
        self.job = (ceiling.map(job(Method::Ceiling)))
            .or_else(|| self.leap(now).map(job(Method::Leap)))
            .or_else(|| self.climb(now).map(job(Method::Climb)))
            .or_else(|| self.improve(now, random))
            .or_else(|| self.bound(now).map(job(Method::Bound)))
            .unwrap_or_else(|| job(Method::Prove)(self.lightest(now)));
        self.began = now.work;
        self.job
    }

    fn leap(&self, now: Standing<'_>) -> Option<Question> {
        let case = self.job.question.case;
        let notes = self.cases[case as usize];
        let top = notes.leap_failed_at.min(now.verdicts.refuted_from(case)).min(now.bound + 1);
        let stride = top.saturating_sub(now.floor) / 3;
        let is_worthwhile =
            notes.load > 0.0 && notes.load < SLACK_LOAD && stride > 1 + now.floor / 30;
        Some(Question { threshold: now.floor + stride, case })
            .filter(|&question| is_worthwhile && now.verdicts.is_open(question))
    }

    fn climb(&mut self, now: Standing<'_>) -> Option<Question> {
        self.stride = self.stride.min((now.bound - now.floor).div_ceil(2));
        let open = now
            .verdicts
            .open_at(now.floor + self.stride)
            .filter(|question| self.cases[question.case as usize].may_climb);
        let question = open.min_by_key(|question| question.case != self.job.question.case);
        if question.is_none() {
            self.stride = 1;
        }
        question
    }

    fn improve(&self, now: Standing<'_>, random: &mut Random) -> Option<Job> {
        let open = || now.verdicts.open_at(now.floor + 1);
        let lightest = open()
            .map(|question| self.load(question))
            .filter(|&load| load > 0.0)
            .reduce(f32::min)?;
        let rebuilds = now.suits_rebuilding(lightest);
        let is_rival = |load: f32| {
            if rebuilds {
                load < lightest + 0.15
            } else {
                load > 0.0 && load < lightest + SAME_LOAD
            }
        };
        let rivals = open()
            .filter(|&question| question.case == self.best_case || is_rival(self.load(question)));
        let is_loyal = random.unit() < 0.7;
        let question =
            rivals.min_by_key(|question| (question.case == self.best_case) != is_loyal)?;
        let method = if rebuilds && random.unit() < 0.7 { Method::Rebuild } else { Method::Repair };
        (now.work < self.repair_until).then_some(Job { method, question })
    }

    /// Bisects for the case that holds the bound up.
    fn bound(&mut self, now: Standing<'_>) -> Option<Question> {
        let question = now.verdicts.open_at(now.bound).find_map(|Question { case, .. }| {
            let low = self.cases[case as usize].bound_failed_at.max(now.floor + 1);
            let question = Question { threshold: low.midpoint(now.bound + 1), case };
            (now.bound > low + (now.bound - now.floor) / 8).then_some(question)
        });
        if question.is_none() {
            self.bound_credit = 0;
        }
        question.filter(|_| self.bound_credit > 0)
    }

    /// The open case, just above the best plan, that seems most likely to hold a better one.
    fn lightest(&self, now: Standing<'_>) -> Question {
        let (threshold, case) = (now.floor + 1, self.job.question.case);
        // A change of case costs most of the cuts, so the present one gets a head start.
        let handicap = |question: Question| {
            self.load(question) + if question.case == case { 0.0 } else { SAME_LOAD }
        };
        let open = now.verdicts.open_at(threshold).map(|question| (handicap(question), question));
        open.reduce(|best, next| if next.0 < best.0 { next } else { best })
            .map_or(Question { threshold, case }, |best| best.1)
    }

    /// Sets the job's time, once its corridor is known.
    pub fn allow(&mut self, now: Standing<'_>) {
        self.patience = self.patience.max(FIRST_TREE * now.short());
        self.until = now.work.saturating_add(match self.job.method {
            Method::Ceiling => CEILING * now.short(),
            Method::Climb => now.short(),
            Method::Prove | Method::Leap => u64::MAX,
            Method::Repair => REPAIR * now.short(),
            Method::Rebuild => REBUILD * now.short(),
            Method::Bound => self.bound_credit.max(40 * now.short()) / 4,
        });
    }

    /// Takes in the load at the tree's root. Returns false if another job now looks better.
    pub fn root_solved(&mut self, load: f64, now: Standing<'_>) -> bool {
        if self.job.method == Method::Leap {
            self.until = now.work + LEAP * now.short();
            return true;
        }
        self.notes().load = load as f32;
        self.until = now.work.saturating_add(self.patience);
        self.leap(now).is_none() && self.lightest(now).case == self.job.question.case
    }

    /// `done` is the part of the tree that is finished. A tree that is well on its way gets more time.
    pub fn is_out_of_time(&self, work: u64, done: impl FnOnce() -> f64) -> bool {
        work > self.until
            && (self.job.method != Method::Prove
                || (work - self.began) as f64 > 60.0 * done() * self.patience as f64)
    }

    /// The job has raised the standoff by `gain`. `load` is that of its root.
    pub fn succeeded(&mut self, gain: u64, load: Option<f64>, now: Standing<'_>) {
        self.streak = if matches!(self.job.method, Method::Climb) { self.streak + 1 } else { 0 };
        if self.streak >= 3 {
            self.stride = 2 * self.stride.max(gain);
        }
        match (self.job.method, load) {
            (Method::Leap, Some(load)) => self.notes().load = load as f32,
            (Method::Repair | Method::Rebuild, _) => self.improve_for(now),
            _ => {}
        }
        self.notes().may_climb = true;
        self.best_case = self.job.question.case;
    }

    fn improve_for(&mut self, now: Standing<'_>) {
        let shorts = if now.suits_rebuilding(self.notes().load) { REBUILDING } else { REPAIRING };
        self.repair_until = self.repair_until.max(now.work + shorts * now.short());
    }

    pub fn failed(&mut self, now: Standing<'_>) {
        let threshold = self.job.question.threshold;
        self.streak = 0;
        match self.job.method {
            Method::Ceiling => self.job.method = Method::Climb,
            // Until the programme has shown it the useful sites, the walk is not worth much time.
            Method::Climb
                if now.floor > 0
                    && now.work > (8 * now.short()).max(BLIND_WORK)
                    && self.cases.iter().all(|notes| notes.load == 0.0) =>
            {
                self.cases.iter_mut().for_each(|notes| notes.may_climb = false);
            }
            Method::Climb if self.stride > 1 => {
                self.stride =
                    if self.stride < now.bound / 16 { 1 } else { (self.stride / 3).max(1) }
            }
            Method::Climb => self.notes().may_climb = false,
            Method::Prove => {
                self.repair_until = now.work + (self.patience / 2).max(100 * now.short());
                self.bound_credit = self.patience / 4;
                self.cases.iter_mut().for_each(|notes| notes.bound_failed_at = 0);
                self.patience = self.patience.saturating_mul(6);
            }
            Method::Leap => {
                self.notes().leap_failed_at = threshold;
                if self.notes().load < SLACK_LOAD && self.leap(now).is_none() {
                    self.improve_for(now);
                }
            }
            Method::Repair | Method::Rebuild => {}
            Method::Bound => self.notes().bound_failed_at = threshold,
        }
    }
}
