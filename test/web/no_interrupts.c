/* Under node, which only answers the transcripts, nothing asks the engine to stop. */
#include "milner/platform/interrupt.h"

#include <limits.h>

int interrupt_host_turn(void) {
    return INT_MAX;
}
