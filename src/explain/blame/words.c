/* The phrases that messages are made of. */
#include "message.h"

#include "milner/syntax/printer.h"

#include <stdarg.h>

TypePrinter words_printer(const Search *search) {
    return (TypePrinter){.typing = search->typing,
                         .env = search->error->env,
                         .notation = search->explainer->notation};
}

Pretty *words_type(TypePrinter *printer, Type *type) {
    Pretty *pretty = pretty_new(printer->typing->scratch);
    print_type(printer, pretty, type);
    return pretty;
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
        Type *copy = type_with_args(search->typing, type, type->args);
        printer->focus = copy;
        return copy;
    }
    Type **args = ARENA_ARRAY(search->arena, Type *, type->arity);
    for (uint32_t i = 0; i < type->arity; i++) {
        args[i] = i == path->steps[depth]
                      ? with_focus(search, printer, type->args[i], path, depth + 1)
                      : type->args[i];
    }
    return type_with_args(search->typing, type, args);
}

Pretty *words_focused(Search *search, TypePrinter *printer, Type *type, const Path *path) {
    Pretty *pretty = words_type(printer, with_focus(search, printer, type, path, 0));
    printer->focus = NULL;
    return pretty;
}

const char *words_count(const Search *search, uint32_t count, const char *noun) {
    return arena_format(search->arena, "%u %s%s", count, noun, count == 1 ? "" : "s");
}

const char *words_ordinal(const Search *search, uint32_t number) {
    static const char *const ENDINGS[] = {"th", "st", "nd", "rd"};
    bool regular = number % 10 > 3 || number / 10 % 10 == 1;
    return arena_format(search->arena, "%u%s", number, ENDINGS[regular ? 0 : number % 10]);
}

/* The author's own spelling is what its author will know again. */
static Pretty *quote(const Search *search, const char *text, size_t length, int width) {
    Text line = {.arena = search->arena};
    bool blank = false;
    /* No character has more than four bytes, so one that is cut here is past the width. */
    for (size_t i = 0; i < length && line.length < 8 * (size_t)width; i++) {
        if (text[i] == ' ' || text[i] == '\t' || text[i] == '\n') {
            blank = line.length > 0;
        } else {
            text_add(&line, blank ? " " : "");
            text_add_bytes(&line, text + i, 1);
            blank = false;
        }
    }
    Notation notation = search->explainer->notation;
    Text shown = {.arena = search->arena};
    text_add_source(&shown, text_string(&line), line.length, notation);
    const Pretty *whole = pretty_format(search->arena, "%s", text_string(&shown));
    return pretty_as(search->arena, ROLE_CODE, "`%p`",
                     pretty_shorten(search->arena, whole, width, notation));
}

Pretty *words_code(const Search *search, const char *text, int width) {
    return quote(search, text, strlen(text), width);
}

Pretty *words_span(const Search *search, Span span) {
    const char *text = search_source(search)->text + span.start;
    return pretty_marked(search->arena, (Markup){.role = ROLE_CODE, .span = span},
                         quote(search, text, span.end - span.start, QUOTE_WIDTH));
}

Pretty *words_site(const Search *search, const Site *site) {
    if (site->context == AS_OPERATOR && site->parent->expr->operation.form != OPERATOR_PREFIX) {
        return words_name(search, site->expr->var.name);
    }
    return words_span(search,
                      site_is(site, EXPR_TUPLE) ? site->span : site_bare_span(search, site));
}

Pretty *words_name(const Search *search, Name name) {
    return words_code(
        search, name.module ? name_to_string(search->arena, name, NOTATION_ML) : name.symbol->text,
        PROPOSAL_WIDTH);
}

Pretty *words_symbol(const Search *search, Symbol *symbol) {
    return words_name(search, (Name){.symbol = symbol});
}

Pretty *words_try(const Search *search, const Pretty *code) {
    Pretty *words = pretty_new(search->arena);
    pretty_open(words, BOX_FILL, 0);
    pretty_add(words, "Try %p", code);
    pretty_close(words);
    return words;
}

Pretty *words_position(const Search *search, Span span, Span from) {
    Position at = source_position(search_source(search), span.start);
    bool same_line = on_one_line(search, span, from);
    return pretty_as(search->arena, ROLE_FAINT, "(%s %u)", same_line ? "column" : "line",
                     same_line ? at.column : at.line);
}

static Pretty *named(const Search *search, const char *noun, Span span) {
    return pretty_format(search->arena, "the %s %p", noun, words_span(search, span));
}

Pretty *words_origin(const Search *search, const Origin *origin, Span *span) {
    const Pattern *pattern = origin->judgement ? origin->judgement->pattern : NULL;
    const Expr *expr = origin->judgement ? origin->judgement->expr : NULL;
    if ((pattern && pattern->kind == PATTERN_ANNOTATED) || (expr && expr->kind == EXPR_ANNOTATED)) {
        *span = (pattern ? pattern->annotated.type : expr->annotated.type)->span;
        return named(search, "annotation", *span);
    }
    if (pattern && pattern->kind == PATTERN_CONSTRUCT) {
        *span = pattern->span;
        return pretty_format(search->arena, "the constructor %p",
                             words_name(search, pattern->construct.name));
    }
    if (!expr) {
        return pattern ? named(search, "pattern", *span = pattern->span) : NULL;
    }
    if (origin->demand && origin->demand->why == WHY_CONDITION) {
        return named(search, "test", *span = origin->demand->expr->span);
    }
    *span = expr->span;
    if (expr->kind == EXPR_CONSTRUCT && expr->construct.argument) {
        return pretty_format(search->arena, "the constructor %p",
                             words_name(search, expr->construct.name));
    }
    if (expr->kind == EXPR_IF && !expr->branch.otherwise) {
        return pretty_format(search->arena, "an `if` without `else`");
    }
    if (expr->kind == EXPR_FUN && (expr->flags & EXPR_SUGAR)) {
        return named(search, "parameter", *span = expr->fun.parameter->span);
    }
    const Site *site = site_of(search, expr);
    if (expr->kind == EXPR_APPLY) {
        return named(search, "call", site ? site_bare_span(search, site) : *span);
    }
    return site ? words_site(search, site) : words_span(search, *span);
}

void message_say(Message *message, const char *format, ...) {
    Arena *arena = message->search->arena;
    Pretty *text = pretty_new(arena);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(text, format, arguments);
    va_end(arguments);
    diagnostic_note(arena, message->diagnostic, NOTE_TEXT, (Location){0}, "%p", text);
}
