#include "milner/support/source.h"

#include "milner/platform/file.h"
#include "milner/support/guard.h"
#include "milner/support/limits.h"

#include <errno.h>
#include <stdlib.h>

enum { MILESTONE_DISTANCE = 4096, REPLACEMENT_CHARACTER = 0xFFFD };

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

/* UTF-16 is recognised even without a byte-order mark: programs are mostly ASCII, so most of their
 * characters have one zero byte, all on the same side. */
static Encoding guess_encoding(const unsigned char *bytes, size_t length) {
    if (length >= 2 && bytes[0] == 0xFF && bytes[1] == 0xFE) {
        return ENCODING_UTF16_LITTLE;
    }
    if (length >= 2 && bytes[0] == 0xFE && bytes[1] == 0xFF) {
        return ENCODING_UTF16_BIG;
    }
    if (length < 4 || length % 2 != 0) {
        return ENCODING_BYTES;
    }
    size_t units = length < 512 ? length / 2 : 256;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < units; i++) {
        little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0;
        big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0;
    }
    return little > units / 2 ? ENCODING_UTF16_LITTLE
           : big > units / 2  ? ENCODING_UTF16_BIG
                              : ENCODING_BYTES;
}

static uint32_t utf16_unit(const unsigned char *bytes, Encoding encoding) {
    int high = encoding == ENCODING_UTF16_LITTLE;
    return (uint32_t)bytes[high] << 8 | bytes[1 - high];
}

static char *decode_utf16(Arena *arena, const unsigned char *bytes, size_t *length,
                          Encoding encoding) {
    char *text = arena_alloc(arena, *length / 2 * 3 + 4);
    size_t used = 0;
    for (size_t i = 0; i < *length; i += 2) {
        uint32_t code = i + 1 < *length ? utf16_unit(bytes + i, encoding) : REPLACEMENT_CHARACTER;
        uint32_t next = i + 3 < *length ? utf16_unit(bytes + i + 2, encoding) : 0;
        if ((code & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
            i += 2;
        } else if ((code & 0xF800) == 0xD800) {
            code = REPLACEMENT_CHARACTER;
        }
        used += utf8_encode(code, text + used);
    }
    *length = used;
    return text;
}

/* In place; returns the new length. */
static size_t unify_line_ends(char *text, size_t length) {
    char *to = memchr(text, '\r', length);
    if (!to) {
        return length;
    }
    for (const char *from = to; from < text + length; from++) {
        if (from[0] != '\r') {
            *to++ = *from;
        } else if (from[1] != '\n') {
            *to++ = '\n';
        }
    }
    *to = '\0';
    return (size_t)(to - text);
}

/* The position `length` bytes after `text`, which is at `position`. */
static Position advance(Position position, const char *text, size_t length) {
    const char *end = text + length;
    const char *newline;
    while ((newline = memchr(text, '\n', (size_t)(end - text)))) {
        position = (Position){position.line + 1, 0};
        text = newline + 1;
    }
    position.column += (uint32_t)(end - text);
    return position;
}

static const Position *set_milestones(Arena *arena, const char *text, size_t length) {
    size_t count = length / MILESTONE_DISTANCE + 1;
    Position *milestones = ARENA_ARRAY(arena, Position, count);
    milestones[0] = (Position){1, 0};
    for (size_t i = 1; i < count; i++, text += MILESTONE_DISTANCE) {
        milestones[i] = advance(milestones[i - 1], text, MILESTONE_DISTANCE);
    }
    return milestones;
}

void source_add_milestones(Arena *arena, Source *source) {
    if (source->length > MILESTONE_DISTANCE) {
        source->milestones = set_milestones(arena, source->text, source->length);
    }
}

Source *source_new(Arena *arena, const char *path, const char *bytes, size_t length) {
    if (length > LIMIT_SOURCE_BYTES) {
        guard_fail(arena->guard, FAILURE_LIMIT, "This text is too large");
    }
    const unsigned char *raw = (const unsigned char *)bytes;
    Encoding encoding = guess_encoding(raw, length);
    char *text = encoding == ENCODING_BYTES ? arena_copy_text(arena, bytes, length)
                                            : decode_utf16(arena, raw, &length, encoding);
    if (length >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) {
        text += 3;
        length -= 3;
    }
    length = unify_line_ends(text, length);
    Source *source = ARENA_NEW(arena, Source);
    source->path = path ? arena_copy_text(arena, path, strlen(path)) : NULL;
    source->text = text;
    source->length = (uint32_t)length;
    source_add_milestones(arena, source);
    return source;
}

typedef struct {
    Arena *arena;
    const char *path;
    char *bytes;
    size_t length;
    Source *source;
} Reading;

static void copy_into_arena(void *argument) {
    Reading *reading = argument;
    reading->source = source_new(reading->arena, reading->path, reading->bytes, reading->length);
}

Source *source_read(Arena *arena, const char *path, const char **problem) {
    Reading reading = {.arena = arena, .path = path};
    int error = file_read(path, LIMIT_SOURCE_BYTES, &reading.bytes, &reading.length);
    if (error == ENOMEM) {
        guard_fail(arena->guard, FAILURE_MEMORY, "Out of memory");
    }
    if (error) {
        guard_check(arena->guard); /* an interrupt is not the file's fault */
        *problem = strerror(error);
        return NULL;
    }
    Failure failure = guard_protect(arena->guard, copy_into_arena, &reading);
    free(reading.bytes);
    if (failure != FAILURE_NONE) {
        guard_rethrow(arena->guard);
    }
    return reading.source;
}

Position source_position(const Source *source, uint32_t offset) {
    offset = offset > source->length ? source->length : offset;
    if (!source->milestones) {
        return advance((Position){1, 0}, source->text, offset);
    }
    uint32_t beyond = offset % MILESTONE_DISTANCE;
    return advance(source->milestones[offset / MILESTONE_DISTANCE], source->text + offset - beyond,
                   beyond);
}
