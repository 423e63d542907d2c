/* Where the two types of a conflict came from, in words and marks. */
#include "message.h"

#include "milner/support/embedded.h"

static bool within(Span inner, Span outer) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

static bool same_span(Span a, Span b) {
    return a.start == b.start && a.end == b.end;
}

/* Where the user defined the global name that a judgement is about; no source if nowhere. */
static Location definition_of(const Judgement *use) {
    const ValueDecl *value = use->rule == RULE_VAR ? use->value : NULL;
    const Source *source = value && value->item && value->binding ? value->item->source : NULL;
    if (!source || (source->path && embedded_find(source->path))) {
        return (Location){0};
    }
    return (Location){source, value->binding->pattern->span};
}

/* An origin under the carets is in sight already, so it is named, not marked a second time. */
static bool is_in_sight(const Message *message, const Account *account, Span span) {
    Span blamed = message->diagnostic->location.span;
    return same_span(span, blamed) ||
           (within(span, account->location.span) && within(span, blamed));
}

/* The first sentence names the function that wants the type, so one mark besides is enough. */
static bool is_function_named(const Message *message, const Account *account) {
    const Site *origin = site_of(message->search, account->wanted.judgement->expr);
    const Diagnostic *diagnostic = message->diagnostic;
    bool marked = false;
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        marked |= diagnostic->notes.items[i].kind == NOTE_MARKED;
    }
    return marked && origin && account->site && origin->expr->kind == EXPR_VAR &&
           (origin->role == ROLE_CALLEE || origin->role == ROLE_OPERATOR) &&
           site_owner(origin) == site_owner(account->site);
}

static bool say_origin(Message *message, TypePrinter *printer, const Account *account,
                       bool wanted) {
    Search *search = message->search;
    const Origin *origin = wanted ? &account->wanted : &account->has;
    const Judgement *judgement = origin->judgement;
    Type *part = wanted ? account->conflict.wanted_part : account->conflict.has_part;
    const char *start =
        arena_format(search->arena, "The %stype " STYLE_FOCUS "%s" STYLE_PLAIN " comes from",
                     wanted ? "wanted " : "", words_type(printer, part));
    Location location = account->location;
    const char *noun = words_origin(search, printer, origin, &location.span);
    if (!noun) {
        return false;
    }
    if (same_span(location.span, account->location.span)) {
        location = definition_of(judgement);
        if (!location.source) {
            return false;
        }
        noun = arena_format(search->arena, "the definition of %s", account->quoted);
    } else if (is_in_sight(message, account, location.span) ||
               (wanted && is_function_named(message, account))) {
        message_say(message, "%s %s.", start,
                    judgement->rule == RULE_VAR ? noun
                    : judgement->pattern        ? words_pattern(search, judgement->pattern)
                                                : words_expr(search, judgement->expr, QUOTE_WIDTH));
        return true;
    }
    diagnostic_note(search->arena, message->diagnostic, NOTE_MARKED, location, "%s %s:", start,
                    noun);
    return true;
}

/* The first sentence names the demand of the construct right round the place. */
static bool is_named_already(const Account *account) {
    const Judgement *origin = account->wanted.judgement;
    const Site *parent = account->site ? account->site->parent : NULL;
    return origin && parent && origin->expr == parent->expr && parent->expr->kind != EXPR_ANNOTATED;
}

/* Inside a polymorphic definition a conflict may hold only for one use of it. */
static void say_use(Message *message, const Account *account) {
    Search *search = message->search;
    const Conflict *conflict = &account->conflict;
    const Site *use = conflict->instance_count > 0
                          ? site_of(search, conflict->instances[0]->judgement->expr)
                          : NULL;
    const Local *local = use ? conflict->instances[0]->judgement->local : NULL;
    if (use && !(local && local->kind != LOCAL_LET) &&
        !(account->site && account->site->role == ROLE_DEFINITION)) {
        message_say(message, "That is so because of how %s is used at %s.",
                    words_expr(search, use->expr, QUOTE_WIDTH),
                    words_position(search, site_location(search, use)));
    }
}

bool sources_add_own(Message *message, TypePrinter *printer, const Account *account) {
    say_use(message, account);
    return say_origin(message, printer, account, false);
}

bool sources_add(Message *message, TypePrinter *printer, const Account *account) {
    bool has = sources_add_own(message, printer, account);
    return (!is_named_already(account) && say_origin(message, printer, account, true)) || has;
}
