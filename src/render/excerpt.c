/* Lines of source with marks under a span. A long line is cut to a window round the marks, and the
 * middle of a long span is left out. */
#include "grid.h"

enum {
    MOST_LINES = 3,
    TAB_STOP = 4,
    LEAST_ROOM = 16,
    /* Columns kept left of the marks even when these run off the right edge. */
    LEAST_CONTEXT = 12,
    /* Bytes looked at on each side of the first mark, so that a huge line costs no more. */
    REACH = 2048,
    ELLIPSIS_WIDTH = 3,
};

/* One character of the source as it is shown. */
typedef struct {
    size_t shown; /* offset in Line.shown */
    int column;
} Cell;

typedef struct {
    Text shown;
    VECTOR(Cell) cells; /* with one more for the end */
    uint32_t first_marked, after_marked;
    bool cut_left, cut_right;
} Line;

static uint32_t add_character(Line *line, const Source *source, uint32_t offset, int column,
                              Notation notation) {
    if (source->text[offset] == '\t') {
        text_repeat(&line->shown, " ", TAB_STOP - column % TAB_STOP);
        return 1;
    }
    uint32_t code;
    size_t length = utf8_decode(source->text + offset, source->length - offset, &code);
    length = length ? length : 1;
    text_add_source(&line->shown, source->text + offset, length, notation);
    return (uint32_t)length;
}

/* The line that holds marked.start. */
static Line read_line(Arena *arena, const Source *source, Span marked, Notation notation) {
    Line line = {.shown = {.arena = arena}};
    uint32_t before = source_position(source, marked.start).column;
    line.cut_left = before > REACH;
    uint32_t offset = marked.start - (line.cut_left ? REACH : before);
    int column = 0;
    for (;;) {
        Cell cell = {line.shown.length, column};
        VECTOR_PUSH(arena, line.cells, cell);
        if (offset >= source->length || source->text[offset] == '\n') {
            return line;
        }
        if (offset > marked.start + REACH) {
            line.cut_right = true;
            return line;
        }
        line.after_marked += offset < marked.end;
        offset += add_character(&line, source, offset, column, notation);
        line.first_marked += offset <= marked.start;
        column += text_width(text_string(&line.shown) + cell.shown);
    }
}

/* The cells to show: all, or a window of `room` columns with the marks near its middle. */
static Span choose_window(Line *line, int room) {
    const Cell *cells = line->cells.items;
    uint32_t count = line->cells.count - 1;
    /* A mark at the very end stands one column past the text. */
    int past_end = line->first_marked == count;
    int total = cells[count].column + past_end;
    int mark_start = cells[line->first_marked].column;
    int context = (room - (cells[line->after_marked].column - mark_start)) / 2;
    int least = room / 3 < LEAST_CONTEXT ? room / 3 : LEAST_CONTEXT;
    int left = mark_start - (context < least ? least : context);
    left = left > total - room ? total - room : left;
    if (left > 0 && cells[line->after_marked].column + past_end + ELLIPSIS_WIDTH <= room) {
        left = 0;
    }
    Span window = {0, count};
    line->cut_left = line->cut_left || left > 0;
    while (line->cut_left && window.start < line->first_marked &&
           cells[window.start].column < left + ELLIPSIS_WIDTH) {
        window.start++;
    }
    int right = cells[window.start].column + room - (line->cut_left ? ELLIPSIS_WIDTH : 0);
    line->cut_right = line->cut_right || total > right;
    while (line->cut_right && window.end > line->first_marked &&
           cells[window.end].column > right - ELLIPSIS_WIDTH) {
        window.end--;
    }
    return window;
}

static const char *shown_between(const Line *line, uint32_t first, uint32_t end) {
    const Cell *cells = line->cells.items;
    return arena_copy_text(line->shown.arena, text_string(&line->shown) + cells[first].shown,
                           end > first ? cells[end].shown - cells[first].shown : 0);
}

static void add_line(Grid *grid, Location marked, int digits, MarkupRole role) {
    Arena *arena = grid->arena;
    Line line = read_line(arena, marked.source, marked.span, grid->document->notation);
    int gutter = digits + 3;
    Span window = choose_window(&line, larger(grid->width - gutter, LEAST_ROOM));
    const Cell *cells = line.cells.items;

    TextLine source = {0};
    uint32_t number = source_position(marked.source, marked.span.start).line;
    line_add_as(arena, &source, ROLE_FAINT, arena_format(arena, "%*u |", digits, number));
    const Marks *code = marks_new(arena, (Markup){ROLE_CODE}, NULL);
    uint32_t after = line.after_marked < window.end ? line.after_marked : window.end;
    after = after > line.first_marked ? after : line.first_marked;
    line_add(arena, &source, line.shown.length == 0 ? "" : line.cut_left ? " ..." : " ", code);
    line_add(arena, &source, shown_between(&line, window.start, line.first_marked), code);
    const char *inside = shown_between(&line, line.first_marked, after);
    if (grid->marks_in_place) {
        line_add(arena, &source, *inside ? inside : " ", marks_new(arena, (Markup){role}, code));
    } else {
        line_add(arena, &source, inside, code);
    }
    line_add(arena, &source, shown_between(&line, after, window.end), code);
    line_add(arena, &source, line.cut_right ? "..." : "", code);
    grid_add(grid, source);
    if (grid->marks_in_place) {
        return;
    }

    int start = cells[line.first_marked].column;
    int end = cells[after].column;
    Text marks = {.arena = arena};
    text_repeat(&marks, role == ROLE_RULE ? "-" : "^", larger(end - start, 1));
    TextLine under = {0};
    line_pad(arena, &under,
             gutter + (line.cut_left ? ELLIPSIS_WIDTH : 0) + start - cells[window.start].column);
    line_add_as(arena, &under, role, text_string(&marks));
    grid_add(grid, under);
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n';
}

/* The first offset in `span` that is no blank, or its end. */
static uint32_t skip_blanks(const Source *source, Span span) {
    while (span.start < span.end && is_blank(source->text[span.start])) {
        span.start++;
    }
    return span.start;
}

static uint32_t end_of_line(const Source *source, Span span) {
    const char *newline = memchr(source->text + span.start, '\n', span.end - span.start);
    return newline ? (uint32_t)(newline - source->text) : span.end;
}

void excerpt_add(Grid *grid, const Block *block) {
    const Source *source = block->location.source;
    Span rest = block->location.span;
    rest.end = rest.end > source->length ? source->length : rest.end;
    rest.start = rest.start > rest.end ? rest.end : rest.start;
    while (rest.end > rest.start + 1 && is_blank(source->text[rest.end - 1])) {
        rest.end--;
    }
    Position last = source_position(source, rest.end);
    uint32_t last_line_start = rest.end - last.column;
    int digits = snprintf(NULL, 0, "%u", last.line);
    int shown = 0;
    do {
        if (++shown == MOST_LINES && rest.start < last_line_start) {
            TextLine gap = {0};
            line_add_as(grid->arena, &gap, ROLE_FAINT,
                        arena_format(grid->arena, "%*s | ...", digits, ""));
            grid_add(grid, gap);
            rest.start = skip_blanks(source, (Span){last_line_start, rest.end});
        }
        Span marked = {rest.start, end_of_line(source, rest)};
        add_line(grid, (Location){source, marked}, digits, block->role);
        rest.start = skip_blanks(source, (Span){marked.end, rest.end});
    } while (rest.start < rest.end);
}
