//! The answer in words, above each view.

use super::parts::prose;
use crate::dashboard::app::{App, Session};
use crate::dashboard::view::View;
use crate::dashboard::view::layout::SMALLEST;
use crate::dashboard::view::text::wrapped;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use standoff_core::Length;
use standoff_planner::output::curve::Report;
use standoff_planner::output::phrase;

pub fn draw(app: &App, area: Rect, out: &mut Buffer) {
    let ((headline, mut rest), area) = (words(app), area.inner(Margin::new(1, 0)));
    // A sentence is shown whole or not at all.
    while wrapped(&format!("{headline} {rest}"), area.width.into()).len() > area.height.into()
        && let Some(end) = rest.rfind(". ")
    {
        rest.truncate(end + 1);
    }
    prose(Line::from(vec![headline, " ".into(), rest.into()]), area, out);
}

/// For a window with no room for panels.
pub fn draw_alone(app: &App, area: Rect, out: &mut Buffer) {
    let advice = format!("The panels need {}×{}; q quits.", SMALLEST.width, SMALLEST.height);
    prose(vec![words(app).0.into(), Line::styled(advice, theme::MUTED)], area, out);
}

fn words(app: &App) -> (Span<'static>, String) {
    let Some(session) = &app.subject.session else {
        let size = phrase::size(&app.subject.description);
        let advice = "Choose a node with the arrows or /, and press S where the attacker sets out \
                      and T on what to protect. Or press e and type it all.";
        return (Span::styled(format!("A network of {size}."), theme::STRONG), advice.into());
    };
    match (app.view, &session.trial) {
        (View::Race, _) => super::race::words(session),
        (View::Curve, _) => curve(session),
        (View::Map, Some(_)) => (trial(session), session.reply().consequence.clone()),
        _ => search(session),
    }
}

fn search(session: &Session) -> (Span<'static>, String) {
    let Some(snapshot) = session.runner.snapshot() else {
        return (Span::styled("The search is beginning.", theme::STRONG), String::new());
    };
    let progress = snapshot.progress;
    let [best, bound] =
        [progress.standoff, progress.upper_bound].map(|l| phrase::length(&session.problem, l));
    let headline = match (progress.is_optimal(), progress.standoff) {
        (true, Length(0)) => {
            Span::styled("Standoff 0, proven: no affordable plan stops the attacker.", theme::BAD)
        }
        (true, _) => Span::styled(format!("Standoff {best}, proven optimal."), theme::GOOD),
        (false, _) => {
            let state = if progress.finished { ", not proven" } else { " so far" };
            Span::styled(format!("Standoff {best}{state}; no plan beats {bound}."), theme::STRONG)
        }
    };
    (headline, session.runner.reply().map(|reply| reply.consequence.clone()).unwrap_or_default())
}

fn trial(session: &Session) -> Span<'static> {
    let (reply, length) = (session.reply(), |length| phrase::length(&session.problem, length));
    let fault = if reply.feasible { "" } else { ", over budget" };
    let rival = session.runner.snapshot().map(|snapshot| length(snapshot.progress.standoff));
    let rival = rival.map(|best| format!("; the solver's gives {best}")).unwrap_or_default();
    let text = format!("Your plan: standoff {}{fault}{rival}.", length(reply.outcome.standoff));
    Span::styled(text, if reply.feasible { theme::CAUTION } else { theme::BAD })
}

fn curve(session: &Session) -> (Span<'static>, String) {
    let Some(curve) = session.traced() else {
        return (Span::styled("The curve is being traced.", theme::STRONG), String::new());
    };
    let mut findings = Report { problem: &session.problem, curve, seconds: 0.0 }.findings();
    let style = if curve.is_proven() { theme::GOOD } else { theme::STRONG };
    (Span::styled(findings.remove(0), style), findings.join(" "))
}
