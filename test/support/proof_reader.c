#include "proof_reader.h"

#include "suite.h"

#include "milner/support/text.h"

#include <ctype.h>

typedef VECTOR(char *) Rows;

typedef struct {
    Arena *arena;
    Rows legend;
    const char *at;
} Scanner;

/* Check writes to a file at each assertion, even one that holds, which is too slow for every token. */
static void expect(bool holds, const char *problem, const char *text) {
    if (!holds) {
        ck_abort_msg("%s: \"%s\"", problem, text);
    }
}

static bool take(Scanner *s, const char *token) {
    s->at += strspn(s->at, " ");
    bool found = strncmp(s->at, token, strlen(token)) == 0;
    s->at += found ? strlen(token) : 0;
    return found;
}

/* ---- Types and contexts ---- */

static const char *read_word(Scanner *s) {
    s->at += strspn(s->at, " ");
    const char *start = s->at;
    while (isalnum((unsigned char)*s->at) || *s->at == '\'' || *s->at == '_') {
        s->at++;
    }
    return s->at > start ? arena_copy_text(s->arena, start, (size_t)(s->at - start)) : NULL;
}

static const Mono *mono(Scanner *s, const char *name, const Mono *left, const Mono *right) {
    expect(name, "no type", s->at);
    Mono *type = ARENA_NEW(s->arena, Mono);
    *type = (Mono){name, left, right};
    return type;
}

static const Mono *read_mono(Scanner *s);

static const Mono *read_applied(Scanner *s) {
    bool bracketed = take(s, "(");
    const Mono *type = bracketed ? read_mono(s) : mono(s, read_word(s), NULL, NULL);
    expect(!bracketed || take(s, ")"), "no closing bracket", s->at);
    for (const char *name = read_word(s); name; name = read_word(s)) {
        type = mono(s, name, type, NULL);
    }
    return type;
}

static const Mono *read_mono(Scanner *s) {
    const Mono *type = read_applied(s);
    type = take(s, "*") ? mono(s, "*", type, read_applied(s)) : type;
    return take(s, "->") ? mono(s, "->", type, read_mono(s)) : type;
}

static Poly read_poly(Scanner *s) {
    Poly type = {0};
    for (bool more = take(s, "∀"); more; more = !take(s, ".")) {
        const char *variable = read_word(s);
        expect(variable, "no variable", s->at);
        VECTOR_PUSH(s->arena, type.bound, variable);
    }
    type.body = read_mono(s);
    return type;
}

static void read_context(Scanner *s, Hypotheses *context);

static void expand_name(Scanner *s, Hypotheses *context) {
    int length = (int)strcspn(s->at, ", ");
    const char *start = arena_format(s->arena, "Γ%.*s = ", length, s->at);
    s->at += length;
    for (uint32_t i = 0; i < s->legend.count; i++) {
        Scanner meaning = {s->arena, s->legend, s->legend.items[i]};
        if (take(&meaning, start)) {
            read_context(&meaning, context);
            return;
        }
    }
    ck_abort_msg("the legend has no %s", start);
}

static void read_context(Scanner *s, Hypotheses *context) {
    do {
        if (take(s, "Γ")) {
            expand_name(s, context);
            continue;
        }
        const char *colon = strstr(s->at, " : ");
        expect(colon, "no assumption", s->at);
        Hypothesis assumed = {.name = arena_copy_text(s->arena, s->at, (size_t)(colon - s->at))};
        s->at = colon + strlen(" : ");
        assumed.type = read_poly(s);
        VECTOR_PUSH(s->arena, *context, assumed);
    } while (take(s, ","));
}

Hypotheses proof_read_context(Arena *arena, const char *text) {
    Hypotheses context = {0};
    read_context(&(Scanner){.arena = arena, .at = text}, &context);
    return context;
}

static Sequent *read_sequent(Scanner *s, const char *rule, const char *text) {
    Sequent *sequent = ARENA_NEW(s->arena, Sequent);
    sequent->rule = arena_copy_text(s->arena, rule, strcspn(rule, " "));
    s->at = text;
    if (!take(s, "⊢ ")) {
        read_context(s, &sequent->context);
        expect(take(s, "⊢ "), "no turnstile", text);
    }
    const char *colon = strrchr(s->at, ':');
    expect(colon, "no colon", text);
    sequent->term = arena_copy_text(s->arena, s->at, (size_t)(colon - 1 - s->at));
    s->at = colon + 1;
    sequent->type = read_poly(s);
    expect(!*s->at, "more after the type", text);
    return sequent;
}

/* ---- Trees: a premise is a conclusion or a name that stands on the bar below it ---- */

/* A paragraph, a character to a cell. */
typedef struct {
    VECTOR(uint32_t *) rows;
    int width;
} Picture;

/* A conclusion, or a name such as D₁. */
typedef struct {
    Sequent *sequent;
    int column;           /* where its text starts */
    int bar, left, right; /* the row and the ends of its own bar; the row is -1 for a name */
    int below;            /* the row of the bar that it stands on, or -1 */
} Placed;

typedef struct {
    Scanner scanner;
    VECTOR(Sequent *) parts; /* D₁, D₂, … */
    Sequent *root;
} Board;

static Picture picture_of(Arena *arena, Rows rows) {
    Picture picture = {0};
    for (uint32_t i = 0; i < rows.count; i++) {
        int width = text_width(rows.items[i]) + 1;
        picture.width = width > picture.width ? width : picture.width;
    }
    for (uint32_t i = 0; i < rows.count; i++) {
        uint32_t *cells = ARENA_ARRAY(arena, uint32_t, picture.width);
        const char *at = rows.items[i];
        for (int column = 0; column < picture.width; column++) {
            cells[column] = ' ';
            at += *at ? utf8_decode(at, strnlen(at, 4), &cells[column]) : 0;
        }
        VECTOR_PUSH(arena, picture.rows, cells);
    }
    return picture;
}

static int bar_below(const Picture *picture, int row, int column) {
    do {
        row++;
    } while (row < (int)picture->rows.count && picture->rows.items[row][column] != U'─');
    return row < (int)picture->rows.count ? row : -1;
}

/* Adds the cells, less the spaces round them. */
static void add_cells(Text *text, const uint32_t *cells, int left, int right) {
    while (left < right && cells[left] == ' ') {
        left++;
    }
    while (right > left && cells[right - 1] == ' ') {
        right--;
    }
    text_add(text, text->length > 0 && left < right ? " " : "");
    for (; left < right; left++) {
        char bytes[4];
        text_add_bytes(text, bytes, utf8_encode(cells[left], bytes));
    }
}

static Placed read_rule(Board *board, const Picture *picture, int row, int left) {
    Arena *arena = board->scanner.arena;
    const uint32_t *bar = picture->rows.items[row];
    Placed placed = {.column = left, .bar = row, .left = left, .right = left};
    while (bar[placed.right] == U'─') {
        placed.right++;
    }
    while (picture->rows.items[row + 1][placed.column] == ' ') {
        placed.column++;
    }
    placed.below = bar_below(picture, row, placed.column);
    Text rule = {.arena = arena};
    Text conclusion = {.arena = arena};
    add_cells(&rule, bar, placed.right, picture->width);
    for (int i = row + 1; i < (placed.below < 0 ? (int)picture->rows.count : placed.below); i++) {
        add_cells(&conclusion, picture->rows.items[i], left, placed.right);
    }
    placed.sequent = read_sequent(&board->scanner, text_string(&rule), text_string(&conclusion));
    return placed;
}

static uint32_t number_at(const uint32_t *cells) {
    uint32_t number = 0;
    for (; *cells >= U'₀' && *cells <= U'₉'; cells++) {
        number = 10 * number + *cells - U'₀';
    }
    return number;
}

typedef VECTOR(Placed) Found;

/* In the order of their columns. */
static Found find_all(Board *board, const Picture *picture) {
    Found found = {0};
    for (int column = 0; column < picture->width; column++) {
        for (int row = 0; row < (int)picture->rows.count; row++) {
            const uint32_t *cells = picture->rows.items[row] + column;
            int below = *cells == 'D' ? bar_below(picture, row, column) : -1;
            if (*cells == U'─' && (column == 0 || cells[-1] != U'─')) {
                Placed rule = read_rule(board, picture, row, column);
                VECTOR_PUSH(board->scanner.arena, found, rule);
            } else if (below >= 0 && number_at(cells + 1) > 0) {
                Sequent *name = ARENA_NEW(board->scanner.arena, Sequent);
                name->part = number_at(cells + 1);
                VECTOR_PUSH(board->scanner.arena, found,
                            ((Placed){name, column, .bar = -1, .below = below}));
            }
        }
    }
    return found;
}

/* Whether `D₁ =` stands left of a root's bar. */
static bool has_heading(const Picture *picture, Placed root, uint32_t number) {
    const uint32_t *cells = picture->rows.items[root.bar];
    for (int column = 0; column < root.left; column++) {
        if (cells[column] == 'D' && number_at(cells + column + 1) == number) {
            return true;
        }
    }
    return false;
}

static void read_trees(Board *board, Rows rows) {
    Picture picture = picture_of(board->scanner.arena, rows);
    Found found = find_all(board, &picture);
    for (uint32_t i = 0; i < found.count; i++) {
        Placed placed = found.items[i];
        for (uint32_t j = 0; j < found.count && placed.below >= 0; j++) {
            Placed under = found.items[j];
            if (under.bar == placed.below && under.left <= placed.column &&
                placed.column < under.right) {
                VECTOR_PUSH(board->scanner.arena, under.sequent->premises, placed.sequent);
            }
        }
        if (placed.below < 0 && has_heading(&picture, placed, board->parts.count + 1)) {
            VECTOR_PUSH(board->scanner.arena, board->parts, placed.sequent);
        } else if (placed.below < 0) {
            expect(!board->root, "a second root", placed.sequent->term);
            board->root = placed.sequent;
        }
    }
}

/* Each name is of an earlier part, and each part is used once. */
static void join_parts(Board *board, Sequent *sequent, uint32_t before) {
    for (uint32_t i = 0; i < sequent->premises.count; i++) {
        Sequent **premise = &sequent->premises.items[i];
        uint32_t part = (*premise)->part;
        if (part) {
            expect(part < before && board->parts.items[part - 1], "no such part", sequent->term);
            *premise = board->parts.items[part - 1];
            board->parts.items[part - 1] = NULL;
        }
        join_parts(board, *premise, part ? part : before);
    }
}

/* The lines up to an empty one. */
static Rows read_paragraph(Arena *arena, const char **text) {
    Rows rows = {0};
    while (**text && **text != '\n') {
        size_t length = strcspn(*text, "\n");
        VECTOR_PUSH(arena, rows, arena_copy_text(arena, *text, length));
        *text += length + ((*text)[length] == '\n');
    }
    *text += **text == '\n';
    return rows;
}

/* A line that starts with a space continues the last. */
static void read_legend(Scanner *s, Rows rows) {
    for (uint32_t i = 0; i < rows.count; i++) {
        char *row = rows.items[i];
        if (*row == ' ' && s->legend.count > 0) {
            row = arena_format(s->arena, "%s %s", s->legend.items[--s->legend.count],
                               row + strspn(row, " "));
        }
        VECTOR_PUSH(s->arena, s->legend, row);
    }
}

Sequent *proof_read(Arena *arena, const char *text) {
    Board board = {{.arena = arena}};
    while (!board.root) {
        expect(*text, "no root", text);
        Rows rows = read_paragraph(arena, &text);
        bool has_bar = false;
        for (uint32_t i = 0; i < rows.count; i++) {
            has_bar |= strstr(rows.items[i], "─") != NULL;
        }
        if (has_bar) {
            read_trees(&board, rows);
        } else {
            read_legend(&board.scanner, rows);
        }
    }
    join_parts(&board, board.root, board.parts.count + 1);
    for (uint32_t i = 0; i < board.parts.count; i++) {
        expect(!board.parts.items[i], "a part is not used", text);
    }
    return board.root;
}
