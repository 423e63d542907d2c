#include "heads.h"

#include "milner/syntax/printer.h"

enum { CHARACTERS = 256 };

Head head_of(const Pattern *pattern, uint32_t skipped) {
    switch (pattern->kind) {
    case PATTERN_CONSTANT:
        return (Head){.kind = HEAD_CONSTANT, .constant = pattern->constant};
    case PATTERN_RANGE: {
        unsigned char a = pattern->range.low;
        unsigned char b = pattern->range.high;
        return (Head){.kind = HEAD_CONSTANT,
                      .constant = {.kind = CONSTANT_CHAR, .integer = a < b ? a : b},
                      .range_end = a < b ? b : a};
    }
    case PATTERN_TUPLE:
        return (Head){.kind = HEAD_TUPLE, .arity = pattern->group.count};
    case PATTERN_ARRAY:
        return (Head){.kind = HEAD_ARRAY, .arity = pattern->group.count};
    case PATTERN_LIST:
        return (Head){.kind = HEAD_LIST, .arity = skipped < pattern->group.count ? 2 : 0};
    case PATTERN_CONS:
        return (Head){.kind = HEAD_LIST, .arity = 2};
    case PATTERN_CONSTRUCT: {
        const ConstructorInfo *info = pattern->construct.info;
        return (Head){.kind = HEAD_CONSTRUCTOR, .arity = info->arity, .constructor = info};
    }
    case PATTERN_RECORD: {
        const DataInfo *record = pattern->record.fields[0].info->data;
        return (Head){.kind = HEAD_RECORD, .arity = record->field_count, .record = record};
    }
    case PATTERN_LAZY:
        return (Head){.kind = HEAD_LAZY, .arity = 1};
    case PATTERN_ANY:
    case PATTERN_VAR:
    case PATTERN_OR:
    case PATTERN_ALIAS:
    case PATTERN_ANNOTATED:
    case PATTERN_OPEN:
        break;
    }
    return (Head){.kind = HEAD_OTHER};
}

bool head_next_in_range(Head *head) {
    return head->range_end > 0 && head->constant.integer++ < head->range_end;
}

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int constant_compare(Constant a, Constant b) {
    if (a.kind != b.kind) {
        return ORDER(a.kind, b.kind);
    }
    if (a.kind == CONSTANT_STRING) {
        return a.length != b.length ? ORDER(a.length, b.length)
               : a.length == 0      ? 0
                                    : memcmp(a.bytes, b.bytes, a.length);
    }
    return a.kind == CONSTANT_FLOAT ? ORDER(a.real, b.real) : ORDER(a.integer, b.integer);
}

int head_compare(const Head *a, const Head *b) {
    if (a->kind != b->kind) { /* under GADTs, one place can have several types */
        return ORDER(a->kind, b->kind);
    }
    if (a->kind == HEAD_CONSTANT) {
        return constant_compare(a->constant, b->constant);
    }
    if (a->kind != HEAD_CONSTRUCTOR) {
        return ORDER(a->arity, b->arity);
    }
    if (a->constructor->data && b->constructor->data &&
        a->constructor->index == b->constructor->index) {
        return ORDER(a->arity, b->arity);
    }
    if (!a->constructor->data != !b->constructor->data) {
        return a->constructor->data ? -1 : 1;
    }
    return a->constructor->data
               ? ORDER(a->constructor->index, b->constructor->index)
               : ORDER((uintptr_t)a->constructor->exception, (uintptr_t)b->constructor->exception);
}

const Pattern *head_part(const Pattern *pattern, uint32_t index) {
    if (pattern->kind == PATTERN_CONS) {
        return index == 0 ? pattern->pair.left : pattern->pair.right;
    }
    if (pattern->kind == PATTERN_LAZY) {
        return pattern->forced;
    }
    if (pattern->kind != PATTERN_CONSTRUCT) {
        return pattern->group.items[index];
    }
    const Pattern *argument = pattern->construct.argument;
    return pattern->construct.info->arity > 1 && argument->kind == PATTERN_TUPLE
               ? argument->group.items[index]
               : argument;
}

static bool is_present(Heads present, const Head *head) {
    uint32_t low = 0;
    uint32_t high = present.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        int order = head_compare(head, &present.items[middle]);
        if (order == 0) {
            return true;
        }
        low = order > 0 ? middle + 1 : low;
        high = order > 0 ? high : middle;
    }
    return false;
}

static bool nth_constant(Arena *arena, uint32_t n, Constant *constant) {
    switch (constant->kind) {
    case CONSTANT_FLOAT:
        constant->real = n;
        return true;
    case CONSTANT_STRING:
        constant->bytes = n == 0 ? "" : arena_format(arena, "%u", n - 1);
        constant->length = (uint32_t)strlen(constant->bytes);
        return true;
    case CONSTANT_CHAR: /* readable ones first */
        constant->integer = ('a' + n) % CHARACTERS;
        return n < CHARACTERS;
    default:
        constant->integer = n;
        return constant_is_integer(*constant) || n < (constant->kind == CONSTANT_BOOL ? 2U : 1U);
    }
}

/* Makes `head` the nth of its type; false if the type has no more. */
static bool nth_head(Arena *arena, uint32_t n, Head *head) {
    switch (head->kind) {
    case HEAD_CONSTANT:
        return nth_constant(arena, n, &head->constant);
    case HEAD_LIST:
        head->arity = 2 * n;
        return n < 2;
    case HEAD_ARRAY:
        head->arity = n;
        return true;
    case HEAD_CONSTRUCTOR:
        if (n >= head->constructor->data->constructor_count) {
            return false;
        }
        head->constructor = head->constructor->data->constructors[n];
        head->arity = head->constructor->arity;
        return true;
    default:
        return false;
    }
}

bool head_absent(Arena *arena, Heads present, uint32_t *tried, Head *absent) {
    if (present.count == 0 ||
        (present.items[0].kind == HEAD_CONSTRUCTOR && !present.items[0].constructor->data)) {
        *absent = (Head){.kind = HEAD_OTHER};
        return (*tried)++ == 0;
    }
    *absent = present.items[0];
    while (nth_head(arena, (*tried)++, absent)) {
        if (!is_present(present, absent)) {
            return true;
        }
    }
    return false;
}

static void describe(Text *out, const Place *place, bool as_argument);

static void describe_parts(Text *out, const Place *place, const char *open, const char *separator,
                           const char *close) {
    text_add(out, open);
    for (uint32_t i = 0; i < place->head.arity && out->length < EXAMPLE_SIZE; i++) {
        text_add(out, i > 0 ? separator : "");
        if (place->head.kind == HEAD_RECORD) {
            text_format(out, "%s = ", place->head.record->fields[i]->name->text);
        }
        describe(out, &place->parts[i], false);
    }
    text_add(out, close);
}

/* [a; b] if its end is known, else a :: b :: _ */
static void describe_list(Text *out, const Place *place, bool as_argument) {
    const Place *end = place;
    while (place_is_cons(end)) {
        end = &end->parts[1];
    }
    bool closed = end->known && end->head.kind == HEAD_LIST;
    text_add(out, closed ? "[" : as_argument ? "(" : "");
    for (; place != end && out->length < EXAMPLE_SIZE; place = &place->parts[1]) {
        describe(out, &place->parts[0], !closed && place_is_cons(&place->parts[0]));
        text_add(out, !closed ? " :: " : &place->parts[1] != end ? "; " : "");
    }
    text_add(out, closed ? "]" : as_argument ? "_)" : "_");
}

static void describe_constructor(Text *out, const Place *place, bool as_argument) {
    uint32_t arity = place->head.arity;
    bool parenthesised = as_argument && arity > 0;
    text_format(out, "%s%s%s", parenthesised ? "(" : "", place->head.constructor->name->text,
                arity > 0 ? " " : "");
    if (arity == 1) {
        describe(out, &place->parts[0], true);
    } else if (arity > 1) {
        describe_parts(out, place, "(", ", ", ")");
    }
    text_add(out, parenthesised ? ")" : "");
}

/* Each level adds some text before it goes deeper, so EXAMPLE_SIZE bounds the recursion. */
static void describe(Text *out, const Place *place, bool as_argument) {
    if (out->length >= EXAMPLE_SIZE) {
        return;
    }
    switch (place->known ? place->head.kind : HEAD_OTHER) {
    case HEAD_OTHER:
        text_add(out, "_");
        break;
    case HEAD_CONSTANT: {
        Text literal = {.arena = out->arena};
        print_constant(&literal, place->head.constant, NOTATION_ASCII);
        const char *shown = text_string(&literal);
        text_format(out, as_argument && shown[0] == '-' ? "(%s)" : "%s", shown);
        break;
    }
    case HEAD_TUPLE:
        describe_parts(out, place, "(", ", ", ")");
        break;
    case HEAD_RECORD:
        describe_parts(out, place, "{", "; ", "}");
        break;
    case HEAD_ARRAY:
        describe_parts(out, place, "[|", "; ", "|]");
        break;
    case HEAD_LAZY:
        text_add(out, as_argument ? "(lazy " : "lazy ");
        describe(out, &place->parts[0], true);
        text_add(out, as_argument ? ")" : "");
        break;
    case HEAD_LIST:
        describe_list(out, place, as_argument);
        break;
    case HEAD_CONSTRUCTOR:
        describe_constructor(out, place, as_argument);
        break;
    }
}

void place_describe(Arena *arena, const Place *place, char example[EXAMPLE_SIZE]) {
    Text text = {.arena = arena};
    describe(&text, place, false);
    /* A character takes four bytes at most, but examples are nearly always ASCII. */
    const char *shown = text_string(&text);
    for (int width = EXAMPLE_SIZE - 1; strlen(shown) >= EXAMPLE_SIZE; width /= 2) {
        shown = text_shorten(arena, shown, width, NOTATION_ASCII);
    }
    memcpy(example, shown, strlen(shown) + 1);
}
