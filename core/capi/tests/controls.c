/*
 * Usage: controls CONTROLS.standoff
 *
 * Tests controls on fixtures/formats/controls-v2.standoff. One patch covers the hosts web and mail,
 * and frees two of the three starts. The file asks for exposure, which it holds as damage.
 */

#include "standoff.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#define OK(call) assert((call) == STANDOFF_OK)

static uint64_t instance_words[512], solver_words[16384];
static StandoffMemory instance_memory = {instance_words, sizeof instance_words, 0};
static StandoffMemory memory = {solver_words, sizeof solver_words, 0};
static StandoffInstance instance;

static uint32_t find(const char *id) {
    uint32_t node;
    OK(standoff_find_node(&instance, id, &node));
    return node;
}

/* Checks that the best plan is this one item, and returns its damage. */
static uint64_t solve_for(const char *id) {
    static StandoffSolver solver;
    StandoffProgress progress;
    StandoffVerdict verdict;
    uint32_t plan[4];
    size_t count;
    OK(standoff_start_exact(&solver, &instance, 0, &memory));
    do {
        OK(standoff_step(&solver, &progress));
    } while (!progress.finished);
    OK(standoff_plan(&solver, plan, 4, &count));
    assert(count == 1 && plan[0] == find(id));
    OK(standoff_verdict(&solver, &verdict));
    assert(verdict.damage == verdict.lower_bound);
    return verdict.damage;
}

int main(int argc, char **argv) {
    static unsigned char file[4096];
    StandoffNode web;
    uint32_t control;
    FILE *stream = argc == 2 ? fopen(argv[1], "rb") : NULL;
    assert(stream);
    size_t size = fread(file, 1, sizeof file, stream);
    fclose(stream);
    OK(standoff_load(&instance, file, size, &instance_memory));

    OK(standoff_site_control(&instance, find("web"), &control));
    assert(control == find("patch"));
    assert(standoff_site_control(&instance, find("key"), &control) == STANDOFF_NOT_FOUND);
    OK(standoff_node(&instance, find("web"), &web));
    assert(!web.buildable);
    assert(solve_for("patch") == 1);

    /* Once the patch is out, its sites stay shut and the budget goes elsewhere. */
    OK(standoff_set_site(&instance, find("patch"), STANDOFF_SITE_INSTALLED));
    assert(solve_for("key") == 0);
    puts("the tests of controls in C pass");
    return EXIT_SUCCESS;
}
