//! The rows of the sites that are known by where they lie: places, and barriers.

use super::entry::{FacilityTerms, ScenarioRole};
use super::streams::Streams;
use crate::notes::{Notes, counted};
use crate::places::PlaceNames;
use standoff_core::{NodeId, Site};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{
    Description, Fixture, FixtureKind, Locator, Outline, Placed, Placer, Protected, Spot, Stray,
};

/// So many of the barriers that close nothing are named with every answer.
const STRAYS_NAMED: usize = 8;

/// A feature of a layer, or a row of a table that has a position and no id.
pub(super) struct PlacedRow {
    pub outlines: Vec<Outline>,
    pub label: String,
    /// As `feature 3` or `line 4`.
    pub origin: String,
    pub terms: FacilityTerms,
    pub role: ScenarioRole,
}

/// What the terms of a row speak of.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Nothing,
    /// The sites inside an area, or else the nearest.
    Sites,
    /// The node of the row's own place.
    Place,
    /// A facility that stands, or may stand, just there.
    Barrier,
}

impl PlacedRow {
    fn has_role(&self) -> bool {
        self.role != ScenarioRole::default()
    }

    fn is_installed(&self) -> bool {
        self.terms.state == Some(Site::Installed)
    }

    fn subject(&self, outline: &Outline, [defends_nodes, is_storm]: [bool; 2]) -> Subject {
        match outline {
            _ if self.terms == FacilityTerms::default() => Subject::Nothing,
            // A basin lies beside its river, where a barrier would close nothing.
            _ if is_storm && self.terms.strength.is_some() => Subject::Place,
            _ if self.is_installed() => Subject::Barrier,
            Outline::Polygon(_) => Subject::Sites,
            _ if self.has_role() && defends_nodes => Subject::Place,
            _ if self.has_role() || self.terms.state == Some(Site::Forbidden) => Subject::Sites,
            _ => Subject::Barrier,
        }
    }

    fn id<'r>(&'r self, unnamed: &'r str) -> &'r str {
        if self.label.is_empty() { unnamed } else { &self.label }
    }

    fn name(&self) -> String {
        if self.label.is_empty() { self.origin.clone() } else { quoted(&self.label) }
    }
}

/// The places that the rows add to the scenario.
#[derive(Default)]
pub(super) struct Places {
    pub roles: Vec<(NodeId, ScenarioRole)>,
    pub protected: Vec<Protected>,
}

/// What a node is wanted for.
enum Purpose {
    /// It is part of the place that has this number. Its `value` may be at another node.
    Place {
        number: usize,
        role: ScenarioRole,
    },
    Terms,
}

#[derive(Default)]
struct Placing<'r> {
    fixtures: Vec<Fixture<'r>>,
    purposes: Vec<(&'r PlacedRow, Purpose)>,
    places: Vec<(&'r PlacedRow, &'r Outline, f64)>,
    strays: Vec<(String, Stray)>,
}

/// Splits the edges where the rows lie, and gives the nodes their names and terms.
pub(super) fn settle(
    rows: &[PlacedRow],
    description: &mut Description,
    notes: &mut Notes,
) -> Result<Places, BadInput> {
    if rows.is_empty() {
        return Ok(Places::default());
    }
    let streams =
        description.scenario.storm.as_ref().map(|_| Streams::new(description)).transpose()?;
    let setting = [description.defends_nodes(), streams.is_some()];
    let shapes = rows.iter().flat_map(|row| row.outlines.iter().map(move |outline| (row, outline)));
    let mut shapes: Vec<_> =
        shapes.map(|(row, outline)| (row, outline, row.subject(outline, setting))).collect();
    price_nearest(&mut shapes, description)?;
    if description.scenario.anywhere {
        split_at_outlines(&shapes, description)?;
    }
    let covers = describe_sites(&shapes, description, notes)?;

    let (placer, mut placing) = (Placer::new(description)?, Placing::default());
    for (&(row, outline, subject), covers) in shapes.iter().zip(covers) {
        if row.has_role() || subject == Subject::Place {
            let placed = placer.place(outline)?;
            let placed = match &streams {
                Some(streams) => streams.outlet(placed, description),
                None => placed,
            };
            placing.add_place((row, outline, subject), &placed, description);
        }
        if subject == Subject::Barrier {
            placing.add_barrier(row, outline, &covers, &placer, description)?;
        }
    }
    let Placing { fixtures, purposes, places, strays } = placing;
    report_strays(&strays, description, notes);
    report_gaps(&places, description, notes);

    let mut described = foldhash::HashMap::default();
    let mut members = vec![Vec::new(); places.len()];
    for (node, (row, purpose)) in description.split(&fixtures).into_iter().zip(purposes) {
        match purpose {
            Purpose::Place { number, role } => members[number].push((node, role)),
            Purpose::Terms => {
                let other = described
                    .insert(node, row)
                    .filter(|other| streams.is_some() && other.origin != row.origin);
                if let Some([other, own]) = other.map(|other| [other.name(), row.name()]) {
                    notes.caution(format!("{other} and {own} are at one point of the river, so only the second counts"), "move one");
                }
                row.terms.apply(node, &row.label, description);
            }
        }
    }
    Ok(gather(&places, members, description, notes))
}

/// A mere price that lies on no edge is no barrier, and is the nearest site's.
fn price_nearest(
    shapes: &mut [(&PlacedRow, &Outline, Subject)],
    description: &Description,
) -> Result<(), BadInput> {
    let is_price = |terms: &FacilityTerms| {
        terms.strength.is_none() && terms.state.is_none() && terms.control.is_none()
    };
    let mut prices =
        shapes.iter_mut().filter(|it| it.2 == Subject::Barrier && is_price(&it.0.terms)).peekable();
    if prices.peek().is_some() {
        let placer = Placer::new(description)?;
        for (_, outline, subject) in prices {
            if placer.barrier(outline, |_| false)?.is_err() {
                *subject = Subject::Sites;
            }
        }
    }
    Ok(())
}

/// Where barriers may stand anywhere, an area's terms must hold just as far as its outline.
fn split_at_outlines(
    shapes: &[(&PlacedRow, &Outline, Subject)],
    description: &mut Description,
) -> Result<(), BadInput> {
    let is_area =
        |it: &&(_, &Outline, _)| it.2 == Subject::Sites && matches!(it.1, Outline::Polygon(_));
    let mut areas = shapes.iter().filter(is_area).peekable();
    if areas.peek().is_none() {
        return Ok(());
    }
    let (placer, mut fixtures) = (Placer::new(description)?, Vec::new());
    for (_, outline, _) in areas {
        let crossings = Some(placer.place(outline)?).filter(|placed| placed.gap == 0.0);
        let spots = crossings.into_iter().flat_map(|placed| placed.spots);
        fixtures.extend(spots.map(|spot| Fixture { spot, id: "place", kind: FixtureKind::Place }));
    }
    description.split(&fixtures);
    Ok(())
}

/// Applies the terms that speak of sites which exist, before any is split. Returns the sites that
/// each shape has so described.
fn describe_sites(
    shapes: &[(&PlacedRow, &Outline, Subject)],
    description: &mut Description,
    notes: &mut Notes,
) -> Result<Vec<Vec<NodeId>>, BadInput> {
    let is_area = |outline: &Outline| matches!(outline, Outline::Polygon(_));
    if !shapes.iter().any(|&(_, outline, subject)| subject == Subject::Sites || is_area(outline)) {
        return Ok(vec![Vec::new(); shapes.len()]);
    }
    let defends_nodes = description.defends_nodes();
    let nodes = description.connected_junctions().filter(|_| defends_nodes);
    let locator = Locator::new(description, nodes.chain(description.middles()))?;
    let (mut covers, mut widest, streets) = (Vec::new(), 0.0_f64, std::cell::OnceCell::new());
    for &(row, outline, subject) in shapes {
        let sites = match subject {
            Subject::Sites => {
                let found = locator.find(outline)?;
                widest = widest.max(found.gap);
                match found.nodes[..] {
                    [site] if !is_area(outline) => (description.street_of(site))
                        .map_or(found.nodes, |id| {
                            streets.get_or_init(|| description.streets())[id].clone()
                        }),
                    _ => found.nodes,
                }
            }
            Subject::Barrier if is_area(outline) => locator.inside(outline),
            _ => Vec::new(),
        };
        let label = if sites.len() == 1 && !row.has_role() { &row.label } else { "" };
        sites.iter().for_each(|&site| row.terms.apply(site, label, description));
        covers.push(sites);
    }
    if description.is_far(widest) {
        let gap = description.distance_text(widest);
        notes.warn(format!(
            "a feature of the sites stands for the nearest site, up to {gap} from it"
        ));
    }
    Ok(covers)
}

impl<'r> Placing<'r> {
    fn add(&mut self, fixture: Fixture<'r>, row: &'r PlacedRow, purpose: Purpose) {
        self.fixtures.push(fixture);
        self.purposes.push((row, purpose));
    }

    fn add_place(
        &mut self,
        (row, outline, subject): (&'r PlacedRow, &'r Outline, Subject),
        placed: &Placed,
        description: &Description,
    ) {
        let (number, id) = (self.places.len(), row.id("place"));
        self.places.push((row, outline, placed.gap));
        let whole = ScenarioRole {
            start: row.role.start,
            target: row.role.target,
            ..ScenarioRole::default()
        };
        let border = placed.spots.iter().filter(|_| whole != ScenarioRole::default());
        let parts = placed.inside.iter().map(|&node| Spot::Node(node)).chain(border.copied());
        let stores = ScenarioRole { start: None, target: false, ..row.role };
        let stored = (stores != ScenarioRole::default()).then(|| placed.stores(description));
        let stored = stored.into_iter().flatten().map(|spot| (spot, stores));
        for (spot, role) in parts.map(|spot| (spot, whole)).chain(stored) {
            self.add(
                Fixture { spot, id, kind: FixtureKind::Place },
                row,
                Purpose::Place { number, role },
            );
        }
        if subject == Subject::Place {
            self.add(
                Fixture { spot: placed.spots[0], id, kind: FixtureKind::Site },
                row,
                Purpose::Terms,
            );
        }
    }

    fn add_barrier(
        &mut self,
        row: &'r PlacedRow,
        outline: &Outline,
        covers: &[NodeId],
        placer: &Placer<'_>,
        description: &Description,
    ) -> Result<(), BadInput> {
        let is_closed = |edge| {
            let (ends, site) = (description.edges.get(edge), description.edges.site(edge));
            [ends.from, ends.to].into_iter().chain(site).any(|it| covers.binary_search(&it).is_ok())
        };
        let (id, kind) = match row.is_installed() {
            true => (row.id("barrier"), FixtureKind::Barrier),
            false => (row.id("site"), FixtureKind::Site),
        };
        match placer.barrier(outline, is_closed)? {
            Ok(spots) if !spots.is_empty() => {
                for spot in spots {
                    self.add(Fixture { spot, id, kind }, row, Purpose::Terms);
                }
            }
            _ if !covers.is_empty() => {}
            found => {
                let why = found.err().unwrap_or(Stray::OnAJunction);
                self.strays.push((row.name(), why));
            }
        }
        Ok(())
    }
}

/// Names the nodes of each place, and gives each its roles once.
fn gather(
    places: &[(&PlacedRow, &Outline, f64)],
    members: Vec<Vec<(NodeId, ScenarioRole)>>,
    description: &mut Description,
    notes: &mut Notes,
) -> Places {
    let (mut gathered, mut named) = (Places::default(), PlaceNames::default());
    let mut shapes = places.iter().zip(members).peekable();
    let mut roles = Vec::new();
    while let Some((&(row, outline, _), members)) = shapes.next() {
        let mut nodes: Vec<_> = members.iter().map(|&(node, _)| node).collect();
        nodes.sort_unstable();
        nodes.dedup();
        named.give(&row.label, &nodes, description);
        if row.role.target {
            let (name, outline) = (row.label.clone(), outline.clone());
            gathered.protected.push(Protected { name, outline, nodes });
        }
        roles.extend(members);
        if shapes.peek().is_none_or(|((next, ..), _)| !std::ptr::eq(*next, row)) {
            roles
                .sort_by_key(|&(node, role)| (node, role.value.is_some(), role.recharge.is_some()));
            roles.dedup();
            if roles.iter().filter(|(_, role)| role.value.is_some()).count() > 1 {
                notes.warn("each node inside an area of the sites has the area's whole value");
            }
            gathered.roles.append(&mut roles);
        }
    }
    gathered
}

fn report_strays(strays: &[(String, Stray)], description: &Description, notes: &mut Notes) {
    if let Some(nearest) = description.stray_barriers(strays, STRAYS_NAMED) {
        notes.caution(nearest.consequence, nearest.cure);
    }
    if strays.len() > STRAYS_NAMED
        && let Some(all) = description.stray_barriers(strays, usize::MAX)
    {
        notes.add(all.to_string());
    }
}

fn report_gaps(
    places: &[(&PlacedRow, &Outline, f64)],
    description: &Description,
    notes: &mut Notes,
) {
    let Some(&(row, _, widest)) = places.iter().max_by(|a, b| a.2.total_cmp(&b.2)) else { return };
    let text = format!(
        "the sites have {}, each at the nearest point of the network; {} is the farthest from it, by {}",
        counted(places.len(), "place"),
        row.name(),
        description.distance_text(widest)
    );
    if description.is_far(widest) {
        notes.caution(text, "check the positions in --sites")
    } else {
        notes.add(text)
    }
}
