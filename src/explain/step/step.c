/* :step: each term with its redex underlined, and the rule beside the underline. */
#include "../displays/display.h"
#include "readback.h"

/* A longer term is shown from just above its redex. */
enum { MOST_LINES = 14, LINES_ABOVE = 2 };

typedef struct {
    Reducer *r;
    Explainer *explainer;
    Arena *arena;
    bool ascii;
    uint32_t steps;
} Stepper;

/* One line of a term, and the columns of it that are in focus. */
typedef struct {
    const char *text;
    int from, to;
} Line;

typedef VECTOR(Line) Lines;

static const char *margin(const Stepper *s, bool first) {
    if (first && s->steps > 0) {
        return s->ascii ? "-> " : "→  ";
    }
    return "   ";
}

static int columns(Stepper *s, const char *start, const char *end) {
    return text_width(arena_copy_text(s->arena, start, (size_t)(end - start)));
}

static Lines split_lines(Stepper *s, const char *text) {
    Lines lines = {0};
    bool inside = false;
    const char *next = text;
    do {
        guard_check(s->r->guard);
        const char *end = strchr(next, '\n');
        const char *line = end ? arena_copy_text(s->arena, next, (size_t)(end - next)) : next;
        next = end ? end + 1 : NULL;
        if (inside) {
            int indent = (int)strspn(line, " ");
            line = arena_format(s->arena, "%*s" STYLE_FOCUS "%s", indent, "", line + indent);
        }
        const char *open = strstr(line, STYLE_FOCUS);
        const char *close = strstr(line, STYLE_PLAIN);
        inside = open && !close;
        Line split = {inside ? arena_format(s->arena, "%s" STYLE_PLAIN, line) : line, 0, 0};
        if (open) {
            split.from = columns(s, line, open);
            split.to = close ? columns(s, line, close) : text_width(line);
        }
        VECTOR_PUSH(s->arena, lines, split);
    } while (next);
    return lines;
}

static void print_line(Stepper *s, const char *left, const char *text) {
    Sink *out = s->explainer->out;
    sink_print(out, left);
    sink_line(out,
              text_shorten(s->arena, text, out->width - text_width(left), s->explainer->notation));
}

/* The note goes right of the underline, else left of it, else below. */
static void print_underline(Stepper *s, Line line, const char *note) {
    int room = s->explainer->out->width - text_width(margin(s, false));
    int to = line.to < room ? line.to : room;
    int from = line.from < to ? line.from : to - 1;
    int needed = text_width(note) + 1;
    bool right = to + needed <= room;
    bool left = !right && needed <= from;
    Text text = {.arena = s->arena};
    text_repeat(&text, " ", left ? from - needed : from);
    text_format(&text, "%s%s" STYLE_FOCUS, left ? note : "", left ? " " : "");
    text_repeat(&text, s->ascii ? "^" : "▔", to - from);
    text_format(&text, STYLE_PLAIN "%s%s", right ? " " : "", right ? note : "");
    print_line(s, margin(s, false), text_string(&text));
    if (!right && !left) {
        int indent = from + needed <= room ? from : 0;
        print_line(s, margin(s, false), arena_format(s->arena, "%*s%s", indent, "", note));
    }
}

/* A redex of several lines lies between this and its underline. */
static void print_overline(Stepper *s, int from, int to) {
    Text text = {.arena = s->arena};
    text_repeat(&text, " ", from);
    text_add(&text, STYLE_FOCUS);
    text_repeat(&text, s->ascii ? "_" : "▁", to - from);
    text_add(&text, STYLE_PLAIN);
    print_line(s, margin(s, false), text_string(&text));
}

static const char *boxed(Stepper *s, const char *label, Reading reading, int width) {
    TreePrinter printer = {s->arena,    s->explainer->notation,   reading.focus, STYLE_FOCUS,
                           STYLE_PLAIN, .encloses_operands = true};
    Pretty *pretty = pretty_new(s->arena);
    pretty_text(pretty, label);
    print_expr(&printer, pretty, reading.whole);
    return pretty_finish(pretty, width);
}

/* Indentation shows the structure of a program, but makes a staircase of 9 * (8 * (7 * … and of a
 * Church numeral. A term that would be mostly margin, or would not fit, fills its lines instead. */
static const char *lay_out(Stepper *s, const char *label, Reading reading, int width) {
    enum { SHORT = 4, SPARSEST = 6 };
    const char *text = boxed(s, label, reading, width);
    Lines lines = split_lines(s, text);
    int ink = 0;
    bool fits = true;
    for (uint32_t i = 0; i < lines.count && fits; i++) {
        int used = text_width(lines.items[i].text);
        int indent = (int)strspn(lines.items[i].text, " ");
        fits = used <= width && indent <= width / 2;
        ink += used - indent;
    }
    if (fits && (lines.count <= SHORT || ink * SPARSEST >= width * (int)lines.count)) {
        return text;
    }
    return text_wrap(s->arena, boxed(s, label, reading, PRETTY_ONE_LINE), width, 2);
}

static void print_term(Stepper *s, Reading reading, const char *note) {
    int width = s->explainer->out->width - text_width(margin(s, true));
    Lines lines = split_lines(s, lay_out(s, "", reading, width));
    const char *ellipsis = display_glyphs(s->explainer->notation)->ellipsis;
    uint32_t top = 0; /* the first line in focus, if any is */
    while (reading.focus && top + 1 < lines.count && lines.items[top].to == 0) {
        top++;
    }
    uint32_t first = lines.count > MOST_LINES && top > LINES_ABOVE ? top - LINES_ABOVE : 0;
    uint32_t end = lines.count - first > MOST_LINES ? first + MOST_LINES : lines.count;
    uint32_t bottom = top;
    int left = lines.items[top].from;
    int right = lines.items[top].to;
    for (; bottom + 1 < end && lines.items[bottom + 1].to > 0; bottom++) {
        Line next = lines.items[bottom + 1];
        left = next.from < left ? next.from : left;
        right = next.to > right ? next.to : right;
    }
    if (first > 0) {
        print_line(s, margin(s, true), ellipsis);
    }
    for (uint32_t i = first; i < end; i++) {
        Line line = lines.items[i];
        if (i == top && top < bottom) {
            print_overline(s, line.from, right);
        }
        print_line(s, margin(s, i == 0), line.text);
        if (i == bottom && line.to > 0) {
            print_underline(s, (Line){.from = left, .to = line.to}, note);
        }
    }
    if (end < lines.count) {
        print_line(s, margin(s, false), ellipsis);
    }
}

/* ---- What a step did ---- */

static const char *step_rule_name(const Stepper *s, StepRule rule) {
    static const char *const NAMES[][2] = {
        [STEP_BETA] = {"β", "beta"}, [STEP_DELTA] = {"δ", "delta"}, [STEP_ETA] = {"η", "eta"},
        [STEP_MU] = {"μ", "mu"},     [STEP_LET] = {"let"},          [STEP_LETREC] = {"letrec"},
        [STEP_MATCH] = {"match"},    [STEP_UNFOLD] = {"unfold"},    [STEP_RAISE] = {"raise"},
        [STEP_TRY] = {"try"},        [STEP_SEQUENCE] = {"seq"},
    };
    return NAMES[rule][s->ascii && NAMES[rule][1]];
}

static const char *spell(const Stepper *s, Symbol *name) {
    return name_to_string(s->arena, (Name){name, NULL}, s->explainer->notation);
}

/* `β  x := 3`, and then the binders that had to be renamed. */
static const char *describe(Stepper *s, Move move, Reading reading, Renamings renamings) {
    enum { MOST_LISTED = 3, VALUE_WIDTH = 20 };
    TreePrinter printer = {.arena = s->arena, .notation = s->explainer->notation};
    Text note = {.arena = s->arena};
    text_format(&note, STYLE_RULE "%s" STYLE_PLAIN, step_rule_name(s, move.rule));
    uint32_t count = move.binder ? move.binder->binds : 0;
    for (uint32_t i = 0; i < count && count <= MOST_LISTED; i++) {
        text_format(&note, "%s%s := %s", i == 0 ? "  " : ", ", spell(s, move.binder->names[i]),
                    expr_to_line(&printer, reading.extras[i], VALUE_WIDTH));
    }
    for (uint32_t i = 0; i < renamings.count && i < MOST_LISTED; i++) {
        text_format(&note, "%s%s to %s", i == 0 ? ", renaming " : ", ",
                    spell(s, renamings.items[i].from), spell(s, renamings.items[i].to));
    }
    return text_string(&note);
}

/* The whole term round the focus. That node may be shared, so a copy of it marks the place. */
static Reading read_around_focus(Reducer *r, uint32_t bound) {
    size_t bytes = term_bytes(r->focus->count);
    Term *marked = memcpy(arena_alloc(r->heap.arena, bytes), r->focus, bytes);
    return readback_term(r, strategy_plug(r, marked), marked, r->bound.items, bound);
}

/* Shows a redex and contracts it. False if the result is too large to go on with. */
static bool take_step(Stepper *s, Move move) {
    Reducer *r = s->r;
    Reading before = read_around_focus(r, move.binder ? move.binder->binds : 0);
    Renamings renamings = {0};
    r->focus = strategy_plug(r, move.term);
    r->frames.count = 0;
    bool fits = rename_apart(r, r->focus, &renamings);
    print_term(s, before, describe(s, move, before, renamings));
    s->steps++;
    return fits;
}

/* ---- The first and last lines ---- */

static void print_wrapped(Stepper *s, const char *text) {
    sink_line(s->explainer->out, text_wrap(s->arena, text, s->explainer->out->width, 2));
}

static void print_stopped(Stepper *s) {
    print_wrapped(s, arena_format(s->arena, "stopped after %u steps", s->steps));
}

static void print_outcome(Stepper *s, Move move, bool weak) {
    Reducer *r = s->r;
    Sink *out = s->explainer->out;
    if (move.kind == MOVE_STUCK) {
        print_term(s, read_around_focus(r, 0), STYLE_ERROR "no rule applies" STYLE_PLAIN);
    } else {
        Reading whole = readback_term(r, strategy_plug(r, r->focus), NULL, NULL, 0);
        print_term(s, whole, "");
        if (move.kind == MOVE_NONE) {
            sink_line(out, weak ? outcome_value(r, r->focus)
                                : lay_out(s, "normal form: ", whole, out->width));
            return;
        }
    }
    if (move.kind == MOVE_REDUCE) {
        print_stopped(s);
    } else {
        const char *reason = outcome_reason(r, move, out->width - (int)strlen("stuck: "));
        print_wrapped(s, arena_format(s->arena, "stuck: %s", reason));
    }
}

static void run_steps(Reducer *r, void *state) {
    const StepOptions *options = state;
    Stepper s = {r, r->explainer, &r->sheet, r->explainer->notation == NOTATION_ASCII, 0};
    bool weak = r->strategy == STRATEGY_CBV || r->strategy == STRATEGY_CBN;
    if (r->eta && weak) {
        print_wrapped(&s,
                      arena_format(s.arena, "(%s applies under --normal and --applicative only.)",
                                   step_rule_name(&s, STEP_ETA)));
        r->eta = false;
    }
    ArenaMark blank = arena_mark(s.arena);
    for (bool fits = rename_apart(r, r->focus, &(Renamings){0}); fits;) {
        r->heap.work = 0; /* the lecturer's limit is on steps */
        Move move = strategy_next(r);
        if (move.kind != MOVE_REDUCE || s.steps == options->max_steps) {
            print_outcome(&s, move, weak);
            return;
        }
        fits = take_step(&s, move) && (!reducer_is_full(r) || reducer_collect(r));
        arena_release(s.arena, blank);
        display_pause(s.explainer);
    }
    print_wrapped(&s, arena_format(s.arena, "The term is too large to step: the limit is %d nodes.",
                                   LIMIT_STEPPED_TERM));
    print_stopped(&s);
}

void explain_step(Explainer *explainer, Item *subject, StepOptions options) {
    reducer_run(explainer, subject, options, run_steps, &options);
}
