/* OCaml types `x |> f` and `f @@ x` as `f x`. Here they stay operators, as the displays show them,
 * and only what f is known to take is passed on. Where labels are involved, an operator is a call. */
#include "plain.h"

static Type *infer_as_call(Inference *w, Expr *operation, Expr *call) {
    call->span = operation->span;
    Type *type = infer(w, call, NULL);
    if (w->options.resolve) {
        operation->plain = expr_plain(call);
    }
    return type;
}

Type *infer_labelled_operator(Inference *w, Expr *operation, Type *instance) {
    bool has_label = false;
    for (uint32_t i = 0; i < operation->operation.count; i++) {
        instance = type_expand(w->typing, instance);
        if (instance->kind == TYPE_ARROW) {
            has_label |= instance->label != LABEL_NONE;
            instance = instance->args[1];
        }
    }
    if (!has_label) {
        return NULL;
    }
    Expr *call = operation->operation.function;
    for (uint32_t i = 0; i < operation->operation.count; i++) {
        call = plain_apply(w, call, operation->operation.operands[i]);
    }
    return infer_as_call(w, operation, call);
}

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
    return infer_as_call(w, operation,
                         plain_apply(w, operands[is_reversed], operands[!is_reversed]));
}
