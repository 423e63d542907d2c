/* Breaking inline content into lines. One pass finds how far each box and break reaches, and a
 * second decides. */
#include "pretty_items.h"

#include "milner/support/guard.h"
#include "milner/support/lines.h"

enum {
    FREE_COLUMNS = 2, /* right of OCaml's margin */
    LEAST_ROOM = 10,  /* OCaml opens no box, and indents no line, nearer than this to its margin */
};

typedef struct {
    BoxKind kind;
    bool fits;
    int64_t indent; /* the column of its new lines */
} Box;

typedef struct {
    Arena *arena;
    bool as_ocaml;
    int margin; /* the first column that is not to be reached */
    int deepest_indent;
    TextLines lines;
    TextLine line;
    VECTOR(Box) boxes;
    const Marks *marks;
    int64_t column;
    int line_indent;
    /* Spaces are written only before text, so that no line ends in them. */
    int owed_spaces;
    const Marks *owed_marks;
    bool line_is_empty;
} Breaker;

/* For each box its width, and for each break the width up to where its box next breaks or closes.
 * OCaml stops there, and keeps columns free for the brackets that may follow. Otherwise they are
 * counted, up to the next break. */
static int64_t *measure_reaches(Arena *arena, const Pretty *pretty, bool as_ocaml) {
    int64_t *reaches = ARENA_ARRAY(arena, int64_t, pretty->count);
    typedef struct {
        int64_t box_end, next_break;
    } Ends;
    VECTOR(Ends) ends = {0};
    int64_t column = pretty->width;
    int64_t any_break = column;
    for (uint32_t i = 0; i <= pretty->open_boxes; i++) {
        VECTOR_PUSH(arena, ends, ((Ends){column, column}));
    }
    uint32_t run = pretty->runs.count;
    PrettyRun rest = {0};
    for (uint32_t i = pretty->count; i-- > 0;) {
        rest = rest.first == rest.end ? pretty->runs.items[--run] : rest;
        const PrettyItem *item = --rest.end;
        Ends *innermost = &ends.items[ends.count - 1];
        column -= item->width;
        if (item->kind == PRETTY_CLOSE) {
            int64_t end = as_ocaml ? column : any_break;
            VECTOR_PUSH(arena, ends, ((Ends){end, end}));
        } else if (item->kind == PRETTY_OPEN) {
            reaches[i] = innermost->box_end - column;
            ends.count--;
        } else if (item->kind == PRETTY_BREAK || item->kind == PRETTY_NEWLINE) {
            reaches[i] = innermost->next_break - column;
            innermost->next_break = any_break = column;
            innermost->box_end += item->kind == PRETTY_NEWLINE ? PRETTY_ONE_LINE : 0;
        }
    }
    return reaches;
}

static void new_line(Breaker *b, int64_t indent) {
    indent = indent > b->deepest_indent ? b->deepest_indent : indent;
    if (!b->as_ocaml && b->margin < PRETTY_ONE_LINE) {
        line_trim(b->arena, &b->line); /* a text such as " := " has spaces of its own */
    }
    VECTOR_PUSH(b->arena, b->lines, b->line);
    b->line = (TextLine){0};
    b->column = b->line_indent = b->owed_spaces = indent < 0 ? 0 : (int)indent;
    b->owed_marks = NULL;
    b->line_is_empty = true;
}

static const Box *innermost_box(const Breaker *b) {
    return &b->boxes.items[b->boxes.count - 1];
}

static void open_box(Breaker *b, const PrettyItem *item, int64_t reach) {
    if (b->as_ocaml && b->column > b->deepest_indent && b->boxes.count > 0) {
        const Box *outer = innermost_box(b);
        if (!outer->fits && outer->indent < b->column) {
            new_line(b, outer->indent);
        }
    }
    bool fits = item->box != BOX_VERTICAL && b->column + reach < b->margin;
    VECTOR_PUSH(b->arena, b->boxes, ((Box){item->box, fits, b->column + item->indent}));
}

static void place_break(Breaker *b, const PrettyItem *item, int64_t reach) {
    const Box *box = innermost_box(b);
    int64_t indent = box->indent + item->indent;
    bool breaks = !box->fits;
    if (breaks && box->kind == BOX_FILL) {
        breaks = !b->line_is_empty && (b->column + reach >= b->margin || b->line_indent > indent);
    }
    if (breaks || item->kind == PRETTY_NEWLINE) {
        new_line(b, indent);
    } else {
        b->owed_marks = b->owed_spaces == 0 ? b->marks : b->owed_marks;
        b->owed_spaces += item->width;
        b->column += item->width;
    }
}

static void write_text(Breaker *b, const char *text, int width) {
    if (b->owed_spaces > 0) {
        line_add(b->arena, &b->line,
                 b->owed_spaces == 1 ? " " : arena_format(b->arena, "%*s", b->owed_spaces, ""),
                 b->owed_marks);
    }
    VECTOR_PUSH(b->arena, b->line.pieces, ((TextPiece){text, width, b->marks}));
    b->line.width += width;
    b->owed_spaces = 0;
    b->column += width;
    b->line_is_empty = b->line_is_empty && width == 0;
}

static void place_text(Breaker *b, const char *text, int width) {
    if (b->as_ocaml) {
        /* A long run of brackets has no break in it, but must not pass the edge of the terminal. */
        if (b->column == b->margin + FREE_COLUMNS && *text && strchr("()[]{}", *text)) {
            new_line(b, b->line_indent);
        }
        write_text(b, text, width);
        return;
    }
    while (width > 0 && b->column + width >= b->margin) {
        guard_check(b->arena->guard);
        if (b->line_is_empty) {
            size_t length = text_fit(text, b->margin - 1 - (int)b->column);
            length = length ? length : text_fit(text, 2);
            const char *start = arena_copy_text(b->arena, text, length);
            write_text(b, start, text_width(start));
            width -= text_width(start);
            text += length;
        }
        if (width > 0) {
            new_line(b, innermost_box(b)->indent);
        }
    }
    write_text(b, text, width);
}

static TextLines break_lines(Breaker *b, const Pretty *pretty, int indent) {
    const int64_t *reaches = measure_reaches(b->arena, pretty, b->as_ocaml);
    b->line_is_empty = true;
    open_box(b, &(PrettyItem){.box = BOX_FILL, .indent = indent}, pretty->width);
    PrettyReader reader = {pretty};
    for (uint32_t i = 0; i < pretty->count; i++) {
        guard_check(b->arena->guard);
        const PrettyItem *item = pretty_read(&reader);
        switch (item->kind) {
        case PRETTY_TEXT:
            place_text(b, item->text, item->width);
            break;
        case PRETTY_BREAK:
        case PRETTY_NEWLINE:
            place_break(b, item, reaches[i]);
            break;
        case PRETTY_OPEN:
            open_box(b, item, reaches[i]);
            break;
        case PRETTY_CLOSE:
            b->boxes.count--;
            break;
        case PRETTY_BEGIN:
            b->marks = marks_new(b->arena, item->markup, b->marks);
            break;
        case PRETTY_END:
            b->marks = b->marks ? b->marks->outer : NULL;
            break;
        }
    }
    VECTOR_PUSH(b->arena, b->lines, b->line);
    return b->lines;
}

TextLines lines_break(Arena *arena, const Pretty *pretty, int width, int indent) {
    width = width < 1 ? 1 : width;
    Breaker breaker = {arena, .margin = width + 1, .deepest_indent = width - (width + 3) / 4};
    return break_lines(&breaker, pretty ? pretty : pretty_new(arena), indent);
}

TextLines lines_break_as_ocaml(Arena *arena, const Pretty *pretty, int width) {
    int margin = width - FREE_COLUMNS;
    Breaker breaker = {arena, true, margin,
                       margin > 2 * LEAST_ROOM ? margin - LEAST_ROOM : margin / 2};
    return break_lines(&breaker, pretty, 0);
}

const char *pretty_finish(const Pretty *pretty, int width) {
    TextLines lines = lines_break_as_ocaml(pretty->arena, pretty, width);
    Text text = {.arena = pretty->arena};
    for (uint32_t i = 0; i < lines.count; i++) {
        text_add(&text, i > 0 ? "\n" : "");
        line_write(&text, lines.items[i]);
    }
    return text_string(&text);
}
