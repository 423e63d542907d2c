/* Choosing among the repairs that work, and saying one. */
#include "message.h"

/* A wrong hint costs more than none. A kind without advice is wrong more than one time in ten, by
 * test/blame/fit.py --hints, so it only helps to find the place. */
static const struct {
    const char *name, *advice;
} KINDS[REPAIR_COUNT] = {
    [REPAIR_FIELD_COMMAS] = {"field commas", "fields are separated by `;`, not `,`"},
    [REPAIR_INNER_MATCH] = {"inner match",
                            "this case went to the inner %s. Put that in parentheses"},
    [REPAIR_LAST_CASE] = {"last case",
                          "this belongs to the last case of the %s. Put that in parentheses"},
    [REPAIR_CLOSE_EARLY] = {"close early", "without parentheses, %s takes in all that follows"},
    [REPAIR_END_DEFINITION] = {"end definition",
                               "the definition runs on into the next line. End it with `;;`"},
    [REPAIR_IN] = {"in", "`;` does not end a `let`; `in` does"},
    [REPAIR_SEPARATOR] = {"separator", "a `;` is missing"},
    [REPAIR_SEMICOLONS] = {"semicolons", "elements are separated by `;`, not `,`"},
    [REPAIR_CONS_PATTERN] = {"cons pattern", "`::` makes a list without brackets"},
    [REPAIR_REC] = {"rec", "a definition can use itself only with `let rec`"},
    [REPAIR_IFNIL] = {"ifnil", "the test for an empty list is `ifnil`, in one word"},
    [REPAIR_NEGATIVE] = {"negative", "a negative argument needs parentheses"},
    [REPAIR_GROUP] = {"group", "this argument needs parentheses"},
    [REPAIR_ENCLOSE] = {"enclose", "a call binds tighter than an operator"},
    [REPAIR_UNGROUP] = {"ungroup", "the parentheses make one argument of several"},
    [REPAIR_ENCLOSE_TUPLE] = {"enclose tuple", "`::` binds tighter than `,`"},
    [REPAIR_TYPE_ORDER] = {"type order", "the outer type is written last"},
    [REPAIR_FLOAT_LITERAL] = {"float literal", "a float needs a dot"},
    [REPAIR_UNQUOTE] = {"unquote", "the quotes make it a string"},
    [REPAIR_QUOTES] = {"quotes", "a char has single quotes, a string double ones"},
    [REPAIR_FLOAT_OPERATOR] = {"float operator", "operators on floats have a dot"},
    [REPAIR_INT_OPERATOR] = {"int operator", "operators on ints have no dot"},
    [REPAIR_INT_DIVISION] = {"int division", NULL},
    [REPAIR_INT_LITERAL] = {"int literal", "an int has no dot"},
    [REPAIR_ASSIGN] = {"assign", "`:=` sets a reference, `<-` a field or an element"},
    [REPAIR_NOT] = {"not", "`!` reads a reference; negation is `not`"},
    [REPAIR_INDEX] = {"index", "an array is indexed by `.( )`, a string by `.[ ]`"},
    [REPAIR_CONCATENATE] = {"concatenate", "strings are joined with `^`"},
    [REPAIR_JOIN_LISTS] = {"join lists", "lists are joined with `@`"},
    [REPAIR_CONS] = {"cons", "`@` joins two lists; `::` adds one element"},
    [REPAIR_APPEND] = {"append", NULL},
    [REPAIR_ADD_LAST] = {"add last", NULL},
    [REPAIR_BRACKETS] = {"brackets", "these are the brackets of another type"},
    [REPAIR_COMMAS] = {"commas", "the parts of a tuple are separated by `,`, not `;`"},
    [REPAIR_CONSTRUCTOR_FUNCTION] = {"constructor function", "a constructor is not a function"},
    [REPAIR_UNIT] = {"unit", "the argument `()` is missing"},
    [REPAIR_CURRY] = {"curry", "the arguments go one by one, not in a tuple"},
    [REPAIR_TUPLE] = {"tuple", "the function takes a tuple"},
    [REPAIR_CURRY_PARAMETERS] = {"curry parameters", "the parameters come one by one"},
    [REPAIR_TUPLE_PARAMETERS] = {"tuple parameters", "the parameters come as one tuple"},
    [REPAIR_DROP_PARAMETER] = {"drop parameter", "it has one parameter too many"},
    [REPAIR_SWAP] = {"swap", "the arguments are in another order"},
    [REPAIR_SWAP_PARAMETERS] = {"swap parameters", "the parameters come in another order"},
    [REPAIR_MORE_ARGUMENTS] = {"more arguments", NULL},
    [REPAIR_FEWER_ARGUMENTS] = {"fewer arguments", NULL},
    [REPAIR_DEREFERENCE] = {"dereference", "a reference is read with `!`"},
    [REPAIR_NO_DEREFERENCE] = {"no dereference", NULL},
    [REPAIR_MAKE_REF] = {"make ref", "what is to change must be a reference"},
    [REPAIR_ELSE_FOR_SEMICOLON] = {"else for semicolon",
                                   "what follows `;` runs in any case. Write `else` for the `;`"},
    [REPAIR_ELSE] = {"else", NULL},
    [REPAIR_NO_CONSTRUCTOR] = {"no constructor", "the constructor is one too many"},
    [REPAIR_CONSTRUCTOR] = {"constructor", "a constructor is missing"},
    [REPAIR_NO_LIST] = {"no list", "the brackets make one list too many"},
    [REPAIR_SINGLETON] = {"singleton", "brackets make a list of one element"},
    [REPAIR_APPENDED_SINGLETON] = {"appended singleton", NULL},
    [REPAIR_TO_STRING] = {"to string", "`^` joins only strings"},
};

/* The chance that the mistake is in what a repair changes, below which it is not offered. */
static const double LEAST_CHANCE = 0.5;

const char *hint_name(RepairKind kind) {
    return KINDS[kind].name;
}

static bool concerns(const Proposal *proposal, const Site *blamed) {
    const Site *site = proposal->site;
    if (proposal->search->items.items[site->item].other_uses > 0) {
        return false; /* those were not tried with it */
    }
    return !blamed || proposal_is_about(proposal, blamed) || site == blamed->parent ||
           (proposal->kind == REPAIR_LAST_CASE && site_contains(proposal->focus.items[0], blamed));
}

/* Negative if `a` is the better, and 0 if there is nothing to choose. */
static int compare(const Proposal *a, const Proposal *b) {
    if (a->doubtful != b->doubtful) {
        return a->doubtful ? 1 : -1;
    }
    if (a->errors != b->errors) {
        return a->errors < b->errors ? -1 : 1;
    }
    if (a->kind != b->kind) {
        return a->kind < b->kind ? -1 : 1;
    }
    return (int)a->type_size - (int)b->type_size;
}

static const Proposal *best_proposal(const Search *search, const Site *blamed) {
    const Proposal *best = NULL;
    bool tied = false;
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        const Proposal *proposal = search->proposals.items[i];
        int order = best ? compare(proposal, best) : -1;
        if (concerns(proposal, blamed) && order <= 0) {
            tied = order == 0 && (tied || proposal->site == best->site);
            best = order < 0 || proposal->site == best->site->parent ? proposal : best;
        }
    }
    return tied ? NULL : best;
}

static bool is_about_numbers(const Proposal *proposal) {
    return proposal->kind == REPAIR_FLOAT_LITERAL || proposal->kind == REPAIR_FLOAT_OPERATOR ||
           proposal->kind == REPAIR_INT_LITERAL || proposal->kind == REPAIR_INT_OPERATOR;
}

static double chance_of(const Proposal *proposal) {
    const Site *site = proposal->site;
    double chance = 0;
    for (uint32_t i = site->index; i < site->index + site->size; i++) {
        chance += proposal->search->sites.items[i]->chance;
    }
    return chance;
}

/* `x * 2.0` is mended as well by `x *. 2.0` as by `x * 2`. */
static const Proposal *rival_of(const Search *search, const Proposal *proposal) {
    for (uint32_t i = 0; is_about_numbers(proposal) && i < search->proposals.count; i++) {
        const Proposal *other = search->proposals.items[i];
        if (is_about_numbers(other) && other->kind != proposal->kind && !other->doubtful &&
            other->errors == 0 && other->others == 0 && proposal->others == 0 &&
            (other->site == proposal->site->parent || other->site->parent == proposal->site) &&
            (other->kind == REPAIR_FLOAT_LITERAL || other->kind == REPAIR_FLOAT_OPERATOR) !=
                (proposal->kind == REPAIR_FLOAT_LITERAL ||
                 proposal->kind == REPAIR_FLOAT_OPERATOR)) {
            return other;
        }
    }
    return NULL;
}

Hint hint_choose(const Search *search, const Site *blamed) {
    const Proposal *best = best_proposal(search, blamed);
    if (!best || best->doubtful || !KINDS[best->kind].advice) {
        return (Hint){0};
    }
    if (proposal_is_evident(best)) {
        return (Hint){best, NULL};
    }
    const Proposal *rival = rival_of(search, best);
    const Proposal *wider = rival && rival->site == best->site->parent ? rival : best;
    bool likely = !blamed || chance_of(wider) >= LEAST_CHANCE || best->others > 0;
    /* While other errors are left, it must leave its own line with none. */
    bool settled = best->mends_line && (best->kind <= REPAIR_FLOAT_OPERATOR ||
                                        (search->stop && site_contains(best->site, search->stop)));
    return (best->errors > 0 ? settled : likely) ? (Hint){best, rival} : (Hint){0};
}

void hint_attach(Message *message, const Pretty *title, SourceEdits edits) {
    Arena *arena = message->search->arena;
    SourceRepair repair = {.title = title, .source = search_source(message->search)};
    for (uint32_t i = 0; i < edits.count; i++) {
        VECTOR_PUSH(arena, repair.edits, edits.items[i]);
    }
    VECTOR_PUSH(arena, message->diagnostic->repairs, repair);
}

void hint_say(Message *message, const Pretty *text, SourceEdits edits) {
    message_say(message, "Hint: %p.", text);
    hint_attach(message, text, edits);
}

/* "`match` (line 2)" */
static Pretty *construct_at(const Message *message, uint32_t start) {
    const Search *search = message->search;
    const char *text = search_source(search)->text + start;
    Span keyword = {start, start + (uint32_t)strcspn(text, " \t\n(|")};
    return pretty_format(search->arena, "%p %p", words_span(search, keyword),
                         words_position(search, keyword, message->diagnostic->location.span));
}

/* Whether the advice says all, so that the repaired text would add nothing. */
static bool is_self_explanatory(RepairKind kind) {
    return kind == REPAIR_INNER_MATCH || kind == REPAIR_LAST_CASE ||
           kind == REPAIR_END_DEFINITION || kind == REPAIR_REC || kind == REPAIR_IN ||
           kind == REPAIR_IFNIL || kind == REPAIR_ELSE_FOR_SEMICOLON;
}

/* The repaired text of the site if that is short, and else of the part that changes. */
static Pretty *repaired_text(const Proposal *proposal, const Site *site) {
    const Search *search = proposal->search;
    Span whole = site->span;
    Span changed = {whole.end, whole.start};
    for (uint32_t i = 0; i < proposal->edits.count; i++) {
        Span span = proposal->edits.items[i].span;
        if (whole.start <= span.start && span.end <= whole.end) {
            changed.start = span.start < changed.start ? span.start : changed.start;
            changed.end = span.end;
        }
    }
    Span bare = site_is(site, EXPR_TUPLE) ? whole : site_bare_span(search, site);
    bool inside = bare.start <= changed.start && changed.end <= bare.end;
    const char *text = edited_text(search, inside ? bare : whole, proposal->edits);
    Pretty *quoted = words_code(search, text, 2 * PROPOSAL_WIDTH);
    if (pretty_width(quoted) <= PROPOSAL_WIDTH) {
        return quoted;
    }
    return words_code(search, edited_text(search, changed, proposal->edits), PROPOSAL_WIDTH);
}

static void add_both(Message *message, Hint hint) {
    Arena *arena = message->search->arena;
    const Site *site = hint.repair->site;
    site = hint.rival->site == site->parent ? site->parent : site;
    Pretty *first = repaired_text(hint.repair, site);
    Pretty *second = repaired_text(hint.rival, site);
    message_say(message, "Hint: ints and floats do not mix. Try %p or %p.", first, second);
    hint_attach(message, pretty_format(arena, "write %p", first), hint.repair->edits);
    hint_attach(message, pretty_format(arena, "write %p", second), hint.rival->edits);
}

void hint_add(Message *message, Hint hint) {
    if (hint.rival) {
        add_both(message, hint);
        return;
    }
    Search *search = message->search;
    const Proposal *proposal = hint.repair;
    const char *advice = KINDS[proposal->kind].advice;
    const char *blank = strstr(advice, "%s");
    Pretty *text =
        blank ? pretty_format(search->arena, "%.*s%p%s", (int)(blank - advice), advice,
                              construct_at(message, proposal->edits.items[0].span.start), blank + 2)
              : pretty_format(search->arena, "%s", advice);
    if (proposal->kind == REPAIR_REC && search->error->kind == TYPE_ERROR_EQUATION) {
        text = pretty_format(search->arena, "without `let rec`, %p here is an earlier definition",
                             words_site(search, proposal->focus.items[0]));
    }
    if (!is_self_explanatory(proposal->kind)) {
        pretty_add(text, ". %p", words_try(search, repaired_text(proposal, proposal->site)));
    }
    if (proposal->others > 0) {
        pretty_add(text, ", and likewise in %s",
                   words_count(search, proposal->others, "other place"));
    }
    hint_say(message, text, proposal->edits);
}
