#include "readback.h"

typedef struct {
    Reducer *r;
    Arena *arena;
    const Term *focus;
    Term *const *extras;
    uint32_t extra_count;
    VECTOR(Symbol *) scope; /* the innermost variable is last */
    Reading reading;
} Reader;

static Expr *read_term(Reader *reader, Term *term);

/* Its symbol is NULL if the term is not shown as a name. */
static Name name_of(const Reader *reader, Term *term) {
    if (term->kind == TERM_INDEX) {
        Symbol *outside = symbol_named(reader->r->explainer->typing->symbols, "_");
        uint32_t count = reader->scope.count;
        return (Name){term->index < count ? reader->scope.items[count - 1 - term->index] : outside};
    }
    const Name *name = naming_of(reader->r, term);
    return name ? *name : (Name){0};
}

static Expr *new_expr(const Reader *reader, Expr expr) {
    return memcpy(ARENA_NEW(reader->arena, Expr), &expr, sizeof expr);
}

/* ---- Patterns ---- */

typedef struct {
    Reader *reader;
    const Term *node;
} Renamer;

static Binder *binder_named(const Reader *reader, Symbol *name) {
    Binder *binder = ARENA_NEW(reader->arena, Binder);
    binder->name = name;
    return binder;
}

static void rename_node(Pattern *pattern, void *state) {
    const Renamer *renamer = state;
    const Form *form = renamer->node->form;
    if (pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ALIAS) {
        uint32_t slot = matching_slot(form, pattern->alias.binder, 0);
        if (slot < form->binds) {
            pattern->alias.binder = binder_named(renamer->reader, form->names[slot]);
        }
    }
    const ConstructorInfo *info =
        pattern->kind == PATTERN_CONSTRUCT ? pattern->construct.info : NULL;
    for (uint32_t i = 0; info && renamer->node->kind == TERM_CASE && i < form->first_bound; i++) {
        if (form->exceptions[i] == info->exception) {
            pattern->construct.name = name_of(renamer->reader, renamer->node->parts[i]);
        }
    }
}

/* One of a node's patterns, with the names that its variables and exceptions have on display. */
static Pattern *read_pattern(Reader *reader, const Term *node, uint32_t index) {
    return pattern_copy(reader->arena, node->form->patterns[index], rename_node,
                        &(Renamer){reader, node});
}

/* ---- Nodes ---- */

/* NULL if the term has no such part. */
static Expr *read_part(Reader *reader, const Term *term, uint32_t index) {
    if (index >= term->count) {
        return NULL;
    }
    uint32_t binds = term_binds(term, index);
    for (uint32_t i = 0; i < binds; i++) {
        VECTOR_PUSH(reader->arena, reader->scope, term->form->names[i]);
    }
    Expr *expr = read_term(reader, term->parts[index]);
    reader->scope.count -= binds;
    return expr;
}

static Expr **read_parts(Reader *reader, const Term *term) {
    Expr **parts = ARENA_ARRAY(reader->arena, Expr *, term->count);
    for (uint32_t i = 0; i < term->count; i++) {
        parts[i] = read_part(reader, term, i);
    }
    return parts;
}

static bool is_written_as(Name name, const Expr *function) {
    return name.symbol == function->var.name.symbol && !name.module == !function->var.name.module;
}

/* An operator is shown as it was written for as long as its name stands at the head. */
static bool read_operator(Reader *reader, Term *term, Expr *expr) {
    const Expr *origin = term->form->origin;
    uint32_t count = origin && origin->kind == EXPR_OPERATOR ? origin->operation.count : 0;
    Term *head = term;
    for (uint32_t i = 0; i < count; i++, head = head->parts[0]) {
        if (head->kind != TERM_APPLY || (i > 0 && head == reader->focus)) {
            return false;
        }
    }
    if (count == 0 || !is_written_as(name_of(reader, head), origin->operation.function)) {
        return false;
    }
    *expr = (Expr){EXPR_OPERATOR, .operation = origin->operation};
    expr->operation.function = read_term(reader, head);
    expr->operation.operands = ARENA_ARRAY(reader->arena, Expr *, count);
    for (uint32_t i = count; i-- > 0; term = term->parts[0]) {
        expr->operation.operands[i] = read_term(reader, term->parts[1]);
    }
    return true;
}

/* An && that was passed as a value evaluates both its operands, which `(&&) a b` would not. */
static void read_apply(Reader *reader, Term *term, Expr *expr) {
    const Term *head = term->parts[0]->kind == TERM_APPLY ? term->parts[0]->parts[0] : term;
    bool is_strict = !term->parts[1]->value &&
                     (term_is_primitive(head, "%sequand") || term_is_primitive(head, "%sequor"));
    if (!is_strict && read_operator(reader, term, expr)) {
        return;
    }
    *expr = (Expr){EXPR_APPLY, .apply = {read_part(reader, term, 0), read_part(reader, term, 1)}};
    if (term->parts[0]->kind == TERM_CONSTRUCT && term->parts[0]->count == 0 &&
        !term->parts[0]->form->constructor) {
        *expr->apply.function =
            (Expr){EXPR_VAR, .var.name = term->parts[0]->form->name}; /* M N P */
    }
    if (is_strict) {
        Symbol *id = symbol_named(reader->r->explainer->typing->symbols, "id");
        Expr **connective = &expr->apply.function->apply.function;
        Expr *identity =
            new_expr(reader, (Expr){EXPR_VAR, .var.name = naming_qualified(reader->r, "Fun", id)});
        *connective = new_expr(reader, (Expr){EXPR_APPLY, .apply = {identity, *connective}});
    }
}

static void read_shortcut(Reader *reader, const Term *term, Expr *expr) {
    const Expr *origin = term->form->origin;
    Expr *function = new_expr(reader, (Expr){EXPR_VAR, .var.name = term->form->name});
    Expr **operands = read_parts(reader, term);
    if (origin->kind == EXPR_OPERATOR &&
        is_written_as(term->form->name, origin->operation.function)) {
        *expr = (Expr){EXPR_OPERATOR, .operation = {function, operands, 2, OPERATOR_INFIX}};
    } else {
        Expr *partial = new_expr(reader, (Expr){EXPR_APPLY, .apply = {function, operands[0]}});
        *expr = (Expr){EXPR_APPLY, .apply = {partial, operands[1]}};
    }
}

static void read_let(Reader *reader, const Term *term, Expr *expr) {
    uint32_t count = term->count - 1;
    Binding *items = ARENA_ARRAY(reader->arena, Binding, count);
    for (uint32_t i = 0; i < count; i++) {
        if (term->kind == TERM_DEFINE) {
            items[i].pattern = ARENA_NEW(reader->arena, Pattern);
            Symbol *name = naming_definition(reader->r, term->form->definitions[i])->symbol;
            *items[i].pattern = (Pattern){PATTERN_VAR, .alias.binder = binder_named(reader, name)};
        } else {
            items[i].pattern = read_pattern(reader, term, i);
        }
        items[i].value = read_part(reader, term, i);
    }
    *expr = (Expr){EXPR_LET,
                   .let = {{items, count, term->kind != TERM_LET}, read_part(reader, term, count)}};
}

static void read_declaration(Reader *reader, const Term *term, Expr *expr) {
    Item *item = ARENA_NEW(reader->arena, Item);
    *item = *term->form->origin->let_item.item;
    item->exception.definition.name = term->form->names[0];
    *expr = (Expr){EXPR_LET_ITEM, .let_item = {item, read_part(reader, term, 0)}};
}

static void read_cases(Reader *reader, const Term *term, Expr *expr) {
    uint32_t first = term->kind != TERM_FUNCTION;
    expr->kind = term->kind == TERM_TRY ? EXPR_TRY : first ? EXPR_MATCH : EXPR_FUNCTION;
    expr->match.subject = first ? read_part(reader, term, 0) : NULL;
    expr->match.count = term->count - first;
    expr->match.cases = ARENA_ARRAY(reader->arena, Case, expr->match.count);
    for (uint32_t i = first; i < term->count; i++) {
        const Term *arm = term->parts[i];
        uint32_t guard = arm->form->first_bound;
        expr->match.cases[i - first] =
            (Case){read_pattern(reader, arm, 0),
                   guard + 1 < arm->count ? read_part(reader, arm, guard) : NULL,
                   read_part(reader, arm, arm->count - 1),
                   arm->form->is_handler && term->kind == TERM_MATCH};
    }
}

/* Reads a whole run of cells at once. Its end is in brackets if it was written so or is a value. */
static void read_list(Reader *reader, Term *term, Expr *expr) {
    VECTOR(Expr *) items = {0};
    uint32_t bracketed = 0;
    Term *rest = term;
    for (; rest->kind == TERM_CONS && (rest == term || rest != reader->focus);
         rest = rest->parts[1]) {
        Expr *item = read_term(reader, rest->parts[0]);
        VECTOR_PUSH(reader->arena, items, item);
        bracketed = rest->form->origin || rest->value ? bracketed : items.count;
    }
    Expr list = {.kind = EXPR_LIST};
    if (rest->kind != TERM_NIL) {
        bracketed = items.count;
    } else if (bracketed < items.count) {
        list.group.items = items.items + bracketed;
        list.group.count = items.count - bracketed;
    }
    for (uint32_t i = 0; i < bracketed; i++) {
        bool ends_open = i + 1 == bracketed && rest->kind != TERM_NIL;
        Expr *tail = ends_open ? read_term(reader, rest) : ARENA_NEW(reader->arena, Expr);
        *expr = (Expr){.kind = EXPR_CONS, .pair = {items.items[i], tail}};
        expr = tail;
    }
    if (rest->kind == TERM_NIL) {
        *expr = list;
    }
}

static void read_record(Reader *reader, const Term *term, Expr *expr) {
    uint32_t first = term->kind == TERM_UPDATE;
    expr->kind = EXPR_RECORD;
    expr->record.base = first ? read_part(reader, term, 0) : NULL;
    expr->record.count = term->count - first;
    expr->record.fields = ARENA_ARRAY(reader->arena, FieldExpr, expr->record.count);
    for (uint32_t i = 0; i < expr->record.count; i++) {
        expr->record.fields[i].name = term->form->fields[i].name;
        expr->record.fields[i].value = read_part(reader, term, first + i);
    }
}

static void read_access(Reader *reader, const Term *term, Expr *expr) {
    FieldExpr *field = ARENA_NEW(reader->arena, FieldExpr);
    *field = (FieldExpr){term->form->fields->name, .value = read_part(reader, term, 1)};
    *expr = (Expr){field->value ? EXPR_SET_FIELD : EXPR_FIELD,
                   .field = {read_part(reader, term, 0), field}};
}

static void read_for(Reader *reader, const Term *term, Expr *expr) {
    Expr **parts = read_parts(reader, term);
    *expr = (Expr){EXPR_FOR, .loop = ARENA_NEW(reader->arena, ForLoop)};
    *expr->loop = (ForLoop){read_pattern(reader, term, 0), parts[0], parts[1], parts[2],
                            term->form->origin->loop->downward};
}

static void read_forcing(Reader *reader, const Term *term, Expr *expr) {
    Symbol *symbol = symbol_named(reader->r->explainer->typing->symbols, "update");
    Expr *update =
        new_expr(reader, (Expr){EXPR_VAR, .var.name = naming_qualified(reader->r, "Lazy", symbol)});
    Expr *partial =
        new_expr(reader, (Expr){EXPR_APPLY, .apply = {update, read_part(reader, term, 1)}});
    *expr = (Expr){EXPR_APPLY, .apply = {partial, read_part(reader, term, 0)}};
}

static void read_name(Reader *reader, Term *term, Expr *expr) {
    expr->kind = EXPR_VAR;
    expr->var.name = name_of(reader, term);
}

/* Each case sets members one by one: a compound literal in each would make the frame large. */
static void read_node(Reader *reader, Term *term, Expr *expr) {
    switch ((TermKind)term->kind) {
    case TERM_CONSTANT:
        expr->kind = EXPR_CONSTANT;
        expr->constant = term->constant;
        break;
    case TERM_INDEX:
    case TERM_FREE:
    case TERM_NAME:
    case TERM_CELL:
    case TERM_TAG:
        read_name(reader, term, expr);
        break;
    case TERM_FOLDED: /* no clause could define one that mentions a variable bound round it */
        if (term->loose == 0) {
            read_name(reader, term, expr);
        } else {
            read_let(reader, term, expr);
        }
        break;
    case TERM_FUN:
    case TERM_MU:
        expr->kind = term->kind == TERM_MU ? EXPR_MU : EXPR_FUN;
        expr->flags = term->form->origin->flags;
        expr->fun.parameter = read_pattern(reader, term, 0);
        expr->fun.body = read_part(reader, term, 0);
        break;
    case TERM_FUNCTION:
    case TERM_MATCH:
    case TERM_TRY:
        read_cases(reader, term, expr);
        break;
    case TERM_APPLY:
        read_apply(reader, term, expr);
        break;
    case TERM_SHORTCUT:
        read_shortcut(reader, term, expr);
        break;
    case TERM_LET:
    case TERM_LETREC:
    case TERM_DEFINE:
        read_let(reader, term, expr);
        break;
    case TERM_DECLARE:
        read_declaration(reader, term, expr);
        break;
    case TERM_IF:
        expr->kind = EXPR_IF;
        expr->branch.test = term->form->origin ? term->form->origin->branch.test : TEST_BOOL;
        expr->branch.condition = read_part(reader, term, 0);
        expr->branch.then = read_part(reader, term, 1);
        expr->branch.otherwise = read_part(reader, term, 2);
        break;
    case TERM_UPDATE:
    case TERM_ALLOCATE:
    case TERM_RECORD:
        read_record(reader, term, expr);
        break;
    case TERM_FIELD:
    case TERM_ASSIGN:
        read_access(reader, term, expr);
        break;
    case TERM_SEQUENCE:
    case TERM_WHILE:
        expr->kind = term->kind == TERM_WHILE ? EXPR_WHILE : EXPR_SEQUENCE;
        expr->pair.left = read_part(reader, term, 0);
        expr->pair.right = read_part(reader, term, 1);
        break;
    case TERM_FOR:
        read_for(reader, term, expr);
        break;
    case TERM_ASSERT:
        expr->kind = EXPR_ASSERT;
        expr->asserted = read_part(reader, term, 0);
        break;
    case TERM_FORCING:
        read_forcing(reader, term, expr);
        break;
    case TERM_LAZY:
        expr->kind = EXPR_LAZY;
        expr->delayed = read_part(reader, term, 0);
        break;
    case TERM_TUPLE:
        expr->kind = EXPR_TUPLE;
        expr->group.items = read_parts(reader, term);
        expr->group.count = term->count;
        break;
    case TERM_NIL:
    case TERM_CONS:
        read_list(reader, term, expr);
        break;
    case TERM_CONSTRUCT:
    case TERM_EXCEPTION:
        expr->kind = EXPR_CONSTRUCT;
        expr->construct.name =
            term->kind == TERM_EXCEPTION ? name_of(reader, term->parts[0]) : term->form->name;
        expr->construct.argument = read_part(reader, term, term->kind == TERM_EXCEPTION);
        break;
    case TERM_CASE:
    case TERM_MOVED:
        break;
    }
}

static Expr *read_term(Reader *reader, Term *term) {
    guard_check(reader->arena->guard);
    Expr *expr = ARENA_NEW(reader->arena, Expr);
    read_node(reader, term, expr);
    if (term == reader->focus) {
        reader->reading.focus = expr;
        for (uint32_t i = 0; i < reader->extra_count; i++) {
            reader->reading.extras[i] = read_term(reader, reader->extras[i]);
        }
    }
    return expr;
}

Reading readback_term(Reducer *r, Term *term, const Term *focus, Term *const *extras,
                      uint32_t extra_count) {
    Reader reader = {r,
                     &r->sheet,
                     .focus = focus,
                     .extras = extras,
                     .extra_count = extra_count,
                     .reading.extras = ARENA_ARRAY(&r->sheet, Expr *, extra_count)};
    reader.reading.whole = read_term(&reader, term);
    return reader.reading;
}

const Pretty *readback_print(Reducer *r, const Expr *expr, const Expr *focus) {
    TreePrinter printer = {r->scratch, r->explainer->notation, focus, .encloses_operands = true};
    Pretty *pretty = pretty_new(r->scratch);
    print_expr(&printer, pretty, expr);
    return pretty;
}

const Pretty *readback_line(Reducer *r, const Expr *expr, int width) {
    TreePrinter printer = {.arena = r->scratch, .notation = r->explainer->notation};
    return expr_abridged(&printer, expr, width);
}
