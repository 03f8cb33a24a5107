//! A plan, with all that is known of it.

use super::settle::{Searched, settle};
use super::status::Activity;
use super::{Planner, SolveOptions, Status};
use crate::analysis::{Assessment, Scope};
use crate::file;
use crate::limits::Allowance;
use crate::output::answer::{Answer, Destination, Ending, Summary};
use crate::proof;
use crate::search::recorder::Recorder;
use anyhow::{anyhow, ensure};
use self_cell::self_cell;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, Error};
use std::fmt;
use std::ops::ControlFlow::{self, Continue};
use std::path::Path;
use std::time::{Duration, Instant};

/// After a search was interrupted, a proof that takes no longer than this is still written.
const PROOF_GRACE: Duration = Duration::from_millis(300);

self_cell!(
    struct OwnedAssessment {
        owner: Planner,
        #[covariant]
        dependent: Assessment,
    }
);

/// A plan and the attacker's best reply to it. It prints as `standoff solve` does.
pub struct Solution {
    assessment: OwnedAssessment,
    search: Option<(Summary, SolveOptions)>,
    recorder: Option<Recorder>,
    /// Present if the barriers were set down after the search.
    searched: Option<Searched>,
    /// For the margin, the cautions and the worths.
    allowance: Allowance,
}

impl Solution {
    pub(super) fn new(planner: &Planner, sites: impl IntoIterator<Item = NodeId>) -> Self {
        let assessment = OwnedAssessment::new(planner.clone(), |planner| {
            Assessment::new(planner.problem(), sites)
        });
        let (search, recorder, searched) = Default::default();
        Self { assessment, search, recorder, searched, allowance: Allowance::unlimited() }
    }

    pub(super) fn found_by(
        self,
        summary: Summary,
        options: &SolveOptions,
        recorder: Option<Recorder>,
    ) -> Self {
        Self { search: Some((summary, options.clone())), recorder, ..self }
    }

    /// The same with the barriers where they should stand, if they may stand anywhere.
    pub(super) fn settled(self) -> Self {
        let (planner, found) = (self.planner(), self.assessment.borrow_dependent());
        let Some((settled, searched)) = settle(planner, found, self.answer().search) else {
            return self;
        };
        let search =
            searched.restated.zip(self.search).map(|(summary, (_, options))| (summary, options));
        Self { search, recorder: self.recorder, searched: Some(searched), ..settled }
    }

    pub(super) fn timed(mut self, spent: Duration, allowance: Allowance) -> Self {
        self.search.iter_mut().for_each(|(summary, _)| summary.seconds = spent.as_secs_f64());
        Self { allowance, ..self }
    }

    /// Says that the plan is where a [`Session`](crate::search::Session) got to. It is trusted. Barriers
    /// that may stand anywhere are moved in, so the solution may have a [planner](Self::planner) of its own.
    #[must_use]
    pub fn with_search(self, summary: Summary) -> Self {
        self.found_by(summary, &SolveOptions::default(), None).settled()
    }

    /// What the plan is for.
    pub fn planner(&self) -> &Planner {
        self.assessment.borrow_owner()
    }

    /// The same by node and in the core's units, with the attacker's reach, and in sentences.
    pub fn answer(&self) -> Answer<'_> {
        let search = self.search.as_ref().map(|search| search.0);
        Answer { assessment: self.assessment.borrow_dependent(), search }
    }

    /// Works out the margin, the cautions and perhaps each facility's worth, in what is left of the
    /// search's time limit and half a second more. If `watch` breaks, only that half second is left.
    /// Every form of the answer marks what stays undone.
    ///
    /// Printing and saving do the same by themselves, but cannot be watched.
    pub fn appraise(
        &self,
        with_worth: bool,
        mut watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) {
        let (answer, planner) = (self.answer(), self.planner());
        let of = answer.assessment.plan().len();
        self.allowance.spend(|deadline| {
            // Barriers are numbered by their worth.
            let worth = with_worth || !answer.barrier_edges().is_empty();
            let outlay =
                answer.outlay().is_some_and(|it| it.cost_bound.is_some_and(|b| b < it.cost));
            let scope = Scope { worth, help: with_worth && answer.needs_more_budget(), outlay };
            answer.assessment.appraise(&planner.problem, scope, &mut |weighed| {
                let status =
                    planner.status(deadline.elapsed(), Activity::Appraising { weighed, of });
                deadline.check(watch(&status))
            });
        });
    }

    pub(super) fn appraised(&self, with_worth: bool) -> Answer<'_> {
        self.appraise(with_worth, |_| Continue(()));
        self.answer()
    }

    /// What `--json` prints. Each facility's worth takes a search, so it must be asked for.
    pub fn to_json(&self, with_worth: bool) -> Result<String, Error> {
        Ok(self.appraised(with_worth).to_json(with_worth).map_err(anyhow::Error::from)?)
    }

    /// Writes the answer in the format that the extension names, wholly or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let destination = Destination::new(path.into())
            .map_err(|why| BadInput::new(why).in_file(path.display()))?;
        destination.check(self.planner().problem().description(), &self.planner().inputs())?;
        Ok(destination.write_with(&self.appraised(true), &self.planner().provenance)?)
    }

    /// Writes the whole search, for `standoff replay`. It needs [`SolveOptions::record`].
    pub fn save_record(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let recorder = self.recorder.as_ref().ok_or_else(|| match &self.search {
            Some((_, options)) if options.record => Error::from(anyhow!(
                "there is nothing to record, since the search was stopped before it had begun\n  \
                 hint: raise --time-limit, or give 0 for none"
            )),
            _ => BadInput::new("the search was not recorded")
                .hint("solve with the option `record`")
                .into(),
        })?;
        file::check(path.as_ref(), &self.planner().inputs())?;
        Ok(file::write(path.as_ref(), recorder.to_bytes(self.planner().problem().searched())?)?)
    }

    /// Writes a proof of the plan and the bound for [`Planner::verify`], gzipped if the name ends in
    /// `.gz`. It gets the search's time limit again, and `watch` may give it up.
    pub fn save_proof(
        &self,
        path: impl AsRef<Path>,
        mut watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let (summary, options) = self.search.as_ref().ok_or_else(|| {
            BadInput::new("only a search has a bound to prove").hint("solve, and save that proof")
        })?;
        let (planner, plan, result) = match &self.searched {
            Some(Searched { planner, plan, progress: Some(progress), .. }) => {
                (planner, plan.as_plan(), progress)
            }
            _ => (self.planner(), self.answer().assessment.plan(), &summary.progress),
        };
        let began = Instant::now();
        file::check(path.as_ref(), &planner.inputs())?;
        let grace =
            if summary.ending == Ending::Interrupted { PROOF_GRACE } else { Duration::ZERO };
        let go_on = &mut |inferences| {
            let elapsed = began.elapsed();
            let status = planner.status(elapsed, Activity::Proving { result, inferences });
            ensure!(
                watch(&status).is_continue() || elapsed < grace,
                "interrupted before the proof was complete"
            );
            proof::check_time(elapsed, options.limit())
        };
        Ok(proof::save_promptly(
            path.as_ref(),
            &planner.problem,
            plan,
            result,
            options.memory,
            go_on,
        )?)
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.appraised(true).fmt(f)
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Solution({:?})", self.answer().headline())
    }
}
