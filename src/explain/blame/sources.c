/* Where the two types of a conflict came from, if the first sentence does not show it. */
#include "message.h"

/* Whether the first sentence names `origin` as what wants a type of the site, or gives it one. */
static bool is_named(const Search *search, const Site *site, const Site *origin, Span span) {
    if (site->pattern && origin && origin->pattern && site_contains(origin, site)) {
        return true;
    }
    const Site *result = site;
    while (result->context == AS_BRANCH || result->context == AS_BODY) {
        result = result->parent;
    }
    if (site_is(origin, EXPR_ANNOTATED) && origin == result->parent &&
        origin->context == AS_FUNCTION_BODY) {
        return true;
    }
    while (site->context == AS_COMPONENT || site->context == AS_BODY) {
        site = site->parent;
    }
    const Site *parent = site->parent;
    if (!parent || !origin) {
        return !parent && on_one_line(search, span, site->span);
    }
    if (origin == parent || (site_is_call(parent) && origin == site_child(parent, 0))) {
        return !site_is(parent, EXPR_ANNOTATED) || on_one_line(search, span, site->span);
    }
    bool beside =
        origin->parent == parent ||
        (origin->position == 0 && site_is_call(origin->parent) && origin->parent->parent == parent);
    return beside && site->context != AS_ARGUMENT && on_one_line(search, span, site->span);
}

/* NULL if it is unknown or in plain sight. */
static Pretty *source_of(Message *message, const Mismatch *mismatch, bool wanted) {
    const Search *search = message->search;
    const Origin *origin = wanted ? &mismatch->wanted : &mismatch->has;
    const Site *site = mismatch->site;
    Span span;
    Pretty *words = words_origin(search, origin, &span);
    if (!words || span_within(span, site->span)) {
        return NULL;
    }
    const Judgement *judgement = origin->judgement;
    const Site *from =
        judgement->pattern ? site_of(search, judgement->pattern) : site_of(search, judgement->expr);
    /* That a function's own patterns give its parameter a type tells its caller nothing. */
    bool parameter =
        site->context == AS_ARGUMENT && judgement->pattern && message->named[0].end > 0;
    if (wanted && (parameter || is_named(search, site, from, span))) {
        return NULL;
    }
    message->named[wanted] = from && from->context == AS_OPERATOR ? from->parent->span : span;
    return pretty_format(search->arena, "%p %p", words,
                         words_position(search, span, message->blamed->span));
}

static Pretty *part(Mismatch *mismatch, Type *type) {
    Arena *arena = mismatch->printer.typing->scratch;
    return pretty_marked(arena, (Markup){.role = ROLE_FOCUS}, words_type(&mismatch->printer, type));
}

void sources_add(Message *message, Mismatch *mismatch) {
    Pretty *has = source_of(message, mismatch, false);
    Pretty *wanted = source_of(message, mismatch, true);
    Pretty *has_type = part(mismatch, mismatch->conflict.has_part);
    Pretty *wanted_type = part(mismatch, mismatch->conflict.wanted_part);
    if (has && wanted) {
        message_say(message, "The %p comes from %p, and the %p from %p.", has_type, has,
                    wanted_type, wanted);
    } else if (has || wanted) {
        message_say(message, "The %p comes from %p.", has ? has_type : wanted_type,
                    has ? has : wanted);
    }
}
