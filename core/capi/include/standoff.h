/*
 * Standoff: places defences in a network and proves the plan optimal, without a heap.
 * Written by cbindgen from core/capi/src; do not edit.
 *
 * - You own all storage. A StandoffInstance or StandoffSolver must be zeroed before its first use,
 *   as a static one is, and must stay where it is: a copy is refused. Nothing needs to be freed.
 * - What you lend (a file, memory, an instance) must stay in place, and be left alone, for as long
 *   as you use what you lent it to.
 * - A pointer must be null or valid for its stated length. Null is refused, unless the length is 0.
 * - There is no global state. Solvers on different threads may share an instance while nothing
 *   changes it.
 * - Nodes are numbered from 0, and quantities are the file's integers: see StandoffInfo.
 */

#ifndef STANDOFF_H
#define STANDOFF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * A power that never ends, the strength of a wall, or a margin that no power overcomes.
 */
#define STANDOFF_INFINITE UINT64_MAX

/**
 * `STANDOFF_OK`, or why a call was refused. Later releases may add reasons.
 */
typedef int32_t StandoffStatus;

/**
 * A running search.
 */
typedef struct StandoffSolver {
  uint64_t aligned;
  size_t opaque[512];
} StandoffSolver;

/**
 * A loaded instance.
 */
typedef struct StandoffInstance {
  uint64_t aligned;
  size_t opaque[160];
} StandoffInstance;

/**
 * Memory to lend. What it holds beforehand never matters.
 */
typedef struct StandoffMemory {
  /**
   * Where it begins. It must be aligned to 8 bytes.
   */
  uint64_t *words;
  /**
   * Its size in bytes.
   */
  size_t size;
  /**
   * Set by the call: the least size that would do. To learn it, lend a size of 0.
   */
  size_t needed;
} StandoffMemory;

/**
 * One parameter of a heuristic. Those not given keep the paper's values.
 */
typedef struct StandoffParameter {
  /**
   * Its name, as `standoff solve --set` takes it.
   */
  const char *name;
  /**
   * Its value times 1,000,000.
   */
  uint64_t millionths;
} StandoffParameter;

/**
 * What the attacker achieves against a plan.
 */
typedef struct StandoffOutcome {
  /**
   * The least distance to a target that it can reach; 0 if it reaches one.
   */
  uint64_t standoff;
  /**
   * The last node at which it stands, on its way to that distance.
   */
  uint32_t stopped_at;
  /**
   * Whether it has to recharge to get that close.
   */
  bool recharged;
  /**
   * Whether the plan builds only where it may, and keeps every budget.
   */
  bool feasible;
} StandoffOutcome;

/**
 * What else there is to know of a plan.
 */
typedef struct StandoffAssessment {
  /**
   * The total value of the nodes at which the attacker can stand; 0 unless damage is the objective.
   */
  uint64_t damage;
  /**
   * The least extra power with which it can stand on a target or, if damage is the objective, does
   * more damage. `STANDOFF_INFINITE` if none would do.
   */
  uint64_t margin;
  /**
   * The standoff under `STANDOFF_MEASURE_EDGES`, whatever the instance's measure.
   */
  uint64_t approach;
  /**
   * Under that measure, how far it goes on from the end of its route; else 0.
   */
  uint64_t onward_length;
  /**
   * The far end of the edge along which it does so, or else the end of its route.
   */
  uint32_t onward_to;
} StandoffAssessment;

/**
 * The attacker at a node of its route.
 */
typedef struct StandoffStop {
  /**
   * The power left after entering the node, and after recharging if that happens here.
   */
  uint64_t power;
  /**
   * The node.
   */
  uint32_t node;
  /**
   * Whether it recharges here.
   */
  bool recharges;
} StandoffStop;

/**
 * How the standoff is measured.
 */
typedef int32_t StandoffMeasure;

/**
 * What a plan is for.
 */
typedef int32_t StandoffObjective;

/**
 * Which of the optimal plans is wanted.
 */
typedef int32_t StandoffPrefer;

/**
 * What a plan is judged by.
 */
typedef struct StandoffGoal {
  /**
   * How the standoff is measured.
   */
  StandoffMeasure measure;
  /**
   * What a plan is for.
   */
  StandoffObjective objective;
  /**
   * Which of the optimal plans is wanted.
   */
  StandoffPrefer prefer;
  /**
   * The most times that the attacker may recharge.
   */
  uint32_t stops;
  /**
   * A value or a damage of 1 is ten to this power in the user's units.
   */
  int32_t value_exponent;
} StandoffGoal;

/**
 * The state of a site.
 */
typedef int32_t StandoffSite;

/**
 * One node.
 */
typedef struct StandoffNode {
  /**
   * What entering it costs the attacker while a facility stands there.
   */
  uint64_t strength;
  /**
   * The attacker's power if this is a start, else 0.
   */
  uint64_t power;
  /**
   * The power that the attacker may add here.
   */
  uint64_t recharge;
  /**
   * What is lost if the attacker can stand here; 0 unless damage is the objective.
   */
  uint64_t value;
  /**
   * The state of its site.
   */
  StandoffSite site;
  /**
   * Whether the attacker may set out from it.
   */
  bool start;
  /**
   * Whether it is a target.
   */
  bool target;
  /**
   * Whether a plan may build on it: an open site, and neither a start nor a recharge node.
   */
  bool buildable;
} StandoffNode;

/**
 * The size of an instance, its attacker and its unit.
 */
typedef struct StandoffInfo {
  /**
   * The number of nodes. A site on an edge counts as one.
   */
  uint32_t nodes;
  /**
   * The number of edges. One with a site counts as two.
   */
  uint32_t edges;
  /**
   * The number of budgets.
   */
  uint32_t budgets;
  /**
   * A length, power or standoff of 1 is ten to this power in the user's units.
   */
  int32_t length_exponent;
  /**
   * The attacker's power at each start that has none of its own.
   */
  uint64_t power;
  /**
   * The most power that it can hold.
   */
  uint64_t capacity;
} StandoffInfo;

/**
 * One budget.
 */
typedef struct StandoffBudget {
  /**
   * The most that a plan may take from it.
   */
  uint64_t limit;
  /**
   * A cost or limit of 1 is ten to this power in the user's units.
   */
  int32_t exponent;
} StandoffBudget;

/**
 * The state of a search between two steps.
 */
typedef struct StandoffProgress {
  /**
   * The steps taken.
   */
  uint64_t steps;
  /**
   * The standoff of the best plan so far.
   */
  uint64_t standoff;
  /**
   * No plan does better. The best plan is proven optimal when the two are equal. If damage is the
   * objective, this is `STANDOFF_INFINITE`: see `standoff_verdict`.
   */
  uint64_t upper_bound;
  /**
   * A fingerprint of the whole search, as `standoff solve` prints it in hexadecimal.
   */
  uint64_t digest;
  /**
   * Whether further steps would do nothing.
   */
  bool finished;
} StandoffProgress;

/**
 * What a search has proven, whatever the objective.
 */
typedef struct StandoffVerdict {
  /**
   * The damage of the best plan so far; 0 unless that is the objective.
   */
  uint64_t damage;
  /**
   * No plan has less damage.
   */
  uint64_t lower_bound;
  /**
   * Whether the plan is proven optimal in its standoff, or its damage.
   */
  bool optimal;
  /**
   * Whether it is also proven to be the one that the instance prefers; false if it prefers none.
   */
  bool preferred;
} StandoffVerdict;

/**
 * Along the network, from the nodes at which the attacker can stand.
 */
#define STANDOFF_MEASURE_NODES 0

/**
 * Along the network, from any point of an edge that it gets to.
 */
#define STANDOFF_MEASURE_EDGES 1

/**
 * In a straight line.
 */
#define STANDOFF_MEASURE_STRAIGHT 2

/**
 * The greatest standoff.
 */
#define STANDOFF_OBJECTIVE_STANDOFF 0

/**
 * The least damage: see `standoff_verdict`.
 */
#define STANDOFF_OBJECTIVE_DAMAGE 1

/**
 * Any.
 */
#define STANDOFF_PREFER_NONE 0

/**
 * The one with the greatest margin.
 */
#define STANDOFF_PREFER_MARGIN 1

/**
 * The one whose largest share of any budget is least.
 */
#define STANDOFF_PREFER_COST 2

/**
 * A plan may build here.
 */
#define STANDOFF_SITE_OPEN 0

/**
 * Nothing can be built here.
 */
#define STANDOFF_SITE_FORBIDDEN 1

/**
 * A facility stands here in every plan, and uses no budget.
 */
#define STANDOFF_SITE_INSTALLED 2

/**
 * The call did its work.
 */
#define STANDOFF_OK 0

/**
 * A pointer is null or misaligned, or a number is none of those allowed.
 */
#define STANDOFF_BAD_ARGUMENT 1

/**
 * The instance was not loaded, or the solver not started, at this address.
 */
#define STANDOFF_NOT_READY 2

/**
 * Since the solver started, there was a call to change or load its instance.
 */
#define STANDOFF_STALE 3

/**
 * The memory is too small; its `needed` says how much would do.
 */
#define STANDOFF_OUT_OF_MEMORY 4

/**
 * The array for the answer is too short; the count says how long it must be.
 */
#define STANDOFF_SHORT_ARRAY 5

/**
 * The bytes are not a `.standoff` file.
 */
#define STANDOFF_FOREIGN_FILE 6

/**
 * The file was cut short or changed.
 */
#define STANDOFF_DAMAGED_FILE 7

/**
 * The file needs a newer release.
 */
#define STANDOFF_NEWER_FILE 8

/**
 * The instance has no such node or budget.
 */
#define STANDOFF_NOT_FOUND 9

/**
 * No start leads to a target.
 */
#define STANDOFF_NO_ROUTE 10

/**
 * The instance or the change breaks another rule of the model.
 */
#define STANDOFF_BAD_SCENARIO 11

/**
 * The algorithm has no such parameter, or the value is out of its range.
 */
#define STANDOFF_BAD_PARAMETER 12

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Starts the solver that proves its plan optimal. It uses whatever `memory` has beyond its least,
 * and its steps depend on that size. The instance and the memory stay lent. Like each function
 * below, it ends whatever `solver` was doing, even if it is refused.
 */
StandoffStatus standoff_start_exact(struct StandoffSolver *solver,
                                    const struct StandoffInstance *instance,
                                    uint64_t seed,
                                    struct StandoffMemory *memory);

/**
 * Starts the genetic algorithm, with `count` parameters.
 */
StandoffStatus standoff_start_ga(struct StandoffSolver *solver,
                                 const struct StandoffInstance *instance,
                                 const struct StandoffParameter *parameters,
                                 size_t count,
                                 uint64_t seed,
                                 struct StandoffMemory *memory);

/**
 * Starts ant colony optimisation.
 */
StandoffStatus standoff_start_aco(struct StandoffSolver *solver,
                                  const struct StandoffInstance *instance,
                                  const struct StandoffParameter *parameters,
                                  size_t count,
                                  uint64_t seed,
                                  struct StandoffMemory *memory);

/**
 * Starts the artificial bee colony.
 */
StandoffStatus standoff_start_abc(struct StandoffSolver *solver,
                                  const struct StandoffInstance *instance,
                                  const struct StandoffParameter *parameters,
                                  size_t count,
                                  uint64_t seed,
                                  struct StandoffMemory *memory);

/**
 * Starts the binary bee colony with differential evolution.
 */
StandoffStatus standoff_start_babc_de(struct StandoffSolver *solver,
                                      const struct StandoffInstance *instance,
                                      const struct StandoffParameter *parameters,
                                      size_t count,
                                      uint64_t seed,
                                      struct StandoffMemory *memory);

/**
 * Starts the modified tabu search.
 */
StandoffStatus standoff_start_mts(struct StandoffSolver *solver,
                                  const struct StandoffInstance *instance,
                                  const struct StandoffParameter *parameters,
                                  size_t count,
                                  uint64_t seed,
                                  struct StandoffMemory *memory);

/**
 * Plays the attacker against `count` facilities. `memory` is lent only for the call.
 */
StandoffStatus standoff_evaluate(const struct StandoffInstance *instance,
                                 const uint32_t *facilities,
                                 size_t count,
                                 struct StandoffMemory *memory,
                                 struct StandoffOutcome *outcome);

/**
 * Writes the attacker's way from a start to where it is stopped into an array of `capacity` nodes,
 * and sets `length`. A node comes at most once before the first recharge, and once after each.
 */
StandoffStatus standoff_route(const struct StandoffInstance *instance,
                              const uint32_t *facilities,
                              size_t count,
                              struct StandoffMemory *memory,
                              uint32_t *route,
                              size_t capacity,
                              size_t *length);

/**
 * Like `standoff_evaluate`, for the rest of the figures. The margin takes many evaluations.
 */
StandoffStatus standoff_assess(const struct StandoffInstance *instance,
                               const uint32_t *facilities,
                               size_t count,
                               struct StandoffMemory *memory,
                               struct StandoffAssessment *assessment);

/**
 * Like `standoff_route`, with the power and the recharges on the way.
 */
StandoffStatus standoff_route_stops(const struct StandoffInstance *instance,
                                    const uint32_t *facilities,
                                    size_t count,
                                    struct StandoffMemory *memory,
                                    struct StandoffStop *route,
                                    size_t capacity,
                                    size_t *length);

/**
 * Sets `reached[node]` to whether the attacker can stand there: the nodes of value among these are
 * lost. The array has `capacity` places, and needs one for each node.
 */
StandoffStatus standoff_reach(const struct StandoffInstance *instance,
                              const uint32_t *facilities,
                              size_t count,
                              struct StandoffMemory *memory,
                              bool *reached,
                              size_t capacity);

/**
 * Describes what a plan is judged by.
 */
StandoffStatus standoff_goal(const struct StandoffInstance *instance, struct StandoffGoal *goal);

/**
 * Describes a node.
 */
StandoffStatus standoff_node(const struct StandoffInstance *instance,
                             uint32_t node,
                             struct StandoffNode *description);

/**
 * Writes the sites on the edges between two nodes, in either direction, into an array of `capacity`,
 * and sets `count`. Each is a node in its edge's middle, which any call takes like another node.
 * `standoff convert --defend edges` gives every edge a site.
 */
StandoffStatus standoff_edge_sites(const struct StandoffInstance *instance,
                                   uint32_t from,
                                   uint32_t to,
                                   uint32_t *sites,
                                   size_t capacity,
                                   size_t *count);

/**
 * The ends of the edge on which a site stands. For any other node, it returns `STANDOFF_NOT_FOUND`.
 */
StandoffStatus standoff_site_edge(const struct StandoffInstance *instance,
                                  uint32_t site,
                                  uint32_t *from,
                                  uint32_t *to);

/**
 * The control that a site belongs to. That is a node without edges, which a plan holds in place of all
 * its sites. For a site that has none, it returns `STANDOFF_NOT_FOUND`.
 */
StandoffStatus standoff_site_control(const struct StandoffInstance *instance,
                                     uint32_t site,
                                     uint32_t *control);

/**
 * Checks the `.standoff` file at the beginning of `size` bytes, which may lie in flash, and decodes
 * it into `memory`. Both stay lent. After a refusal, the instance is not loaded.
 */
StandoffStatus standoff_load(struct StandoffInstance *instance,
                             const void *file,
                             size_t size,
                             struct StandoffMemory *memory);

/**
 * Describes the instance.
 */
StandoffStatus standoff_info(const struct StandoffInstance *instance, struct StandoffInfo *info);

/**
 * Describes the budget with this index, counted from 0.
 */
StandoffStatus standoff_budget(const struct StandoffInstance *instance,
                               uint32_t index,
                               struct StandoffBudget *budget);

/**
 * The user's id of a node: `length` bytes of UTF-8 within the file, with no zero after them.
 */
StandoffStatus standoff_node_id(const struct StandoffInstance *instance,
                                uint32_t node,
                                const char **id,
                                size_t *length);

/**
 * The node with this id, a C string.
 */
StandoffStatus standoff_find_node(const struct StandoffInstance *instance,
                                  const char *id,
                                  uint32_t *node);

/**
 * Changes the attacker's capacity, and its power at each start that has none of its own. Both may be
 * `STANDOFF_INFINITE`. Like each change below, it leaves the instance as it was if refused. Either
 * way, the instance's solvers must be started again.
 */
StandoffStatus standoff_set_power(struct StandoffInstance *instance,
                                  uint64_t power,
                                  uint64_t capacity);

/**
 * Gives a node a power of its own, for whenever it is a start. That is refused with
 * `STANDOFF_BAD_SCENARIO` unless some start has one in the file, since it takes memory.
 */
StandoffStatus standoff_set_start_power(struct StandoffInstance *instance,
                                        uint32_t node,
                                        uint64_t power);

/**
 * Replaces the attacker's starts.
 */
StandoffStatus standoff_set_starts(struct StandoffInstance *instance,
                                   const uint32_t *starts,
                                   size_t count);

/**
 * Opens a site, forbids it or installs a facility on it.
 */
StandoffStatus standoff_set_site(struct StandoffInstance *instance,
                                 uint32_t node,
                                 StandoffSite site);

/**
 * Changes the limit of the budget with this index.
 */
StandoffStatus standoff_set_limit(struct StandoffInstance *instance,
                                  uint32_t index,
                                  uint64_t limit);

/**
 * Does one bounded piece of work, unless the search has finished. `progress` may be null.
 */
StandoffStatus standoff_step(struct StandoffSolver *solver, struct StandoffProgress *progress);

/**
 * Says where the search stands.
 */
StandoffStatus standoff_progress(const struct StandoffSolver *solver,
                                 struct StandoffProgress *progress);

/**
 * Says what the search has proven so far.
 */
StandoffStatus standoff_verdict(const struct StandoffSolver *solver,
                                struct StandoffVerdict *verdict);

/**
 * Writes the best plan's nodes, in rising order, into an array of `capacity`, and sets `count`.
 */
StandoffStatus standoff_plan(const struct StandoffSolver *solver,
                             uint32_t *facilities,
                             size_t capacity,
                             size_t *count);

/**
 * A status in words. The text is static.
 */
const char *standoff_status_text(StandoffStatus status);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* STANDOFF_H */
