/* Warnings on matches: a value that no case takes, and a case that no value reaches.
 *
 * One search finds both. It splits the values on one position at a time, as a decision tree would,
 * keeping the cases that can still apply. Where none is left, the choices made so far spell out a
 * missing value; a case that never comes first with nothing left to test is unused. */
#include "../inference.h"

#include "heads.h"

#include "milner/support/limits.h"
#include "milner/syntax/chains.h"

#include <stdlib.h>

/* That the value at `place` matches `pattern`, or for a list pattern its elements from `skipped`. */
typedef struct Test {
    Place *place;
    const Pattern *pattern;
    uint32_t skipped;
    const struct Test *next;
} Test;

/* What a case still has to test. An or-pattern makes several rows of one case. */
typedef struct {
    const Test *tests;
    uint32_t source;
} CaseRow;

typedef VECTOR(CaseRow) CaseRows;

/* A row taken apart at the place being split. `order` is its rank among the rows. */
typedef struct {
    Head head;
    Test test;
    CaseRow rest;
    uint32_t order;
} Split;

typedef VECTOR(Split) Splits;

typedef struct {
    Inference *w;
    Type *matched;
    Arena *arena;
    const Case *cases;
    bool *used;
    Place root;
    char missing[EXAMPLE_SIZE]; /* the first missing value found, or empty */
    bool missing_guarded;       /* a case with `when` may take it */
    const Case *unrefuted;      /* a case `p -> .` that the value `missing` reaches */
    uint32_t impossible;        /* examples that had no type */
    int64_t work;
} MatchSearch;

static const Pattern *core_of(const Pattern *pattern) {
    for (;;) {
        if (pattern->kind == PATTERN_ALIAS) {
            pattern = pattern->alias.pattern;
        } else if (pattern->kind == PATTERN_ANNOTATED) {
            pattern = pattern->annotated.pattern;
        } else if (pattern->kind == PATTERN_OPEN) {
            pattern = pattern->open.pattern;
        } else {
            return pattern;
        }
    }
}

static bool takes_anything(const Pattern *core) {
    return core->kind == PATTERN_ANY || core->kind == PATTERN_VAR;
}

static const Test *add_test(MatchSearch *s, Test test) {
    test.pattern = core_of(test.pattern);
    if (takes_anything(test.pattern)) {
        return test.next;
    }
    Test *added = ARENA_NEW(s->arena, Test);
    *added = test;
    s->work++;
    return added;
}

/* The row's tests on the parts of the value, in front of its others. */
static CaseRow specialise(MatchSearch *s, const Split *split, Place *parts) {
    CaseRow row = split->rest;
    const Pattern *pattern = split->test.pattern;
    if (pattern->kind == PATTERN_LIST && split->head.arity > 0) {
        uint32_t skipped = split->test.skipped;
        row.tests = add_test(s, (Test){&parts[1], pattern, skipped + 1, row.tests});
        row.tests = add_test(s, (Test){&parts[0], pattern->group.items[skipped], 0, row.tests});
    } else if (pattern->kind == PATTERN_RECORD) {
        for (uint32_t i = pattern->record.count; i-- > 0;) {
            const FieldPattern *field = &pattern->record.fields[i];
            row.tests =
                add_test(s, (Test){&parts[field->info->index], field->pattern, 0, row.tests});
        }
    } else {
        for (uint32_t i = split->head.arity; i-- > 0;) {
            row.tests = add_test(s, (Test){&parts[i], head_part(pattern, i), 0, row.tests});
        }
    }
    return row;
}

/* The tests without the one on `place`, which goes to *found. */
static const Test *without(MatchSearch *s, const Test *tests, const Place *place,
                           const Test **found) {
    const Test *test = tests;
    for (; test && test->place != place; test = test->next) {
        s->work++;
    }
    *found = test;
    if (!test) {
        return tests;
    }
    const Test *rest = NULL;
    const Test **end = &rest;
    for (; tests != test; tests = tests->next) {
        Test *copy = ARENA_NEW(s->arena, Test);
        *copy = *tests;
        *end = copy;
        end = &copy->next;
    }
    *end = test->next;
    return rest;
}

/* Files a row under each head that its pattern allows, or under `any`. */
static void file_row(MatchSearch *s, Split split, Splits *headed, Splits *any) {
    guard_check(s->arena->guard);
    s->work++;
    const Pattern *pattern = split.test.pattern ? core_of(split.test.pattern) : NULL;
    split.test.pattern = pattern;
    split.order = headed->count + any->count;
    if (!pattern || takes_anything(pattern)) {
        VECTOR_PUSH(s->arena, *any, split);
    } else if (pattern->kind == PATTERN_OR) {
        Patterns alternatives = pattern_alternatives(s->arena, pattern);
        for (uint32_t i = 0; i < alternatives.count; i++) {
            split.test.pattern = alternatives.items[i];
            file_row(s, split, headed, any);
        }
    } else {
        split.head = head_of(pattern, split.test.skipped);
        do {
            VECTOR_PUSH(s->arena, *headed, split);
            s->work++;
        } while (head_next_in_range(&split.head));
    }
}

static int compare_splits(const void *a, const void *b) {
    const Split *left = a;
    const Split *right = b;
    int order = head_compare(&left->head, &right->head);
    return order != 0 ? order : (left->order > right->order) - (left->order < right->order);
}

/* A place at which the search has split the values. These form a stack, as deep as a pattern is
 * long. */
typedef struct Fork {
    Place *place;
    Splits headed, any; /* the rows, the first sorted by their heads */
    bool guarded;       /* a case with `when` has already matched these values */
    uint32_t next;      /* in `headed` */
    Heads present;
    uint32_t tried, impossible; /* for the heads that no row has */
    ArenaMark mark;             /* from before the present branch */
    struct Fork *outer;
} Fork;

static Fork *split_on(MatchSearch *s, Place *place, CaseRows rows, bool guarded, Fork *outer) {
    Fork *fork = ARENA_NEW(s->arena, Fork);
    *fork = (Fork){place, .guarded = guarded, .outer = outer};
    for (uint32_t i = 0; i < rows.count; i++) {
        const Test *test = NULL;
        CaseRow rest = {without(s, rows.items[i].tests, place, &test), rows.items[i].source};
        file_row(s, (Split){.test = test ? *test : (Test){0}, .rest = rest}, &fork->headed,
                 &fork->any);
    }
    if (fork->headed.count > 1) {
        qsort(fork->headed.items, fork->headed.count, sizeof(Split), compare_splits);
    }
    return fork;
}

/* The head of the fork's next branch, and the rows that ask for it; false after the last. */
static bool next_head(MatchSearch *s, Fork *fork, Head *head, Splits *own) {
    if (fork->next < fork->headed.count) {
        own->items = &fork->headed.items[fork->next];
        *head = own->items[0].head;
        for (; fork->next < fork->headed.count; fork->next++, own->count++) {
            if (head_compare(head, &fork->headed.items[fork->next].head) != 0) {
                break;
            }
        }
        VECTOR_PUSH(s->arena, fork->present, *head);
        return true;
    }
    /* One absent head stands for all, unless their types differ. */
    if (fork->tried > 0 && (fork->place->head.kind != HEAD_CONSTRUCTOR ||
                            s->impossible == fork->impossible || s->work > LIMIT_MATCH_WORK)) {
        return false;
    }
    fork->impossible = s->impossible;
    return head_absent(s->arena, fork->present, &fork->tried, head);
}

/* Goes on with the values that have `head` at the fork: the rows `own` and `any`, in their order. */
static CaseRows enter_branch(MatchSearch *s, Fork *fork, Head head, Splits own) {
    fork->mark = arena_mark(s->arena);
    *fork->place = (Place){true, head, ARENA_ARRAY(s->arena, Place, head.arity)};
    Splits any = fork->any;
    uint32_t count = own.count + any.count;
    CaseRows rows = {ARENA_ARRAY(s->arena, CaseRow, count), count, count};
    for (uint32_t i = 0, j = 0; i + j < count;) {
        CaseRow *row = &rows.items[i + j];
        if (j == any.count || (i < own.count && own.items[i].order < any.items[j].order)) {
            *row = specialise(s, &own.items[i++], fork->place->parts);
        } else {
            *row = any.items[j++].rest;
        }
    }
    s->work += count + head.arity;
    return rows;
}

static bool is_possible(MatchSearch *s) {
    enum { WORK_OF_TYPING = 100 };
    bool possible = place_is_possible(s->w, &s->root, s->matched);
    s->impossible += !possible;
    s->work += WORK_OF_TYPING;
    return possible;
}

/* Returns the fork to go on with: a new one if the rows do not yet decide, and else `fork`. */
static Fork *examine(MatchSearch *s, CaseRows rows, Fork *fork) {
    bool guarded = fork && fork->guarded;
    for (; rows.count > 0 && !rows.items[0].tests; rows.items++, rows.count--) {
        uint32_t source = rows.items[0].source;
        s->used[source] = true;
        if (s->cases[source].body && s->cases[source].body->kind == EXPR_REFUTED && !s->unrefuted &&
            is_possible(s)) {
            place_describe(s->arena, &s->root, s->missing);
            s->unrefuted = &s->cases[source];
        }
        if (!s->cases[source].guard) {
            return fork;
        }
        guarded = true;
    }
    if (rows.count == 0 && !s->missing[0] && is_possible(s)) {
        place_describe(s->arena, &s->root, s->missing);
        s->missing_guarded = guarded;
    }
    if (rows.count > 0 && s->work <= LIMIT_MATCH_WORK) {
        return split_on(s, rows.items[0].tests->place, rows, guarded, fork);
    }
    return fork;
}

static void search(MatchSearch *s, CaseRows rows) {
    for (Fork *fork = examine(s, rows, NULL); fork;) {
        guard_check(s->arena->guard);
        if (fork->place->known) { /* a branch has ended */
            fork->place->known = false;
            arena_release(s->arena, fork->mark);
        }
        Head head;
        Splits own = {0};
        fork = next_head(s, fork, &head, &own) ? examine(s, enter_branch(s, fork, head, own), fork)
                                               : fork->outer;
    }
}

static void warn(Inference *w, Span span, const char *message) {
    Diagnostic *warning =
        diagnostic_new(w->arena, SEVERITY_WARNING, (Location){w->source, span}, "%s", message);
    VECTOR_PUSH(w->arena, *w->options.warnings, warning);
}

typedef enum { CHECK_MATCH, CHECK_BINDING, CHECK_HANDLERS, CHECK_EXCEPTION_CASES } CheckKind;

static void check(Inference *w, const Case *cases, uint32_t count, Type *matched, Span span,
                  CheckKind kind) {
    bool exceptions = kind == CHECK_EXCEPTION_CASES;
    MatchSearch s = {.w = w,
                     .matched = matched,
                     .arena = w->arena,
                     .cases = cases,
                     .used = ARENA_ARRAY(w->arena, bool, count)};
    ArenaMark mark = arena_mark(w->arena);
    CaseRows rows = {0};
    for (uint32_t i = 0; i < count; i++) {
        s.used[i] = cases[i].is_exception != exceptions;
        if (!s.used[i]) {
            CaseRow row = {add_test(&s, (Test){&s.root, cases[i].pattern, 0, NULL}), i};
            VECTOR_PUSH(w->arena, rows, row);
        }
    }
    if (rows.count > 0) {
        search(&s, rows);
    }
    arena_release(w->arena, mark);

    if (s.unrefuted) {
        infer_refuse(w, TYPE_ERROR_OTHER, s.unrefuted->pattern->span,
                     "This case cannot be refuted, since a value can reach it: %s", s.missing);
    }
    if (!w->options.warnings) {
        return;
    }
    if (s.missing[0] && (kind == CHECK_MATCH || kind == CHECK_BINDING)) {
        const char *guarded =
            s.missing_guarded ? "\nA case with `when` may take it, or may not." : "";
        warn(w, span,
             arena_format(w->arena,
                          "This %s is not exhaustive. An example of a missing value:\n%s%s",
                          kind == CHECK_MATCH ? "match" : "pattern", s.missing, guarded));
    }
    if (s.work > LIMIT_MATCH_WORK) {
        warn(w, span, "This match is too complex to check for missing and unused cases.");
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!s.used[i]) {
            warn(w, cases[i].pattern->span,
                 "This match case is unused: the cases above it take all its values.");
        }
    }
}

void matches_check_cases(Inference *w, const Expr *expr, Type *matched) {
    bool refutes = false, catches = false;
    for (uint32_t i = 0; i < expr->match.count; i++) {
        refutes |= expr->match.cases[i].body->kind == EXPR_REFUTED;
        catches |= expr->match.cases[i].is_exception;
    }
    if (!(w->options.warnings || refutes) || w->result.error) {
        return;
    }
    if (refutes) {
        expected_enforce(w);
    }
    const Case *cases = expr->match.cases;
    check(w, cases, expr->match.count, matched, expr->span,
          expr->kind == EXPR_TRY ? CHECK_HANDLERS : CHECK_MATCH);
    if (catches) {
        check(w, cases, expr->match.count, type_builtin(w->typing, BUILTIN_EXN), expr->span,
              CHECK_EXCEPTION_CASES);
    }
}

void matches_check_pattern(Inference *w, Pattern *pattern, Type *matched) {
    if (w->options.warnings && !w->result.error && !takes_anything(core_of(pattern))) {
        check(w, &(Case){.pattern = pattern}, 1, matched, pattern->span, CHECK_BINDING);
    }
}
