//! A perimeter as GeoJSON, from which its GeoPackage and its KML are made.

use crate::ground::{Perimeter, PerimeterLine, about};
use crate::output::geometry::Geometry;
use serde_json::{Value, json};
use standoff_model::{Point, Rings};

impl Perimeter {
    /// One feature a line. A GIS has no other source of the buildings and the water that counted, so
    /// they may come too.
    pub(super) fn to_geojson(&self, with_obstacles: bool) -> serde_json::Result<Vec<u8>> {
        let (ground, site) = (&self.ground, self.ground.site());
        let points = |line: &[Point]| line.iter().map(|&at| ground.written(at)).collect::<Vec<_>>();
        let line = |line: &[Point]| match line {
            [only] => Geometry::Point(ground.written(*only)),
            _ => Geometry::LineString(points(line)),
        };
        let polygon = |rings: &Rings| {
            let closed = |ring: &Vec<Point>| {
                points(&[ring, &ring[..usize::from(ring.first() != ring.last())]].concat())
            };
            Geometry::Polygon(rings.iter().map(closed).collect())
        };
        let numbered = |kind: &str, it: &PerimeterLine| {
            let PerimeterLine { number, name, length, link, standoff_without, .. } = it;
            let properties = json!({
                "kind": kind, "number": number, "name": name, "length": length, "link": link,
                "standoff_without": standoff_without,
            });
            (Geometry::LineString(it.line.clone()), properties)
        };

        let mut features: Vec<(Geometry, Value)> = Vec::new();
        features.extend(self.barriers().iter().map(|it| numbered("barrier", it)));
        features.extend(self.gaps().iter().map(|it| numbered("gap", it)));
        features.extend(site.installed.iter().map(|it| {
            let length = about(standoff_ground::length(&it.line));
            (line(&it.line), json!({"kind": "installed", "name": it.name, "length": length, "link": it.is_on_link}))
        }));
        for (route, gap) in self.ways_in.iter().zip(1..).filter(|it| it.0.len() > 1) {
            features.push((
                line(route),
                json!({"kind": "way_in", "gap": (gap <= self.gaps().len()).then_some(gap)}),
            ));
        }
        for ((rings, name), standoff) in
            site.places.iter().zip(ground.place_names()).zip(&self.reach().standoffs)
        {
            // The ring of a point or of a route runs there and back.
            let mut ring = rings[0].clone();
            ring.dedup();
            let is_area = !ring.iter().eq(ring.iter().rev());
            let shape = if is_area { polygon(rings) } else { line(&ring[..=ring.len() / 2]) };
            features
                .push((shape, json!({"kind": "protected", "name": name, "standoff": standoff})));
        }
        let cautions: Vec<_> = self.cautions().into_iter().map(|it| it.text).collect();
        features.extend(self.reach().sightline.map(|[at, _]| {
            (line(&[at]), json!({"kind": "stopped", "standoff": self.standoff(), "cautions": cautions.join(" ")}))
        }));
        let [buildings, water, _] =
            if with_obstacles { site.polygons() } else { Default::default() };
        let zone = site.zone(self.standoff().to_f64());
        for (kind, polygons) in [
            ("zone", &zone[..]),
            ("reach", self.covered()),
            ("building", &buildings),
            ("water", &water),
        ] {
            features.extend(polygons.iter().map(|rings| (polygon(rings), json!({"kind": kind}))));
        }

        let mut out = Vec::from(r#"{"type":"FeatureCollection","features":["#);
        for (index, (geometry, properties)) in features.into_iter().enumerate() {
            out.extend(if index == 0 { &b"\n"[..] } else { b",\n" });
            serde_json::to_writer(
                &mut out,
                &json!({"type": "Feature", "geometry": geometry, "properties": properties}),
            )?;
        }
        out.extend(b"\n]}\n");
        Ok(out)
    }
}
