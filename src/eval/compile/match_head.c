/* Patterns as the match compiler sees them: a head, and a pattern for each field. */
#include "lower.h"

#include "milner/syntax/chains.h"

Pattern *pattern_bare(Pattern *pattern) {
    while (pattern->kind == PATTERN_ANNOTATED || pattern->kind == PATTERN_OPEN) {
        pattern =
            pattern->kind == PATTERN_OPEN ? pattern->open.pattern : pattern->annotated.pattern;
    }
    return pattern;
}

static Head keyed(HeadKind kind, int64_t key, uint32_t size) {
    return (Head){.kind = kind, .low = key, .high = key, .size = size};
}

static Head list_head(bool is_empty) {
    return is_empty ? (Head){HEAD_VARIANT, 0, 0, 0, SHAPE_LIST, 1, 2}
                    : (Head){HEAD_VARIANT, 1, 1, 2, SHAPE_LIST, 1, 2};
}

static Head constant_head(Constant constant) {
    switch (constant.kind) {
    case CONSTANT_INT:
        return keyed(HEAD_INT, constant.integer, 0);
    case CONSTANT_CHAR:
        return keyed(HEAD_CHAR, constant.integer, 0);
    case CONSTANT_BOOL:
        return (Head){HEAD_VARIANT, constant.integer, constant.integer, 0, SHAPE_BOOL, 2, 2};
    case CONSTANT_UNIT:
        return (Head){.kind = HEAD_PRODUCT};
    case CONSTANT_FLOAT:
    case CONSTANT_STRING:
    case CONSTANT_INT32:
    case CONSTANT_INT64:
        break;
    }
    return (Head){.kind = HEAD_BOXED};
}

static Head constructor_head(Compiler *c, const ConstructorInfo *info) {
    DataInfo *data = info->data;
    if (!data) {
        return (Head){.kind = HEAD_EXCEPTION, .size = 1 + info->arity};
    }
    Head head = keyed(data->constructor_count == 1 ? HEAD_PRODUCT : HEAD_VARIANT,
                      info->tag + (info->arity ? data->constant_count : 0), info->arity);
    head.shape = constant_shape_of(c, data);
    head.constant_count = data->constant_count;
    head.constructor_count = data->constructor_count;
    return head;
}

Head pattern_head(Compiler *c, Subpattern part) {
    const Pattern *pattern = part.pattern;
    switch (pattern->kind) {
    case PATTERN_CONSTANT:
        return constant_head(pattern->constant);
    case PATTERN_RANGE: {
        int64_t a = pattern->range.low, b = pattern->range.high;
        return (Head){.kind = HEAD_CHAR, .low = a < b ? a : b, .high = a < b ? b : a};
    }
    case PATTERN_LIST:
        return list_head(part.skipped == pattern->group.count);
    case PATTERN_CONS:
        return list_head(false);
    case PATTERN_ARRAY:
        return keyed(HEAD_LENGTH, pattern->group.count, pattern->group.count);
    case PATTERN_CONSTRUCT:
        return constructor_head(c, pattern->construct.info);
    case PATTERN_RECORD:
        return keyed(HEAD_PRODUCT, 0, pattern->record.fields[0].info->data->field_count);
    case PATTERN_LAZY:
        return keyed(HEAD_LAZY, 0, 1);
    case PATTERN_TUPLE:
        return keyed(HEAD_PRODUCT, 0, pattern->group.count);
    case PATTERN_ANY:
    case PATTERN_VAR:
    case PATTERN_OR:
    case PATTERN_ALIAS:
    case PATTERN_ANNOTATED:
    case PATTERN_OPEN:
        break;
    }
    return keyed(HEAD_PRODUCT, 0, 0);
}

static void put_items(Subpattern *fields, const Pattern *group) {
    for (uint32_t i = 0; i < group->group.count; i++) {
        fields[i].pattern = group->group.items[i];
    }
}

static void put_arguments(Subpattern *fields, const Pattern *pattern) {
    uint32_t arity = pattern->construct.info->arity;
    if (arity == 1) {
        fields[0].pattern = pattern->construct.argument;
    } else if (arity > 1 && pattern_bare(pattern->construct.argument)->kind == PATTERN_TUPLE) {
        put_items(fields, pattern_bare(pattern->construct.argument));
    }
}

Subpattern *head_fields(Compiler *c, Subpattern part, const Head *head) {
    Pattern *pattern = part.pattern;
    Subpattern *fields = ARENA_ARRAY(c->arena, Subpattern, head->size);
    if (head->size == 0) {
        return fields;
    }
    if (pattern->kind == PATTERN_LIST) {
        fields[0].pattern = pattern->group.items[part.skipped];
        fields[1] = (Subpattern){pattern, part.skipped + 1};
    } else if (pattern->kind == PATTERN_CONS) {
        fields[0].pattern = pattern->pair.left;
        fields[1].pattern = pattern->pair.right;
    } else if (pattern->kind == PATTERN_LAZY) {
        fields[0].pattern = pattern->forced;
    } else if (pattern->kind == PATTERN_CONSTRUCT) {
        put_arguments(fields + (head->kind == HEAD_EXCEPTION), pattern);
    } else if (pattern->kind == PATTERN_RECORD) {
        for (uint32_t i = 0; i < pattern->record.count; i++) {
            const FieldPattern *field = &pattern->record.fields[i];
            fields[field->info->index].pattern = field->pattern;
        }
    } else {
        put_items(fields, pattern);
    }
    return fields;
}

bool heads_same(const Pattern *a, const Pattern *b) {
    if (a->kind == PATTERN_CONSTRUCT) {
        return a->construct.info->exception == b->construct.info->exception;
    }
    if (a->constant.kind == CONSTANT_FLOAT) {
        return a->constant.real == b->constant.real;
    }
    if (a->constant.kind != CONSTANT_STRING) {
        return a->constant.integer == b->constant.integer;
    }
    return a->constant.length == b->constant.length &&
           (a->constant.length == 0 ||
            memcmp(a->constant.bytes, b->constant.bytes, a->constant.length) == 0);
}

/* Whether `found` holds of the pattern or of any inside it. Variables and wildcards are skipped. */
static bool contains(Compiler *c, Pattern *whole, bool (*found)(Compiler *, Pattern *)) {
    Patterns waiting = {0};
    VECTOR_PUSH(c->arena, waiting, whole);
    while (waiting.count > 0) {
        guard_check(c->arena->guard);
        Pattern *pattern = waiting.items[--waiting.count];
        pattern = pattern ? pattern_bare(pattern) : NULL;
        if (!pattern || pattern->kind == PATTERN_ANY || pattern->kind == PATTERN_VAR) {
            continue;
        }
        if (pattern->kind == PATTERN_ALIAS) {
            VECTOR_PUSH(c->arena, waiting, pattern->alias.pattern);
        } else if (pattern->kind == PATTERN_OR) {
            VECTOR_PUSH(c->arena, waiting, pattern->pair.left);
            VECTOR_PUSH(c->arena, waiting, pattern->pair.right);
        } else if (found(c, pattern)) {
            return true;
        } else {
            Head head = pattern_head(c, (Subpattern){pattern, 0});
            const Subpattern *fields = head_fields(c, (Subpattern){pattern, 0}, &head);
            for (uint32_t i = 0; i < head.size; i++) {
                VECTOR_PUSH(c->arena, waiting, fields[i].pattern);
            }
        }
    }
    return false;
}

static bool is_active(Compiler *c, Pattern *pattern) {
    for (uint32_t i = 0; pattern->kind == PATTERN_RECORD && i < pattern->record.count; i++) {
        if (pattern->record.fields[i].info->is_mutable) {
            return true;
        }
    }
    return pattern_head(c, (Subpattern){pattern, 0}).kind != HEAD_PRODUCT;
}

static bool is_constructor(Compiler *c, Pattern *pattern) {
    return pattern->kind == PATTERN_CONSTRUCT ||
           pattern_head(c, (Subpattern){pattern, 0}).kind == HEAD_VARIANT ||
           (pattern->kind == PATTERN_CONSTANT && pattern->constant.kind == CONSTANT_UNIT);
}

bool pattern_is_inert(Compiler *c, Pattern *pattern) {
    return !contains(c, pattern, is_active);
}

bool pattern_has_constructor(Compiler *c, Pattern *pattern) {
    return contains(c, pattern, is_constructor);
}
