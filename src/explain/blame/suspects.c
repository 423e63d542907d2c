/* The other places that may be the mistake, a line each. */
#include "message.h"

/* Columns that the rendering puts before a note. */
enum { NOTE_INDENT = 2 };

static const char *two_types(Search *search, const Site *site) {
    Trial trial;
    Conflict conflict;
    conflict_at(search, site, &trial, &conflict);
    TypePrinter printer = words_printer(search);
    const char *has = type_to_string(&printer, conflict.has);
    const char *text = arena_format(search->arena, ": %s where %s is wanted", has,
                                    type_to_string(&printer, conflict.wanted));
    trial_finish(search, &trial);
    return text;
}

static bool is_parameter(const Site *site) {
    return site->expr->kind == EXPR_FUN && (site->expr->flags & EXPR_SUGAR);
}

/* `x y = e` in `let f x y = e` is a function that its author never wrote as one. */
static const char *name_of_parameters(Search *search, const Site *site) {
    const Site *first = site;
    while (first->role == ROLE_FUNCTION_BODY && is_parameter(first)) {
        first = first->parent;
    }
    const Pattern *defined = site_defined_pattern(search, first);
    const char *name = defined ? arena_format(search->arena, "the definition of %s",
                                              words_pattern(search, defined))
                               : "the function";
    return first == site ? name
                         : arena_format(search->arena, "%s from %s on", name,
                                        words_pattern(search, site->expr->fun.parameter));
}

static const char *name_of(const Message *message, const Site *site, int width) {
    Search *search = message->search;
    if (is_parameter(site)) {
        return name_of_parameters(search, site);
    }
    const Site *first = message->suspects.items[0];
    bool round = site != first && site_contains(site, first);
    return arena_format(search->arena, "%s%s%s", round ? "all of " : "",
                        words_expr(search, site->expr, width),
                        site == message->witness && !round ? " alone" : "");
}

static const char *line_for(const Message *message, const Site *site, int width,
                            const char *types) {
    Search *search = message->search;
    return arena_format(search->arena, "Also suspect: %s (%s)%s.", name_of(message, site, width),
                        words_position(search, site_location(search, site)), types);
}

/* The types are given if there is room, and if not, the room goes to the quotation. */
void suspects_add(Message *message, const Site *site) {
    Search *search = message->search;
    int room = words_columns(search) - NOTE_INDENT;
    const char *types = site->direct && site != message->witness ? two_types(search, site) : "";
    const char *line = line_for(message, site, QUOTE_WIDTH, types);
    if (!*types || text_width(line) > room) {
        int spare = room - text_width(line_for(message, site, QUOTE_WIDTH, ""));
        int width = QUOTE_WIDTH + spare;
        line = line_for(message, site, width > QUOTE_WIDTH / 2 ? width : QUOTE_WIDTH / 2, "");
    }
    diagnostic_note(search->arena, message->diagnostic, NOTE_SUSPECT, site_location(search, site),
                    "%s", line);
}
