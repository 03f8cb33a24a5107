//! Moving about the map, by key and by mouse.

use super::{App, OpenFile};
use crate::dashboard::view::View;
use crate::dashboard::view::camera::{Camera, DOTS};
use crate::dashboard::view::keys::Action;
use crate::dashboard::view::layout;
use crate::dashboard::work::player::Motion;
use crossterm::event::{KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;
use standoff_planner::{NodeId, Point};

const ZOOM: f64 = 1.5;
/// A network with more nodes opens on the attack rather than on the whole, as does one in which the
/// attack is small.
const SURVEYABLE: usize = 300;
const FEW_STARTS: usize = 8;

impl OpenFile {
    pub(super) fn first_camera(&self) -> Camera {
        let (is_large, everything) =
            (self.description().nodes.len() > SURVEYABLE, self.on_everything());
        let is_lost = |attack: &Camera| is_large || 3.0 * attack.breadth() < everything.breadth();
        self.on_attack().filter(is_lost).unwrap_or(everything)
    }

    /// Frames the attack, or the whole network if the attack is framed already.
    pub(super) fn reframe(&mut self) {
        let attack = self.on_attack().filter(|&attack| attack != self.camera);
        *self.steered() = attack.unwrap_or_else(|| self.on_everything());
    }

    fn on_everything(&self) -> Camera {
        Camera::framing(self.basemap.positions().map(|(_, at)| at))
    }

    /// The places of the scenario and the plan, with some ground around them.
    fn on_attack(&self) -> Option<Camera> {
        let points: Vec<_> = self.in_focus().collect();
        points.iter().find(|&&at| at != points[0])?;
        let tight = Camera::framing(points.iter().copied());
        let around = |at: &Point| {
            [-0.15, 0.15]
                .map(|share| share * tight.breadth())
                .map(|d| Point { x: at.x + d, y: at.y + d })
        };
        let camera = Camera::framing(points.iter().flat_map(around));
        (camera.breadth() < self.on_everything().breadth()).then_some(camera)
    }

    fn in_focus(&self) -> impl Iterator<Item = Point> {
        let route = self
            .evaluation()
            .into_iter()
            .flat_map(|evaluation| &evaluation.route)
            .map(|stop| stop.node);
        let nodes = self.places().into_iter().chain(route);
        nodes.filter_map(|node| self.basemap.position(node)).chain(self.basemap.protected())
    }

    /// The nodes that matter, in the order in which `n` visits them. Of many starts, only the one
    /// that the attacker takes does.
    fn places(&self) -> Vec<NodeId> {
        let (scenario, evaluation) = (&self.description().scenario, self.evaluation());
        let mut places = match scenario.starts.len() > FEW_STARTS {
            true => evaluation
                .and_then(|evaluation| evaluation.route.first())
                .map(|stop| stop.node)
                .into_iter()
                .collect(),
            false => scenario.starts.clone(),
        };
        places.extend(scenario.recharges().map(|recharge| recharge.node));
        if let Some(evaluation) = evaluation {
            places.extend(evaluation.facilities.iter().chain([&evaluation.outcome.stopped_at]));
        }
        places.extend(
            evaluation.iter().flat_map(|evaluation| &evaluation.values).map(|&(node, _)| node),
        );
        places.extend(&scenario.targets);
        let mut seen = foldhash::HashSet::default();
        places.retain(|&node| seen.insert(node));
        places
    }

    /// The camera, for the user to move. From then on it stays where it is put.
    fn steered(&mut self) -> &mut Camera {
        self.is_steered = true;
        &mut self.camera
    }

    /// The node for which `cost` is least, given how far it lies to the right of `from` and below.
    fn cheapest(&self, from: Point, cost: impl Fn(f64, f64) -> Option<f64>) -> Option<NodeId> {
        let costs = self
            .basemap
            .positions()
            // Until there is a plan to build in, only the network's own nodes can be chosen.
            .filter(|&(node, _)| self.session.is_some() || !self.description().is_edge_site(node))
            .filter_map(|(n, at)| Some((n, cost(at.x - from.x, from.y - at.y)?)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(node, _)| node)
    }
}

impl App {
    /// Until the user takes the camera, it follows a plan that leaves the view, and frames the last.
    pub(super) fn follow_plan(&mut self) {
        let (open_file, area) = (&self.open_file, self.map_area());
        let Some(session) = open_file.session.as_ref().filter(|_| !open_file.is_steered) else {
            return;
        };
        let projection = open_file.camera.project(area);
        let mut points = open_file.in_focus();
        let is_final = session.player.motion() == Motion::Finished;
        if is_final || !area.is_empty() && points.any(|at| projection.cell(at).is_none()) {
            drop(points);
            self.open_file.camera = self.open_file.first_camera();
        }
    }

    /// The position of the selected node, if it is in view.
    fn cursor(&self) -> Option<Point> {
        let at = self.open_file.basemap.position(self.open_file.selected?)?;
        self.open_file.camera.project(self.map_area()).cell(at).map(|_| at)
    }

    pub(super) fn select(&mut self, node: NodeId) {
        self.open_file.selected = Some(node);
        self.list_selection();
        let area = self.map_area();
        if let Some(at) = self.open_file.basemap.position(node) {
            self.open_file.steered().reveal(area, at);
        }
    }

    /// Selects the nearest node in a direction. Without a cursor, it begins in the middle.
    pub(super) fn move_selection(&mut self, right: i8, down: i8) {
        let (open_file, area) = (&self.open_file, self.map_area());
        let projection = open_file.camera.project(area);
        let (right, down) = (f64::from(right), f64::from(down));
        let next = match self.cursor() {
            None => {
                let middle = Position::new(area.x + area.width / 2, area.y + area.height / 2);
                open_file.cheapest(projection.point(middle), |x, y| Some(x.hypot(y)))
            }
            Some(from) => {
                // Where nodes crowd, each key still moves the cursor by a cell.
                let least = DOTS.x / projection.scale;
                open_file.cheapest(from, |x, y| {
                    let (ahead, aside) = (x * right + y * down, (x * down - y * right).abs());
                    (ahead >= least).then_some(ahead + 2.0 * aside)
                })
            }
        };
        next.into_iter().for_each(|node| self.select(node));
    }

    pub(super) fn select_next_place(&mut self, step: isize) {
        let places = self.open_file.places();
        let index = places.iter().position(|&node| Some(node) == self.open_file.selected);
        let index = index.map_or(step.min(0), |index| index as isize + step);
        if let Some(index) = index.checked_rem_euclid(places.len() as isize) {
            self.select(places[index as usize]);
        }
    }

    pub(super) fn pan(&mut self, right: i8, down: i8) {
        let area = self.map_area();
        let cells = |direction: i8, size: u16| f64::from(direction) * f64::from(size.div_ceil(6));
        self.open_file.steered().pan(area, cells(right, area.width), cells(down, area.height));
    }

    pub(super) fn zoom(&mut self, levels: i8) {
        let fixed = self.cursor();
        self.open_file.steered().zoom(ZOOM.powi(levels.into()), fixed);
    }

    pub(super) fn point(&mut self, mouse: MouseEvent) {
        let (at, area) = (Position::new(mouse.column, mouse.row), self.map_area());
        let on_map = self.dialog.is_none() && area.contains(at);
        let projection = self.open_file.camera.project(area);
        let point = projection.point(at);
        match (mouse.kind, self.grip.take()) {
            (MouseEventKind::ScrollUp, _) if on_map => {
                self.open_file.steered().zoom(ZOOM, Some(point))
            }
            (MouseEventKind::ScrollDown, _) if on_map => {
                self.open_file.steered().zoom(1.0 / ZOOM, Some(point))
            }
            (MouseEventKind::ScrollUp, _) if self.has_list() => self.press(KeyCode::Up.into()),
            (MouseEventKind::ScrollDown, _) if self.has_list() => self.press(KeyCode::Down.into()),
            (MouseEventKind::ScrollUp, _) if self.plan_panel().contains(at) => {
                self.scroll_plan(|_| -1)
            }
            (MouseEventKind::ScrollDown, _) if self.plan_panel().contains(at) => {
                self.scroll_plan(|_| 1)
            }
            (MouseEventKind::Down(MouseButton::Left), _) if on_map => self.grip = Some((at, false)),
            (MouseEventKind::Down(MouseButton::Left), _) if self.dialog.is_none() => {
                layout::tab_at(at).into_iter().for_each(|view| self.perform(Action::Show(view)));
            }
            (MouseEventKind::Drag(_), Some((from, _))) => {
                let back = |from: u16, to: u16| f64::from(from) - f64::from(to);
                self.open_file.steered().pan(area, back(from.x, at.x), back(from.y, at.y));
                self.grip = Some((at, true));
            }
            (MouseEventKind::Up(_), Some((_, false))) if self.view == View::Map => {
                let reach = 2.0 * DOTS.y / projection.scale;
                self.open_file.selected = self
                    .open_file
                    .cheapest(point, |x, y| Some(x.hypot(y)).filter(|&gap| gap <= reach));
                self.list_selection();
            }
            _ => {}
        }
    }

    fn has_list(&self) -> bool {
        self.dialog.is_some() || matches!(self.view, View::Race | View::Curve)
    }
}
