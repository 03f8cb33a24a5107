//! What a map of a perimeter shows.

use crate::ground::{Ground, Perimeter, PerimeterLine, length_text, standoff_text};
use standoff_draw::{Caption, Feature, Layer, PerimeterMap, SiteMap};
use standoff_model::geometry::BoundingBox;
use standoff_model::geometry::polyline::joined;
use standoff_model::text::as_name;
use standoff_model::{BarrierLine, Point};

/// The least that a map shows around the decision, in metres.
const SURROUNDINGS: f64 = 25.0;

fn lines(feature: Feature, lines: &[BarrierLine]) -> Layer {
    // A post is drawn as a line of no length.
    let path =
        |it: &BarrierLine| if it.line.len() == 1 { it.line.repeat(2) } else { it.line.clone() };
    Layer { feature, paths: lines.iter().map(path).collect() }
}

impl Ground {
    /// The map under every plan, to be drawn.
    pub fn picture(&self) -> &SiteMap {
        self.shared.picture.get_or_init(|| {
            let (site, features) =
                (self.site(), [Feature::Building, Feature::Water, Feature::KeepClear]);
            let areas = features.into_iter().zip(site.polygons());
            let areas =
                areas.map(|(feature, polygons)| Layer { feature, paths: polygons.concat() });
            let names = self.shared.source.scenario.protected.iter().map(|it| it.name.clone());
            let mut streets: Vec<_> =
                site.streets().map(|(name, line)| (name.to_owned(), line)).collect();
            streets.sort_by(|a, b| a.0.cmp(&b.0));
            let start = Layer { feature: Feature::Start, paths: site.border() };
            SiteMap {
                map: self.shared.map.clone(),
                plane: site.plane,
                title: self.title(),
                terms: self.terms(),
                protected: names.zip(site.places.iter().cloned()).collect(),
                streets,
                layers: areas.chain([start, lines(Feature::Installed, &site.installed)]).collect(),
                whole: site.around(site.beyond),
            }
        })
    }
}

impl Perimeter {
    /// The plan on [that map](Ground::picture).
    pub fn picture(&self) -> PerimeterMap {
        let (reach, site) = (self.reach(), self.ground.site());
        let links = |feature, is_reached| {
            let spans = reach.links.iter().filter(|it| it.1 == is_reached);
            Layer { feature, paths: joined(spans.map(|it| it.0.into())) }
        };
        let near = self
            .lines
            .iter()
            .chain(&self.closing.lines)
            .filter(|it| site.distance(&it.line) <= site.beyond);
        let points = near.flat_map(|it| it.line.iter().copied());
        let zone = site.around(self.standoff().to_f64().max(SURROUNDINGS));
        let view = BoundingBox::of(points).map_or(zone, |it| it.union(zone));
        PerimeterMap {
            layers: vec![
                Layer { feature: Feature::Reach, paths: self.covered().concat() },
                links(Feature::Link, false),
                links(Feature::ReachedLink, true),
                Layer {
                    feature: Feature::WayIn,
                    paths: self.ways_in.iter().filter(|it| it.len() > 1).cloned().collect(),
                },
                lines(Feature::Barrier, &self.lines),
                lines(Feature::Gap, &self.closing.lines),
            ],
            barriers: self.barriers().iter().map(|it| self.caption(it)).collect(),
            gaps: self.gaps().iter().map(|it| self.caption(it)).collect(),
            standoff: (self.standoff().to_f64(), standoff_text(self.standoff())),
            sightline: reach.sightline,
            view: view.grown(0.04 * view.diagonal()),
        }
    }

    /// The rings of all that lies within the standoff, on that map.
    pub fn zone(&self) -> Vec<Vec<Point>> {
        self.ground.site().zone(self.standoff().to_f64()).concat()
    }

    pub(super) fn caption(&self, line: &PerimeterLine) -> Caption {
        let ground = &self.ground;
        Caption {
            at: ground.on_plane(line.position),
            name: as_name(&line.name).into(),
            length: length_text(line.length),
            ends: [line.line[0], line.line[line.line.len() - 1]]
                .map(|end| ground.position_text(end)),
            without: line.standoff_without.map_or("not worked out".into(), standoff_text),
        }
    }
}
