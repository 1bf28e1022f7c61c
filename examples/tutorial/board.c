/* Starts QEMU's Cortex-M4F board, mps2-an386. For a real chip, use its vendor's start-up code and linker script. */
#include <stdint.h>
#include <stdlib.h>

#define TOP_OF_RAM 0x20400000u
#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88u)

void _start(void);

static void reset(void) {
    /* The floating-point unit is off after a reset. */
    COPROCESSOR_ACCESS |= 0xFu << 20;
    __asm__ volatile("dsb\n isb");
    _start();
}

/* The first stack pointer, then the handlers of reset, NMI and hard fault. */
__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    (void (*)(void))TOP_OF_RAM, reset, abort, abort};
