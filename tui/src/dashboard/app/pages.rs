//! The pages on what was read, and on the answer.

use super::{App, INCOMPLETE, OpenFile};
use crate::dashboard::dialog::{Dialog, Page};
use standoff_planner::words;

impl App {
    pub(super) fn show_about(&mut self) {
        self.dialog = Some(Dialog::Page(Page::new("What was read", about(&self.open_file))));
    }

    /// Has the plan on the map put into words, as `standoff solve` prints it.
    pub(super) fn show_answer(&mut self) {
        let Some(session) = &self.open_file.session else {
            return self.complain(INCOMPLETE);
        };
        let solution = session.solution();
        self.answer = Some(self.spawn(move || Ok(solution().to_string())));
    }

    pub(super) fn finish_answer(&mut self) {
        let Some(mut job) = self.answer.take() else { return };
        match (job.refresh(), job.take()) {
            (Err(error), _) => self.complain(format!("{error:#}")),
            (Ok(()), Some(text)) => {
                let page = Page::printed("The answer", &text);
                self.dialog.get_or_insert(Dialog::Page(page));
            }
            (Ok(()), None) => self.answer = Some(job),
        }
    }
}

fn about(open_file: &OpenFile) -> Vec<String> {
    let mut paragraphs = vec![format!("{}, as {}.", open_file.setup.file, open_file.setup.format)];
    let mut notes: Vec<_> = open_file.setup.notes.iter().map(|note| note.text.clone()).collect();
    match &open_file.session {
        Some(session) => {
            paragraphs.extend(words::heading(session.problem()).lines().map(String::from));
            notes.extend(session.problem().roundings());
        }
        None => paragraphs.push(format!("It has {}.", words::size(open_file.description()))),
    }
    let unplaced = open_file
        .description()
        .junctions()
        .filter(|&node| open_file.basemap.position(node).is_none())
        .count();
    notes.extend((unplaced > 0).then(|| {
        format!("the map leaves out {unplaced} of the nodes, which are not joined to the rest")
    }));
    paragraphs.extend((!notes.is_empty()).then(String::new));
    paragraphs.extend(notes.iter().map(|note| format!("- {note}")));
    paragraphs
}
