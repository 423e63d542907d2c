#include "subterms.h"

#include "formula.h"
#include "log_query.h"
#include "numbering.h"

enum { LEVEL_SYSTEM = LEVEL_WEAK + 1 };

typedef struct {
    Display *display;
    Typing *typing;
    System system;
    const Judgement *current;
    PointerMap wanted; /* from a judgement to the type that W wanted of it, or a pattern's own */
    PointerMap copies; /* from W's types to the system's */
    PointerMap names;  /* from a binder's name to how many have had it */
    uint32_t numbered;
} Builder;

/* ---- Variables and types ---- */

static Type *new_variable(Builder *b, const void *owner, const char *name) {
    Type *variable = type_var(b->typing, LEVEL_SYSTEM);
    VECTOR_PUSH(b->display->arena, b->system.variables, variable);
    if (owner) {
        pointer_map_put(b->display->arena, &b->system.variable, owner, variable);
    }
    if (name) {
        type_printer_name(&b->display->printer, variable, name);
    }
    return variable;
}

static Type *numbered_variable(Builder *b, const void *owner) {
    return new_variable(b, owner, numbering_name(b->display, ++b->numbered));
}

/* 't_x, and 't_x/2 for a second binder of that name. */
static void binder_variable(Builder *b, const Binder *binder) {
    Arena *arena = b->display->arena;
    const char *name = display_name(b->display->explainer, binder->name);
    Symbol *key = symbol_named(b->typing->symbols, name[0] == '(' ? "op" : name);
    uint32_t *count = pointer_map_get(&b->names, key);
    if (!count) {
        count = ARENA_NEW(arena, uint32_t);
        pointer_map_put(arena, &b->names, key, count);
    }
    const char *stem = b->display->explainer->notation == NOTATION_MATH ? "α" : "'t";
    const char *suffix = ++*count > 1 ? arena_format(arena, "/%u", *count) : "";
    new_variable(b, binder, arena_format(arena, "%s_%s%s", stem, key->text, suffix));
}

static Type *variable_of(const Builder *b, const Judgement *judgement) {
    return pointer_map_get(&b->system.variable, judgement);
}

static Type *part(const Builder *b, uint32_t index) {
    return variable_of(b, b->current->premises.items[index]);
}

static Type *last_part(const Builder *b) {
    return part(b, b->current->premises.count - 1);
}

/* A type as it was built, over variables of the system. Weak variables stay themselves. */
static Type *copy_type(Builder *b, Type *type) {
    guard_check(b->typing->guard);
    Type *copy = type->kept ? type : pointer_map_get(&b->copies, type);
    if (copy) {
        return copy;
    }
    Type **args = ARENA_ARRAY(b->display->arena, Type *, type->arity);
    for (uint32_t i = 0; i < type->arity; i++) {
        args[i] = copy_type(b, type->args[i]);
    }
    if (type->kind == TYPE_VAR) {
        copy = type->name ? new_variable(b, NULL, NULL) : numbered_variable(b, NULL);
        copy->name = type->name;
        formula_variable(b->display, copy);
    } else if (type->kind == TYPE_ARROW) {
        copy = type_arrow(b->typing, args[0], args[1]);
    } else {
        copy = type->kind == TYPE_TUPLE ? type_tuple(b->typing, args, type->arity)
                                        : type_named(b->typing, type->decl, args);
    }
    pointer_map_put(b->display->arena, &b->copies, type, copy);
    return copy;
}

static Type *builtin(const Builder *b, Builtin which, Type *element) {
    return type_named(b->typing, b->typing->builtins[which], element ? &element : NULL);
}

/* The variable of a name bound in M, an instance of a scheme from outside it, or NULL. */
static Type *type_of_name(Builder *b, const Judgement *use) {
    const Binder *binder = use->local ? use->local->binder : use->value ? use->value->binder : NULL;
    Type *own = binder ? pointer_map_get(&b->system.variable, binder) : NULL;
    if (own || !binder) {
        return own;
    }
    Type *scheme = use->local ? use->local->type : use->value->scheme;
    return copy_type(b, type_instantiate(b->typing, scheme, LEVEL_SYSTEM));
}

/* ---- The rules ---- */

static void equate(Builder *b, Type *left, Type *right) {
    VECTOR_PUSH(b->display->arena, b->system.equations,
                ((SubtermEquation){b->current, left, right}));
}

static void equate_self(Builder *b, Type *type) {
    if (type) {
        equate(b, variable_of(b, b->current), type);
    }
}

/* The part has the type that its place fixes, if it fixes one. */
static void equate_fixed(Builder *b, uint32_t index) {
    const Judgement *premise = b->current->premises.items[index];
    Type *wanted = premise->pattern ? premise->type : pointer_map_get(&b->wanted, premise);
    if (wanted) {
        equate(b, part(b, index), copy_type(b, wanted));
    }
}

/* Constants, constructors, fields, loops, annotations: the form alone gives all the types. */
static void rule_fixed(Builder *b) {
    const Judgement *whole = b->current;
    Type *own = whole->pattern ? pointer_map_get(&b->wanted, whole) : NULL;
    equate_self(b, copy_type(b, own ? own : whole->type));
    for (uint32_t i = 0; i < whole->premises.count; i++) {
        equate_fixed(b, i);
    }
}

/* N ⊗ P. The operator's type is taken apart at once, as far as it is known. */
static void rule_operator(Builder *b) {
    uint32_t count = b->current->premises.count;
    Type *type = type_of_name(b, b->current->premises.items[0]);
    Types operands = {0};
    for (; type && type->kind == TYPE_ARROW && operands.count + 1 < count; type = type->args[1]) {
        VECTOR_PUSH(b->display->arena, operands, type->args[0]);
    }
    Type *rest = variable_of(b, b->current);
    for (uint32_t i = count - 1; i > operands.count; i--) {
        rest = type_arrow(b->typing, part(b, i), rest);
    }
    if (operands.count + 1 == count) {
        equate_self(b, type);
    } else if (type) {
        equate(b, type, rest);
    }
    for (uint32_t i = 0; i < operands.count; i++) {
        equate(b, part(b, i + 1), operands.items[i]);
    }
}

static void rule_let(Builder *b) {
    const Judgement *let = b->current;
    uint32_t count = let->premises.count / 2;
    if (let->expr) {
        equate_self(b, last_part(b));
    }
    for (uint32_t i = 0; i < count; i++) {
        bool recursive = let->rule == RULE_LETREC;
        equate(b, part(b, recursive ? i : 2 * i + 1), part(b, recursive ? count + i : 2 * i));
    }
}

static void rule_if(Builder *b) {
    if (b->current->premises.count == 2) {
        rule_fixed(b);
        return;
    }
    equate_self(b, part(b, 1));
    equate_self(b, part(b, 2));
    equate_fixed(b, 0);
}

/* The premises are the subject if there is one, all the patterns, then each guard and body. */
static void rule_cases(Builder *b) {
    Rule rule = b->current->rule;
    const Expr *expr = b->current->expr;
    uint32_t first_pattern = rule == RULE_FUNCTION ? 0 : 1;
    uint32_t next = first_pattern + expr->match.count;
    Type *result = variable_of(b, b->current);
    if (rule == RULE_FUNCTION) {
        result = part(b, next + (expr->match.cases[0].guard != NULL));
        equate_self(b, type_arrow(b->typing, part(b, 0), result));
    } else if (rule == RULE_TRY) {
        equate_self(b, part(b, 0));
    }
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *c = &expr->match.cases[i];
        bool is_handler = rule == RULE_TRY || c->is_exception;
        if (first_pattern + i > 0) {
            equate(b, part(b, first_pattern + i),
                   is_handler ? builtin(b, BUILTIN_EXN, NULL) : part(b, 0));
        }
        if (c->guard) {
            equate_fixed(b, next++);
        }
        Type *body = part(b, next++);
        if (body != result) {
            equate(b, result, body);
        }
    }
}

static void rule_tuple(Builder *b) {
    Types parts = {0};
    for (uint32_t i = 0; i < b->current->premises.count; i++) {
        VECTOR_PUSH(b->display->arena, parts, part(b, i));
    }
    equate_self(b, type_tuple(b->typing, parts.items, parts.count));
}

static void rule_elements(Builder *b, Builtin collection) {
    uint32_t count = b->current->premises.count;
    Type *element = count > 0 ? part(b, 0) : numbered_variable(b, NULL);
    equate_self(b, builtin(b, collection, element));
    for (uint32_t i = 1; i < count; i++) {
        equate(b, part(b, i), element);
    }
}

static void rule_cons(Builder *b) {
    equate_self(b, builtin(b, BUILTIN_LIST, part(b, 0)));
    equate_self(b, part(b, 1));
}

typedef struct {
    Builder *b;
    PointerMap by_name;
} Alternatives;

static void equate_namesakes(Pattern *variable, void *state) {
    Alternatives *seen = state;
    const Binder *binder = variable->alias.binder;
    Type *own = pointer_map_get(&seen->b->system.variable, binder);
    Type *first = pointer_map_get(&seen->by_name, binder->name);
    if (first) {
        equate(seen->b, own, first);
    } else {
        pointer_map_put(seen->b->display->arena, &seen->by_name, binder->name, own);
    }
}

static void rule_alternatives(Builder *b, const Pattern *pattern) {
    equate_self(b, part(b, 0));
    equate_self(b, part(b, 1));
    Alternatives seen = {.b = b};
    pattern_each_variable(pattern->pair.left, equate_namesakes, &seen);
    pattern_each_variable(pattern->pair.right, equate_namesakes, &seen);
}

static void pattern_equations(Builder *b, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_ANY:
    case PATTERN_VAR:
        break;
    case PATTERN_TUPLE:
        rule_tuple(b);
        break;
    case PATTERN_LIST:
    case PATTERN_ARRAY:
        rule_elements(b, pattern->kind == PATTERN_LIST ? BUILTIN_LIST : BUILTIN_ARRAY);
        break;
    case PATTERN_CONS:
        rule_cons(b);
        break;
    case PATTERN_OR:
        rule_alternatives(b, pattern);
        break;
    case PATTERN_ALIAS:
    case PATTERN_OPEN:
        equate_self(b, part(b, 0));
        break;
    case PATTERN_ANNOTATED:
        equate_fixed(b, 0);
        break;
    default:
        rule_fixed(b);
    }
}

static void term_equations(Builder *b) {
    switch (b->current->rule) {
    case RULE_VAR:
        equate_self(b, type_of_name(b, b->current));
        break;
    case RULE_ABS:
        equate_self(b, type_arrow(b->typing, part(b, 0), part(b, 1)));
        break;
    case RULE_APP:
        equate(b, part(b, 0), type_arrow(b->typing, part(b, 1), variable_of(b, b->current)));
        break;
    case RULE_FIX:
        equate_self(b, part(b, 1));
        equate_self(b, part(b, 0));
        break;
    case RULE_OP:
        rule_operator(b);
        break;
    case RULE_LET:
    case RULE_LETREC:
        rule_let(b);
        break;
    case RULE_IF:
    case RULE_IFZ:
    case RULE_IFNIL:
        rule_if(b);
        break;
    case RULE_FUNCTION:
    case RULE_MATCH:
    case RULE_TRY:
        rule_cases(b);
        break;
    case RULE_PAIR:
    case RULE_TUPLE:
        rule_tuple(b);
        break;
    case RULE_NIL:
    case RULE_LIST:
    case RULE_ARRAY:
        rule_elements(b, b->current->rule == RULE_ARRAY ? BUILTIN_ARRAY : BUILTIN_LIST);
        break;
    case RULE_CONS:
        rule_cons(b);
        break;
    case RULE_SEQ:
    case RULE_LOCAL:
        equate_self(b, last_part(b));
        break;
    case RULE_PATTERN:
        pattern_equations(b, b->current->pattern);
        break;
    case RULE_HOLE:
        break;
    default:
        rule_fixed(b);
    }
}

/* ---- The walk ---- */

/* The binder whose variable a pattern shares, or NULL. */
static const Binder *binder_of(const Pattern *pattern) {
    while (pattern && pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    bool binds = pattern && (pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ALIAS);
    return binds ? pattern->alias.binder : NULL;
}

/* Binders get the oldest variables, so that the solution is written in terms of theirs. */
static void survey(Builder *b, const InferenceLog *log) {
    const Judgement *latest = NULL; /* an equation's subject is what W has just left */
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        const Binder *binder =
            event->kind == EVENT_ENTER ? binder_of(event->judgement->pattern) : NULL;
        if (binder && !pointer_map_get(&b->system.variable, binder)) {
            binder_variable(b, binder);
        } else if (event->kind == EVENT_LEAVE) {
            latest = event->judgement;
        } else if (event->kind == EVENT_EQUATION && event->equation.why == WHY_PATTERN) {
            pointer_map_put(b->display->arena, &b->wanted, event->judgement, event->equation.left);
        } else if (event->kind == EVENT_EQUATION && event->judgement->expr) {
            pointer_map_put(b->display->arena, &b->wanted, latest, event->equation.right);
        }
    }
}

static void add_subterm(Builder *b, const Judgement *judgement) {
    const Binder *binder = binder_of(judgement->pattern);
    const Pattern *around = judgement->parent ? judgement->parent->pattern : NULL;
    Type *shared = binder ? pointer_map_get(&b->system.variable, binder)
                   : around && around->kind == PATTERN_ANNOTATED ? variable_of(b, judgement->parent)
                                                                 : NULL;
    if (shared) {
        pointer_map_put(b->display->arena, &b->system.variable, judgement, shared);
    } else if (!judgement->item) {
        numbered_variable(b, judgement);
    }
    if (!judgement->pattern || judgement->pattern->kind != PATTERN_VAR) {
        VECTOR_PUSH(b->display->arena, b->system.subterms, judgement);
    }
}

System subterms_system(Display *display, const InferenceLog *log) {
    Builder b = {.display = display, .typing = display->typing};
    survey(&b, log);
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        if (event->kind == EVENT_ENTER && !judgement_is_operator(event->judgement)) {
            add_subterm(&b, event->judgement);
        }
    }
    for (uint32_t i = 0; i < b.system.subterms.count; i++) {
        guard_check(b.typing->guard);
        b.current = b.system.subterms.items[i];
        term_equations(&b);
    }
    return b.system;
}
