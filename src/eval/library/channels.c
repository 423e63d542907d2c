/* Input and output. Stdlib's standard channels are constant constructors, and go through the
 * machine's host. A channel on a file holds a number, which no later file is given. */
#include "channels.h"

#include "../state.h"
#include "primitives.h"

#include "milner/platform/folder.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

typedef struct OpenFile {
    struct OpenFile *next;
    int64_t number;
    FILE *stream;
    bool for_output;
    int error; /* of a flush that the program did not ask for */
} OpenFile;

struct Channels {
    OpenFile *files;
    int64_t opened;
    char *typed; /* the latest line of standard input, with its newline */
    size_t typed_length, typed_taken;
    char *line; /* where input_line gathers a line of a file */
    size_t line_capacity;
};

static void *resize(Machine *machine, void *memory, size_t size) {
    void *resized = size <= machine_heap_limit(machine) ? realloc(memory, size) : NULL;
    if (!resized) {
        machine_stop(machine, RUN_OUT_OF_MEMORY);
    }
    return resized;
}

static Channels *channels_of(Machine *machine) {
    if (!machine->channels) {
        machine->channels = resize(machine, NULL, sizeof(Channels));
        *machine->channels = (Channels){0};
    }
    return machine->channels;
}

void channels_flush(Channels *channels) {
    for (OpenFile *file = channels ? channels->files : NULL; file; file = file->next) {
        if (file->for_output && fflush(file->stream) != 0) {
            file->error = errno;
        }
    }
}

static int close_file(OpenFile **link) {
    OpenFile *file = *link;
    int error = fclose(file->stream) != 0 ? errno : file->error;
    *link = file->next;
    free(file);
    return error;
}

void channels_free(Channels *channels) {
    if (channels) {
        while (channels->files) {
            close_file(&channels->files);
        }
        free(channels->typed);
        free(channels->line);
        free(channels);
    }
}

static bool is_standard(Value channel) {
    return !value_is_block(channel);
}

/* It points to NULL if the channel has been closed. */
static OpenFile **find_file(Machine *machine, Value channel) {
    OpenFile **link = &channels_of(machine)->files;
    while (*link && (*link)->number != value_int(block_fields(channel)[0])) {
        link = &(*link)->next;
    }
    return link;
}

/* NULL, with errno set, for a standard channel or a closed one. */
static FILE *stream_of(Machine *machine, Value channel) {
    OpenFile *file = is_standard(channel) ? NULL : *find_file(machine, channel);
    if (!file) {
        errno = is_standard(channel) ? ESPIPE : EBADF;
    }
    return file ? file->stream : NULL;
}

/* ---- Opening, closing and moving ---- */

/* for output, flags, permissions, path: the file's number. */
Value primitive_channel_open(Machine *machine, Value *args) {
    unsigned flags = 0;
    for (Value cell = args[1]; cell != VALUE_NIL; cell = block_fields(cell)[1]) {
        machine_poll(machine);
        flags |= 1U << constant_payload(block_fields(cell)[0]);
    }
    Channels *channels = channels_of(machine);
    OpenFile *file = resize(machine, NULL, sizeof *file);
    *file = (OpenFile){channels->files, ++channels->opened, .for_output = args[0] == VALUE_TRUE};
    int error = path_error(machine, args[3]);
    error = error ? error
                  : folder_open_file(string_bytes(args[3]), flags, (unsigned)value_int(args[2]),
                                     file->for_output, &file->stream);
    if (error) {
        free(file);
        return system_result(machine, error, string_bytes(args[3]));
    }
    channels->files = file;
    return value_of_int(file->number);
}

/* The toplevel needs the standard channels, so they stay open. */
Value primitive_channel_close(Machine *machine, Value *args) {
    OpenFile **link = is_standard(args[0]) ? NULL : find_file(machine, args[0]);
    return system_result(machine, link && *link ? close_file(link) : 0, NULL);
}

/* channel, position */
Value primitive_channel_seek(Machine *machine, Value *args) {
    FILE *stream = stream_of(machine, args[0]);
    int64_t position = value_int(args[1]);
    if (position < 0 || (uint64_t)position > LONG_MAX) {
        return system_result(machine, EINVAL, NULL);
    }
    return system_result(machine, stream && !fseek(stream, (long)position, SEEK_SET) ? 0 : errno,
                         NULL);
}

Value primitive_channel_position(Machine *machine, Value *args) {
    FILE *stream = stream_of(machine, args[0]);
    long position = stream ? ftell(stream) : -1;
    return position < 0 ? system_result(machine, errno, NULL) : value_of_int(position);
}

Value primitive_channel_length(Machine *machine, Value *args) {
    FILE *stream = stream_of(machine, args[0]);
    long position = stream ? ftell(stream) : -1;
    long length = position >= 0 && fseek(stream, 0, SEEK_END) == 0 ? ftell(stream) : -1;
    return length >= 0 && fseek(stream, position, SEEK_SET) == 0
               ? value_of_int(length)
               : system_result(machine, errno, NULL);
}

/* ---- Output ---- */

/* What standard output, the first constructor, holds back goes out before anything on standard
 * error, which keeps the two in order. */
static Sink *sink_of(Machine *machine, Value channel) {
    const MachineHost *host = machine_host(machine);
    if (constant_payload(channel) == 0) {
        return host->out;
    }
    sink_flush(host->out);
    return host->err;
}

static Value write_bytes(Machine *machine, Value channel, const char *next, size_t left) {
    enum { BYTES_BETWEEN_POLLS = 1 << 14 };
    if (!is_standard(channel)) {
        FILE *stream = stream_of(machine, channel);
        return system_result(machine, stream && fwrite(next, 1, left, stream) == left ? 0 : errno,
                             NULL);
    }
    Sink *sink = sink_of(machine, channel);
    for (; left > BYTES_BETWEEN_POLLS; left -= BYTES_BETWEEN_POLLS) {
        sink_write(sink, next, BYTES_BETWEEN_POLLS);
        next += BYTES_BETWEEN_POLLS;
        machine_poll(machine);
    }
    sink_write(sink, next, left);
    return VALUE_UNIT;
}

/* channel, string */
Value primitive_output_string(Machine *machine, Value *args) {
    return write_bytes(machine, args[0], string_bytes(args[1]), string_length(args[1]));
}

/* channel, string, start, length */
Value primitive_output(Machine *machine, Value *args) {
    return string_has_range(args[1], args[2], args[3])
               ? write_bytes(machine, args[0], string_bytes(args[1]) + value_int(args[2]),
                             (size_t)value_int(args[3]))
               : machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "output");
}

/* channel, character or integer */
Value primitive_output_char(Machine *machine, Value *args) {
    char byte = (char)value_integer(args[1]);
    if (is_standard(args[0])) {
        return write_bytes(machine, args[0], &byte, 1);
    }
    FILE *stream = stream_of(machine, args[0]);
    return system_result(machine, stream && putc(byte, stream) != EOF ? 0 : errno, NULL);
}

Value primitive_flush(Machine *machine, Value *args) {
    if (is_standard(args[0])) {
        sink_flush(sink_of(machine, args[0]));
        return VALUE_UNIT;
    }
    OpenFile *file = *find_file(machine, args[0]);
    return system_result(machine,
                         !file                       ? 0
                         : fflush(file->stream) != 0 ? errno
                                                     : file->error,
                         NULL);
}

Value primitive_flush_all(Machine *machine, Value *args) {
    (void)args;
    sink_flush(machine_host(machine)->out);
    sink_flush(machine_host(machine)->err);
    channels_flush(machine->channels);
    return VALUE_UNIT;
}

/* ---- Input ---- */

/* How many bytes of standard input are at hand, after asking for a line if there were none. */
static size_t await_typed(Machine *machine) {
    Channels *channels = channels_of(machine);
    const MachineHost *host = machine_host(machine);
    if (channels->typed_taken == channels->typed_length) {
        sink_flush(host->out);
        size_t length = 0;
        const char *line = host->read_line ? host->read_line(host->state, &length) : NULL;
        machine_poll(machine);
        if (line) {
            channels->typed = memcpy(resize(machine, channels->typed, length + 1), line, length);
            channels->typed[length] = '\n';
            channels->typed_length = length + 1;
            channels->typed_taken = 0;
        }
    }
    return channels->typed_length - channels->typed_taken;
}

static const char *take_typed(Machine *machine, size_t count) {
    Channels *channels = machine->channels;
    channels->typed_taken += count;
    return channels->typed + channels->typed_taken - count;
}

/* Why a read came short: an errno, or 0 at the end. The file may yet grow, so that is forgotten. */
static int shortfall(FILE *stream) {
    int error = !stream || ferror(stream) ? errno : 0;
    if (stream) {
        clearerr(stream);
    }
    return error;
}

static Value raise_at_end(Machine *machine, int error) {
    return error ? system_result(machine, error, NULL)
                 : machine_raise(machine, EXCEPTION_END_OF_FILE, NULL);
}

Value primitive_input_byte(Machine *machine, Value *args) {
    if (is_standard(args[0])) {
        return await_typed(machine) ? value_of_int((unsigned char)*take_typed(machine, 1))
                                    : raise_at_end(machine, 0);
    }
    FILE *stream = stream_of(machine, args[0]);
    int byte = stream ? getc(stream) : EOF;
    return byte != EOF ? value_of_int(byte) : raise_at_end(machine, shortfall(stream));
}

/* channel, bytes, start, length: how many were read, which is 0 only at the end. */
Value primitive_input(Machine *machine, Value *args) {
    if (!string_has_range(args[1], args[2], args[3])) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "input");
    }
    char *to = string_bytes(args[1]) + value_int(args[2]);
    size_t count = (size_t)value_int(args[3]);
    if (is_standard(args[0])) {
        size_t at_hand = count > 0 ? await_typed(machine) : 0;
        count = count < at_hand ? count : at_hand;
        if (count > 0) {
            memcpy(to, take_typed(machine, count), count);
        }
        return value_of_int((int64_t)count);
    }
    FILE *stream = stream_of(machine, args[0]);
    count = stream ? fread(to, 1, count, stream) : 0;
    int error = shortfall(stream);
    return count == 0 && error ? system_result(machine, error, NULL) : value_of_int((int64_t)count);
}

Value primitive_input_line(Machine *machine, Value *args) {
    enum { FIRST_CAPACITY = 256 };
    if (is_standard(args[0])) {
        size_t count = await_typed(machine);
        return count ? machine_copy_string(machine, take_typed(machine, count), count - 1)
                     : raise_at_end(machine, 0);
    }
    Channels *channels = channels_of(machine);
    FILE *stream = stream_of(machine, args[0]);
    size_t length = 0;
    int byte = EOF;
    while (stream && (byte = getc_unlocked(stream)) != EOF && byte != '\n') {
        machine_poll(machine);
        if (length == channels->line_capacity) {
            size_t capacity = length ? 2 * length : FIRST_CAPACITY;
            channels->line = resize(machine, channels->line, capacity);
            channels->line_capacity = capacity;
        }
        channels->line[length++] = (char)byte;
    }
    int error = shortfall(stream);
    return error || (byte == EOF && length == 0)
               ? raise_at_end(machine, error)
               : machine_copy_string(machine, length ? channels->line : "", length);
}
