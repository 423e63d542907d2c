#include "milner/support/lines.h"

#include "marks.h"

void line_add(Arena *arena, TextLine *line, const char *text, const Marks *marks) {
    TextPiece piece = {text, text_width(text), marks};
    VECTOR_PUSH(arena, line->pieces, piece);
    line->width += piece.width;
}

void line_add_as(Arena *arena, TextLine *line, MarkupRole role, const char *text) {
    line_add(arena, line, text, marks_new(arena, (Markup){role}, NULL));
}

void line_pad(Arena *arena, TextLine *line, int column) {
    if (column > line->width) {
        line_add(arena, line, arena_format(arena, "%*s", column - line->width, ""), NULL);
    }
}

void line_put(Arena *arena, TextLine *line, int column, TextLine part) {
    if (part.width > 0) {
        line_pad(arena, line, column);
    }
    for (uint32_t i = 0; i < part.pieces.count; i++) {
        VECTOR_PUSH(arena, line->pieces, part.pieces.items[i]);
    }
    line->width += part.width;
}

void line_trim(Arena *arena, TextLine *line) {
    for (uint32_t i = line->pieces.count; i-- > 0;) {
        TextPiece *piece = &line->pieces.items[i];
        size_t length = strlen(piece->text);
        for (; length > 0 && piece->text[length - 1] == ' '; length--) {
            piece->width--;
            line->width--;
        }
        piece->text =
            piece->text[length] ? arena_copy_text(arena, piece->text, length) : piece->text;
        if (length > 0) {
            return;
        }
    }
}

int line_indentation(TextLine line) {
    return line.pieces.count > 0 ? (int)strspn(line.pieces.items[0].text, " ") : 0;
}

const Marks *marks_new(Arena *arena, Markup markup, const Marks *outer) {
    Marks *marks = ARENA_NEW(arena, Marks);
    *marks = outer ? *outer : (Marks){0};
    marks->markup = markup;
    marks->outer = outer;
    marks->depth++;
    marks->roles |= 1U << markup.role;
    marks->emphasis = markup.role >= ROLE_RULE ? marks : marks->emphasis;
    return marks;
}

bool marks_have(const Marks *marks, MarkupRole role) {
    return marks && (marks->roles & (1U << role));
}

bool marks_are_formula(const Marks *marks) {
    return marks && (marks->roles & ((1U << ROLE_RULE) - 1));
}

const Marks *marks_emphasis(const Marks *marks) {
    return marks ? marks->emphasis : NULL;
}

static void add_style(Text *text, Style style) {
    text_add_bytes(text, (char[]){STYLE_MARK, (char)style}, 2);
}

void line_write(Text *text, TextLine line) {
    static const Style STYLES[] = {
        [ROLE_RULE] = STYLE_RULE,       [ROLE_FOCUS] = STYLE_FOCUS, [ROLE_ERROR] = STYLE_ERROR,
        [ROLE_WARNING] = STYLE_WARNING, [ROLE_FAINT] = STYLE_FAINT, [ROLE_HEADING] = STYLE_HEADING,
    };
    const Marks *shown = NULL;
    for (uint32_t i = 0; i < line.pieces.count; i++) {
        const Marks *emphasis = marks_emphasis(line.pieces.items[i].marks);
        if (emphasis != shown) {
            add_style(text, emphasis ? STYLES[emphasis->markup.role] : STYLE_PLAIN);
            shown = emphasis;
        }
        text_add(text, line.pieces.items[i].text);
    }
    if (shown) {
        add_style(text, STYLE_PLAIN);
    }
}
