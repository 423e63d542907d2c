/* Whether a value that a match lacks can exist at all. With GADTs and empty types, it may have no
 * type, or not the one that is matched. */
#include "../inference.h"

#include "heads.h"

typedef struct {
    Inference *w;
    Types unknowns; /* of the parts that the example leaves open */
} Example;

static bool may_be_built(Example *e, const Place *place, Type *type);

static bool parts_may_be_built(Example *e, const Place *place, Type *const *types) {
    for (uint32_t i = 0; i < place->head.arity; i++) {
        if (!may_be_built(e, &place->parts[i], types[i])) {
            return false;
        }
    }
    return true;
}

static bool list_may_be_built(Example *e, const Place *place, Type *list) {
    for (; place_is_cons(place); place = &place->parts[1]) {
        if (!may_be_built(e, &place->parts[0], list->args[0])) {
            return false;
        }
    }
    return may_be_built(e, place, list);
}

static bool may_be_built(Example *e, const Place *place, Type *type) {
    Inference *w = e->w;
    guard_check(w->typing->guard);
    type = type_expand(w->typing, type);
    const TypeDecl *data = expected_data(w, type);
    HeadKind kind = place->known ? place->head.kind : HEAD_OTHER;
    if (kind == HEAD_OTHER) {
        VECTOR_PUSH(w->arena, e->unknowns, type);
        return true;
    }
    if (kind == HEAD_CONSTRUCTOR && data &&
        place->head.constructor->index < data->data.constructor_count) {
        DataInstance instance;
        const ConstructorInfo *info = data->data.constructors[place->head.constructor->index];
        return info->arity == place->head.arity &&
               gadt_may_match(w, (const ConstructorDecl *)info, type, &instance) &&
               parts_may_be_built(e, place, instance.parts);
    }
    if (place_is_cons(place) && type->arity == 1) {
        return list_may_be_built(e, place, type);
    }
    bool has_parts = (kind == HEAD_TUPLE || kind == HEAD_LAZY) && type->arity == place->head.arity;
    return !has_parts || parts_may_be_built(e, place, type->args);
}

/* Like OCaml, this looks one constructor deep. */
static bool has_some_value(Inference *w, Type *type, int depth) {
    enum { DEEPEST = 4 };
    type = type_expand(w->typing, type);
    bool has = type->kind != TYPE_NAMED || !type->decl->is_empty_variant;
    for (uint32_t i = 0; type->kind == TYPE_TUPLE && i < type->arity && depth < DEEPEST; i++) {
        has = has && has_some_value(w, type->args[i], depth + 1);
    }
    const TypeDecl *variant = expected_data(w, type);
    uint32_t count = variant ? variant->data.constructor_count : 0;
    for (uint32_t i = 0; i < count; i++) {
        const ConstructorDecl *constructor = (const ConstructorDecl *)variant->data.constructors[i];
        TypingMark mark = typing_mark(w->typing);
        const LocalEquation *equations = w->equations;
        DataInstance instance;
        has = gadt_may_match(w, constructor, type, &instance);
        for (uint32_t j = 0; count == 1 && depth < DEEPEST && j < constructor->info.arity; j++) {
            has = has && has_some_value(w, instance.parts[j], depth + 1);
        }
        gadt_retract(w, equations);
        typing_rollback(w->typing, mark);
        if (has) {
            break;
        }
    }
    return has;
}

bool place_is_possible(Inference *w, const Place *place, Type *type) {
    TypingMark mark = typing_mark(w->typing);
    const LocalEquation *equations = w->equations;
    InferenceLog *log = w->options.log;
    uint32_t existentials = w->existentials;
    w->options.log = NULL;
    enter_level(w);
    Example example = {w};
    bool possible = may_be_built(&example, place, type);
    for (uint32_t i = 0; i < example.unknowns.count && possible; i++) {
        possible = has_some_value(w, example.unknowns.items[i], 0);
    }
    leave_level(w);
    w->options.log = log;
    w->existentials = existentials;
    gadt_retract(w, equations);
    typing_rollback(w->typing, mark);
    return possible;
}
