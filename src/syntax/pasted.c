#include "milner/syntax/pasted.h"

#include "characters.h"
#include "milner/support/guard.h"

/* ASCII and bytes that are not UTF-8 are GLYPH_OTHER, one byte long. */
static Glyph glyph_at(const char *bytes, size_t available, size_t *length) {
    uint32_t code = 0;
    *length = available > 0 ? utf8_decode(bytes, available, &code) : 0;
    if (*length > 1) {
        return glyph_of(code);
    }
    *length = 1;
    return (Glyph){GLYPH_OTHER, NULL};
}

size_t pasted_blank(const char *bytes, size_t available) {
    if (available > 0 && (*bytes == ' ' || *bytes == '\t' || *bytes == '\n')) {
        return 1;
    }
    size_t length;
    return glyph_at(bytes, available, &length).kind == GLYPH_SPACE ? length : 0;
}

size_t pasted_invisible(const char *bytes, size_t available) {
    size_t length;
    return glyph_at(bytes, available, &length).kind == GLYPH_INVISIBLE ? length : 0;
}

const char *pasted_plain(Arena *arena, const char *bytes, size_t length) {
    Text plain = {.arena = arena};
    for (size_t at = 0, size; at < length; at += size) {
        guard_check(arena->guard);
        Glyph glyph = glyph_at(bytes + at, length - at, &size);
        if (glyph.kind == GLYPH_SPACE) {
            text_add(&plain, " ");
        } else if (glyph.plain != NULL) {
            text_add(&plain, glyph.plain);
        } else {
            text_add_bytes(&plain, bytes + at, size);
        }
    }
    return text_string(&plain);
}
