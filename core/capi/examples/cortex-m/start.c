/* The least that solve.c needs to run on a Cortex-M, printing through a debugger or QEMU. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PAINT 0xccccccccu
enum { PAINTED_WORDS = 16 * 1024 / 4 };

extern char data_in_flash[], data_start[], data_end[], bss_start[], bss_end[];
extern uint32_t stack_top[];
void initialise_monitor_handles(void);
int main(void);

void reset(void) {
#ifdef __ARM_FP
    *(volatile uint32_t *)0xe000ed88 |= 0xfu << 20; /* switches the FPU on */
    __asm__ volatile("dsb; isb");
#endif
    memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    initialise_monitor_handles();

    volatile uint32_t *word = (uint32_t *)((uintptr_t)stack_top - 4 * PAINTED_WORDS);
    for (size_t i = 0; i < PAINTED_WORDS - 64; i++) {
        word[i] = PAINT;
    }
    int status = main();
    while (*word == PAINT) {
        word++;
    }
    printf("stack: %u bytes\n", (unsigned)((uintptr_t)stack_top - (uintptr_t)word));
    exit(status);
}

static void fault(void) { abort(); }

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
