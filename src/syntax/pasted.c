#include "milner/syntax/pasted.h"

#include "characters.h"
#include "lexer.h"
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

/* NULL unless the token is one symbol that has a spelling in ASCII. */
static const char *ascii_spelling(const char *program, Span token) {
    size_t length;
    Glyph glyph = glyph_at(program + token.start, token.end - token.start, &length);
    if (length != token.end - token.start) {
        return NULL;
    }
    if (glyph.kind == GLYPH_LAMBDA || glyph.kind == GLYPH_FORALL) {
        return glyph.kind == GLYPH_LAMBDA ? "\\" : "forall";
    }
    return glyph.kind == GLYPH_OPERATOR ? glyph.plain : NULL;
}

/* Whether two characters side by side would read as one token, or as a comment's bracket. */
static bool would_join(char left, char right) {
    return (ascii_is(left, ASCII_WORD) && ascii_is(right, ASCII_WORD)) ||
           (ascii_is(left, ASCII_OPERATOR) && ascii_is(right, ASCII_OPERATOR)) ||
           (left == '(' && right == '*') || (left == '*' && right == ')');
}

const char *pasted_in_ascii(const ParseOptions *options, const char *program) {
    Text ascii = {.arena = options->arena};
    Lexer lexer;
    lexer_init(&lexer, options, program, (Span){0, (uint32_t)strlen(program)});
    uint32_t copied = 0;
    Token token;
    for (lexer_next(&lexer, &token); token.kind != TOKEN_END_OF_TEXT; lexer_next(&lexer, &token)) {
        guard_check(options->arena->guard);
        const char *spelling = ascii_spelling(program, token.span);
        if (spelling == NULL) {
            continue;
        }
        text_add_bytes(&ascii, program + copied, token.span.start - copied);
        copied = token.span.end;
        bool before = ascii.length > 0 && would_join(ascii.bytes[ascii.length - 1], spelling[0]);
        bool after = token.kind == TOKEN_FORALL ||
                     would_join(spelling[strlen(spelling) - 1], program[copied]);
        text_format(&ascii, "%s%s%s", before ? " " : "", spelling, after ? " " : "");
    }
    text_add(&ascii, program + copied);
    return text_string(&ascii);
}

static bool starts_with_any(const char *line, const char *const *starts) {
    while (*starts && strncmp(line, *starts, strlen(*starts)) != 0) {
        starts++;
    }
    return *starts != NULL;
}

bool pasted_is_answer(const char *line, char first) {
    static const char *const ANSWERS[] = {"val ", "- : ", "Exception:", NULL};
    /* These definitions are answered with their own first word. */
    static const char *const ECHOES[] = {"type ", "module ", "exception ", NULL};
    return starts_with_any(line, ANSWERS) || (*line == first && starts_with_any(line, ECHOES));
}
