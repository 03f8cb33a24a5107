//! What was read of open ground, and what a question still lacks.

use super::{Ground, about, at_least, missing, standoff_text};
use crate::output::answer::Caution;
use serde::Serialize;
use standoff_draw::table::Heading::Left;
use standoff_draw::table::Table;
use standoff_ground::Mesh;
use standoff_model::error::Error;
use standoff_model::text::{broken, for_terminal, grouped};
use standoff_model::{Decimal, Terrain};
use standoff_read::Loaded;
use std::fmt;

/// What `standoff info --ground` prints. It serialises as `--json` has it.
#[derive(Clone, Debug, Serialize)]
pub struct GroundInfo {
    file: String,
    format: &'static str,
    ground: bool,
    /// These three are of the whole file.
    buildings: usize,
    waters: usize,
    walls: usize,
    gap: f64,
    /// Absent until the flags say where it is.
    site: Option<SiteInfo>,
    missing: Vec<&'static str>,
    assumptions: Vec<String>,
    cautions: Vec<Caution>,
}

#[derive(Clone, Debug, Serialize)]
struct SiteInfo {
    start_beyond: f64,
    protected: usize,
    buildings: usize,
    built_up: f64,
    way_metres: Decimal,
    link_metres: Decimal,
    installed: usize,
    /// With nothing built.
    standoff: Decimal,
    /// For the standoff that is required.
    triangles: Option<usize>,
}

impl GroundInfo {
    /// Takes what was read with the option `ground`.
    pub fn new(loaded: Loaded) -> Result<Self, Error> {
        let (map, terrain) =
            (&loaded.description, loaded.description.remarks.terrain.clone().unwrap_or_default());
        let waters = terrain.obstacles.iter().filter(|it| it.is_water).count();
        let has_question = map.scenario.require.is_some() || !map.budgets.is_empty();
        let mut info = Self {
            file: loaded.file.clone(),
            format: loaded.format,
            ground: true,
            buildings: terrain.obstacles.len() - waters,
            waters,
            walls: terrain.walls.len(),
            gap: terrain.gap.unwrap_or(Terrain::GAP),
            site: None,
            missing: missing(map, &terrain),
            assumptions: loaded.notes.iter().map(|note| note.text.clone()).collect(),
            cautions: Vec::new(),
        };
        if info.missing.is_empty() {
            let ground = Ground::new(loaded)?;
            let (site, required) = (ground.site(), ground.checked_requirement()?);
            (info.assumptions, info.cautions) =
                (ground.notes().into(), ground.shared.cautions.clone());
            info.site = Some(SiteInfo {
                start_beyond: site.beyond,
                protected: site.places.len(),
                buildings: site.survey.buildings,
                built_up: (1e3 * site.survey.built_up).round() / 1e3,
                way_metres: about(site.survey.ways[0].round()),
                link_metres: about(site.survey.ways[1].round()),
                installed: site.installed.len(),
                standoff: at_least(ground.undefended()),
                triangles: required.map(|it| Mesh::new(site, it).triangles()),
            });
        }
        info.missing.extend((!has_question).then_some("--require"));
        Ok(info)
    }
}

impl fmt::Display for GroundInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}, as open ground\n", for_terminal(&self.file), self.format)?;
        let mut table = Table::new([Left(""), Left("")]);
        for (what, count) in
            [("buildings", self.buildings), ("bodies of water", self.waters), ("walls", self.walls)]
        {
            table.row([what.into(), grouped(count)]);
        }
        table.row(["narrowest gap".into(), format!("{} m", self.gap)]);
        write!(f, "{table}")?;
        if let Some(site) = &self.site {
            let mut table = Table::new([Left(""), Left("")]);
            let built_up = format!(
                "{}, on {:.0}% of the land",
                grouped(site.buildings),
                100.0 * site.built_up
            );
            table.row(["buildings".into(), built_up]);
            table.row(["streets and paths".into(), format!("{:#} m", site.way_metres)]);
            table.row(["bridges and tunnels".into(), format!("{:#} m", site.link_metres)]);
            table.row(["installed barriers".into(), grouped(site.installed)]);
            table.row(["standoff as it is".into(), standoff_text(site.standoff)]);
            site.triangles
                .into_iter()
                .for_each(|it| table.row(["triangles of the mesh".into(), grouped(it)]));
            write!(f, "\nWithin {} m of what is protected\n{table}", grouped(site.start_beyond))?;
        }
        let cautions: Vec<_> = self.cautions.iter().map(|it| it.text.clone()).collect();
        for (title, sign, texts) in
            [("Caution", '!', &cautions), ("Assumptions", '-', &self.assumptions)]
        {
            if !texts.is_empty() {
                writeln!(f, "\n{title}")?;
            }
            for text in texts {
                writeln!(f, "  {sign} {}", broken(text, 76).join("\n    "))?;
            }
        }
        match self.missing.join(", ").replace("--require", "--require or --budget") {
            none if none.is_empty() => Ok(()),
            flags => writeln!(f, "\nTo solve it, add {flags}."),
        }
    }
}
