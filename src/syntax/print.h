/* What the printer's files share. One set of functions lays a tree out in boxes or abridges it to a
 * line, depending on the Writer that it is given. */
#ifndef MILNER_SYNTAX_PRINT_H
#define MILNER_SYNTAX_PRINT_H

#include "milner/support/guard.h"
#include "milner/syntax/printer.h"
#include "token.h"

typedef struct {
    const TreePrinter *options;
    Pretty *pretty; /* or NULL, only to measure */
    bool one_line;  /* with no boxes or breaks */
    bool marks_terms;
    uint32_t terms;   /* that have begun and not ended */
    int room;         /* columns left; once it is negative, writing stops */
    uint32_t depth;   /* levels left before subterms become ellipses */
    uint32_t breadth; /* elements of one list, chain or match that are shown */
} Writer;

/* ---- printer.c ---- */

/* `text` must live as long as the writer's arena. */
void write_text(Writer *w, const char *text);
/* Words of the language; spaces round them are not marked as such. */
void write_keyword(Writer *w, const char *text);
void write_space(Writer *w);
/* A space, or a new line `offset` columns right of the box's indentation. */
void write_break(Writer *w, int offset);
void write_open(Writer *w, BoxKind kind, int indent);
void write_close(Writer *w);
void write_begin(Writer *w, MarkupRole role);
void write_end(Writer *w);
/* Returns a number for write_end_terms, which ends this term and those begun since. So the rest of
 * a chain, which ends where the whole does, needs only to begin. */
uint32_t write_begin_term(Writer *w, Span span);
void write_end_terms(Writer *w, uint32_t outer);
void write_symbol(Writer *w, const Symbol *symbol);
void write_name(Writer *w, Name name);
void write_constant(Writer *w, Constant constant);
/* `->`, or its mathematical form, with a space before it. */
void write_arrow(Writer *w);
/* An operator without parentheses. */
void write_operator(Writer *w, const Symbol *symbol);

/* Goes one level down. False, after writing an ellipsis, if the node is not to be shown. */
bool write_enter(Writer *w);
void write_leave(Writer *w);
/* Whether element `index` of a list is shown; if not, an ellipsis stands for it and the rest. */
bool write_shows(Writer *w, uint32_t index);
/* The same, after `separator` and a space unless the element is the first. */
bool write_element(Writer *w, uint32_t index, const char *separator);

bool constant_is_number(Constant constant);
bool constant_is_negative(Constant constant);

/* ---- print_parentheses.c ---- */

/* What comes after an expression. Forms such as `fun` reach as far right as they can, so it is
 * what follows them that calls for parentheses. */
enum {
    BEFORE_OPERATOR = 1 << 0,
    BEFORE_SEMICOLON = 1 << 1,
    BEFORE_BAR = 1 << 2,
    BEFORE_ELSE = 1 << 3,
    BEFORE_DOT = 1 << 4,
};

const Symbol *operation_symbol(const Expr *expr);
bool operation_is_plain(const Expr *expr);
bool operation_is_sign(const Expr *expr);
bool expr_is_bracketed_open(const Expr *expr); /* M.(e) */
Level expr_level(const Expr *expr);
int expr_swallows(const Expr *expr);
bool expr_needs_parentheses(const Expr *expr, Level level, int before);

/* ---- print_expr.c ---- */

/* In parentheses if it is looser than `level`, or would swallow what it stands `before`. */
void write_expr_at(Writer *w, const Expr *expr, Level level, int before);
/* An expression that only a bracket or a keyword follows. */
void write_expr(Writer *w, const Expr *expr);

/* ---- print_control.c: each writes a node without parentheses ---- */

void write_function(Writer *w, const Expr *expr, int before);
/* Whether an operation can be written as `let* … in`; a pass that rewrites trees may spoil that. */
bool is_operator_let(const Expr *expr);
/* A chain of `let … in` and `;`. */
void write_chain(Writer *w, const Expr *expr, int before);
void write_if(Writer *w, const Expr *expr, int before);
void write_match(Writer *w, const Expr *expr, int before);
void write_loop(Writer *w, const Expr *expr);
void write_bindings(Writer *w, const Bindings *bindings);

/* ---- print_pattern.c ---- */

void write_pattern(Writer *w, const Pattern *pattern);
/* In parentheses, unless it can be a parameter as it is. */
void write_simple_pattern(Writer *w, const Pattern *pattern);
void write_type(Writer *w, const TypeExpr *type);
/* The factors of a product, or of a constructor's arguments. */
void write_factors(Writer *w, TypeExpr *const *factors, uint32_t count);

/* ---- print_item.c, print_module.c ---- */

void write_item(Writer *w, const Item *item);
void write_type_definition(Writer *w, const TypeDefinition *definition, Name name);
/* `module`, `module type`, `open` or `include`. */
void write_module_item(Writer *w, const Item *item);

#endif
