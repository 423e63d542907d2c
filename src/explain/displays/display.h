/* A typing display under construction: its document, its symbols, and the names of its variables. */
#ifndef MILNER_EXPLAIN_DISPLAYS_DISPLAY_H
#define MILNER_EXPLAIN_DISPLAYS_DISPLAY_H

#include "milner/explain/explain.h"
#include "milner/support/document.h"
#include "milner/syntax/printer.h"
#include "milner/typing/print.h"

/* The symbols of one notation. */
typedef struct {
    const char *turnstile, *gamma, *tau, *lambda, *mu, *ellipsis, *becomes;
    const char *minus, *failed; /* one column wide */
} Glyphs;

const Glyphs *display_glyphs(Notation notation);

typedef struct {
    Explainer *explainer;
    Typing *typing;
    Arena *arena;
    const Glyphs *glyphs;
    Document *document;
    TypePrinter printer;      /* gives a variable one name throughout the display */
    uint32_t failed_equation; /* the number of the one that is marked, if they have numbers */
    uint32_t type_nodes;      /* printed so far */
} Display;

Display display_new(Explainer *explainer, Location subject);

/* Counts a type, as it stood at `time`, and throws if the display has outgrown a limit. */
void display_spend(Display *display, Type *type, Time time);

/* New printers for the explainer's environment and notation. */
TypePrinter display_type_printer(const Explainer *explainer);
TreePrinter display_tree_printer(const Explainer *explainer);

/* A value's name as it is written after `val`. */
const char *display_name(const Explainer *explainer, Symbol *name);

const Pretty *display_expression(const Display *display, const Expr *expr);

/* The expression, pattern or definition that a judgement is about. `focus` is a subterm to
 * highlight, or NULL. */
const Pretty *display_term(const Display *display, const Judgement *judgement, const Expr *focus);

/* Words that stay on one line: the name of a rule, a symbol, a number. */
const Pretty *display_word(const Display *display, MarkupRole role, const char *text);

/* The same for a remark, which may be broken between any two words. */
const Pretty *display_styled(const Display *display, MarkupRole role, const Pretty *text);

#endif
