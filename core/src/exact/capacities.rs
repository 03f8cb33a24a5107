//! How large each array is, and how the memory beyond the fixed ones is shared out.

use super::state::Layering;
use super::variables;
use crate::{Instance, Objective, Prefer, Shape};

#[derive(Clone, Copy)]
pub struct Capacities {
    /// The nodes and the forfeits.
    pub sites: usize,
    pub budgets: usize,
    pub layering: Layering,
    pub states: usize,
    /// The starts, once for each family of routes.
    pub entries: usize,
    /// The states on the longest route or trip, or on the routes of one mixing inequality.
    pub route: usize,

    // The rest may be made larger or smaller without changing an answer.
    pub cases: usize,
    /// In one case.
    pub facts: usize,
    pub kernel: usize,
    /// Loose rows in the linear programme.
    pub rows: usize,
    /// In each of the two pools.
    pub cuts: usize,
    pub terms: usize,
    pub labels: usize,
    /// The sites in the centre of in-out separation: all, or none.
    pub centre: usize,
    /// The assets whose routes can be mixed into one cut: all, or none.
    pub mixed_assets: usize,
    /// Open branchings on the attacker's power.
    pub splits: usize,
    /// The decisions of a tree that is set aside: all, or none.
    pub shelved: usize,
    /// The states of the tight routes, among which a split is chosen.
    pub passages: usize,
    pub waypoints: usize,
    pub snapshot_words: usize,
    pub flow_vertices: usize,
    pub flow_arcs: usize,
}

impl Capacities {
    pub const LARGEST_KERNEL: usize = 2048;

    /// All grows with the size of the kernel. Even with none, a pool holds the longest cut there can
    /// be, which is all that the search needs in order to be exact.
    pub fn for_kernel(instance: &Instance<'_>, kernel: usize) -> Self {
        let (shape, square, is_small) = (instance.shape(), kernel * kernel, kernel < 64);
        let is_damage = instance.objective() == Objective::Damage;
        let sites = shape.nodes() + variables::assets(instance).count();
        let budgets = shape.budgets() + usize::from(is_damage);
        let families = 1 + usize::from(instance.prefer() == Some(Prefer::Margin) && !is_damage);
        let stops = instance.effective_stops();
        let layers = families * if stops > 1 && !is_small { 8 } else { 1 + stops.min(1) };
        let (cases, facts) = match (stops, instance.depots().len(), families) {
            (0, ..) => (1, 0),
            (_, 1, 1) => (3, 1),
            _ => (4 + kernel / 4, 4 + kernel / 16),
        };
        let states = sites * layers;
        let legs = if is_damage && kernel > 0 { 4 } else { 1 };
        let route = states.max(legs.max(stops + 1).saturating_mul(sites));
        let cuts = 2 + 3 * kernel + square / 128;
        let flow_layers = layers.max(2);
        Self {
            sites,
            budgets,
            layering: Layering::of(layers),
            states,
            entries: families * instance.starts().len(),
            route,
            cases,
            facts,
            kernel,
            rows: budgets + 2 + 2 * kernel,
            cuts,
            terms: sites + cuts * (10 + kernel / 16),
            splits: if is_small { 0 } else { kernel / 4 },
            shelved: if is_small { 0 } else { sites + kernel / 4 },
            passages: if is_small { 0 } else { square / 16 },
            waypoints: route.saturating_add(cuts * (10 + kernel / 16)),
            labels: (8 * kernel + square / 8).min(32 * sites),
            centre: if is_small || is_damage { 0 } else { sites },
            mixed_assets: if kernel > 0 { sites - shape.nodes() } else { 0 },
            flow_vertices: (2 * flow_layers * sites + 2).min(square / 4),
            flow_arcs: (flow_layers * (2 * shape.edges() + 2 * sites) + sites).min(square / 2),
            snapshot_words: if is_small { 0 } else { 8 * square },
        }
    }

    pub fn recommended_kernel(shape: Shape) -> usize {
        (2 * shape.nodes()).clamp(64, 1024)
    }
}
