/*
 * Usage: flood FLOOD.standoff
 *
 * Tests the calls for version 2 of the model on flood.json. Two floods meet at a pool beside a farm,
 * and go on past a lock to a town. Either the sluice or the dearer levee saves the town.
 */

#include "standoff.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#define OK(call) assert((call) == STANDOFF_OK)

enum { UPPER, SIDE, POOL, LOCK, FARM, TOWN, SLUICE, LEVEE, NODES };

static uint64_t instance_words[256], solver_words[16384];
static StandoffMemory instance_memory = {instance_words, sizeof instance_words, 0};
static StandoffMemory memory = {solver_words, sizeof solver_words, 0};
static StandoffInstance instance;
static StandoffSolver solver;

/* The file's length for a length of 1 in flood.json. */
static uint64_t unit = 1;

/* Runs the solver to its end, and checks that its plan is this one site. */
static StandoffVerdict finish_with(uint32_t site) {
    StandoffProgress progress;
    StandoffVerdict verdict;
    uint32_t plan[NODES];
    size_t count;
    do {
        OK(standoff_step(&solver, &progress));
    } while (!progress.finished);
    assert(progress.upper_bound == STANDOFF_INFINITE);
    OK(standoff_plan(&solver, plan, NODES, &count));
    assert(count == 1 && plan[0] == site);
    OK(standoff_verdict(&solver, &verdict));
    return verdict;
}

static void the_instance_describes_itself(void) {
    StandoffGoal goal;
    StandoffNode node;
    OK(standoff_goal(&instance, &goal));
    assert(goal.measure == STANDOFF_MEASURE_EDGES && goal.objective == STANDOFF_OBJECTIVE_DAMAGE);
    assert(goal.prefer == STANDOFF_PREFER_COST && goal.stops == 2 && goal.value_exponent == 0);
    OK(standoff_node(&instance, SIDE, &node));
    assert(node.start && node.power == 9 * unit && !node.buildable);
    OK(standoff_node(&instance, LOCK, &node));
    assert(!node.start && node.power == 0 && node.recharge == 3 * unit);
    OK(standoff_node(&instance, TOWN, &node));
    assert(node.target && node.value == 31 && node.site == STANDOFF_SITE_FORBIDDEN);
    OK(standoff_node(&instance, SLUICE, &node));
    assert(node.buildable && node.strength == STANDOFF_INFINITE);
    assert(standoff_node(&instance, NODES, &node) == STANDOFF_NOT_FOUND);
}

static void a_facility_is_put_on_an_edge(void) {
    StandoffOutcome outcome;
    uint32_t site, from, to;
    size_t count;
    OK(standoff_edge_sites(&instance, SIDE, POOL, &site, 1, &count));
    assert(count == 0);
    OK(standoff_edge_sites(&instance, TOWN, LOCK, &site, 1, &count));
    assert(count == 1 && site == LEVEE);
    OK(standoff_site_edge(&instance, site, &from, &to));
    assert(from == LOCK && to == TOWN);
    OK(standoff_set_site(&instance, site, STANDOFF_SITE_INSTALLED));
    OK(standoff_evaluate(&instance, NULL, 0, &memory, &outcome));
    assert(outcome.standoff == 3 * unit);
    assert(standoff_site_edge(&instance, POOL, &from, &to) == STANDOFF_NOT_FOUND);
    assert(standoff_edge_sites(&instance, NODES, POOL, &site, 1, &count) == STANDOFF_NOT_FOUND);
}

static void a_plan_is_assessed(void) {
    const uint32_t plan = SLUICE;
    StandoffAssessment found;
    StandoffStop route[NODES];
    bool reached[NODES];
    size_t length;
    OK(standoff_assess(&instance, NULL, 0, &memory, &found));
    assert(found.damage == 36 && found.approach == 0 && found.margin == STANDOFF_INFINITE);
    OK(standoff_assess(&instance, &plan, 1, &memory, &found));
    assert(found.damage == 5 && found.approach == 2 * unit && found.margin == 2 * unit);
    assert(found.onward_to == TOWN && found.onward_length == unit);

    OK(standoff_route_stops(&instance, &plan, 1, &memory, route, NODES, &length));
    assert(length == 4 && route[0].node == SIDE && route[3].node == LEVEE);
    assert(!route[0].recharges && route[1].recharges && route[2].recharges && !route[3].recharges);
    assert(route[1].power == 9 * unit && route[3].power == unit);

    OK(standoff_reach(&instance, &plan, 1, &memory, reached, NODES));
    assert(reached[FARM] && !reached[TOWN] && !reached[SLUICE]);
    assert(standoff_reach(&instance, &plan, 1, &memory, reached, NODES - 1) == STANDOFF_SHORT_ARRAY);
}

static void a_start_gets_another_power(void) {
    const uint32_t plan = SLUICE;
    StandoffAssessment found;
    OK(standoff_set_start_power(&instance, SIDE, 11 * unit));
    assert(standoff_set_start_power(&instance, SIDE, 21 * unit) == STANDOFF_BAD_SCENARIO);
    OK(standoff_assess(&instance, &plan, 1, &memory, &found));
    assert(found.damage == 36);
    OK(standoff_set_start_power(&instance, SIDE, 3 * unit));
    OK(standoff_assess(&instance, &plan, 1, &memory, &found));
    assert(found.damage == 0);
}

static void only_a_wall_stops_infinite_power(void) {
    const uint32_t plan[] = {LEVEE, SLUICE};
    StandoffAssessment found;
    OK(standoff_set_power(&instance, STANDOFF_INFINITE, STANDOFF_INFINITE));
    OK(standoff_assess(&instance, plan, 1, &memory, &found));
    assert(found.damage == 36);
    OK(standoff_assess(&instance, plan, 2, &memory, &found));
    assert(found.damage == 5);
}

static void the_exact_solver_proves_the_damage_and_the_preference(void) {
    OK(standoff_start_exact(&solver, &instance, 0, &memory));
    StandoffVerdict verdict = finish_with(SLUICE);
    assert(verdict.damage == 5 && verdict.lower_bound == 5 && verdict.optimal && verdict.preferred);
    OK(standoff_set_site(&instance, SLUICE, STANDOFF_SITE_FORBIDDEN));
    assert(standoff_verdict(&solver, &verdict) == STANDOFF_STALE);
    OK(standoff_start_exact(&solver, &instance, 0, &memory));
    assert(finish_with(LEVEE).damage == 5);
}

static void the_heuristics_heed_the_preference_and_do_not_prove_it(void) {
    StandoffStatus (*const heuristics[])(StandoffSolver *, const StandoffInstance *,
                                         const StandoffParameter *, size_t, uint64_t,
                                         StandoffMemory *) = {
        standoff_start_ga, standoff_start_aco, standoff_start_abc, standoff_start_babc_de,
        standoff_start_mts};
    for (size_t i = 0; i < sizeof heuristics / sizeof *heuristics; i++) {
        OK(heuristics[i](&solver, &instance, NULL, 0, 0, &memory));
        StandoffVerdict verdict = finish_with(SLUICE);
        assert(verdict.damage == 5 && !verdict.preferred);
    }
}

int main(int argc, char **argv) {
    void (*const tests[])(void) = {
        the_instance_describes_itself,
        a_facility_is_put_on_an_edge,
        a_plan_is_assessed,
        a_start_gets_another_power,
        only_a_wall_stops_infinite_power,
        the_heuristics_heed_the_preference_and_do_not_prove_it,
        the_exact_solver_proves_the_damage_and_the_preference,
    };
    static unsigned char file[4096];
    StandoffInfo info;
    FILE *stream = argc == 2 ? fopen(argv[1], "rb") : NULL;
    assert(stream);
    size_t size = fread(file, 1, sizeof file, stream);
    fclose(stream);
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        OK(standoff_load(&instance, file, size, &instance_memory));
        OK(standoff_info(&instance, &info));
        unit = info.power / 20;
        tests[i]();
    }
    printf("%zu tests of version 2 in C pass\n", sizeof tests / sizeof *tests);
    return EXIT_SUCCESS;
}
