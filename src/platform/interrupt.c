#include "milner/platform/interrupt.h"

volatile sig_atomic_t interrupt_requested;

#ifdef MILNER_POLLED_INTERRUPTS
int interrupt_countdown;
#endif
