/* Starts main on QEMU's mps2-an386, a Cortex-M4F, and makes its result QEMU's exit code. */
#include <stdint.h>

extern uint32_t stack_top;
int main(void);

/* A request to the host, by Arm's semihosting. */
void host_call(uint32_t operation, const void *argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void leave(int code) {
    const uint32_t application_exit[2] = {0x20026u, (uint32_t) code};
    host_call(0x20u, application_exit);
}

static void fault(void) {
    leave(255);
}

/* QEMU has loaded the data and cleared the rest of the memory, so only the FPU is left to switch on. */
void reset(void) {
    *(volatile uint32_t *) 0xE000ED88u |= 0xFu << 20;
    __asm__ volatile("dsb; isb");
    leave(main());
}

__attribute__((section(".vectors"), used)) static const struct {
    const uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {&stack_top, {reset, fault, fault}};
