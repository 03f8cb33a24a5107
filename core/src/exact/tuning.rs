//! The search's parameters, chosen by experiment. None can change the optimum, only the work to find it.
//! The shares of memory are in `capacities`. Tolerances, the work that each operation counts for, and
//! the small factors within one formula stand where they are used.
//!
//! A change here changes the solver's steps, and so calls for a new [`Exact::REVISION`](super::Exact::REVISION).

pub struct Tuning {
    /// A step begins nothing new after this much work, of which a unit is about a nanosecond.
    pub step_work: u64,
    pub schedule: Schedule,
    pub cuts: CutTuning,
    pub branching: BranchingTuning,
    pub lns: LnsTuning,
    pub rwls: RwlsTuning,
    pub team: Rounds,
    pub walls: WallTuning,
}

pub const TUNING: Tuning = Tuning {
    step_work: 30_000,
    schedule: Schedule {
        work_per_site: 500,
        overhead_sites: 80,
        show_interval: 20,
        damage_bound_interval: 16,
        lns_time: 100,
        improve_time: 1,
        improvable_load: 1.5,
        hopeless_load: 1.9,
        repair_time: 2,
        reseed_interval: 2,
        first_slice: 20,
        slice: 12,
        slice_age_parts: 8,
        first_tree: 200,
        restart_growth: 6,
        progress_reward: 60.0,
        resumable_rise: 0.3,
        root_time: 25,
        bound_share: [[0.03, 0.3], [0.03, 1.2]],
        bound_warm_up: 3e8,
        wide_gap: 0.2,
        opening_bound_share: 0.25,
        bound_damping: 10.0,
        weak_bound_share: 2.0,
        weak_warm_up: 6e8,
        late: 3_200_000_000,
        late_bound_share: 0.1,
        bound_due: 10_000_000,
        bound_run_parts: [7, 30],
        bound_time: 10,
        bound_age_parts: [8, 3],
        bound_overtime: [2.0, 4.0],
        bound_aim: 0.4,
        narrow_span: 0.1,
        branching_span: 0.25,
        near_cutoff: 0.97,
        opening_time: 60,
        far_behind: 0.12,
        head_start: 0.03,
        lns_load_weight: 0.6,
        exploration: 0.04,
        lns_share: [0.05, 0.6],
        warm_up: [4e8, 4e7],
        stalled_moves: 300.0,
        lns_bound_parts: 3,
        weak_root: 0.8,
        repairable_load: 2.0,
        large_tree: 500,
        tree_per_rwls: [7, 20],
    },
    cuts: CutTuning {
        at_root: Effort { least: 0.04, tailing_off: 0.007, stalls: 5, labels_per_state: 3 },
        in_branch: Effort { least: 0.06, tailing_off: 0.06, stalls: 1, labels_per_state: 2 },
        haste: 4.0,
        tolerance: 0.04,
        in_out: InOut { pull: 0.5, pace: 0.1, nearly_paid: 0.6, nearly_paid_toll: 0.03 },
        per_round: 12,
        recalled: 24,
        least_quota: 600,
        quota_per_tight_row: 8,
        idle_solves: 2,
        divisors: 8,
        complement_from: [f32::INFINITY, 0.9, 0.7, 0.5, 0.3],
        mixing_parts: 16,
        least_step: 0.02,
        most_forfeits: 10,
        recent_weight: 0.2,
        most_filled: 16,
        usage_decay: 0.97,
        recent_above: 0.02,
        recent_toll: 0.03,
        hop_penalty_parts: HopPenaltyParts { unguided: 50, guided: 1000, fractional: 500 },
    },
    branching: BranchingTuning {
        pivots_per_row: [256, 16],
        strong_candidates: 5,
        strong_pivots: 20,
        lookahead: 4,
        pseudocost_memory: [20.0, 1000.0],
        forfeit_priority: 30.0,
        split_below: 0.9,
        split_handicap: 7.0,
        futile_split: 0.02,
        split_states: 8,
        split_costs: 12,
        slight_violation: 0.1,
        split_prior: 3.0,
        split_decay: [0.9, 0.995],
    },
    lns: LnsTuning {
        stride_moves: Moves { most: 4, excess: 0.25 },
        step_moves: Moves { most: 6, excess: 0.15 },
        improve_moves: Moves { most: 20, excess: 1e9 },
        damage_moves: Moves { most: 10, excess: 1e9 },
        acceptance: 0.03,
        most_saved: 0.17,
        hopeless_load: 2.5,
        load_weights: [0.9, 0.1],
        recent_discount: 0.5,
        most_sites: 8.0,
        most_noise: 0.6,
        blur: 1.5,
        budget_slack: 0.1,
        least_weight: 0.1,
        weight_pace: 0.2,
        unspent_bonus: 0.3,
        damage_weight_exponents: [-1.0, 4.0],
        give_up_odds: 4,
        rounding: Rounding { odds: 0.3, levels: [0.5, 1.1], head_start: 0.3, noise: 0.2 },
        cordon_rounds: 6,
        cordon_pace: 2.0,
    },
    rwls: RwlsTuning {
        most_rows: 1500,
        routes_per_round: 16,
        tabu_tenure: 1,
        reprice_interval: 64,
        weight_step: 0.002,
        least_weight: 0.02,
        base_weight: 0.05,
    },
    team: Rounds {
        length: 4_000_000,
        corridor_parts: 2,
        alone: 10_000_000,
        doubling_ages: [20_000_000, 400_000_000, 3_000_000_000],
    },
    walls: WallTuning {
        gap_parts: 5,
        price_parts: 5,
        branches_per_dive: 2,
        guide_from: 64,
        guide_work: 2000,
    },
};

/// Which method runs when. Times count `SearchState::time_unit`s. `warm_up` has one figure
/// for damage, after that for every other goal. `bound_share` and `bound_age_parts` have one for
/// mixed strengths, after that for even ones.
pub struct Schedule {
    /// A time unit is this much work for each of the corridor's sites, and for `overhead_sites` more.
    pub work_per_site: u64,
    pub overhead_sites: u64,
    /// The least time between two plans that are trimmed and shown.
    pub show_interval: u64,
    /// The steps between two bounds on the damage from the duals of an open root.
    pub damage_bound_interval: u64,
    pub lns_time: u64,
    /// The least time of a long job of the LNS. A case with no tree yet gets none above this load.
    pub improve_time: u64,
    pub improvable_load: f32,
    /// Above this load, neither shorter strides nor the RWLS will reach the budgets.
    pub hopeless_load: f32,
    /// The RWLS's time to bring a plan of up to `repairable_load` within the budgets.
    pub repair_time: u64,
    pub repairable_load: f32,
    /// The time after which the RWLS starts afresh from the programme's solution.
    pub reseed_interval: u64,
    pub first_slice: u64,
    /// A later slice of a tree has this time, and one part in `slice_age_parts` of the tree's age.
    pub slice: u64,
    pub slice_age_parts: u64,
    /// The time of the first tree, and the factor by which each restart's grows.
    pub first_tree: u64,
    pub restart_growth: u64,
    /// A tree's time is multiplied by this much of the part that is done.
    pub progress_reward: f32,
    /// A finished tree would go on after the threshold has risen by this part.
    pub resumable_rise: f32,
    /// The least time after which a root that is not yet solved begins to take turns with the rest.
    pub root_time: u64,
    /// The work that bounds earn from each unit of other work, at first and after `bound_warm_up`.
    /// Below `wide_gap` it falls with the square of the gap.
    pub bound_share: [[f32; 2]; 2],
    pub bound_warm_up: f32,
    pub wide_gap: f32,
    /// The most while plans still come in strides, or there is none: the gap is then the plan's.
    pub opening_bound_share: f32,
    /// A tree that is on its way will soon end the gap. The share is divided by 1 and this much of the part done.
    pub bound_damping: f32,
    /// One with a `weak_root` and mixed strengths will not, so they then earn at least this, after this much work.
    pub weak_bound_share: f32,
    pub weak_warm_up: f32,
    /// After this much work the bounds that come cheaply have been had, and the proof gets nearly all.
    pub late: u64,
    pub late_bound_share: f32,
    /// They begin once they have earned this much, and interrupt a tree only with a part of all work so far.
    pub bound_due: i64,
    /// The second is for Benders cuts, whose root gives no bound and is quick to come back to.
    pub bound_run_parts: [u64; 2],
    /// The time of a tree for a bound, or a part of all work so far if that is more.
    pub bound_time: u64,
    pub bound_age_parts: [u64; 2],
    /// It may go on for this many times as long again: at its root, and when it is all but done.
    pub bound_overtime: [f32; 2],
    /// It aims this part of the way from the floor up to the bound.
    pub bound_aim: f32,
    /// A floor within `narrow_span` of the bound, as a part of the gap, drops to `branching_span`.
    /// A tree that aims lower than that branches only if its root's load is above `near_cutoff`.
    pub narrow_span: f32,
    pub branching_span: f32,
    pub near_cutoff: f32,
    /// In this first time, a case whose load is `far_behind` the best is the last to get a tree.
    pub opening_time: u64,
    pub far_behind: f32,
    /// A change of case costs most of the cuts, so the present one gets this head start in load.
    pub head_start: f32,
    /// The weight of the LNS's load beside the root's, in the choice of a case.
    pub lns_load_weight: f32,
    /// A case whose load is behind by some amount still gets about this, over that amount, of the moves.
    pub exploration: f32,
    /// The LNS's least and greatest share of the tree's work. It rises over the first `warm_up` of
    /// work, since an easy search is over sooner without it, and halves after `stalled_moves` in vain.
    pub lns_share: [f32; 2],
    pub warm_up: [f32; 2],
    pub stalled_moves: f32,
    /// It also gets one part in this many of the work on bounds, which would else crowd out better plans.
    pub lns_bound_parts: u64,
    /// A root with less load than this means a long search, so the LNS gets its whole share at once.
    pub weak_root: f32,
    /// The tree's work for each unit of the RWLS's, below `large_tree` nodes and from there on.
    pub tree_per_rwls: [i64; 2],
    pub large_tree: u64,
}

/// Separation, and the pool.
pub struct CutTuning {
    pub at_root: Effort,
    pub in_branch: Effort,
    /// The root of a tree for a bound is of use only if it nearly closes, so it tails off this much sooner.
    pub haste: f64,
    /// The programme stops once no row or bound is violated by more. The last pivots gain little.
    pub tolerance: f64,
    pub in_out: InOut,
    /// The new cuts that one round adds to a small programme, and those it takes back from the pool.
    pub per_round: usize,
    pub recalled: usize,
    /// Every round reads the whole pool, so it is kept about this small.
    pub least_quota: usize,
    pub quota_per_tight_row: usize,
    /// A slack row stays in the programme for this many solves.
    pub idle_solves: u32,
    /// The strengths that are tried as divisors in a mixed-integer rounding.
    pub divisors: usize,
    /// The sites from one of these values on may be taken as built, to tighten the rest of the row.
    pub complement_from: [f32; 5],
    /// With mixed strengths, a mixing inequality counts a facility in about this many parts.
    pub mixing_parts: u64,
    /// It takes in one more asset only if the point keeps this much more of it.
    pub least_step: f32,
    /// With controls, Benders cuts take over from more assets than this, or than there are open sites.
    pub most_forfeits: usize,
    /// As `recent_toll`, for a tree. A round has only that one cut, so it matters more that it lasts.
    pub recent_weight: f32,
    /// The variables that are added to a plan which leaves some of the budgets. Each takes a tree.
    pub most_filled: usize,
    /// What is left of a site's usage after one more solution without it.
    pub usage_decay: f32,
    pub recent_above: f32,
    /// A route that shuns the sites in recent use gives a cut that lasts, so they bear this toll.
    pub recent_toll: f32,
    pub hop_penalty_parts: HopPenaltyParts,
}

/// In-out separation: the point that is separated first at the root.
pub struct InOut {
    /// It lies this part of the way to the centre, which follows the solutions at this pace.
    pub pull: f32,
    pub pace: f32,
    /// A site with more than this part of its price paid for bears up to this toll.
    pub nearly_paid: f32,
    pub nearly_paid_toll: f32,
}

/// How hard to look for cuts.
pub struct Effort {
    /// The least violation, in facilities.
    pub least: f64,
    /// A round stalls if it closes less than this part of the gap to the cutoff.
    pub tailing_off: f64,
    /// The stalls in a row after which the tree branches.
    pub stalls: u32,
    pub labels_per_state: u32,
}

/// Each hop bears one part in this many of a facility, which favours routes with few sites.
pub struct HopPenaltyParts {
    /// For a whole-number point, before the first root is solved and after.
    pub unguided: u64,
    pub guided: u64,
    pub fractional: u64,
}

/// Reliability branching on sites, and splits on the attacker's power.
pub struct BranchingTuning {
    /// The most pivots for each row that the kernel can hold, at the root and below it.
    pub pivots_per_row: [usize; 2],
    pub strong_candidates: u32,
    pub strong_pivots: u32,
    /// The choice ends after this many sites in a row that are no better than the best.
    pub lookahead: u32,
    /// The observations in the running mean of one site, and of all.
    pub pseudocost_memory: [f32; 2],
    /// A forfeit decides whether a whole barrier is needed, so it is lined up with this many times its score.
    pub forfeit_priority: f32,
    /// Below this load a branch is split if it can be. Nearer the cutoff a site usually does better,
    /// so a split must promise `split_handicap` times as much.
    pub split_below: f32,
    pub split_handicap: f32,
    /// No split follows one that closed less than this part of the gap.
    pub futile_split: f32,
    /// The states that are weighed for a split, and the costs at each.
    pub split_states: usize,
    pub split_costs: usize,
    /// A violation of less than this part of a facility would not be separated.
    pub slight_violation: f32,
    /// The weight of the experience at all states, beside that at one.
    pub split_prior: f32,
    /// What is left of that experience after one more split: at one state, and at all.
    pub split_decay: [f32; 2],
}

/// The large neighbourhood search.
pub struct LnsTuning {
    /// In a job that aims far above the best plan, one that aims just above it, and a long one.
    pub stride_moves: Moves,
    pub step_moves: Moves,
    pub improve_moves: Moves,
    /// In any but a long one under damage.
    pub damage_moves: Moves,
    /// A move may leave the load up to this part higher, which lets the search out of a local optimum.
    pub acceptance: f32,
    /// Reverse delete seldom saves more load than this, so a draft that is dearer still is given up.
    pub most_saved: f32,
    pub hopeless_load: f32,
    /// The weights in a plan's load of its largest share of a budget, and of its mean share.
    pub load_weights: [f32; 2],
    /// The sites that the programme has used of late are up to this part cheaper.
    pub recent_discount: f32,
    /// A site too weak to stop its routes alone counts as up to this many.
    pub most_sites: f32,
    /// Each move raises each price by a random part of up to this much, so that cuts differ.
    pub most_noise: f32,
    /// The same for the distances by which a barrier is picked for ruin.
    pub blur: f32,
    /// A budget counts fully when it is the most used, and `least_weight` when this part behind.
    pub budget_slack: f32,
    pub least_weight: f32,
    /// How far one move shifts the weights.
    pub weight_pace: f32,
    /// Under damage, a plan that takes nothing from the budgets counts as this part better.
    pub unspent_bonus: f32,
    /// Each move draws what saving is worth beside the budgets: 2 to a power between these.
    pub damage_weight_exponents: [f32; 2],
    /// One move in this many also gives up some assets.
    pub give_up_odds: usize,
    pub rounding: Rounding,
    /// The weightings of several budgets that a cordon tries, and how far the first step moves them.
    pub cordon_rounds: u32,
    pub cordon_pace: f32,
}

/// The moves that round the programme's recent solutions.
pub struct Rounding {
    /// Their part of all moves, once a root is solved.
    pub odds: f32,
    /// Each draws a level between these, which a site's usage must exceed with its head start and noise.
    pub levels: [f32; 2],
    pub head_start: f32,
    pub noise: f32,
}

pub struct Moves {
    pub most: u32,
    /// The excess over the budgets that may yet be removed after one move. It shrinks with each.
    pub excess: f32,
}

/// The row weighting local search.
pub struct RwlsTuning {
    /// A move takes time in proportion to the rows.
    pub most_rows: usize,
    pub routes_per_round: usize,
    /// The moves for which a site that was given up is not built again.
    pub tabu_tenure: u32,
    pub reprice_interval: u32,
    /// What a budget's weight gains whenever it is exceeded.
    pub weight_step: f32,
    pub least_weight: f32,
    /// A budget's weight before the programme's dual is added.
    pub base_weight: f32,
}

/// The rounds of a team. Times are in work.
pub struct Rounds {
    pub length: u64,
    /// Work on the graph takes longer than other work, by one part in this many.
    pub corridor_parts: u64,
    /// The leader works alone at first, since most searches are over by then.
    pub alone: u64,
    /// The ages of a tree from which two, four and eight members share it. Each must first find its own cuts.
    pub doubling_ages: [u64; 3],
}

/// The search for walls.
pub struct WallTuning {
    /// A branch divides once no price could close more than one part in this many of its gap.
    pub gap_parts: u64,
    /// Its two sides begin one part in this many above and below its price.
    pub price_parts: u64,
    /// The branches that are taken by their bound, for each that is taken in a dive.
    pub branches_per_dive: i64,
    /// Beside controls, it looks for a first plan among more single sites than this, with so much work
    /// for each node and edge.
    pub guide_from: usize,
    pub guide_work: u64,
}
