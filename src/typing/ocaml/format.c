/* A string literal where a format is wanted has a type that its text spells out: "%d: %s" is an
 * (int -> string -> 'f, 'b, 'c, 'd, 'd, 'f) format6, where 'b and 'c are what %a and %t take and give. */
#include "../inference.h"

bool format_is_expected(Inference *w, const Expr *literal, Type *expected) {
    expected = literal->constant.kind == CONSTANT_STRING ? expected_head(w, expected) : NULL;
    return expected && type_is_builtin(w->typing, expected, BUILTIN_FORMAT);
}

typedef struct {
    Inference *w;
    const Expr *literal;
    const char *next, *end;
    Type *channel, *printed;
    Types arguments;
} FormatReader;

static bool skip_one_of(FormatReader *reader, const char *characters) {
    bool found = reader->next < reader->end && *reader->next && strchr(characters, *reader->next);
    reader->next += found;
    return found;
}

static void take(FormatReader *reader, Type *type) {
    VECTOR_PUSH(reader->w->arena, reader->arguments, type);
}

/* A width or a precision: digits, or * for one more argument. */
static void read_number(FormatReader *reader) {
    if (skip_one_of(reader, "*")) {
        take(reader, type_builtin(reader->w->typing, BUILTIN_INT));
        return;
    }
    while (skip_one_of(reader, "0123456789")) {
    }
}

static _Noreturn void refuse_conversion(const FormatReader *reader, const char *start) {
    Inference *w = reader->w;
    if (reader->next == reader->end) {
        infer_refuse(w, TYPE_ERROR_OTHER, reader->literal->span,
                     "This format ends in the middle of a conversion: write %%%% for a %% sign");
    }
    Text shown = {.arena = w->arena};
    text_add_source(&shown, start, (size_t)(reader->next + 1 - start), NOTATION_ML);
    infer_refuse(w, TYPE_ERROR_OTHER, reader->literal->span,
                 "This format has the conversion %s, which milner does not know",
                 text_string(&shown));
}

/* The `a-z]` of Scanf's `%[a-z]`. A bracket that comes first is a member. */
static bool skip_character_set(FormatReader *reader) {
    skip_one_of(reader, "^");
    skip_one_of(reader, "]");
    while (reader->next < reader->end && *reader->next != ']') {
        reader->next++;
    }
    return skip_one_of(reader, "]");
}

/* The type that a conversion's letters name, or NULL. */
static Type *read_scalar(FormatReader *reader) {
    static const char INTEGERS[] = "diuxXo";
    static const struct {
        const char *letters;
        Builtin type;
    } SCALARS[] = {{INTEGERS, BUILTIN_INT},     {"nNlL", BUILTIN_INT}, {"sS", BUILTIN_STRING},
                   {"fFeEgGhH", BUILTIN_FLOAT}, {"cC", BUILTIN_CHAR},  {"bB", BUILTIN_BOOL}};
    Typing *typing = reader->w->typing;
    for (size_t i = 0; i < sizeof SCALARS / sizeof *SCALARS; i++) {
        if (skip_one_of(reader, SCALARS[i].letters)) {
            char letter = reader->next[-1];
            if (letter == 'n' && skip_one_of(reader, INTEGERS)) {
                infer_refuse(reader->w, TYPE_ERROR_OTHER, reader->literal->span,
                             "The conversion %%n%c is for a nativeint, which milner does not have",
                             reader->next[-1]);
            }
            bool is_sized = (letter == 'l' || letter == 'L') && skip_one_of(reader, INTEGERS);
            return type_builtin(typing, !is_sized       ? SCALARS[i].type
                                        : letter == 'l' ? BUILTIN_INT32
                                                        : BUILTIN_INT64);
        }
    }
    return skip_one_of(reader, "[") && skip_character_set(reader)
               ? type_builtin(typing, BUILTIN_STRING)
               : NULL;
}

static void read_conversion(FormatReader *reader, const char *start) {
    Typing *typing = reader->w->typing;
    bool is_skipped = skip_one_of(reader, "_");
    while (skip_one_of(reader, "-+0 #")) {
    }
    read_number(reader);
    if (skip_one_of(reader, ".")) {
        read_number(reader);
    }
    Type *scalar = read_scalar(reader);
    if (scalar) {
        if (!is_skipped) {
            take(reader, scalar);
        }
    } else if (skip_one_of(reader, "a")) {
        Type *value = fresh(reader->w);
        take(reader,
             type_arrow(typing, reader->channel, type_arrow(typing, value, reader->printed)));
        take(reader, value);
    } else if (skip_one_of(reader, "t")) {
        take(reader, type_arrow(typing, reader->channel, reader->printed));
    } else if (!skip_one_of(reader, "%!@,")) {
        refuse_conversion(reader, start);
    }
}

Type *format_type(Inference *w, const Expr *literal) {
    FormatReader reader = {.w = w, .literal = literal, .next = literal->constant.bytes};
    reader.end = reader.next + literal->constant.length;
    reader.channel = fresh(w);
    reader.printed = fresh(w);
    while (reader.next < reader.end) {
        const char *start = reader.next++;
        if (*start == '%') {
            read_conversion(&reader, start);
        }
    }
    Type *readers = fresh(w);
    Type *result = fresh(w);
    Type *function = result;
    for (uint32_t i = reader.arguments.count; i-- > 0;) {
        function = type_arrow(w->typing, reader.arguments.items[i], function);
    }
    return type_named(
        w->typing, w->typing->builtins[BUILTIN_FORMAT],
        (Type *[]){function, reader.channel, reader.printed, readers, readers, result});
}
