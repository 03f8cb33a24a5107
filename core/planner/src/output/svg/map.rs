//! The plan, the attacker's route and its reach, on a map.

use super::frame::{Extent, Frame};
use super::labels::{Labels, Style};
use super::marker::Marker;
use super::{At, Lines, MARGIN, Page, WIDTH, colour, round_size, text, text_width};
use crate::analysis::Assessment;
use crate::output::answer::Answer;
use crate::output::layout::Layout;
use crate::output::phrase;
use crate::output::text::{counted, grouped};
use standoff_core::{Length, NodeId, Site};
use std::collections::BTreeSet;
use std::io::{self, Write};
use svg::node::element::{Rectangle, Title};

/// With no more nodes than this in view, all are named and one-way edges get arrows.
const FEW_NODES: usize = 70;
/// With no more than this, each is drawn as a dot.
const SOME_NODES: usize = 700;
/// Beyond this many symbols, the names of facilities would hide the map.
const MOST_NAMES: usize = 45;
/// Readers of XML limit the length of an attribute.
const LONGEST_PATH: usize = 1 << 18;

pub fn map(answer: &Answer<'_>, out: &mut dyn Write) -> io::Result<()> {
    let assessment = answer.assessment;
    let description = assessment.problem.description();
    let title = if description.name.is_empty() {
        "The plan and the attacker's best reply"
    } else {
        &description.name
    };
    let page = Page::new(title, &[format!("{} {}", answer.headline(), answer.consequence())]);
    let layout = Layout::new(description, assessment.outcome.stopped_at);
    let (reach, markers) = (assessment.reach(), markers(assessment));
    let frame = Frame::new(view(&layout, &reach, &markers), page.cursor);
    let places: Vec<_> = layout.positions.iter().map(|at| at.map(|at| frame.place(at))).collect();
    let in_view = places.iter().flatten().filter(|&&at| frame.contains(at)).count();
    let labels = Labels::new(frame.corners);
    let mut map = Map { assessment, page, frame, places, in_view, reach, markers, labels };

    map.draw_ground();
    map.draw_edges();
    map.draw_route();
    map.draw_nodes();
    if let Some(metres) = layout.metres {
        map.draw_scale(metres);
    }
    map.draw_markers();
    map.draw_legend();

    let mut footnote = spending(assessment);
    if layout.schematic {
        footnote += " The network has no coordinates, so the drawing is schematic.";
    }
    if in_view < description.nodes.len() {
        footnote += &format!(
            " The map shows {} of {}.",
            grouped(in_view),
            counted(description.nodes.len(), "node")
        );
    }
    map.page.finish(&footnote, out)
}

fn markers(assessment: &Assessment<'_>) -> Vec<(Marker, NodeId)> {
    let instance = assessment.problem.instance();
    let roles = instance.nodes().flat_map(|node| {
        let is_installed = instance.site(node) == Site::Installed;
        let roles = [
            (Marker::Target, instance.is_target(node)),
            (Marker::Start, instance.is_start(node)),
            (Marker::Stopped, node == assessment.outcome.stopped_at && !instance.is_target(node)),
            (Marker::Recharge, instance.recharge().is_some_and(|recharge| recharge.node == node)),
            (Marker::Facility, assessment.is_defended(node) && !is_installed),
            (Marker::Installed, is_installed),
        ];
        roles.into_iter().filter(|role| role.1).map(move |(marker, _)| (marker, node))
    });
    roles.collect::<BTreeSet<_>>().into_iter().collect()
}

/// The whole network, unless what matters is a small part of it.
fn view(layout: &Layout, reach: &[Option<Length>], markers: &[(Marker, NodeId)]) -> Option<Extent> {
    let whole = Extent::of(layout.positions.iter().flatten().copied())?;
    let reached = layout.positions.iter().zip(reach).filter_map(|(at, power)| power.and(*at));
    let marked = markers.iter().filter(|(marker, _)| *marker != Marker::Installed);
    let part =
        Extent::of(reached.chain(marked.filter_map(|(_, node)| layout.positions[node.index()])));
    let [part_size, whole_size] =
        [part.unwrap_or(whole), whole].map(|extent| extent.size()[0].hypot(extent.size()[1]));
    let is_small =
        layout.positions.len() > FEW_NODES && part_size > 0.0 && part_size < 0.6 * whole_size;
    if is_small { part } else { Some(whole) }
}

fn spending(assessment: &Assessment<'_>) -> String {
    let problem = assessment.problem;
    let budgets = problem.description().budgets.iter().enumerate();
    let used = budgets.map(|(index, budget)| {
        format!("{}: {:#} of {:#}", budget.name, assessment.used(index), budget.limit)
    });
    let used: Vec<_> = used.collect();
    format!(
        "The attacker has power {}. The plan builds {}{}{}.",
        phrase::length(problem, problem.instance().power()),
        counted(assessment.plan().len(), "facility"),
        if assessment.is_feasible() { "" } else { ", and is not feasible" },
        if used.is_empty() { String::new() } else { format!(" ({})", used.join("; ")) },
    )
}

struct Map<'a> {
    assessment: &'a Assessment<'a>,
    page: Page,
    frame: Frame,
    places: Vec<Option<At>>,
    in_view: usize,
    reach: Vec<Option<Length>>,
    markers: Vec<(Marker, NodeId)>,
    labels: Labels,
}

impl Map<'_> {
    fn visible(&self, node: NodeId) -> Option<At> {
        self.places[node.index()].filter(|&at| self.frame.contains(at))
    }

    fn line(&self, from: NodeId, to: NodeId) -> Option<[At; 2]> {
        self.frame.clip(self.places[from.index()]?, self.places[to.index()]?)
    }

    /// Lines thin out as the map fills up.
    fn weight(&self) -> f64 {
        (7.0 / (self.in_view as f64).powf(0.3)).clamp(0.4, 2.2)
    }

    fn draw_ground(&mut self) {
        let [[left, top], [right, bottom]] = self.frame.corners;
        let ground = Rectangle::new()
            .set("x", left)
            .set("y", top)
            .set("width", right - left)
            .set("height", bottom - top);
        self.page.add(ground.set("fill", colour::GROUND).set("stroke", colour::RULE));
        self.page.cursor = bottom;
    }

    fn draw_edges(&mut self) {
        let instance = self.assessment.problem.instance();
        let has_arrows = instance.shape().is_directed() && self.in_view <= FEW_NODES;
        // Each line once, on whole pixels if there are many, and reached if either way along it is.
        let grain = if self.in_view > 20_000 { 1.0 } else { 10.0 };
        let mut lines = [BTreeSet::new(), BTreeSet::new()];
        for from in instance.nodes() {
            for (to, length) in instance.arcs_from(from) {
                let Some(line) = self.line(from, to) else { continue };
                let toll =
                    if self.assessment.is_defended(to) { instance.strength(to).0 } else { 0 };
                let is_reached =
                    self.reach[from.index()].is_some_and(|power| power.0 >= length.0 + toll);
                let mut ends = line.map(|at| at.map(|value| (value * grain).round() as i32));
                if !has_arrows {
                    ends.sort_unstable();
                }
                lines[usize::from(is_reached)].insert(ends);
            }
        }
        let [plain, reached] = &lines;
        let styles = [(colour::NETWORK, self.weight()), (colour::REACH, 1.5 * self.weight())];
        let layers = [plain.difference(reached).collect(), reached.iter().collect::<Vec<_>>()];
        for (layer, (colour, width)) in layers.into_iter().zip(styles) {
            let mut path = Lines::default();
            for line in layer
                .into_iter()
                .map(|ends| ends.map(|at| at.map(|value| f64::from(value) / grain)))
            {
                path.push(line);
                if self.in_view <= FEW_NODES {
                    self.labels.avoid(line);
                }
                if has_arrows && let Some(arrow) = arrow(line, 4.5) {
                    path.push(arrow);
                }
                if path.0.len() > LONGEST_PATH {
                    self.page.add(std::mem::take(&mut path).stroked(colour, super::tenths(width)));
                }
            }
            self.page.add(path.stroked(colour, super::tenths(width)));
        }
    }

    fn draw_route(&mut self) {
        let mut path = Lines::default();
        let mut since_arrow = 0.0;
        for pair in self.assessment.route.windows(2) {
            let Some(line @ [from, to]) = self.line(pair[0].node, pair[1].node) else { continue };
            path.push(line);
            self.labels.avoid(line);
            since_arrow += (to[0] - from[0]).hypot(to[1] - from[1]);
            if let Some(arrow) = arrow(line, 5.5).filter(|_| since_arrow > 40.0) {
                path.push(arrow);
                since_arrow = 0.0;
            }
        }
        self.page.add(path.stroked(colour::ATTACK, 3.2));
    }

    fn draw_nodes(&mut self) {
        if self.in_view > SOME_NODES {
            return;
        }
        let mut dots = [(); 3].map(|()| Lines::default());
        for node in self.assessment.problem.instance().nodes() {
            let Some(at) = self.visible(node) else { continue };
            let is_on_route = self.assessment.route.iter().any(|stop| stop.node == node);
            dots[usize::from(self.reach[node.index()].is_some()) + usize::from(is_on_route)]
                .push([at; 2]);
            if self.in_view <= FEW_NODES {
                self.labels.keep_clear(at, [4.0; 2]);
            }
        }
        let size = super::tenths(3.6 * self.weight());
        for (dots, colour) in dots.into_iter().zip([colour::NETWORK, colour::REACH, colour::ATTACK])
        {
            self.page.add(dots.stroked(colour, size));
        }
    }

    fn draw_markers(&mut self) {
        let description = self.assessment.problem.description();
        let name = |node| description.nodes.label(node).unwrap_or(description.nodes.id(node));
        let radius = |marker| {
            if marker >= Marker::Facility && self.markers.len() > MOST_NAMES { 4.5 } else { 7.0 }
        };
        let visible: Vec<_> = self
            .markers
            .iter()
            .filter_map(|&(marker, node)| Some((marker, node, self.visible(node)?)))
            .collect();
        for &(marker, node, at) in visible.iter().rev() {
            let tip =
                Title::new(format!("{}: {}", marker.name(), phrase::place(description, node)));
            self.page.add(marker.draw(at, radius(marker)).add(tip));
            self.labels.keep_clear(at, [radius(marker) + 1.0; 2]);
        }
        let mut named = BTreeSet::new();
        for &(marker, node, at) in visible.iter().take(MOST_NAMES) {
            let is_minor = marker >= Marker::Facility;
            let gap = if is_minor { 10.0 } else { 14.0 };
            let style = Style { size: 12.5, colour: marker.colour(), bold: true, gap };
            if !(is_minor && visible.len() > MOST_NAMES) && named.insert(node) {
                self.labels.write(&mut self.page, name(node), at, &style);
            }
        }
        if self.in_view <= FEW_NODES {
            let style = Style { size: 11.0, colour: colour::MUTED, bold: false, gap: 7.0 };
            for node in description.nodes.iter().filter(|node| !named.contains(node)) {
                if let Some(at) = self.visible(node) {
                    self.labels.write(&mut self.page, name(node), at, &style);
                }
            }
        }
    }

    fn draw_scale(&mut self, metres_in_unit: f64) {
        let metres = round_size(140.0 / self.frame.scale * metres_in_unit);
        let length = metres / metres_in_unit * self.frame.scale;
        let [x, y] = [self.frame.corners[0][0] + 14.0, self.frame.corners[1][1] - 12.0];
        let words = if metres < 1000.0 {
            format!("{} m", metres as f32)
        } else {
            format!("{} km", grouped(metres / 1000.0))
        };
        self.page.add(
            Lines::of([[x, y - 5.0], [x, y], [x + length, y], [x + length, y - 5.0]])
                .stroked(colour::INK, 1.2),
        );
        self.page.add(
            text(&words, [x + length / 2.0, y - 5.0], 11.0, colour::INK)
                .set("text-anchor", "middle"),
        );
        self.labels.keep_clear([x + length / 2.0, y - 8.0], [length / 2.0, 10.0]);
    }

    fn draw_legend(&mut self) {
        let page = &mut self.page;
        page.cursor += 24.0;
        let mut x = MARGIN;
        let mut entry = |page: &mut Page, name: &str| {
            let width = 40.0 + 0.85 * text_width(name, 12.0);
            if x + width > WIDTH - MARGIN + 16.0 {
                (x, page.cursor) = (MARGIN, page.cursor + 24.0);
            }
            page.add(text(name, [x + 26.0, page.cursor + 4.0], 12.0, colour::INK));
            x += width;
            [x - width + 10.0, page.cursor]
        };
        for marker in self.markers.iter().map(|&(marker, _)| marker).collect::<BTreeSet<_>>() {
            let at = entry(page, marker.name());
            page.add(marker.draw(at, 5.5));
        }
        for (name, colour) in [("Best route", colour::ATTACK), ("Within reach", colour::REACH)] {
            let [x, y] = entry(page, name);
            page.add(Lines::of([[x - 9.0, y], [x + 9.0, y]]).stroked(colour, 3.2));
        }
        page.cursor += 14.0;
    }
}

/// A chevron halfway along a line, if the line has room for one.
fn arrow([from, to]: [At; 2], size: f64) -> Option<[At; 3]> {
    let length = (to[0] - from[0]).hypot(to[1] - from[1]);
    let [dx, dy] = [0, 1].map(|axis| (to[axis] - from[axis]) / length * size);
    let [x, y] = [from[0].midpoint(to[0]) + dx / 2.0, from[1].midpoint(to[1]) + dy / 2.0];
    let wing = |side: f64| [x - dx + side * dy, y - dy - side * dx];
    (length > 3.0 * size).then(|| [wing(0.8), [x, y], wing(-0.8)])
}
