/* Patterns and written types to text. */
#include "print.h"

#include <ctype.h>

/* ---- Types ---- */

typedef enum { TYPE_ARROW, TYPE_PRODUCT, TYPE_APPLIED } TypeLevel;

static void write_type_at(Writer *w, const TypeExpr *type, TypeLevel level);

/* The reverse of the parser's reading of α to κ. */
static void write_type_variable(Writer *w, const Symbol *name) {
    const char *suffix = name->text + 1;
    char first = name->text[0];
    bool is_letter = isalpha((unsigned char)first) && !isalpha((unsigned char)suffix[0]);
    if (w->options->notation == NOTATION_MATH && is_letter) { /* as the type printer spells it */
        char letter[5] = {(char)toupper(first)};
        if (first >= 'a' && first <= 'j') {
            utf8_encode(0x3B1 + (uint32_t)(first - 'a'), letter);
        }
        write_text(w, arena_format(w->options->arena, "%s%s", letter, suffix));
        return;
    }
    if (w->options->notation == NOTATION_ASCII || (unsigned char)name->text[0] < 0x80) {
        write_text(w, name->text[1] == '\'' ? "' " : "'"); /* 'a' would be a character */
    }
    write_symbol(w, name);
}

void write_factors(Writer *w, TypeExpr *const *factors, uint32_t count) {
    const char *times = w->options->notation == NOTATION_MATH ? " ×" : " *";
    for (uint32_t i = 0; i < count && write_element(w, i, times); i++) {
        write_type_at(w, factors[i], TYPE_APPLIED);
    }
}

static void write_type_arguments(Writer *w, TypeExpr *const *arguments, uint32_t count) {
    if (count == 1) {
        write_type_at(w, arguments[0], TYPE_APPLIED);
        write_text(w, " ");
    } else if (count > 1) {
        write_text(w, "(");
        for (uint32_t i = 0; i < count && write_element(w, i, ","); i++) {
            write_open(w, BOX_FILL, 0);
            write_type_at(w, arguments[i], TYPE_ARROW);
            write_close(w);
        }
        write_text(w, ") ");
    }
}

static void write_scheme(Writer *w, const TypeExpr *type) {
    bool is_math = w->options->notation == NOTATION_MATH;
    write_keyword(w, type->args[0]->kind != TYPE_EXPR_VAR ? "type " : is_math ? "∀" : "");
    for (uint32_t i = 0; i + 1 < type->count; i++) {
        write_text(w, i > 0 ? " " : "");
        write_type_at(w, type->args[i], TYPE_APPLIED);
    }
    write_text(w, ". ");
    write_type_at(w, type->args[type->count - 1], TYPE_ARROW);
}

static void write_type_node(Writer *w, const TypeExpr *type) {
    switch (type->kind) {
    case TYPE_EXPR_ANY:
        write_text(w, "_");
        break;
    case TYPE_EXPR_VAR:
        write_begin(w, ROLE_TYPE_VARIABLE);
        write_type_variable(w, type->name.symbol);
        write_end(w);
        break;
    case TYPE_EXPR_ARROW:
        if (type->label.kind != LABEL_NONE) {
            write_text(w, type->label.kind == LABEL_OPTIONAL ? "?" : "");
            write_symbol(w, type->label.name);
            write_text(w, ":");
        }
        write_type_at(w, type->args[0], TYPE_PRODUCT);
        write_arrow(w);
        write_space(w);
        write_type_at(w, type->args[1], TYPE_ARROW);
        break;
    case TYPE_EXPR_TUPLE:
        write_factors(w, type->args, type->count);
        break;
    case TYPE_EXPR_NAMED:
        write_type_arguments(w, type->args, type->count);
        write_begin(w, ROLE_TYPE_NAME);
        write_name(w, type->name);
        write_end(w);
        break;
    case TYPE_EXPR_FORALL:
        write_scheme(w, type);
        break;
    }
}

static void write_type_at(Writer *w, const TypeExpr *type, TypeLevel level) {
    guard_check(w->options->arena->guard);
    if (type->count == 0) {
        write_type_node(w, type);
    } else if (write_enter(w)) {
        bool parenthesised = (type->kind == TYPE_EXPR_ARROW && level > TYPE_ARROW) ||
                             (type->kind == TYPE_EXPR_TUPLE && level > TYPE_PRODUCT);
        write_text(w, parenthesised ? "(" : "");
        write_type_node(w, type);
        write_text(w, parenthesised ? ")" : "");
        write_leave(w);
    }
}

void write_type(Writer *w, const TypeExpr *type) {
    write_open(w, BOX_FILL, 0);
    write_begin(w, ROLE_TYPE);
    write_type_at(w, type, TYPE_ARROW);
    write_end(w);
    write_close(w);
}

/* ---- Patterns ---- */

typedef enum { AT_ALIAS, AT_OR, AT_CONS, AT_CONSTRUCT, AT_SIMPLE } PatternLevel;

static void write_pattern_at(Writer *w, const Pattern *pattern, PatternLevel level);

static PatternLevel level_of(const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_ALIAS:
        return AT_ALIAS;
    case PATTERN_OR:
        return AT_OR;
    case PATTERN_CONS:
        return AT_CONS;
    case PATTERN_CONSTRUCT:
        return pattern->construct.argument != NULL ? AT_CONSTRUCT : AT_SIMPLE;
    case PATTERN_CONSTANT:
        return constant_is_negative(pattern->constant) ? AT_CONSTRUCT : AT_SIMPLE;
    case PATTERN_LAZY:
        return AT_CONSTRUCT;
    case PATTERN_ANY:
    case PATTERN_VAR:
    case PATTERN_RANGE:
    case PATTERN_TUPLE:
    case PATTERN_LIST:
    case PATTERN_ARRAY:
    case PATTERN_RECORD:
    case PATTERN_ANNOTATED:
    case PATTERN_OPEN:
        break;
    }
    return AT_SIMPLE;
}

static void write_group(Writer *w, const Pattern *pattern, const char *open, const char *close) {
    bool is_tuple = pattern->kind == PATTERN_TUPLE;
    write_text(w, open);
    write_open(w, BOX_FILL, 0);
    for (uint32_t i = 0; i < pattern->group.count && write_element(w, i, is_tuple ? "," : ";");
         i++) {
        write_pattern_at(w, pattern->group.items[i], is_tuple ? AT_CONS : AT_ALIAS);
    }
    write_close(w);
    write_text(w, close);
}

static void write_record(Writer *w, const Pattern *pattern) {
    write_text(w, "{");
    write_open(w, BOX_FILL, 0);
    for (uint32_t i = 0; i < pattern->record.count && write_element(w, i, ";"); i++) {
        const FieldPattern *field = &pattern->record.fields[i];
        write_name(w, field->name);
        if (field->pattern->kind != PATTERN_VAR ||
            field->pattern->alias.binder->name != field->name.symbol) {
            write_text(w, " = ");
            write_pattern(w, field->pattern);
        }
    }
    write_close(w);
    write_text(w, pattern->record.open ? "; _}" : "}");
}

static void write_pair(Writer *w, const Pattern *pattern) {
    bool is_or = pattern->kind == PATTERN_OR;
    write_pattern_at(w, pattern->pair.left, is_or ? AT_OR : AT_CONSTRUCT);
    write_text(w, is_or ? "" : " ::");
    write_space(w);
    write_text(w, is_or ? "| " : "");
    write_pattern_at(w, pattern->pair.right, AT_CONS);
}

static void write_node(Writer *w, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_ANY:
        write_text(w, "_");
        break;
    case PATTERN_VAR:
        write_symbol(w, pattern->alias.binder->name);
        break;
    case PATTERN_CONSTANT:
        write_constant(w, pattern->constant);
        break;
    case PATTERN_RANGE:
        write_constant(w, (Constant){CONSTANT_CHAR, 0, {.integer = pattern->range.low}});
        write_text(w, "..");
        write_constant(w, (Constant){CONSTANT_CHAR, 0, {.integer = pattern->range.high}});
        break;
    case PATTERN_TUPLE:
        write_group(w, pattern, "(", ")");
        break;
    case PATTERN_LIST:
        write_group(w, pattern, "[", "]");
        break;
    case PATTERN_ARRAY:
        write_group(w, pattern, "[|", "|]");
        break;
    case PATTERN_CONS:
    case PATTERN_OR:
        write_pair(w, pattern);
        break;
    case PATTERN_CONSTRUCT:
        write_name(w, pattern->construct.name);
        if (pattern->construct.argument != NULL) {
            write_text(w, " ");
            write_simple_pattern(w, pattern->construct.argument);
        }
        break;
    case PATTERN_RECORD:
        write_record(w, pattern);
        break;
    case PATTERN_ALIAS:
        write_pattern_at(w, pattern->alias.pattern, AT_ALIAS);
        write_keyword(w, " as ");
        write_symbol(w, pattern->alias.binder->name);
        break;
    case PATTERN_ANNOTATED:
        write_text(w, "(");
        write_pattern(w, pattern->annotated.pattern);
        write_text(w, " : ");
        write_type(w, pattern->annotated.type);
        write_text(w, ")");
        break;
    case PATTERN_LAZY:
        write_keyword(w, "lazy ");
        write_simple_pattern(w, pattern->forced);
        break;
    case PATTERN_OPEN:
        write_name(w, pattern->open.module);
        write_text(w, ".(");
        write_pattern(w, pattern->open.pattern);
        write_text(w, ")");
        break;
    }
}

static bool is_leaf(const Pattern *pattern) {
    return pattern->kind <= PATTERN_RANGE ||
           (pattern->kind == PATTERN_LIST && pattern->group.count == 0) ||
           (pattern->kind == PATTERN_CONSTRUCT && pattern->construct.argument == NULL);
}

static void write_pattern_at(Writer *w, const Pattern *pattern, PatternLevel level) {
    guard_check(w->options->arena->guard);
    bool leaf = is_leaf(pattern);
    if (!leaf && !write_enter(w)) {
        return;
    }
    bool parenthesised = level_of(pattern) < level;
    uint32_t outer = write_begin_term(w, pattern->span);
    write_text(w, parenthesised ? "(" : "");
    write_node(w, pattern);
    write_text(w, parenthesised ? ")" : "");
    write_end_terms(w, outer);
    if (!leaf) {
        write_leave(w);
    }
}

void write_pattern(Writer *w, const Pattern *pattern) {
    write_open(w, BOX_FILL, 0);
    write_pattern_at(w, pattern, AT_ALIAS);
    write_close(w);
}

void write_simple_pattern(Writer *w, const Pattern *pattern) {
    write_open(w, BOX_FILL, 1);
    write_pattern_at(w, pattern, AT_SIMPLE);
    write_close(w);
}
