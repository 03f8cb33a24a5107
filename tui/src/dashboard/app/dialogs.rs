//! What keys do while a dialog is open.

use super::App;
use crate::dashboard::dialog::{
    Dialog, Form, FormPurpose, PendingAction, algorithm, reading, save,
};
use crate::dashboard::setup::Edit;
use crate::dashboard::setup::document::Source;
use crate::dashboard::view::View;
use crossterm::event::{KeyCode, KeyEvent};
use standoff_planner::Options;

/// Pasted text beyond this is no name, number or path.
const LONGEST_PASTE: usize = 1024;

impl App {
    /// Gives `key` to `dialog`, and returns the dialog that is open afterwards.
    pub(super) fn answer(&mut self, dialog: Dialog, key: KeyEvent) -> Option<Dialog> {
        match (dialog, key.code) {
            (Dialog::Confirm(action), KeyCode::Char('y' | 'Y')) => self.carry_out(action),
            (Dialog::Confirm(PendingAction::Quit), KeyCode::Char('q')) => {
                self.carry_out(PendingAction::Quit)
            }
            (Dialog::Confirm(action), KeyCode::Char('n' | 'N') | KeyCode::Esc) => match action {
                PendingAction::Overwrite(_, form) => Some(Dialog::Form(FormPurpose::Save, form)),
                PendingAction::Quit | PendingAction::Open => None,
            },
            (Dialog::Confirm(PendingAction::Quit | PendingAction::Open), KeyCode::Char('s')) => {
                Some(Dialog::Form(FormPurpose::Save, self.save_form(save::INSTANCE)))
            }
            (dialog @ Dialog::Confirm(_), _) => Some(dialog),
            (_, KeyCode::Esc) => None,
            (Dialog::Page(mut page), code) => {
                page.press(code, self.size).then_some(Dialog::Page(page))
            }
            (Dialog::Find(finder), KeyCode::Enter) if !finder.found.is_empty() => {
                self.view = View::Map;
                self.select(finder.found[finder.chosen]);
                None
            }
            (Dialog::Find(mut finder), _) => {
                finder.press(key, self.open_file.description());
                Some(Dialog::Find(finder))
            }
            (Dialog::Open(mut picker), _) => match picker.press(key) {
                Some(path) => {
                    let source = Source { path: Some(path), options: Options::default() };
                    let form = reading::form(&source);
                    self.open(source, false, Some(form));
                    None
                }
                None => Some(Dialog::Open(picker)),
            },
            (Dialog::Threat(threats), KeyCode::Enter) => {
                self.face(threats.threat());
                self.dialog.take()
            }
            (Dialog::Threat(_), KeyCode::Char('q')) => {
                self.ask_if_changed(PendingAction::Quit);
                self.dialog.take()
            }
            (Dialog::Threat(mut threats), _) => {
                threats.press(key);
                Some(Dialog::Threat(threats))
            }
            (Dialog::Form(purpose, mut form), KeyCode::Enter) => {
                self.apply(&purpose, &mut form).unwrap_or_else(|error| {
                    form.fail(format!("{error:#}"));
                    Some(Dialog::Form(purpose, form))
                })
            }
            (Dialog::Form(purpose, mut form), _) => {
                match (form.press(key), &purpose) {
                    (true, FormPurpose::Algorithm) => {
                        algorithm::follow_choice(&mut form, &self.spec)
                    }
                    (true, FormPurpose::Save) => {
                        save::follow_choice(
                            &mut form,
                            self.things_to_save(),
                            &self.open_file.setup.file,
                        );
                    }
                    _ => {}
                }
                Some(Dialog::Form(purpose, form))
            }
        }
    }

    /// Pasted text goes into a field, and is never taken for commands.
    pub(super) fn paste(&mut self, text: &str) {
        if matches!(self.dialog, Some(Dialog::Find(_) | Dialog::Open(_) | Dialog::Form(..))) {
            let typed = text.chars().filter(|c| !c.is_control()).take(LONGEST_PASTE);
            typed.for_each(|c| self.press(KeyCode::Char(c).into()));
        }
    }

    pub(super) fn ask_if_changed(&mut self, action: PendingAction) {
        let is_unsaved = self.open_file.is_changed() && !self.is_saving_instance();
        self.dialog =
            if is_unsaved { Some(Dialog::Confirm(action)) } else { self.carry_out(action) };
    }

    fn carry_out(&mut self, action: PendingAction) -> Option<Dialog> {
        match action {
            PendingAction::Quit => self.quitting = true,
            PendingAction::Open => return Some(Dialog::Open(self.picker())),
            PendingAction::Overwrite(request, _) => self.save(request),
        }
        None
    }

    fn apply(&mut self, purpose: &FormPurpose, form: &mut Form) -> anyhow::Result<Option<Dialog>> {
        match purpose {
            FormPurpose::Algorithm => {
                self.search_by(algorithm::read(form)?);
                self.open_file.session.iter_mut().for_each(|session| session.race = None);
            }
            FormPurpose::Scenario(bindings) => {
                let changes = bindings.changes(form);
                if !changes.is_empty() {
                    self.change(Edit::Scenario(changes))?;
                }
                if let Some(flag) = self.open_file.description().missing().first() {
                    self.complain(format!(
                        "the scenario still needs its {}",
                        flag.trim_start_matches('-')
                    ));
                }
            }
            FormPurpose::Site(node, bindings) => {
                let (id, changes) =
                    (self.open_file.description().nodes.id(*node), bindings.changes(form));
                if !changes.is_empty() {
                    self.change(Edit::Site(id.into(), changes))?;
                }
            }
            FormPurpose::GoTo => {
                let step = form.whole_number(0)?;
                self.drop_trial();
                self.open_file.session.iter_mut().for_each(|session| session.player.seek(step));
            }
            FormPurpose::Save => {
                let request = save::read(form)?;
                self.check(&request)?;
                if request.path.exists() {
                    return Ok(Some(Dialog::Confirm(PendingAction::Overwrite(
                        request,
                        form.clone(),
                    ))));
                }
                self.save(request);
            }
            FormPurpose::Reading { source, is_again } => {
                self.open(reading::read(form, source)?, *is_again, Some(form.clone()));
            }
        }
        Ok(None)
    }
}
