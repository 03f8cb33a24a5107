//! The pages on what was read, and on the answer.

use super::{App, Subject};
use crate::dashboard::dialog::{Dialog, Page};
use standoff_planner::analysis::Assessment;
use standoff_planner::output::answer::Answer;
use standoff_planner::output::phrase;
use std::sync::Arc;

impl App {
    pub(super) fn show_about(&mut self) {
        self.dialog = Some(Dialog::Page(Page::new("What was read", about(&self.subject))));
    }

    /// Has the plan on the map put into words, as `standoff solve` prints it.
    pub(super) fn show_answer(&mut self) {
        let Some(session) = &self.subject.session else {
            return self.complain("complete the scenario first: press e");
        };
        let (problem, search) = (Arc::clone(&session.problem), session.summary());
        let facilities = session.reply().facilities.clone();
        self.answer = Some(self.spawn(move || {
            Ok(Answer { assessment: &Assessment::new(&problem, facilities), search }.to_string())
        }));
    }

    pub(super) fn finish_answer(&mut self) {
        let Some(mut job) = self.answer.take() else { return };
        match (job.refresh(), job.take()) {
            (Err(error), _) => self.complain(format!("{error:#}")),
            (Ok(()), Some(text)) => {
                let page = Page::new("The answer", text.lines().map(String::from).collect());
                self.dialog.get_or_insert(Dialog::Page(page));
            }
            (Ok(()), None) => self.answer = Some(job),
        }
    }
}

fn about(subject: &Subject) -> Vec<String> {
    let mut paragraphs = vec![format!("{}, as {}.", subject.file, subject.format)];
    let mut notes: Vec<_> = subject.notes.iter().map(|note| note.text.clone()).collect();
    match &subject.session {
        Some(session) => {
            paragraphs.extend(phrase::heading(&session.problem).lines().map(String::from));
            notes.extend(session.problem.roundings());
        }
        None => paragraphs.push(format!("It has {}.", phrase::size(&subject.description))),
    }
    let unplaced = subject.description.nodes.len() - subject.atlas.positions().count();
    notes.extend((unplaced > 0).then(|| {
        format!("the map leaves out {unplaced} of the nodes, which are not joined to the rest")
    }));
    paragraphs.extend((!notes.is_empty()).then(String::new));
    paragraphs.extend(notes.iter().map(|note| format!("- {note}")));
    paragraphs
}
