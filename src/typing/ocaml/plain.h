/* Making the plain trees that run in place of functors, labelled calls and defaults. They last as
 * long as the tree that points to them. A tuple of one part is that part, and one of none is (). */
#ifndef MILNER_TYPING_OCAML_PLAIN_H
#define MILNER_TYPING_OCAML_PLAIN_H

#include "../inference.h"

Expr *plain_new(Inference *w, ExprKind kind, Span span);
Pattern *plain_pattern(Inference *w, PatternKind kind, Span span);
Binder *plain_binder(Inference *w, Symbol *name);
Pattern *plain_name_pattern(Inference *w, Binder *binder, Span span);
Pattern *plain_tuple_pattern(Inference *w, Pattern **parts, uint32_t count, Span span);
Expr *plain_variable(Inference *w, Binder *binder, Span span);
Expr *plain_tuple(Inference *w, Expr **parts, uint32_t count, Span span);
Expr *plain_function(Inference *w, Pattern *parameter, Expr *body);
Expr *plain_apply(Inference *w, Expr *function, Expr *argument);
Bindings plain_bindings(Inference *w, Pattern *pattern, Expr *value);
Expr *plain_let(Inference *w, Pattern *pattern, Expr *value, Expr *body);
Expr *plain_option(Inference *w, Expr *argument, Span span);
Expr *plain_default(Inference *w, Expr *option, Expr *fallback);
Expr *plain_copy(Inference *w, const Expr *expr);

#endif
