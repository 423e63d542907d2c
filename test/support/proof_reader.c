#include "proof_reader.h"

#include "suite.h"

#include "milner/support/text.h"

#include <ctype.h>
#include <stdlib.h>

typedef VECTOR(char *) Rows;
typedef VECTOR(Sequent *) Sequents;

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
        sequent->named = take(s, "Γ") && !strchr(", ", *s->at);
        s->at = text;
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

/* ---- The tree: a premise is a conclusion that stands within the bar below it ---- */

typedef struct {
    Sequent *sequent;
    int left, right; /* of its bar */
} Bar;

typedef VECTOR(Bar) Bars;

static const char *at_column(const char *row, int column) {
    for (; column > 0 && *row; column--) {
        row += utf8_decode(row, strnlen(row, 4), &(uint32_t){0});
    }
    return row;
}

static void attach(Arena *arena, Bars below, Sequent *premise, int left, int right) {
    for (uint32_t i = 0; i < below.count; i++) {
        if (below.items[i].left <= left && right <= below.items[i].right) {
            VECTOR_PUSH(arena, below.items[i].sequent->premises, premise);
            return;
        }
    }
    ck_assert_msg(below.count == 0, "%s stands on no bar", premise->term);
}

static Bars read_storey(Scanner *s, const char *bar_row, const char *row, Bars below) {
    Bars bars = {0};
    for (const char *at = strstr(bar_row, "─"); at; at = strstr(at, "─")) {
        Bar bar = {.left = text_width(arena_copy_text(s->arena, bar_row, (size_t)(at - bar_row)))};
        for (bar.right = bar.left; strncmp(at, "─", strlen("─")) == 0; at += strlen("─")) {
            bar.right++;
        }
        const char *start = at_column(row, bar.left);
        const char *end = at_column(row, bar.right);
        int indent = (int)strspn(start, " ");
        while (end[-1] == ' ') {
            end--;
        }
        const char *text =
            arena_copy_text(s->arena, start + indent, (size_t)(end - start - indent));
        bar.sequent = read_sequent(s, at + 1, text);
        attach(s->arena, below, bar.sequent, bar.left + indent,
               bar.left + indent + text_width(text));
        VECTOR_PUSH(s->arena, bars, bar);
    }
    return bars;
}

static Sequent *read_tree(Scanner *s, Rows rows) {
    ck_assert_uint_eq(rows.count % 2, 0);
    Sequent *root = NULL;
    Bars bars = {0};
    for (uint32_t i = rows.count; i > 0; i -= 2) {
        bars = read_storey(s, rows.items[i - 2], rows.items[i - 1], bars);
        ck_assert(bars.count == 1 || (root && bars.count > 1));
        root = root ? root : bars.items[0].sequent;
    }
    return root;
}

/* ---- The outline: a premise is a line one level further in ---- */

static const char *past_branches(const char *text) {
    Scanner s = {.at = text};
    while (take(&s, "│") || take(&s, "├") || take(&s, "└")) {
    }
    return s.at;
}

static Sequent *read_outline(Scanner *s, Rows rows) {
    Sequents path = {0};
    size_t margin = strcspn(rows.items[0], " ");
    margin += strspn(rows.items[0] + margin, " ");
    for (uint32_t i = 0; i < rows.count; i++) {
        char *branches = rows.items[i] + margin;
        uint32_t depth = 0;
        if (*branches == '+') {
            depth = (uint32_t)strtol(branches, &branches, 10);
            branches++;
        }
        const char *text = past_branches(branches);
        depth += text_width(arena_copy_text(s->arena, branches, (size_t)(text - branches))) / 2;
        Sequent *sequent = read_sequent(s, rows.items[i], text);
        expect(depth <= path.count && (depth > 0 || i == 0), "a wrong depth", text);
        path.count = depth;
        if (depth > 0) {
            VECTOR_PUSH(s->arena, path.items[depth - 1]->premises, sequent);
        }
        VECTOR_PUSH(s->arena, path, sequent);
    }
    ck_assert_ptr_nonnull(path.items);
    return path.items[0];
}

/* The lines up to an empty one. Outside a tree, one that starts with a space continues the last. */
static Rows read_paragraph(Arena *arena, const char **text) {
    Rows rows = {0};
    bool is_tree = strncmp(*text + strspn(*text, " "), "─", strlen("─")) == 0;
    while (**text && **text != '\n') {
        size_t length = strcspn(*text, "\n");
        char *row = arena_copy_text(arena, *text, length);
        *text += length + ((*text)[length] == '\n');
        if (*row == ' ' && !is_tree && rows.count > 0) {
            rows.count--;
            row = arena_format(arena, "%s %s", rows.items[rows.count], past_branches(row));
        }
        VECTOR_PUSH(arena, rows, row);
    }
    *text += **text == '\n';
    return rows;
}

Sequent *proof_read(Arena *arena, const char *text) {
    Scanner s = {.arena = arena};
    if (strncmp(text, "Γ", strlen("Γ")) == 0) {
        s.legend = read_paragraph(arena, &text);
    }
    Rows rows = read_paragraph(arena, &text);
    ck_assert_ptr_nonnull(rows.items);
    return strstr(rows.items[0], "─") ? read_tree(&s, rows) : read_outline(&s, rows);
}
