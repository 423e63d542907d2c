/* Terms are grown from the type wanted of them, so that most are well typed. */
#include "random_term.h"

#include <stdlib.h>

#include "milner/support/text.h"

typedef enum {
    SHAPE_INT,
    SHAPE_BOOL,
    SHAPE_LIST,
    SHAPE_OPTION,
    SHAPE_PAIR,
    SHAPE_ARROW,
    SHAPE_REF,
    SHAPE_OPAQUE, /* the parameter type of a polymorphic function */
} ShapeKind;

typedef struct Shape {
    ShapeKind kind;
    const struct Shape *first, *second;
    const char *witness; /* SHAPE_OPAQUE: a variable of this type, which is never shadowed */
} Shape;

typedef struct Scope {
    const char *name;
    const Shape *shape;
    const Shape *quantified; /* or NULL */
    const struct Scope *outer;
} Scope;

typedef struct {
    Arena *arena;
    RandomTermOptions options;
    uint64_t state;
    int witnesses;
} Generator;

static const Shape INT = {.kind = SHAPE_INT};
static const Shape BOOL = {.kind = SHAPE_BOOL};

static const char *term(Generator *g, const Scope *scope, const Shape *wanted, int size);

/* SplitMix64. */
static int below(Generator *g, int bound) {
    uint64_t bits = g->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return (int)((bits ^ (bits >> 31U)) % (uint64_t)bound);
}

static const Shape *shape_new(Generator *g, ShapeKind kind, const Shape *first,
                              const Shape *second) {
    Shape *shape = ARENA_NEW(g->arena, Shape);
    *shape = (Shape){.kind = kind, .first = first, .second = second};
    return shape;
}

/* Often the type of something in scope, so that variables get used. */
static const Shape *any_shape(Generator *g, const Scope *scope, int depth) {
    for (const Scope *entry = scope; entry; entry = entry->outer) {
        if (!entry->quantified && below(g, 4) == 0) {
            return entry->shape;
        }
    }
    int kinds = depth == 0 ? SHAPE_LIST : g->options.references ? SHAPE_OPAQUE : SHAPE_REF;
    ShapeKind kind = (ShapeKind)below(g, kinds);
    if (kind == SHAPE_INT || kind == SHAPE_BOOL) {
        return kind == SHAPE_INT ? &INT : &BOOL;
    }
    const Shape *first = any_shape(g, scope, depth - 1);
    bool binary = kind == SHAPE_PAIR || kind == SHAPE_ARROW;
    return shape_new(g, kind, first, binary ? any_shape(g, scope, depth - 1) : NULL);
}

/* Whether `shape` is `wanted` once `quantified` stands for *choice. */
static bool matches(const Shape *shape, const Shape *wanted, const Shape *quantified,
                    const Shape **choice) {
    if (!shape || !wanted) {
        return shape == wanted;
    }
    if (shape == quantified) {
        *choice = *choice ? *choice : wanted;
        return matches(*choice, wanted, NULL, choice);
    }
    return shape->kind == wanted->kind && shape->witness == wanted->witness &&
           matches(shape->first, wanted->first, quantified, choice) &&
           matches(shape->second, wanted->second, quantified, choice);
}

static const Scope *extend(Generator *g, const Scope *outer, const Shape *shape) {
    static const char *const NAMES[] = {"x", "y", "z", "f", "g", "h"};
    Scope *scope = ARENA_NEW(g->arena, Scope);
    *scope = (Scope){NAMES[below(g, sizeof NAMES / sizeof *NAMES)], shape, NULL, outer};
    return scope;
}

static bool is_visible(const Scope *scope, const Scope *entry) {
    while (scope->name != entry->name) {
        scope = scope->outer;
    }
    return scope == entry;
}

/* `form` with each @ replaced by the next part. Parts are made in separate statements, since C does
 * not fix the order of arguments and a seed must give one term under every compiler. */
static const char *fill(Generator *g, const char *form, const char *const *parts) {
    Text text = {.arena = g->arena};
    for (; *form; form++) {
        if (*form == '@') {
            text_add(&text, *parts++);
        } else {
            text_add_bytes(&text, form, 1);
        }
    }
    return text_string(&text);
}

/* `form` filled with one term for each of up to three shapes. */
static const char *combine(Generator *g, const Scope *scope, int size, const char *form,
                           const Shape *first, const Shape *second, const Shape *third) {
    const Shape *shapes[] = {first, second, third};
    const char *parts[] = {"", "", ""};
    int count = third ? 3 : second ? 2 : 1;
    for (int i = 0; i < count; i++) {
        parts[i] = term(g, scope, shapes[i], (size - 1) / count);
    }
    return fill(g, form, parts);
}

/* A variable or a call of one that has the wanted type; NULL if there is none. */
static const char *use(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    for (const Scope *entry = scope; entry; entry = entry->outer) {
        const Shape *shape = entry->shape;
        const Shape *choice = NULL;
        if (!is_visible(scope, entry) || below(g, 5) == 0) {
            continue;
        }
        if (size < 4 && matches(shape, wanted, entry->quantified, &choice)) {
            return entry->name;
        }
        choice = NULL;
        if (size > 0 && shape->kind == SHAPE_ARROW &&
            matches(shape->second, wanted, entry->quantified, &choice)) {
            const Shape *given = !entry->quantified ? shape->first
                                 : choice           ? choice
                                                    : any_shape(g, scope, 1);
            const char *argument = term(g, scope, given, size - 2);
            return fill(g, "(@ @)", (const char *[]){entry->name, argument});
        }
    }
    return NULL;
}

static const char *lambda(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    const Scope *inner = extend(g, scope, wanted->first);
    const char *body = term(g, inner, wanted->second, size - 1);
    return fill(g, below(g, 4) ? "(λ@.@)" : "(fun @ -> @)", (const char *[]){inner->name, body});
}

/* A term whose outermost form builds a value of the wanted type. */
static const char *introduce(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    static const char *const ARITHMETIC[] = {"(@ + @)", "(@ - @)", "(@ * @)"};
    static const char *const TESTS[] = {"(@ = @)", "(@ < @)"};
    switch (wanted->kind) {
    case SHAPE_INT:
        return size < 3 ? arena_format(g->arena, "%d", below(g, 4))
                        : combine(g, scope, size, ARITHMETIC[below(g, 3)], &INT, &INT, NULL);
    case SHAPE_BOOL:
        return size >= 3     ? combine(g, scope, size, TESTS[below(g, 2)], &INT, &INT, NULL)
               : below(g, 2) ? "true"
                             : "false";
    case SHAPE_LIST:
        return size < 2 ? "[]"
               : below(g, 2)
                   ? combine(g, scope, size, "(@ :: @)", wanted->first, wanted, NULL)
                   : combine(g, scope, size, "[@; @]", wanted->first, wanted->first, NULL);
    case SHAPE_OPTION:
        return size < 2 ? "None" : combine(g, scope, size, "(Some @)", wanted->first, NULL, NULL);
    case SHAPE_PAIR:
        return combine(g, scope, size, "(@, @)", wanted->first, wanted->second, NULL);
    case SHAPE_ARROW:
        return lambda(g, scope, wanted, size);
    case SHAPE_REF:
        return combine(g, scope, size, "(ref @)", wanted->first, NULL, NULL);
    case SHAPE_OPAQUE:
        break;
    }
    return wanted->witness;
}

static const char *plain_let(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    const Scope *inner = extend(g, scope, any_shape(g, scope, 2));
    const char *value = term(g, scope, inner->shape, size / 3);
    const char *body = term(g, inner, wanted, size * 2 / 3);
    return fill(g, "(let @ = @ in @)", (const char *[]){inner->name, value, body});
}

static const char *polymorphic_let(Generator *g, const Scope *scope, const Shape *wanted,
                                   int size) {
    Shape opaque = {.kind = SHAPE_OPAQUE, .witness = arena_format(g->arena, "v%d", ++g->witnesses)};
    Scope parameter = {opaque.witness, &opaque, NULL, scope};
    const Shape *result = below(g, 2) ? &opaque : any_shape(g, &parameter, 1);
    const char *value = term(g, &parameter, result, size / 4);
    Scope inner = *extend(g, scope, shape_new(g, SHAPE_ARROW, &opaque, result));
    inner.quantified = &opaque;
    const char *body = term(g, &inner, wanted, size * 3 / 4);
    return fill(g, "(let @ = λ@.@ in @)",
                (const char *[]){inner.name, opaque.witness, value, body});
}

/* A countdown, whose result is passed through the recursive call. */
static const char *recursion(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    const Scope *inner = extend(g, scope, wanted);
    const char *base = term(g, scope, wanted, size / 3);
    const char *step = term(g, inner, wanted, size / 3);
    return fill(g,
                below(g, 2) ? "(let rec go n = ifz n then @ else let @ = go (n - 1) in @ in go 2)"
                            : "((μgo.λn.ifz n then @ else (λ@.@) (go (n - 1))) 2)",
                (const char *[]){base, inner->name, step});
}

static const char *match(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    static const struct {
        ShapeKind kind;
        const char *form;
    } FORMS[] = {
        {SHAPE_LIST, "(match @ with @ :: _ -> @ | [] -> @)"},
        {SHAPE_OPTION, "(match @ with Some @ -> @ | None -> @)"},
        {SHAPE_PAIR, "(match @ with (@, 0) -> @ | _ -> @)"},
    };
    int chosen = below(g, sizeof FORMS / sizeof *FORMS);
    ShapeKind kind = FORMS[chosen].kind;
    const Scope *inner = extend(g, scope, any_shape(g, scope, 1));
    const Shape *matched = shape_new(g, kind, inner->shape, kind == SHAPE_PAIR ? &INT : NULL);
    const char *subject = term(g, scope, matched, size / 3);
    const char *found = term(g, inner, wanted, size / 3);
    const char *otherwise = term(g, scope, wanted, size / 3);
    return fill(g, FORMS[chosen].form, (const char *[]){subject, inner->name, found, otherwise});
}

static const char *conditional(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    switch (below(g, 4)) {
    case 0:
        return combine(g, scope, size, "(ifz @ then @ else @)", &INT, wanted, wanted);
    case 1:
        return combine(g, scope, size, "(ifnil @ then @ else @)",
                       shape_new(g, SHAPE_LIST, any_shape(g, scope, 0), NULL), wanted, wanted);
    default:
        return combine(g, scope, size, "(if @ then @ else @)", &BOOL, wanted, wanted);
    }
}

static const char *application(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    const Shape *argument = any_shape(g, scope, 1);
    return combine(g, scope, size, "(@ @)", shape_new(g, SHAPE_ARROW, argument, wanted), argument,
                   NULL);
}

/* A function is never stored, since one that reads its own cell could loop. */
static const char *effect(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    if (below(g, 2)) {
        return combine(g, scope, size, "(! @)", shape_new(g, SHAPE_REF, wanted, NULL), NULL, NULL);
    }
    const Shape *stored = shape_new(g, SHAPE_LIST, any_shape(g, NULL, 0), NULL);
    const Scope *inner = extend(g, scope, shape_new(g, SHAPE_REF, stored, NULL));
    const char *value = term(g, inner, stored, size / 3);
    const char *rest = term(g, inner, wanted, size * 2 / 3);
    return fill(g, "(let @ = ref [] in @ := @; @)",
                (const char *[]){inner->name, inner->name, value, rest});
}

static const char *term(Generator *g, const Scope *scope, const Shape *wanted, int size) {
    static const char *(*const FORMS[])(Generator *, const Scope *, const Shape *, int) = {
        introduce,       introduce,       introduce, application, application, plain_let, match,
        polymorphic_let, polymorphic_let, recursion, conditional, effect,      effect,
    };
    enum { WITH_EFFECTS = sizeof FORMS / sizeof *FORMS, PURE = WITH_EFFECTS - 2 };
    if (below(g, 100) < g->options.mistakes) {
        wanted = any_shape(g, scope, 1);
    }
    const char *used = size < 8 || below(g, 3) == 0 ? use(g, scope, wanted, size) : NULL;
    if (used) {
        return used;
    }
    int form = size < 4 ? 0 : below(g, g->options.references ? WITH_EFFECTS : PURE);
    return FORMS[form](g, scope, wanted, size);
}

const char *random_term(Arena *arena, uint64_t seed, RandomTermOptions options) {
    Generator g = {.arena = arena, .options = options, .state = seed};
    return term(&g, NULL, any_shape(&g, NULL, 2), options.size);
}

int random_term_count(int usual) {
    const char *factor = getenv("MILNER_TERMS");
    return usual * (factor ? (int)strtol(factor, NULL, 10) : 1);
}
