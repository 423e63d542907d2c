/* A string literal where a format is wanted has a type that its text spells out: "%d: %s" is an
 * (int -> string -> 'd, 'b, 'c, 'd) format4, where 'b and 'c are what %a and %t take and give. */
#include "inference.h"

static void note_literals(Inference *w, Expr *expr) {
    guard_check(w->typing->guard);
    switch (expr->kind) {
    case EXPR_CONSTANT:
        if (expr->constant.kind == CONSTANT_STRING) {
            pointer_map_put(w->arena, &w->formats, expr, expr);
        }
        break;
    case EXPR_IF:
        note_literals(w, expr->branch.then);
        if (expr->branch.otherwise) {
            note_literals(w, expr->branch.otherwise);
        }
        break;
    case EXPR_MATCH:
        for (uint32_t i = 0; i < expr->match.count; i++) {
            note_literals(w, expr->match.cases[i].body);
        }
        break;
    case EXPR_LET:
        note_literals(w, expr->let.body);
        break;
    case EXPR_SEQUENCE:
        note_literals(w, expr->pair.right);
        break;
    default:
        break;
    }
}

static bool is_format_decl(const Typing *typing, const TypeDecl *decl) {
    while (decl->abbreviates && decl->abbreviates->kind == TYPE_NAMED) {
        decl = decl->abbreviates->decl;
    }
    return decl == typing->builtins[BUILTIN_FORMAT];
}

void format_expect(Inference *w, Expr *expr, Type *wanted) {
    wanted = type_resolve(wanted);
    if (wanted->kind == TYPE_NAMED && is_format_decl(w->typing, wanted->decl)) {
        note_literals(w, expr);
        return;
    }
    bool is_sequence = wanted->kind == TYPE_NAMED && wanted->arity == 1 &&
                       (expr->kind == EXPR_LIST || expr->kind == EXPR_ARRAY);
    bool is_tuple = wanted->kind == TYPE_TUPLE && expr->kind == EXPR_TUPLE &&
                    wanted->arity == expr->group.count;
    for (uint32_t i = 0; (is_sequence || is_tuple) && i < expr->group.count; i++) {
        guard_check(w->typing->guard);
        format_expect(w, expr->group.items[i], wanted->args[is_tuple ? i : 0]);
    }
}

void format_expect_written(Inference *w, Expr *expr, const TypeExpr *wanted) {
    const Entry *entry = wanted->kind == TYPE_EXPR_NAMED
                             ? typing_find(w->typing, w->env, SPACE_TYPE, wanted->name)
                             : NULL;
    if (entry && is_format_decl(w->typing, entry->type)) {
        note_literals(w, expr);
    }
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

static void read_conversion(FormatReader *reader, const char *start) {
    static const struct {
        const char *letters;
        Builtin type;
    } SCALARS[] = {{"diuxXo", BUILTIN_INT},
                   {"sS", BUILTIN_STRING},
                   {"cC", BUILTIN_CHAR},
                   {"fFeEgGhH", BUILTIN_FLOAT},
                   {"bB", BUILTIN_BOOL}};
    Typing *typing = reader->w->typing;
    while (skip_one_of(reader, "-+0 #")) {
    }
    read_number(reader);
    if (skip_one_of(reader, ".")) {
        read_number(reader);
    }
    for (size_t i = 0; i < sizeof SCALARS / sizeof *SCALARS; i++) {
        if (skip_one_of(reader, SCALARS[i].letters)) {
            take(reader, type_builtin(typing, SCALARS[i].type));
            return;
        }
    }
    if (skip_one_of(reader, "a")) {
        Type *value = infer_fresh(reader->w);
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
    reader.channel = infer_fresh(w);
    reader.printed = infer_fresh(w);
    while (reader.next < reader.end) {
        const char *start = reader.next++;
        if (*start == '%') {
            read_conversion(&reader, start);
        }
    }
    Type *result = infer_fresh(w);
    Type *function = result;
    for (uint32_t i = reader.arguments.count; i-- > 0;) {
        function = type_arrow(w->typing, reader.arguments.items[i], function);
    }
    return type_named(w->typing, w->typing->builtins[BUILTIN_FORMAT],
                      (Type *[]){function, reader.channel, reader.printed, result});
}
