/* OCaml types `x |> f` and `f @@ x` as `f x`. Here they stay operators, as the displays show them,
 * and only what f is known to take is passed on. */
#include "plain.h"

Type *infer_pipe(Inference *w, Expr *operation, Type *instance) {
    bool is_reversed = is_primitive(w, operation->operation.function, "%revapply");
    if (operation->operation.count != 2 ||
        (!is_reversed && !is_primitive(w, operation->operation.function, "%apply"))) {
        return NULL;
    }
    Expr **operands = operation->operation.operands;
    const Type *arrow = expected_head(w, expected_of_expr(w, operands[is_reversed]));
    while (arrow && arrow->kind == TYPE_ARROW && arrow->label == LABEL_OPTIONAL) {
        arrow = expected_head(w, arrow->args[1]);
    }
    if (!arrow || arrow->kind != TYPE_ARROW) {
        return NULL;
    }
    if (arrow->label == LABEL_NONE) {
        if (is_reversed) {
            expect(w, expected_argument(w, instance), arrow->args[0]);
        }
        return NULL;
    }
    Expr *call = plain_apply(w, operands[is_reversed], operands[!is_reversed]);
    call->span = operation->span;
    Type *type = infer(w, call, NULL);
    if (w->options.resolve) {
        operation->plain = expr_plain(call);
    }
    return type;
}
