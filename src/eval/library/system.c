/* Input, output, the clock and the way out. All text goes through the machine's host. */
#include "primitives.h"

#include <time.h>

/* Stdlib's out_channel has two constructors, and standard output is the first. What that
 * holds back goes out before anything on standard error, which keeps the two in order. */
static Sink *sink_of(Machine *machine, Value channel) {
    const MachineHost *host = machine_host(machine);
    if (constant_payload(channel) == 0) {
        return host->out;
    }
    sink_flush(host->out);
    return host->err;
}

/* channel, string */
Value primitive_output_string(Machine *machine, Value *args) {
    enum { BYTES_BETWEEN_POLLS = 1 << 14 };
    Sink *sink = sink_of(machine, args[0]);
    const char *next = string_bytes(args[1]);
    size_t left = string_length(args[1]);
    for (; left > BYTES_BETWEEN_POLLS; left -= BYTES_BETWEEN_POLLS) {
        sink_write(sink, next, BYTES_BETWEEN_POLLS);
        next += BYTES_BETWEEN_POLLS;
        machine_poll(machine);
    }
    sink_write(sink, next, left);
    return VALUE_UNIT;
}

/* channel, character */
Value primitive_output_char(Machine *machine, Value *args) {
    char byte = (char)constant_payload(args[1]);
    sink_write(sink_of(machine, args[0]), &byte, 1);
    return VALUE_UNIT;
}

Value primitive_flush(Machine *machine, Value *args) {
    sink_flush(sink_of(machine, args[0]));
    return VALUE_UNIT;
}

Value primitive_read_line(Machine *machine, Value *args) {
    (void)args;
    const MachineHost *host = machine_host(machine);
    sink_flush(host->out);
    size_t length = 0;
    const char *line = host->read_line ? host->read_line(host->state, &length) : NULL;
    machine_poll(machine);
    return line ? machine_copy_string(machine, line, length)
                : machine_raise(machine, EXCEPTION_END_OF_FILE, NULL);
}

Value primitive_exit(Machine *machine, Value *args) {
    machine_exit(machine, (int)(value_int(args[0]) & UINT8_MAX));
}

Value primitive_processor_time(Machine *machine, Value *args) {
    (void)args;
    return machine_new_float(machine, (double)clock() / CLOCKS_PER_SEC);
}

/* An integer that differs from call to call: the time in nanoseconds. It is no secret. */
Value primitive_random_seed(Machine *machine, Value *args) {
    enum { NANOSECONDS = 1000000000 };
    (void)machine;
    (void)args;
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return value_of_int((int64_t)((uint64_t)now.tv_sec * NANOSECONDS + (uint64_t)now.tv_nsec));
}
