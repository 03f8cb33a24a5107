/*
 * Solves the instance in flash with each algorithm, then changes the scenario and solves again.
 * Last comes a river with several floods and several towns to save. It prints what the Rust firmware
 * prints. instance.h comes from `xxd -i instance.standoff`, and river.h likewise.
 */

#include "instance.h"
#include "river.h"
#include "standoff.h"

#include <stdio.h>
#include <stdlib.h>

enum { SEED = 1, MOST_FACILITIES = 200 };

static uint64_t instance_words[32 * 1024 / 8];
static uint64_t solver_words[152 * 1024 / 8];
static StandoffMemory instance_memory = {instance_words, sizeof instance_words, 0};
static StandoffMemory memory = {solver_words, sizeof solver_words, 0};
static StandoffInstance instance;
static StandoffSolver solver;

static void check(StandoffStatus status) {
    if (status == STANDOFF_OK) {
        return;
    }
    printf("error: %s\n", standoff_status_text(status));
    if (status == STANDOFF_OUT_OF_MEMORY) {
        printf("the instance needs %lu bytes, and the solver %lu\n",
               (unsigned long)instance_memory.needed, (unsigned long)memory.needed);
    }
    exit(EXIT_FAILURE);
}

static uint32_t node(const char *id) {
    uint32_t found;
    check(standoff_find_node(&instance, id, &found));
    return found;
}

static void finish(const char *name, StandoffStatus started) {
    static uint32_t plan[MOST_FACILITIES];
    StandoffProgress progress;
    StandoffVerdict verdict;
    StandoffOutcome outcome;
    StandoffGoal goal;
    size_t count;

    check(started);
    do {
        check(standoff_step(&solver, &progress)); /* feed the watchdog here */
    } while (!progress.finished);
    check(standoff_plan(&solver, plan, MOST_FACILITIES, &count));
    check(standoff_verdict(&solver, &verdict));
    check(standoff_goal(&instance, &goal));

    /* The solver is done with its memory, so the evaluator may have it. */
    check(standoff_evaluate(&instance, plan, count, &memory, &outcome));
    if (goal.objective == STANDOFF_OBJECTIVE_DAMAGE) {
        printf("%s: damage %llu, bound %llu, ", name, (unsigned long long)verdict.damage,
               (unsigned long long)verdict.lower_bound);
    } else {
        printf("%s: standoff %llu, bound %llu, ", name, (unsigned long long)outcome.standoff,
               (unsigned long long)progress.upper_bound);
    }
    printf("steps %llu, digest %016llx, plan", (unsigned long long)progress.steps,
           (unsigned long long)progress.digest);
    for (size_t i = 0; i < count; i++) {
        const char *id;
        size_t length;
        check(standoff_node_id(&instance, plan[i], &id, &length));
        printf(" %.*s", (int)length, id);
    }
    printf("\n");
}

int main(void) {
    check(standoff_load(&instance, instance_standoff, instance_standoff_len, &instance_memory));
    finish("exact", standoff_start_exact(&solver, &instance, SEED, &memory));
    finish("ga", standoff_start_ga(&solver, &instance, NULL, 0, SEED, &memory));
    finish("aco", standoff_start_aco(&solver, &instance, NULL, 0, SEED, &memory));
    finish("abc", standoff_start_abc(&solver, &instance, NULL, 0, SEED, &memory));
    finish("babc-de", standoff_start_babc_de(&solver, &instance, NULL, 0, SEED, &memory));
    finish("mts", standoff_start_mts(&solver, &instance, NULL, 0, SEED, &memory));

    StandoffInfo info;
    uint32_t start = node("190");
    check(standoff_info(&instance, &info));
    check(standoff_set_starts(&instance, &start, 1));
    check(standoff_set_power(&instance, 180, info.capacity));
    check(standoff_set_site(&instance, node("187"), STANDOFF_SITE_FORBIDDEN));
    finish("changed, exact", standoff_start_exact(&solver, &instance, SEED, &memory));

    check(standoff_load(&instance, river_standoff, river_standoff_len, &instance_memory));
    finish("river, exact", standoff_start_exact(&solver, &instance, SEED, &memory));
    return EXIT_SUCCESS;
}
