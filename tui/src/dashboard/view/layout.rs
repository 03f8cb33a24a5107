//! Where each panel goes, by the size of the window and what there is to show.

use super::View;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position, Rect, Size};

/// Below this, only the result is shown.
pub const SMALLEST: Size = Size::new(50, 14);

/// What stands before the tabs.
pub const BRAND: &str = " Standoff  ";

/// What every view has.
pub struct Regions {
    pub header: Rect,
    pub verdict: Rect,
    pub body: Rect,
    pub status: Rect,
    pub footer: Rect,
}

impl Regions {
    pub fn new(size: Size, has_cautions: bool) -> Option<Self> {
        if size.width < SMALLEST.width || size.height < SMALLEST.height {
            return None;
        }
        let verdict = if size.width < 110 { 3 } else { 2 } + u16::from(has_cautions);
        let [header, verdict, body, status, footer] =
            Layout::vertical([Length(1), Length(verdict), Fill(1), Length(1), Length(1)])
                .areas(Rect::from((Position::ORIGIN, size)));
        Some(Self { header, verdict, body, status, footer })
    }
}

pub struct MapPanels {
    pub map: Rect,
    pub side: Rect,
    /// In a row below, if the window is tall.
    pub charts: Option<[Rect; 2]>,
}

impl MapPanels {
    pub fn new(body: Rect, has_charts: bool) -> Self {
        let (top, charts) = match has_charts && is_tall(body) {
            true => {
                let [top, bottom] = split_off_bottom(body, (body.height * 2 / 7).min(14));
                (top, Some(halves(bottom)))
            }
            false => (body, None),
        };
        let side = (body.width * 3 / 10).clamp(26, 40);
        let [map, side] = Layout::horizontal([Fill(1), Length(side)]).areas(top);
        Self { map, side, charts }
    }
}

/// The column beside the map.
pub struct SidePanels {
    pub plan: Rect,
    /// For the selected site, or else for the attack.
    pub detail: Rect,
}

impl SidePanels {
    /// The whole plan would take `plan_rows`.
    pub fn new(
        MapPanels { side, charts, .. }: &MapPanels,
        is_inspecting: bool,
        plan_rows: usize,
    ) -> Self {
        // The plan's panel grows in jumps, so that it keeps still during a search.
        let wanted = (plan_rows + 3).next_multiple_of(4).max(12).min(side.height.into()) as u16;
        let spare = side.height - wanted;
        let detail = match (charts, is_inspecting) {
            (Some(_), true) => spare.max(side.height / 2),
            (Some(_), false) if spare >= 7 => spare,
            (Some(_), false) => 0,
            (None, true) => side.height.saturating_sub(8).clamp(6, 12),
            (None, false) => 6,
        };
        let [plan, detail] = split_off_bottom(*side, detail);
        Self { plan, detail }
    }
}

pub struct SearchPanels {
    pub map: Option<Rect>,
    pub solver_state: Rect,
    pub progress: Rect,
    pub trace: Rect,
}

impl SearchPanels {
    pub fn new(body: Rect) -> Self {
        if is_tall(body) {
            let [[map, solver_state], [progress, trace]] =
                split_off_bottom(body, body.height / 3).map(halves);
            return Self { map: Some(map), solver_state, progress, trace };
        }
        let [charts, solver_state] = halves(body);
        let [progress, trace] = split_off_bottom(charts, charts.height / 2);
        Self { map: None, solver_state, progress, trace }
    }
}

/// The view whose tab is at `cell`.
pub fn tab_at(cell: Position) -> Option<View> {
    let mut x = usize::from(cell.x).checked_sub(BRAND.len()).filter(|_| cell.y == 0)?;
    View::ALL
        .into_iter()
        .find(|view| x.checked_sub(view.tab().len()).map(|rest| x = rest).is_none())
}

/// The part of the map's panel that the network is drawn in. The legend has the rest.
pub fn canvas(panel: Rect) -> Rect {
    let inside = panel.inner(Margin::new(1, 1));
    let legend = if inside.width < 95 { 2 } else { 1 };
    Rect { height: inside.height.saturating_sub(legend), ..inside }
}

pub fn is_tall(body: Rect) -> bool {
    body.height >= 27
}

pub fn halves(area: Rect) -> [Rect; 2] {
    Layout::horizontal([Fill(1), Length(area.width / 2)]).areas(area)
}

pub fn split_off_bottom(area: Rect, height: u16) -> [Rect; 2] {
    Layout::vertical([Fill(1), Length(height)]).areas(area)
}

/// The screen on open ground.
pub struct GroundPanels {
    pub verdict: Rect,
    pub map: Rect,
    /// Inside the map's border.
    pub canvas: Rect,
    pub plan: Rect,
    pub footer: Rect,
}

impl GroundPanels {
    pub fn new(size: Size) -> Self {
        let screen = Rect::new(0, 0, size.width, size.height);
        let [verdict, body, footer] =
            Layout::vertical([Length(2), Fill(1), Length(1)]).areas(screen);
        let [map, plan] =
            Layout::horizontal([Fill(1), Length((size.width * 2 / 5).min(50))]).areas(body);
        Self { verdict, map, canvas: map.inner(Margin::new(1, 1)), plan, footer }
    }
}
