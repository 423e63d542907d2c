#include "readback.h"

typedef struct {
    Arena *arena;
    const Term *focus;
    Term *const *extras;
    uint32_t extra_count;
    VECTOR(Symbol *) scope; /* the innermost variable is last */
    Reading reading;
} Reader;

static Expr *read_term(Reader *reader, const Term *term);

Name readback_free_name(const Term *term) {
    switch (term->kind) {
    case TERM_FREE:
        return *term->free;
    case TERM_NAME:
        return term->definition->name;
    case TERM_FOLDED:
        return (Name){term->form->names[term_member(term)], NULL};
    default:
        return (Name){0};
    }
}

static Name name_of(const Reader *reader, const Term *term) {
    return term->kind == TERM_INDEX && term->index < reader->scope.count
               ? (Name){reader->scope.items[reader->scope.count - 1 - term->index], NULL}
               : readback_free_name(term);
}

/* ---- Patterns ---- */

static Pattern *renamed(Arena *arena, const Form *form, Pattern *pattern);

static Binder *renamed_binder(Arena *arena, const Form *form, Binder *binder) {
    for (uint32_t i = 0; i < form->binds; i++) {
        if (form->binders[i]->name == binder->name) {
            Binder *copy = ARENA_NEW(arena, Binder);
            copy->name = form->names[i];
            return copy;
        }
    }
    return binder;
}

static void rename_parts(Arena *arena, const Form *form, const Pattern *pattern, Pattern *copy) {
    switch (pattern->kind) {
    case PATTERN_VAR:
    case PATTERN_ALIAS:
        copy->alias.binder = renamed_binder(arena, form, pattern->alias.binder);
        copy->alias.pattern = renamed(arena, form, pattern->alias.pattern);
        break;
    case PATTERN_TUPLE:
    case PATTERN_LIST:
    case PATTERN_ARRAY:
        copy->group.items = ARENA_ARRAY(arena, Pattern *, pattern->group.count);
        for (uint32_t i = 0; i < pattern->group.count; i++) {
            copy->group.items[i] = renamed(arena, form, pattern->group.items[i]);
        }
        break;
    case PATTERN_CONS:
    case PATTERN_OR:
        copy->pair.left = renamed(arena, form, pattern->pair.left);
        copy->pair.right = renamed(arena, form, pattern->pair.right);
        break;
    case PATTERN_CONSTRUCT:
        copy->construct.argument = renamed(arena, form, pattern->construct.argument);
        break;
    case PATTERN_RECORD:
        copy->record.fields = ARENA_ARRAY(arena, FieldPattern, pattern->record.count);
        for (uint32_t i = 0; i < pattern->record.count; i++) {
            copy->record.fields[i] = pattern->record.fields[i];
            copy->record.fields[i].pattern =
                renamed(arena, form, pattern->record.fields[i].pattern);
        }
        break;
    case PATTERN_ANNOTATED:
        copy->annotated.pattern = renamed(arena, form, pattern->annotated.pattern);
        break;
    case PATTERN_OPEN:
        copy->open.pattern = renamed(arena, form, pattern->open.pattern);
        break;
    default:
        break;
    }
}

/* One of a form's patterns, with the names that its variables have on display. */
static Pattern *renamed(Arena *arena, const Form *form, Pattern *pattern) {
    if (!pattern) {
        return pattern;
    }
    guard_check(arena->guard);
    Pattern *copy = ARENA_NEW(arena, Pattern);
    *copy = *pattern;
    rename_parts(arena, form, pattern, copy);
    return copy;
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

/* An operator is shown as it was written for as long as its name stands at the head. */
static bool read_operator(Reader *reader, const Term *term, Expr *expr) {
    const Expr *origin = term->form->origin;
    uint32_t count = origin ? origin->operation.count : 0;
    const Term *head = term;
    for (uint32_t i = 0; i < count; i++, head = head->parts[0]) {
        if (head->kind != TERM_APPLY || (i > 0 && head == reader->focus)) {
            return false;
        }
    }
    if (!origin || name_of(reader, head).symbol != origin->operation.function->var.name.symbol) {
        return false;
    }
    *expr = *origin;
    expr->operation.function = read_term(reader, head);
    expr->operation.operands = ARENA_ARRAY(reader->arena, Expr *, count);
    for (uint32_t i = count; i-- > 0; term = term->parts[0]) {
        expr->operation.operands[i] = read_term(reader, term->parts[1]);
    }
    return true;
}

static void read_let(Reader *reader, const Term *term, Expr *expr) {
    uint32_t count = term->count - 1;
    Binding *items = ARENA_ARRAY(reader->arena, Binding, count);
    for (uint32_t i = 0; i < count; i++) {
        items[i].pattern = renamed(reader->arena, term->form, term->form->patterns[i]);
        items[i].value = read_part(reader, term, i);
    }
    expr->let.bindings = (Bindings){items, count, term->kind == TERM_LETREC};
    expr->let.body = read_part(reader, term, count);
}

static void read_cases(Reader *reader, const Term *term, Expr *expr) {
    uint32_t first = term->kind != TERM_FUNCTION;
    expr->match.subject = first ? read_part(reader, term, 0) : NULL;
    expr->match.count = term->count - first;
    expr->match.cases = ARENA_ARRAY(reader->arena, Case, expr->match.count);
    for (uint32_t i = first; i < term->count; i++) {
        const Term *arm = term->parts[i];
        expr->match.cases[i - first] =
            (Case){renamed(reader->arena, arm->form, arm->form->patterns[0]),
                   arm->count > 1 ? read_part(reader, arm, 0) : NULL,
                   read_part(reader, arm, arm->count - 1),
                   arm->form->is_handler && term->kind == TERM_MATCH};
    }
}

/* Reads a whole run of cells at once. Its end is in brackets if it was written so or is a value. */
static void read_list(Reader *reader, const Term *term, Expr *expr) {
    VECTOR(Expr *) items = {0};
    uint32_t bracketed = 0;
    const Term *rest = term;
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
    expr->record.base = first ? read_part(reader, term, 0) : NULL;
    expr->record.count = term->count - first;
    expr->record.fields = ARENA_ARRAY(reader->arena, FieldExpr, expr->record.count);
    for (uint32_t i = 0; i < expr->record.count; i++) {
        expr->record.fields[i].name = term->form->fields[i].name;
        expr->record.fields[i].value = read_part(reader, term, first + i);
    }
}

static void read_node(Reader *reader, const Term *term, Expr *expr) {
    switch (term->kind) {
    case TERM_CONSTANT:
        expr->constant = term->constant;
        break;
    case TERM_FUN:
    case TERM_MU:
        expr->flags = term->form->origin->flags;
        expr->fun.parameter = renamed(reader->arena, term->form, term->form->patterns[0]);
        expr->fun.body = read_part(reader, term, 0);
        break;
    case TERM_FUNCTION:
    case TERM_MATCH:
    case TERM_TRY:
        read_cases(reader, term, expr);
        break;
    case TERM_APPLY:
        if (!read_operator(reader, term, expr)) {
            expr->apply.function = read_part(reader, term, 0);
            expr->apply.argument = read_part(reader, term, 1);
        }
        break;
    case TERM_SHORTCUT:
        expr->operation = term->form->origin->operation;
        expr->operation.operands = read_parts(reader, term);
        break;
    case TERM_LET:
    case TERM_LETREC:
        read_let(reader, term, expr);
        break;
    case TERM_IF:
        expr->branch.test = term->form->origin ? term->form->origin->branch.test : TEST_BOOL;
        expr->branch.condition = read_part(reader, term, 0);
        expr->branch.then = read_part(reader, term, 1);
        expr->branch.otherwise = read_part(reader, term, 2);
        break;
    case TERM_UPDATE:
    case TERM_RECORD:
        read_record(reader, term, expr);
        break;
    case TERM_FIELD:
        expr->field.field = term->form->origin->field.field;
        expr->field.record = read_part(reader, term, 0);
        break;
    case TERM_SEQUENCE:
        expr->pair.left = read_part(reader, term, 0);
        expr->pair.right = read_part(reader, term, 1);
        break;
    case TERM_ASSERT:
        expr->asserted = read_part(reader, term, 0);
        break;
    case TERM_TUPLE:
        expr->group.items = read_parts(reader, term);
        expr->group.count = term->count;
        break;
    case TERM_NIL:
    case TERM_CONS:
        read_list(reader, term, expr);
        break;
    case TERM_CONSTRUCT:
        expr->construct.name = term->form->name;
        expr->construct.argument = read_part(reader, term, 0);
        break;
    default:
        expr->var.name = name_of(reader, term);
    }
}

static Expr *read_term(Reader *reader, const Term *term) {
    static const ExprKind KINDS[TERM_MOVED] = {
        [TERM_CONSTANT] = EXPR_CONSTANT,
        [TERM_INDEX] = EXPR_VAR,
        [TERM_FREE] = EXPR_VAR,
        [TERM_NAME] = EXPR_VAR,
        [TERM_FUN] = EXPR_FUN,
        [TERM_FUNCTION] = EXPR_FUNCTION,
        [TERM_MU] = EXPR_MU,
        [TERM_APPLY] = EXPR_APPLY,
        [TERM_SHORTCUT] = EXPR_OPERATOR,
        [TERM_LET] = EXPR_LET,
        [TERM_LETREC] = EXPR_LET,
        [TERM_FOLDED] = EXPR_VAR,
        [TERM_IF] = EXPR_IF,
        [TERM_MATCH] = EXPR_MATCH,
        [TERM_TRY] = EXPR_TRY,
        [TERM_UPDATE] = EXPR_RECORD,
        [TERM_FIELD] = EXPR_FIELD,
        [TERM_SEQUENCE] = EXPR_SEQUENCE,
        [TERM_ASSERT] = EXPR_ASSERT,
        [TERM_TUPLE] = EXPR_TUPLE,
        [TERM_NIL] = EXPR_LIST,
        [TERM_CONS] = EXPR_CONS,
        [TERM_RECORD] = EXPR_RECORD,
        [TERM_CONSTRUCT] = EXPR_CONSTRUCT,
    };
    guard_check(reader->arena->guard);
    Expr *expr = ARENA_NEW(reader->arena, Expr);
    expr->kind = KINDS[term->kind];
    read_node(reader, term, expr);
    if (term == reader->focus) {
        reader->reading.focus = expr;
        for (uint32_t i = 0; i < reader->extra_count; i++) {
            reader->reading.extras[i] = read_term(reader, reader->extras[i]);
        }
    }
    return expr;
}

Reading readback_term(Reducer *r, const Term *term, const Term *focus, Term *const *extras,
                      uint32_t extra_count) {
    Reader reader = {.arena = &r->sheet,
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
