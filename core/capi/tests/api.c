/*
 * Usage: api BRIDGES.standoff
 *
 * Tests each call and refusal on fixtures/variants/bridges.json. Its lengths count hundredths.
 */

#include "standoff.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define OK(call) assert((call) == STANDOFF_OK)

enum { GATE, NORTH, TOWN, DEPOT, SOUTH, NODES };

static unsigned char file[4096];
static size_t file_size;
static uint64_t instance_words[256], solver_words[16384];
static StandoffMemory instance_memory = {instance_words, sizeof instance_words, 0};
static StandoffMemory memory = {solver_words, sizeof solver_words, 0};
static StandoffInstance instance;
static StandoffSolver solver;

static StandoffStatus load(size_t size) {
    return standoff_load(&instance, file, size, &instance_memory);
}

static StandoffProgress finish(void) {
    StandoffProgress progress;
    do {
        OK(standoff_step(&solver, &progress));
    } while (!progress.finished);
    return progress;
}

static uint64_t optimum(void) {
    OK(standoff_start_exact(&solver, &instance, 0, &memory));
    StandoffProgress progress = finish();
    assert(progress.standoff == progress.upper_bound);
    return progress.standoff;
}

static void nothing_works_before_loading_or_in_a_copy(void) {
    static StandoffInstance fresh;
    static StandoffSolver idle;
    StandoffInfo info;
    assert(standoff_info(&fresh, &info) == STANDOFF_NOT_READY);
    assert(standoff_start_exact(&idle, &fresh, 0, &memory) == STANDOFF_NOT_READY);
    assert(standoff_step(&idle, NULL) == STANDOFF_NOT_READY);
    OK(standoff_start_exact(&solver, &instance, 0, &memory));
    fresh = instance;
    idle = solver;
    assert(standoff_info(&fresh, &info) == STANDOFF_NOT_READY);
    assert(standoff_step(&idle, NULL) == STANDOFF_NOT_READY);
}

static void every_cut_and_flipped_bit_is_damage(void) {
    StandoffInfo info;
    for (size_t size = 0; size < file_size; size++) {
        assert(load(size) == STANDOFF_DAMAGED_FILE);
    }
    for (size_t bit = 0; bit < 8 * file_size; bit++) {
        file[bit / 8] ^= (unsigned char)(1 << bit % 8);
        assert(load(sizeof file) == STANDOFF_DAMAGED_FILE);
        file[bit / 8] ^= (unsigned char)(1 << bit % 8);
    }
    assert(standoff_info(&instance, &info) == STANDOFF_NOT_READY);
    assert(standoff_load(&instance, "from,to,length", 14, &instance_memory) == STANDOFF_FOREIGN_FILE);
    OK(load(sizeof file)); /* as from a partition that is larger than the file */
}

/* The memory is allocated at just the size asked for, so that Valgrind sees any overrun. */
#define FITS_IN_WHAT_IT_ASKS_FOR(lent, call, then)                                                 \
    do {                                                                                           \
        StandoffMemory lent = {NULL, 0, 0};                                                        \
        assert((call) == STANDOFF_OUT_OF_MEMORY);                                                  \
        lent.words = malloc(lent.needed);                                                          \
        lent.size = lent.needed - 1;                                                               \
        assert((call) == STANDOFF_OUT_OF_MEMORY);                                                  \
        lent.size = lent.needed;                                                                   \
        OK(call);                                                                                  \
        assert(then);                                                                              \
        free(lent.words);                                                                          \
    } while (0)

static void too_little_memory_says_how_much_is_needed(void) {
    StandoffOutcome outcome;
    FITS_IN_WHAT_IT_ASKS_FOR(lent, standoff_evaluate(&instance, NULL, 0, &lent, &outcome),
                             outcome.standoff == 0);
    FITS_IN_WHAT_IT_ASKS_FOR(lent, standoff_start_exact(&solver, &instance, 0, &lent),
                             finish().standoff == 1050);
    StandoffStatus (*const heuristics[])(StandoffSolver *, const StandoffInstance *,
                                         const StandoffParameter *, size_t, uint64_t,
                                         StandoffMemory *) = {
        standoff_start_ga, standoff_start_aco, standoff_start_abc, standoff_start_babc_de,
        standoff_start_mts};
    for (size_t i = 0; i < sizeof heuristics / sizeof *heuristics; i++) {
        FITS_IN_WHAT_IT_ASKS_FOR(lent, heuristics[i](&solver, &instance, NULL, 0, 0, &lent),
                                 finish().standoff == 1050);
    }
    FITS_IN_WHAT_IT_ASKS_FOR(lent, standoff_load(&instance, file, file_size, &lent),
                             optimum() == 1050);
}

static void the_instance_describes_itself(void) {
    StandoffInfo info;
    StandoffBudget budget;
    const char *id;
    size_t length;
    uint32_t node;
    OK(standoff_info(&instance, &info));
    assert(info.nodes == NODES && info.edges == 5 && info.budgets == 1);
    assert(info.power == 1200 && info.capacity == 1200 && info.length_exponent == -2);
    OK(standoff_budget(&instance, 0, &budget));
    assert(budget.limit == 2 && budget.exponent == 0);
    OK(standoff_node_id(&instance, SOUTH, &id, &length));
    assert(length == 5 && memcmp(id, "south", length) == 0);
    OK(standoff_find_node(&instance, "Nordbrücke", &node));
    assert(node == NORTH);
    assert(standoff_budget(&instance, 1, &budget) == STANDOFF_NOT_FOUND);
    assert(standoff_node_id(&instance, NODES, &id, &length) == STANDOFF_NOT_FOUND);
    assert(standoff_find_node(&instance, "sout", &node) == STANDOFF_NOT_FOUND);
}

static void the_attacker_replies(void) {
    const uint32_t plan[] = {TOWN, DEPOT, NORTH, NODES};
    StandoffOutcome outcome;
    uint32_t route[3] = {NODES, NODES, NODES};
    size_t length;
    OK(standoff_evaluate(&instance, plan, 1, &memory, &outcome));
    assert(outcome.standoff == 600 && outcome.stopped_at == NORTH);
    assert(outcome.feasible && !outcome.recharged);
    OK(standoff_evaluate(&instance, plan, 3, &memory, &outcome));
    assert(outcome.standoff == 1050 && !outcome.feasible);
    assert(standoff_evaluate(&instance, plan, 4, &memory, &outcome) == STANDOFF_NOT_FOUND);
    assert(standoff_route(&instance, NULL, 0, &memory, route, 2, &length) == STANDOFF_SHORT_ARRAY);
    assert(length == 3 && route[2] == NODES);
    OK(standoff_route(&instance, NULL, 0, &memory, route, 3, &length));
    assert(route[0] == GATE && route[1] == NORTH && route[2] == TOWN);
}

static void the_plan_is_read(void) {
    uint32_t plan[NODES];
    size_t count;
    assert(optimum() == 1050);
    assert(standoff_plan(&solver, NULL, 0, &count) == STANDOFF_SHORT_ARRAY && count == 1);
    OK(standoff_plan(&solver, plan, NODES, &count));
    assert(count == 1 && plan[0] == NORTH);
}

static void parameters_are_set_by_name(void) {
    const StandoffParameter given[] = {{"iterations", 7000000}, {"pc", 500000}, {"pc", 1000001}};
    const StandoffParameter unknown = {"ants", 1000000};
    OK(standoff_start_ga(&solver, &instance, given, 2, 0, &memory));
    assert(finish().steps == 7);
    assert(standoff_start_ga(&solver, &instance, given, 3, 0, &memory) == STANDOFF_BAD_PARAMETER);
    assert(standoff_start_ga(&solver, &instance, &unknown, 1, 0, &memory) == STANDOFF_BAD_PARAMETER);
    assert(standoff_step(&solver, NULL) == STANDOFF_NOT_READY);
}

static void a_change_needs_a_new_start(void) {
    const uint32_t starts[] = {SOUTH, NODES};
    assert(optimum() == 1050);
    OK(standoff_set_site(&instance, NORTH, STANDOFF_SITE_FORBIDDEN));
    assert(standoff_step(&solver, NULL) == STANDOFF_STALE);
    assert(optimum() == 600);
    OK(standoff_set_limit(&instance, 0, 0));
    assert(optimum() == 0);
    OK(standoff_set_power(&instance, 399, 399));
    assert(optimum() == 1050);
    OK(standoff_set_starts(&instance, starts, 1));
    assert(optimum() == 400);

    assert(standoff_set_starts(&instance, starts, 2) == STANDOFF_NOT_FOUND);
    assert(standoff_set_starts(&instance, NULL, 0) == STANDOFF_BAD_SCENARIO);
    assert(standoff_set_power(&instance, 2, 1) == STANDOFF_BAD_SCENARIO);
    assert(standoff_set_site(&instance, SOUTH, STANDOFF_SITE_INSTALLED) == STANDOFF_BAD_SCENARIO);
    assert(standoff_set_site(&instance, NORTH, 3) == STANDOFF_BAD_ARGUMENT);
    assert(standoff_set_limit(&instance, 1, 0) == STANDOFF_NOT_FOUND);
    assert(optimum() == 400);
    OK(load(file_size));
    assert(standoff_step(&solver, NULL) == STANDOFF_STALE);
}

static void null_is_refused(void) {
    StandoffMemory nowhere = {NULL, sizeof solver_words, 0};
    uint32_t node;
    assert(standoff_info(NULL, NULL) == STANDOFF_BAD_ARGUMENT);
    assert(standoff_info(&instance, NULL) == STANDOFF_BAD_ARGUMENT);
    assert(standoff_find_node(&instance, NULL, &node) == STANDOFF_BAD_ARGUMENT);
    assert(standoff_start_exact(NULL, &instance, 0, &memory) == STANDOFF_BAD_ARGUMENT);
    assert(standoff_start_exact(&solver, NULL, 0, &memory) == STANDOFF_BAD_ARGUMENT);
    assert(standoff_start_exact(&solver, &instance, 0, NULL) == STANDOFF_BAD_ARGUMENT);
    assert(standoff_start_exact(&solver, &instance, 0, &nowhere) == STANDOFF_BAD_ARGUMENT);
    assert(standoff_load(&instance, NULL, 1, &instance_memory) == STANDOFF_BAD_ARGUMENT);
}

static void each_status_has_its_own_words(void) {
    for (StandoffStatus status = STANDOFF_OK; status <= STANDOFF_BAD_PARAMETER; status++) {
        for (StandoffStatus other = -1; other < status; other++) {
            assert(strcmp(standoff_status_text(status), standoff_status_text(other)) != 0);
        }
    }
}

int main(int argc, char **argv) {
    void (*const tests[])(void) = {
        nothing_works_before_loading_or_in_a_copy,
        every_cut_and_flipped_bit_is_damage,
        too_little_memory_says_how_much_is_needed,
        the_instance_describes_itself,
        the_attacker_replies,
        the_plan_is_read,
        parameters_are_set_by_name,
        a_change_needs_a_new_start,
        null_is_refused,
        each_status_has_its_own_words,
    };
    FILE *stream = argc == 2 ? fopen(argv[1], "rb") : NULL;
    assert(stream);
    file_size = fread(file, 1, sizeof file, stream);
    fclose(stream);
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        OK(load(file_size));
        tests[i]();
    }
    printf("%zu tests of the C interface pass\n", sizeof tests / sizeof *tests);
    return EXIT_SUCCESS;
}
