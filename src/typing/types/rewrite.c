/* Replacing declarations in types. */
#include "graph.h"

Type *type_rewrite(TypeRewriter *rewriter, Type *type) {
    Typing *typing = rewriter->typing;
    guard_check(typing->guard);
    type = type_resolve(type);
    Type *result = type->kind == TYPE_VAR ? type : pointer_map_get(&rewriter->done, type);
    if (result) {
        return result;
    }
    bool unfolds = false;
    Type *copy = type_node_like(typing->scratch, type);
    if (type->kind == TYPE_NAMED) {
        copy->decl = rewriter->replace(rewriter, type->decl, &unfolds);
        copy->level = copy->decl->level;
    }
    bool changed = copy->decl != type->decl;
    for (uint32_t i = 0; i < type->arity; i++) {
        type_set_arg(copy, i, type_rewrite(rewriter, type->args[i]));
        changed |= copy->args[i] != type_resolve(type->args[i]);
    }
    result = unfolds ? type_rewrite(rewriter, type_unfold(typing, copy)) : changed ? copy : type;
    pointer_map_put(typing->scratch, &rewriter->done, type, result);
    return result;
}

typedef struct {
    TypeRewriter rewriter;
    int32_t level;
} Unfolding;

static const TypeDecl *unfold_local(TypeRewriter *rewriter, const TypeDecl *decl, bool *unfolds) {
    *unfolds = decl->abbreviates && decl->level > ((Unfolding *)rewriter)->level;
    return decl;
}

Type *type_unfold_above(Typing *typing, Type *type, int32_t level) {
    Unfolding unfolding = {{typing, unfold_local}, level};
    return type_rewrite(&unfolding.rewriter, type);
}
