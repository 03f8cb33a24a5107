//! Tabu search: its latest swing, and the moves that it may not make.

use super::fitness;
use crate::dashboard::ui::parts::pair;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::text::cut;
use crate::dashboard::view::theme;
use crate::dashboard::work::solver_state::Individual;
use ratatui::layout::Size;
use ratatui::text::{Line, Span};
use standoff_planner::Problem;
use standoff_planner::step::heuristic::Move;

const PHASES: [&str; 4] =
    ["added until overspent", "dropped until within", "added while they fit", "dropped to move on"];

pub fn rows(
    problem: &Problem,
    names: &PlaceNames,
    present: &Individual,
    moves: &[u32; 4],
    tabu: &[Move],
    room: Size,
) -> Vec<Line<'static>> {
    let fitness = Span::styled(fitness::amount(problem, present.fitness).brief(), theme::STRONG);
    let mut rows = vec![pair(&format!("present {}", fitness::name(problem)), fitness, room.width)];
    rows.extend(
        PHASES.iter().zip(moves).map(|(phase, moves)| pair(phase, moves.to_string(), room.width)),
    );
    let heading = pair("tabu list, newest first", tabu.len().to_string(), room.width);
    rows.extend([Line::default(), heading.style(theme::MUTED)]);
    let names = names.distinct(tabu.iter().take(room.height.into()).map(|barred| barred.node));
    rows.extend(tabu.iter().zip(names).map(|(barred, name)| {
        let verb = match barred.adds {
            true => Span::styled("may not add  ", theme::BOUND),
            false => Span::styled("may not drop ", theme::DEFENCE),
        };
        let site = cut(&name, usize::from(room.width).saturating_sub(verb.width()));
        Line::from(vec![verb, site.into()])
    }));
    rows
}
