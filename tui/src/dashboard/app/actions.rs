//! Carrying out what a key asks for, in the view at hand.

use super::{App, INCOMPLETE, Session};
use crate::dashboard::dialog::{
    self, Dialog, Field, Finder, Form, FormPurpose, Page, PendingAction,
};
use crate::dashboard::terminal;
use crate::dashboard::view::View;
use crate::dashboard::view::keys::Action;
use crate::dashboard::work::player::{Motion, Player};
use crate::dashboard::work::{SearchSpec, Speed};
use standoff_planner::Over;

impl App {
    pub(super) fn perform(&mut self, action: Action) {
        match action {
            Action::Show(view) => self.show(view),
            Action::NextView(places) => {
                let index = (self.view as isize + places).rem_euclid(View::ALL.len() as isize);
                self.show(View::ALL[index as usize]);
            }
            Action::Help => self.dialog = Some(Dialog::Page(Page::help())),
            Action::About => self.show_about(),
            Action::Answer => self.show_answer(),
            Action::Reading => self.offer_to_reread(),
            Action::Threat => self.offer_threats(),
            Action::Quit => self.ask_if_changed(PendingAction::Quit),
            Action::Open => self.ask_if_changed(PendingAction::Open),
            Action::Save => self.offer_to_save(),
            Action::Suspend if terminal::suspend() => {}
            Action::Suspend => self.complain("there is no shell to return to"),
            Action::Ascii => self.look.ascii ^= true,
            Action::Mouse => {
                self.mouse ^= true;
                self.tell(if self.mouse { "Mouse on." } else { "Mouse off: it selects text." });
            }
            Action::Back => self.go_back(),
            Action::Undo => self.undo(),
            Action::Find => {
                self.dialog = Some(Dialog::Find(Finder::new(self.open_file.description())))
            }
            Action::Scenario => {
                let (bindings, form) = dialog::scenario::form(&self.open_file.setup);
                self.fill_in(FormPurpose::Scenario(bindings), form);
            }
            Action::Algorithm => {
                self.fill_in(FormPurpose::Algorithm, dialog::algorithm::form(&self.spec))
            }
            _ => match (self.view, action) {
                (View::Race | View::Curve, _) => self.perform_in_table(action),
                (View::Search, Action::Move(steps, 0)) => self.control(Action::Step(steps.into())),
                (View::Search, Action::Move(_, -1)) => self.control(Action::Faster),
                (View::Search, Action::Move(..)) => self.control(Action::Slower),
                (View::Map, Action::Move(right, down)) => self.move_selection(right, down),
                (View::Map, Action::NextPlace(places)) => self.select_next_place(places),
                (View::Map, Action::Scroll(pages)) => {
                    self.scroll_plan(|room| isize::from(pages) * room)
                }
                (_, Action::Pan(right, down)) => self.pan(right, down),
                (_, Action::Zoom(levels)) => self.zoom(levels),
                (_, Action::Frame) => self.open_file.reframe(),
                (
                    View::Map,
                    Action::Choose
                    | Action::Forbid
                    | Action::Site
                    | Action::Start
                    | Action::Target
                    | Action::Recharge,
                ) => self.change_site(action),
                _ => self.control(action),
            },
        }
    }

    pub(super) fn show(&mut self, view: View) {
        match &mut self.open_file.session {
            Some(session) if session.is_beside_the_point(view) => self.complain(
                "the race and the curve are of plans within a budget; press e and empty `require`",
            ),
            Some(session) => (self.view, session.held) = (view, false),
            None if view == View::Map => {}
            None => self.complain(INCOMPLETE),
        }
    }

    pub(super) fn fill_in(&mut self, purpose: FormPurpose, form: Form) {
        self.dialog = Some(Dialog::Form(purpose, form));
    }

    pub(super) fn search_by(&mut self, spec: SearchSpec) {
        self.spec = spec;
        if let Some(session) = &mut self.open_file.session {
            session.search_by(spec, self.speed);
        }
    }

    /// Runs, pauses or moves the search.
    fn control(&mut self, action: Action) {
        let Some(Session { player, trial, .. }) = &mut self.open_file.session else { return };
        let steps = player.snapshot().map_or(0, |snapshot| snapshot.progress.steps);
        match (action, player.motion()) {
            (Action::Play, Motion::Running | Motion::Seeking { .. }) => return player.pause(),
            (Action::Play, Motion::Paused) => player.run(),
            (Action::Play, Motion::Finished) => {
                player.seek(0);
                if self.speed == Speed::FULL {
                    player.set_speed(Speed::to_watch(steps));
                }
                player.run();
            }
            (Action::Step(steps), _) => player.nudge(steps),
            (Action::First, _) => player.seek(0),
            (Action::Last, _) => player.seek(Player::END),
            (Action::Faster | Action::Slower, _) => {
                let speed = player.speed();
                self.speed = if action == Action::Faster { speed.faster() } else { speed.slower() };
                return player.set_speed(self.speed);
            }
            (Action::GoTo, _) => {
                let field =
                    Field::text("step", steps, "the same state as `standoff solve --steps N`");
                return self.fill_in(FormPurpose::GoTo, Form::new("Go to", vec![field]));
            }
            _ => return,
        }
        if trial.is_some() {
            self.drop_trial();
        }
    }

    /// The race and the curve each have a table, in which a row can be chosen.
    fn perform_in_table(&mut self, action: Action) {
        let Some(session) = &mut self.open_file.session else { return };
        let power = session.problem().description().scenario.greatest_power();
        let is_tireless = power.is_some_and(|power| power.is_infinite());
        let is_over = session.has_ended(self.view) == Some(true);
        match (self.view, action) {
            (_, Action::Play) if !is_over => session.held ^= true,
            (View::Race, Action::Play | Action::First) => {
                (session.race, session.held) = (None, false)
            }
            (View::Race, Action::Move(right, down)) => {
                let row = session.entrant.saturating_add_signed((right + down).into());
                session.entrant = row.min(session.entrants().len().saturating_sub(1));
            }
            (View::Race, Action::Choose) => {
                let Some(entrant) = session.entrants().get(session.entrant) else { return };
                let spec = SearchSpec { settings: entrant.settings, words: None, ..self.spec };
                self.search_by(spec);
                self.show(View::Search);
            }
            (View::Curve, Action::Over) if is_tireless => {
                self.complain("the power is unlimited; press e and give it a number");
            }
            (View::Curve, Action::Over) => session.change_curve(),
            (View::Curve, Action::Move(right, down)) => session.move_level((right + down).into()),
            (View::Curve, Action::Choose) => {
                let Some(level) = session.chosen_level().cloned() else { return };
                let origin = match session.over {
                    Over::Budget => format!("The best plan for a budget of {}.", level.label),
                    _ => format!(
                        "The best plan for power {}, against the present power.",
                        level.label
                    ),
                };
                self.tell(origin);
                self.try_plan(level.facilities);
                self.show(View::Map);
            }
            _ => {}
        }
    }

    fn go_back(&mut self) {
        let has_trial = self.open_file.session.as_ref().is_some_and(|s| s.trial.is_some());
        match self.view {
            _ if self.opening.take().is_some() => {}
            View::Map if has_trial => self.drop_trial(),
            View::Map => self.open_file.selected = None,
            _ => self.show(View::Map),
        }
    }
}
