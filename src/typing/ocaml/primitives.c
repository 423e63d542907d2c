/* The primitives that OCaml's checker knows by name: raise, ref, ignore, |> and @@. They are known
 * by what a variable refers to, so a user's own `ref` is not one of them. */
#include "../inference.h"

void primitives_note_use(Inference *w, const Expr *variable, Binder *binder) {
    if (binder->primitive && !w->options.resolve) {
        pointer_map_put(w->arena, &w->primitives, variable, binder);
    }
}

bool is_primitive(const Inference *w, const Expr *variable, const char *name) {
    if (variable->kind != EXPR_VAR) {
        return false;
    }
    const Binder *binder =
        w->options.resolve ? variable->var.binder : pointer_map_get(&w->primitives, variable);
    return binder && binder->primitive && strcmp(binder->primitive, name) == 0;
}

bool applies_primitive(const Inference *w, const Expr *expr, const char *name) {
    return expr->kind == EXPR_APPLY && is_primitive(w, expr->apply.function, name);
}
