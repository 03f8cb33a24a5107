//! The answer in words, above each view.

use super::parts::prose;
use crate::dashboard::app::{App, Session};
use crate::dashboard::setup::Setup;
use crate::dashboard::view::layout::SMALLEST;
use crate::dashboard::view::text::wrapped;
use crate::dashboard::view::{View, theme};
use crate::dashboard::work::{Evaluation, Trial};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use standoff_planner::step::Progress;
use standoff_planner::words::Vocabulary;
use standoff_planner::{Prefer, Threat, words};

/// Cautions come before all but the headline, and a sentence is shown whole or not at all.
pub fn draw(app: &App, area: Rect, out: &mut Buffer) {
    let ((headline, mut rest), area) = (words(app), area.inner(Margin::new(1, 0)));
    let fits = |parts: [&str; 2]| {
        let text = format!("{headline} {}", parts.join(" ").trim());
        wrapped(&text, area.width.into()).len() <= area.height.into()
    };
    let mut wordings = app.evaluation_in_view().map(cautions).unwrap_or_default();
    let briefest = wordings.pop().unwrap_or_default();
    let cautions = wordings.into_iter().find(|wording| fits(["", wording])).unwrap_or(briefest);
    while !rest.is_empty() && !fits([&rest, &cautions]) {
        rest.truncate(rest.rfind(". ").map_or(0, |end| end + 1));
    }
    let parts = [headline, rest.into(), Span::styled(cautions, theme::NOTICE)];
    let parts = parts.into_iter().filter(|part| !part.content.is_empty());
    prose(parts.flat_map(|part| [part, " ".into()]).collect::<Line>(), area, out);
}

/// For a window with no room for panels.
pub fn draw_alone(app: &App, area: Rect, out: &mut Buffer) {
    let advice = format!("The panels need {}×{}; q quits.", SMALLEST.width, SMALLEST.height);
    let cautions = app.evaluation_in_view().into_iter().flat_map(|evaluation| &evaluation.cautions);
    let cautions =
        cautions.map(|caution| Line::styled(format!("! {}", caution.short), theme::NOTICE));
    let lines = [words(app).0.into()].into_iter().chain(cautions);
    prose(lines.chain([Line::styled(advice, theme::MUTED)]).collect::<Vec<_>>(), area, out);
}

/// Ways to word the cautions, from all of them in full to none.
fn cautions(evaluation: &Evaluation) -> Vec<String> {
    let wording = |whole: usize| {
        let (whole, brief) = evaluation.cautions.split_at(whole);
        let mut sentences: Vec<_> =
            whole.iter().map(|caution| format!("! {}", caution.text)).collect();
        let brief: Vec<_> = brief.iter().map(|caution| caution.short.as_str()).collect();
        sentences.extend(
            (!brief.is_empty()).then(|| format!("! Caution: {} (p says more).", brief.join("; "))),
        );
        sentences.join(" ")
    };
    (0..=evaluation.cautions.len()).rev().map(wording).collect()
}

fn words(app: &App) -> (Span<'static>, String) {
    let Some(session) = &app.open_file.session else {
        let size = words::size(app.open_file.description());
        return (
            Span::styled(format!("A network of {size}."), theme::STRONG),
            guidance(&app.open_file.setup),
        );
    };
    let consequence = || {
        app.evaluation_in_view()
            .map(|evaluation| evaluation.consequence.clone())
            .unwrap_or_default()
    };
    match (app.view, &session.trial) {
        (View::Race, _) => super::race::words(session),
        (View::Curve, _) => curve(session),
        (View::Map, Some(own)) => (trial(session, own), consequence()),
        _ => (search(session), consequence()),
    }
}

fn guidance(setup: &Setup) -> String {
    let keys = match setup.threat {
        Some(Threat::Storm) => {
            return "Press d, and give the sites with their towns and basins, the rain and a budget.".into();
        }
        Some(Threat::Vehicle) => {
            "T on what to protect; the vehicle comes from anywhere beyond a distance"
        }
        Some(Threat::Flood) => "T on a place to protect; the flood comes from every headwater",
        Some(Threat::Intruder) => "S where the intruder gets in and T on each thing of value",
        Some(Threat::Insider) => "S on each account that may be taken and T on what to protect",
        _ => "S where the attacker sets out and T on what to protect",
    };
    format!("Choose a node with the arrows or /, and press {keys}. Or press e and type it all.")
}

fn search(session: &Session) -> Span<'static> {
    let Some(snapshot) = session.player.snapshot() else {
        return Span::styled("The search is beginning.", theme::STRONG);
    };
    let progress = &snapshot.progress;
    if let Some((headline, outlay)) = session.found().and_then(|found| found.headline.as_ref()) {
        let cost = words::quantity(outlay.cost);
        return match (progress.finished, outlay.is_met) {
            (false, _) => Span::styled(format!("The least cost so far is {cost}."), theme::STRONG),
            (true, is_met) => {
                Span::styled(headline.clone(), if is_met { theme::GOOD } else { theme::BAD })
            }
        };
    }
    let score = session.searched.score_so_far(progress);
    let figure = format!("{} {}", score.title(), score.brief());
    if !progress.is_optimal() {
        let state = if progress.finished { ", not proven" } else { " so far" };
        let bound = score.brief_bound().unwrap_or_default();
        return Span::styled(format!("{figure}{state}; no plan beats {bound}."), theme::STRONG);
    }
    if score.is_defeat() {
        return Span::styled(
            format!(
                "{figure}, proven: no affordable plan stops the {}.",
                Vocabulary::of(session.searched.description()).attacker
            ),
            theme::BAD,
        );
    }
    Span::styled(format!("{figure}, proven optimal{}.", preference(session, progress)), theme::GOOD)
}

fn preference(session: &Session, progress: &Progress) -> String {
    let wish = match session.searched.description().scenario.prefer {
        None => return String::new(),
        Some(Prefer::Margin) => "the largest margin",
        Some(_) => "the least cost",
    };
    match (progress.is_preferred, progress.finished) {
        (true, _) => format!(", with {wish}"),
        (false, false) => format!("; looking for {wish}"),
        (false, true) => format!(", but not to have {wish}"),
    }
}

fn trial(session: &Session, trial: &Trial) -> Span<'static> {
    let Some(evaluation) = trial.evaluation() else {
        return Span::styled(
            "Your plan is being played; the panels show the one before.",
            theme::STRONG,
        );
    };
    if let Some((headline, outlay)) = &evaluation.headline {
        return Span::styled(
            headline.clone(),
            if outlay.is_met { theme::CAUTION } else { theme::BAD },
        );
    }
    let fault = if evaluation.feasible { "" } else { ", over budget" };
    let rival = session.best_so_far().map(|best| format!("; the solver's gives {}", best.brief()));
    let (name, own) = (evaluation.score.noun(), evaluation.score.brief());
    let text = format!("Your plan: {name} {own}{fault}{}.", rival.unwrap_or_default());
    Span::styled(text, if evaluation.feasible { theme::CAUTION } else { theme::BAD })
}

fn curve(session: &Session) -> (Span<'static>, String) {
    let Some((series, [first, rest @ ..])) =
        session.series().map(|series| (series, &series.findings[..]))
    else {
        return (Span::styled("The curve is being traced.", theme::STRONG), String::new());
    };
    let style = if series.is_proven { theme::GOOD } else { theme::STRONG };
    (Span::styled(first.clone(), style), rest.join(" "))
}
