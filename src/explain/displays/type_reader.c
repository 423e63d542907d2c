/* The tree is rewritten, so that each name says what it is, and is then read as any type is. */
#include "type_reader.h"

#include "formula.h"

typedef struct SpeltVariable {
    Type *variable;
    const char *spelling;
    bool is_bound;
} SpeltVariable;

static bool is_capital(const Symbol *name) {
    return name->text[0] >= 'A' && name->text[0] <= 'Z';
}

static bool is_lower_case(const Symbol *name) {
    return (name->text[0] >= 'a' && name->text[0] <= 'z') || name->text[0] == '_';
}

static bool is_plain_name(const TypeExpr *type) {
    return type->kind == TYPE_EXPR_NAMED && !type->name.module;
}

static bool is_unknown(const Display *display, const TypeExpr *type) {
    return is_plain_name(type) &&
           !typing_find(display->typing, display->explainer->env, SPACE_TYPE, type->name);
}

/* ---- The convention ---- */

typedef struct {
    const char *text;
    bool applies_unknown, has_capital;
} Survey;

/* Whether it is written f(x), as a term is, rather than `a tree` or `Either a b`, as a type is. */
static bool is_call(const char *text, const TypeExpr *type) {
    uint32_t name = type->span.start + (uint32_t)strspn(text + type->span.start, "( ");
    uint32_t end = type->count > 0 ? type->args[0]->span.start : name;
    return end > name && memchr(text + name, '(', end - name) != NULL;
}

static void survey(const Display *display, const TypeExpr *type, Survey *found) {
    guard_check(display->typing->guard);
    if (type->kind == TYPE_EXPR_VAR) {
        found->has_capital |= is_capital(type->spelling);
    } else if (is_unknown(display, type)) {
        found->applies_unknown |= is_call(found->text, type);
        found->has_capital |= type->count == 0 && is_capital(type->name.symbol);
    }
    for (uint32_t i = 0; i < type->count; i++) {
        survey(display, type->args[i], found);
    }
}

VariableConvention type_reader_convention(const Display *display, const Source *source,
                                          EquationExprs equations) {
    Survey found = {source->text};
    for (uint32_t i = 0; i < equations.count; i++) {
        survey(display, equations.items[i].left, &found);
        survey(display, equations.items[i].right, &found);
    }
    if (!found.applies_unknown) {
        return VARIABLES_UNKNOWN_NAMES;
    }
    return found.has_capital ? VARIABLES_CAPITALISED : VARIABLES_U_TO_Z;
}

static bool is_bare_variable(const TypeReader *reader, const TypeExpr *type) {
    if (type->count > 0 || !is_unknown(reader->display, type)) {
        return false;
    }
    const Symbol *name = type->name.symbol;
    switch (reader->convention) {
    case VARIABLES_UNKNOWN_NAMES:
        return is_lower_case(name);
    case VARIABLES_CAPITALISED:
        return is_capital(name);
    case VARIABLES_U_TO_Z:
        break;
    }
    return name->text[0] >= 'u' && name->text[0] <= 'z';
}

/* ---- Rewriting ---- */

static Type *read_type(TypeReader *reader, const TypeExpr *type) {
    return infer_written_type(reader->display->typing, reader->env, reader->source, type,
                              &reader->names, LEVEL_WEAK + 1);
}

/* A bare name is printed as it was written. So is a capital, unless it stands for ML's 'x. */
static const char *spelling_of(const TypeReader *reader, const TypeExpr *type) {
    const Display *display = reader->display;
    Notation notation = display->explainer->notation;
    const Symbol *written = type->kind == TYPE_EXPR_VAR ? type->spelling : type->name.symbol;
    bool is_ml = reader->convention == VARIABLES_UNKNOWN_NAMES && notation != NOTATION_MATH &&
                 written != type->name.symbol;
    if (is_lower_case(written) || written->text[0] == '?' || (is_capital(written) && !is_ml)) {
        Text text = {.arena = display->arena};
        text_add_name(&text, written->text, notation);
        return text_string(&text);
    }
    TypePrinter printer = display_type_printer(display->explainer);
    TypeNames none = {0};
    return type_to_string(&printer, infer_written_type(display->typing, reader->env, reader->source,
                                                       type, &none, LEVEL_WEAK + 1));
}

/* A variable's key tells a bare `a` from 'a, and a bound variable from a free one. */
static Symbol *key_of(const TypeReader *reader, const Symbol *name, bool is_bare, bool is_bound) {
    const Display *display = reader->display;
    return symbol_named(display->typing->symbols,
                        arena_format(display->arena, "%s %u", name->text,
                                     is_bound ? 1 + reader->schemes : is_bare));
}

static void rewrite_variable(TypeReader *reader, TypeExpr *type, const SchemeExpr *scheme) {
    Arena *arena = reader->display->arena;
    bool is_bare = type->kind == TYPE_EXPR_NAMED || is_lower_case(type->spelling);
    bool is_bound = false;
    for (uint32_t i = 0; i < scheme->count; i++) {
        is_bound |= scheme->vars[i] == type->name.symbol;
    }
    TypeExpr written = *type;
    Symbol *key = key_of(reader, type->name.symbol, is_bare, is_bound);
    *type = (TypeExpr){TYPE_EXPR_VAR, .span = type->span, .name = {key}, .spelling = key};
    if (!pointer_map_get(&reader->known, key)) {
        SpeltVariable spelt = {read_type(reader, type), spelling_of(reader, &written), is_bound};
        pointer_map_put(arena, &reader->known, key, spelt.variable);
        VECTOR_PUSH(arena, reader->variables, spelt);
        if (is_bare || reader->convention != VARIABLES_UNKNOWN_NAMES) {
            VECTOR_PUSH(arena, reader->guessed, spelt.variable);
        }
    }
}

/* One name with two numbers of arguments is two constants, which clash. */
static void rewrite_constant(TypeReader *reader, TypeExpr *type) {
    Display *display = reader->display;
    Symbol *name = type->name.symbol;
    type->name.symbol = symbol_named(
        display->typing->symbols, arena_format(display->arena, "%s/%u", name->text, type->count));
    if (env_find(reader->env, SPACE_TYPE, type->name.symbol)) {
        return;
    }
    TypeDecl *decl = ARENA_NEW(display->arena, TypeDecl);
    *decl = (TypeDecl){.data.name = name,
                       .arity = type->count,
                       .variance = ARENA_ARRAY(display->arena, uint8_t, type->count)};
    reader->env = env_add(display->arena, reader->env,
                          (Entry){SPACE_TYPE, .name = type->name.symbol, .type = decl});
    if (type->count == 0) {
        VECTOR_PUSH(display->arena, reader->constants, name);
    }
}

static void rewrite(TypeReader *reader, TypeExpr *type, const SchemeExpr *scheme) {
    guard_check(reader->display->typing->guard);
    if (pointer_map_get(&reader->known, type)) { /* the b of `a = b = c` is in two equations */
        return;
    }
    pointer_map_put(reader->display->arena, &reader->known, type, type);
    if (type->kind == TYPE_EXPR_VAR || is_bare_variable(reader, type)) {
        rewrite_variable(reader, type, scheme);
    } else if (is_unknown(reader->display, type) ||
               (is_plain_name(type) && reader->convention != VARIABLES_UNKNOWN_NAMES)) {
        rewrite_constant(reader, type);
    }
    for (uint32_t i = 0; i < type->count; i++) {
        rewrite(reader, type->args[i], scheme);
    }
}

Type *type_reader_read(TypeReader *reader, SchemeExpr scheme, Types *quantified) {
    reader->env = reader->env.map ? reader->env : reader->display->explainer->env;
    reader->schemes++;
    rewrite(reader, scheme.body, &scheme);
    for (uint32_t i = 0; i < scheme.count; i++) {
        Symbol *key = key_of(reader, scheme.vars[i], false, true);
        Type *variable = pointer_map_get(&reader->known, key);
        if (variable) {
            VECTOR_PUSH(reader->display->arena, *quantified, variable);
            pointer_map_put(reader->display->arena, &reader->known, key, NULL); /* ∀α α. */
        }
    }
    return read_type(reader, scheme.body);
}

/* ---- Naming ---- */

static void name_variable(Display *display, SpeltVariable spelt, PointerMap *taken,
                          Pretty *renamed) {
    Symbol *name = symbol_named(display->typing->symbols, spelt.spelling);
    uint32_t number = 0;
    while (pointer_map_get(taken, name)) {
        name = symbol_named(display->typing->symbols,
                            arena_format(display->arena, "%s%u", spelt.spelling, ++number));
    }
    pointer_map_put(display->arena, taken, name, name);
    type_printer_name(&display->printer, spelt.variable, name->text);
    if (number > 0) {
        pretty_add(renamed, "%s%p to %p", pretty_width(renamed) ? ", " : "",
                   display_word(display, ROLE_TYPE_VARIABLE, spelt.spelling),
                   formula_variable(display, spelt.variable));
    }
}

const Pretty *type_reader_name_variables(TypeReader *reader) {
    PointerMap taken = {0};
    Pretty *renamed = pretty_new(reader->display->arena);
    for (int bound = 0; bound < 2; bound++) {
        for (uint32_t i = 0; i < reader->variables.count; i++) {
            if (reader->variables.items[i].is_bound == bound) {
                name_variable(reader->display, reader->variables.items[i], &taken, renamed);
            }
        }
    }
    return renamed;
}
