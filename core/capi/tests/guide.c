/* Runs the example of docs/reference/c.md on the firmware's instance, to the end of its proof. */

#include "instance.h"
#include "standoff.h"

#include <assert.h>
#include <stdio.h>

StandoffStatus best_plan(const void *flash, size_t size, uint32_t plan[200], size_t *count);

/* Far more steps than the proof takes. In too little memory, it would take far more still. */
enum { MOST_STEPS = 10000 };

void feed_watchdog(void) {
    static int steps;
    steps++;
    assert(steps < MOST_STEPS);
}

int main(void) {
    uint32_t plan[200];
    size_t count;
    StandoffStatus status = best_plan(instance_standoff, instance_standoff_len, plan, &count);
    printf("the guide's example: %s\n", standoff_status_text(status));
    return status != STANDOFF_OK || count == 0;
}
