/* The phrases that messages are made of. */
#include "message.h"

#include "milner/syntax/printer.h"
#include "milner/typing/unify.h"

#include <ctype.h>
#include <stdarg.h>

TypePrinter words_printer(const Search *search) {
    return (TypePrinter){.typing = search->typing,
                         .env = search->error->env,
                         .notation = search->explainer->notation};
}

int words_columns(const Search *search) {
    return search->explainer->out ? search->explainer->out->width : 80;
}

static TreePrinter tree_printer(const Search *search) {
    return (TreePrinter){.arena = search->arena, .notation = search->explainer->notation};
}

static const char *quoted(const Search *search, const char *text) {
    return arena_format(search->arena, "`%s`", text_joined(search->arena, text));
}

const char *words_type(TypePrinter *printer, Type *type) {
    return text_joined(printer->typing->scratch, type_to_string(printer, type));
}

const char *words_name(const Search *search, Name name) {
    Text text = {.arena = search->arena};
    Notation notation = search->explainer->notation;
    if (name.module) {
        text_add(&text, name_to_string(search->arena, name, notation));
    } else {
        text_add_name(&text, name.symbol->text, notation);
    }
    return quoted(search,
                  text_shorten(search->arena, text_string(&text), PROPOSAL_WIDTH, notation));
}

/* The span of a site, less parentheses that only group it. */
static Span bare_span(const Search *search, const Site *site) {
    Location location = site_location(search, site);
    ExprKind kind = site->expr->kind;
    bool grouped = (site->expr->flags & EXPR_PARENTHESISED) &&
                   location.source->text[location.span.start] == '(' && kind != EXPR_TUPLE &&
                   kind != EXPR_VAR && kind != EXPR_ANNOTATED && kind != EXPR_CONSTANT;
    return (Span){location.span.start + grouped, location.span.end - grouped};
}

/* The start of the author's own text, on one line: that is what its author will know again. */
static const char *as_written(const Search *search, const Site *site, int width) {
    const char *source = site_location(search, site).source->text;
    Span span = bare_span(search, site);
    Text line = {.arena = search->arena};
    /* No character has more than four bytes, so one that is cut here is past the width. */
    for (uint32_t i = span.start; i < span.end && line.length < 8 * (size_t)width; i++) {
        if (!isspace((unsigned char)source[i])) {
            text_add_bytes(&line, source + i, 1);
        } else if (line.length > 0 && !isspace((unsigned char)source[i - 1])) {
            text_add(&line, " ");
        }
    }
    Notation notation = search->explainer->notation;
    Text shown = {.arena = search->arena};
    text_add_source(&shown, text_string(&line), line.length, notation);
    return text_shorten(search->arena, text_string(&shown), width, notation);
}

const char *words_expr(const Search *search, const Expr *expr, int width) {
    const Site *site = site_of(search, expr);
    if (site && site->role == ROLE_OPERATOR) {
        return words_name(search, expr->var.name);
    }
    TreePrinter printer = tree_printer(search);
    return quoted(search, site && !(expr->flags & EXPR_SUGAR)
                              ? as_written(search, site, width)
                              : expr_to_line(&printer, expr, width));
}

const char *words_pattern(const Search *search, const Pattern *pattern) {
    TreePrinter printer = tree_printer(search);
    return quoted(search, pattern_to_line(&printer, pattern, QUOTE_WIDTH));
}

const char *words_count(const Search *search, uint32_t count, const char *noun) {
    return arena_format(search->arena, "%u %s%s", count, noun, count == 1 ? "" : "s");
}

const char *words_position(const Search *search, Location location) {
    const Source *source = location.source;
    Position at = source_position(source, location.span.start);
    uint32_t end = search->parts.items[search->parts.count - 1].item.span.end;
    if (!source->path && source_position(source, end).line == 1) {
        return arena_format(search->arena, "column" STYLE_JOIN " %u", at.column);
    }
    return text_joined(search->arena,
                       arena_format(search->arena, "line %u, column %u", at.line, at.column));
}

/* The printer highlights a node wherever it is shared, so the path gets nodes of its own. An
 * abbreviation is highlighted whole rather than unfolded. */
static Type *with_focus(Search *search, TypePrinter *printer, Type *type, const Path *path,
                        uint32_t depth) {
    type = type_resolve(type);
    if (type->kind == TYPE_VAR) {
        printer->focus = type;
        return type;
    }
    if (depth == path->length || (type->kind == TYPE_NAMED && type->decl->abbreviates)) {
        Type *copy = type_rebuilt(search, type, type->args);
        printer->focus = copy;
        return copy;
    }
    Type **args = ARENA_ARRAY(search->arena, Type *, type->arity);
    for (uint32_t i = 0; i < type->arity; i++) {
        args[i] = i == path->steps[depth]
                      ? with_focus(search, printer, type->args[i], path, depth + 1)
                      : type->args[i];
    }
    return type_rebuilt(search, type, args);
}

const char *words_focused(Search *search, TypePrinter *printer, Type *type, const Path *path) {
    const char *text = words_type(printer, with_focus(search, printer, type, path, 0));
    printer->focus = NULL;
    return text;
}

static const char *pattern_origin(const Pattern *pattern, Span *span) {
    bool annotated = pattern->kind == PATTERN_ANNOTATED;
    *span = annotated ? pattern->annotated.type->span : pattern->span;
    return annotated ? "this annotation" : "this pattern";
}

static const char *variable_origin(Search *search, TypePrinter *printer, const Judgement *use) {
    const char *name = words_name(search, use->expr->var.name);
    if (!use->value || use->value->scheme->arity == 0) {
        return name;
    }
    const char *type =
        arena_format(search->arena, "of type %s", type_to_string(printer, use->value->scheme));
    return arena_format(search->arena, "%s, %s", name, text_joined(search->arena, type));
}

static const char *expr_origin(Search *search, const Expr *expr, Span *span) {
    static const char *const NOUNS[EXPR_HOLE + 1] = {
        [EXPR_CONSTANT] = "this literal",
        [EXPR_FUN] = "this function",
        [EXPR_FUNCTION] = "this function",
        [EXPR_APPLY] = "this application",
        [EXPR_OPERATOR] = "this operation",
        [EXPR_IF] = "this `if`, which has no `else`",
        [EXPR_MATCH] = "this exception handler",
        [EXPR_TRY] = "this exception handler",
        [EXPR_TUPLE] = "this tuple",
        [EXPR_LIST] = "this list",
        [EXPR_ARRAY] = "this array",
        [EXPR_CONS] = "this use of `::`",
        [EXPR_WHILE] = "this loop",
        [EXPR_FOR] = "this loop",
        [EXPR_RECORD] = "the fields of this record",
        [EXPR_ASSERT] = "this assertion",
    };
    switch (expr->kind) {
    case EXPR_CONSTRUCT:
        return arena_format(search->arena, "the constructor %s",
                            words_name(search, expr->construct.name));
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
        return arena_format(search->arena, "this use of the field %s",
                            words_name(search, expr->field.field->name));
    case EXPR_ANNOTATED:
        *span = expr->annotated.type->span;
        return "this annotation";
    default:
        return NOUNS[expr->kind];
    }
}

const char *words_origin(Search *search, TypePrinter *printer, const Origin *origin, Span *span) {
    const Judgement *judgement = origin->judgement;
    if (judgement && judgement->pattern) {
        return pattern_origin(judgement->pattern, span);
    }
    if (!judgement || !judgement->expr) {
        return NULL;
    }
    if (origin->demand && origin->demand->why == WHY_CONDITION) {
        *span = origin->demand->expr->span;
        return "the test of this value";
    }
    *span = judgement->expr->span;
    return judgement->rule == RULE_VAR ? variable_origin(search, printer, judgement)
                                       : expr_origin(search, judgement->expr, span);
}

void message_say(Message *message, const char *format, ...) {
    Arena *arena = message->search->arena;
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    diagnostic_note(arena, message->diagnostic, NOTE_TEXT, (Location){0}, "%s", text);
}
