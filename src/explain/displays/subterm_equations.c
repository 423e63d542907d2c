/* W has given each subterm a variable of its own. So a subterm's equations are those that W made for
 * it, and one more between its variable and the type that its rule built. */
#include "subterms.h"

#include "formula.h"
#include "log_query.h"
#include "numbering.h"

enum { LEVEL_SYSTEM = LEVEL_WEAK + 1 };

typedef struct {
    Display *display;
    const InferenceLog *log;
    System system;
    PointerMap copies; /* from W's types to the system's */
    PointerMap names;  /* from a binder's name to how many have had it */
    uint32_t numbered;
} Builder;

/* ---- Variables and types ---- */

static Type *add_variable(Builder *b, const void *owner, Type *variable, const char *name) {
    VECTOR_PUSH(b->display->arena, b->system.variables, variable);
    pointer_map_put(b->display->arena, &b->system.variable, owner, variable);
    type_printer_name(&b->display->printer, variable, name);
    return variable;
}

static Type *numbered_variable(Builder *b, const void *owner) {
    return add_variable(b, owner, type_var(b->display->typing, LEVEL_SYSTEM),
                        numbering_name(b->display, ++b->numbered));
}

/* 't_x, and 't_x/2 for a second binder of that name. */
static void binder_variable(Builder *b, const Binder *binder, Type *variable) {
    Arena *arena = b->display->arena;
    const char *name = display_name(b->display->explainer, binder->name);
    Symbol *key = symbol_named(b->display->typing->symbols, name[0] == '(' ? "op" : name);
    uint32_t *count = pointer_map_get(&b->names, key);
    if (!count) {
        count = ARENA_NEW(arena, uint32_t);
        pointer_map_put(arena, &b->names, key, count);
    }
    const char *stem = b->display->explainer->notation == NOTATION_MATH ? "α" : "'t";
    const char *suffix = ++*count > 1 ? arena_format(arena, "/%u", *count) : "";
    add_variable(b, binder, variable, arena_format(arena, "%s_%s%s", stem, key->text, suffix));
}

static Type *variable_of(const Builder *b, const void *owner) {
    return pointer_map_get(&b->system.variable, owner);
}

/* Whether this is one of W's fresh variables, and stands for none of the system's yet. */
static bool is_spare(const Builder *b, const Type *type) {
    return type->kind == TYPE_VAR && !type->kept && !type->name &&
           !pointer_map_get(&b->copies, type);
}

/* A type as it was built, over the system's variables. Weak and written ones stay themselves. */
static Type *copy_type(Builder *b, Type *type) {
    guard_check(b->display->typing->guard);
    Type *copy = type->kept ? type : pointer_map_get(&b->copies, type);
    if (copy) {
        return copy;
    }
    if (is_spare(b, type)) {
        copy = numbered_variable(b, type);
    } else if (type->kind == TYPE_VAR) {
        copy = type;
        formula_variable(b->display, copy);
        VECTOR_PUSH(b->display->arena, b->system.variables, copy);
    } else {
        Type **args = ARENA_ARRAY(b->display->arena, Type *, type->arity);
        for (uint32_t i = 0; i < type->arity; i++) {
            args[i] = copy_type(b, type->args[i]);
        }
        copy = type_with_args(b->display->typing, type, args);
    }
    pointer_map_put(b->display->arena, &b->copies, type, copy);
    return copy;
}

/* ---- What a judgement says ---- */

/* The name that a pattern binds at its top, or NULL. */
static const Binder *bound_by(const Judgement *judgement) {
    const Pattern *pattern = judgement->pattern;
    bool binds = pattern && (pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ALIAS);
    return binds ? pattern->alias.binder : NULL;
}

/* The variable of the name that an expression is, if M binds it and gives it one type. */
static Type *name_used_by(const Builder *b, const Judgement *use) {
    const Binder *binder = use->local ? use->local->binder : use->value ? use->value->binder : NULL;
    return binder && judgement_is_immediate(use) ? variable_of(b, binder) : NULL;
}

/* The type that an expression's rule built, or that a pattern matches. */
static Type *built_by(const Judgement *judgement) {
    return judgement->expr ? judgement->type->link : judgement->type;
}

static Type *type_of(Builder *b, const Judgement *judgement) {
    Type *name = name_used_by(b, judgement);
    return name ? name : copy_type(b, built_by(judgement));
}

/* The system's variable for the judgement's own type, or NULL if it has none. */
static Type *own_variable(const Builder *b, const Judgement *judgement) {
    return bound_by(judgement) ? variable_of(b, bound_by(judgement)) : variable_of(b, judgement);
}

/* ---- The passes, each over all the judgements in the order of the term ---- */

/* Binders get the oldest variables, so that the solution is written in terms of theirs. */
static void name_binder(Builder *b, const Judgement *judgement) {
    if (bound_by(judgement) && !own_variable(b, judgement)) {
        binder_variable(b, bound_by(judgement), type_var(b->display->typing, LEVEL_SYSTEM));
    }
}

static void name_subterm(Builder *b, const Judgement *judgement) {
    if (judgement->expr && !judgement_is_operator(judgement)) {
        pointer_map_put(b->display->arena, &b->copies, judgement->type,
                        numbered_variable(b, judgement));
    }
}

/* Where a rule makes a fresh variable for a parameter or for its result, that is the system's. */
static void adopt_fresh(Builder *b, const Judgement *judgement) {
    Type *own = own_variable(b, judgement);
    if (own && is_spare(b, built_by(judgement)) && !name_used_by(b, judgement)) {
        pointer_map_put(b->display->arena, &b->copies, built_by(judgement), own);
    }
}

static void adopt_parameter(Builder *b, const Judgement *judgement) {
    if (judgement->pattern) {
        adopt_fresh(b, judgement);
    }
}

static void equate(Builder *b, const Judgement *row, Type *left, Type *right) {
    VECTOR_PUSH(b->display->arena, b->system.equations, ((SubtermEquation){row, left, right}));
}

static void equate_own(Builder *b, const Judgement *row, const Judgement *judgement) {
    Type *own = own_variable(b, judgement);
    if (own && own != type_of(b, judgement)) {
        equate(b, row, own, type_of(b, judgement));
    }
}

static bool is_only_a_name(const Judgement *judgement) {
    return judgement_is_operator(judgement) ||
           (judgement->pattern &&
            (judgement->pattern->kind == PATTERN_VAR || judgement->pattern->kind == PATTERN_ANY));
}

/* The parts that are only names have no rows, so their equations stand in this one. */
static void add_row(Builder *b, const Judgement *row) {
    if (is_only_a_name(row)) {
        return;
    }
    VECTOR_PUSH(b->display->arena, b->system.subterms, row);
    for (uint32_t i = 0; i < row->premises.count; i++) {
        const Judgement *part = row->premises.items[i];
        if (judgement_is_operator(part)) {
            pointer_map_put(b->display->arena, &b->copies, part->type, type_of(b, part));
        }
    }
    equate_own(b, row, row);
    uint32_t end = row->parent ? row->last_event : b->log->events.count;
    for (uint32_t i = row->first_event; i < end; i++) {
        const Event *event = &b->log->events.items[i];
        if (event->kind == EVENT_EQUATION && event->judgement == row) {
            Type *left = copy_type(b, event->equation.left);
            equate(b, row, left, copy_type(b, event->equation.right));
        } else if (event->kind == EVENT_ENTER && event->judgement->parent == row) {
            if (is_only_a_name(event->judgement)) {
                equate_own(b, row, event->judgement);
            }
            i = event->judgement->last_event;
        }
    }
}

/* The last line shows what becomes of Γ, so the system is over Γ's own variables. */
static void adopt_assumption(Builder *b, const Local *local) {
    Types variables = type_variables(b->display->typing, local->type, TIME_START);
    variables = types_without(b->display->arena, variables, local->quantified);
    for (uint32_t i = 0; i < variables.count; i++) {
        Type *variable = variables.items[i];
        if (is_spare(b, variable) && variable == local->type) {
            binder_variable(b, local->binder, variable);
        } else if (is_spare(b, variable)) {
            add_variable(b, variable, variable, numbering_name(b->display, ++b->numbered));
        } else {
            copy_type(b, variable);
        }
        pointer_map_put(b->display->arena, &b->copies, variable, variable);
    }
}

System subterms_system(Display *display, const InferenceRun *run) {
    static void (*const PASSES[])(Builder *, const Judgement *) = {
        name_binder, name_subterm, adopt_parameter, adopt_fresh, add_row};
    const InferenceLog *log = &run->log;
    Builder b = {display, log};
    for (uint32_t i = 0; i < run->sequent.assumptions.count; i++) {
        adopt_assumption(&b, run->sequent.assumptions.items[i]);
    }
    for (size_t pass = 0; pass < sizeof PASSES / sizeof *PASSES; pass++) {
        for (uint32_t i = 0; i < log->events.count; i++) {
            if (log->events.items[i].kind == EVENT_ENTER) {
                PASSES[pass](&b, log->events.items[i].judgement);
            }
        }
    }
    return b.system;
}
