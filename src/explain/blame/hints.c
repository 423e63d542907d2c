/* Choosing among the repairs that type-check, and saying them. */
#include "message.h"

/* How far a repair is from what the message blames. */
enum { AT_FIRST_SUSPECT, ROUND_FIRST_SUSPECT, AT_OTHER_SUSPECT, ELSEWHERE, UNFIT };

static const char *const DIAGNOSES[REPAIR_COUNT] = {
    [REPAIR_SEMICOLONS] = "`,` makes a tuple; elements are separated by `;`",
    [REPAIR_DEREFERENCE] = "a reference is read with `!`",
    [REPAIR_ASSIGN] = "`=` compares; a reference is set with `:=`",
    [REPAIR_QUOTES] = "a char goes in single quotes, and a string in double quotes",
    [REPAIR_SEQUENCE] = "a `;` may be missing between two calls",
    [REPAIR_NO_CALL] = "a function is wanted here, not the result of calling it",
    [REPAIR_NEGATIVE] = "a negative argument needs parentheses",
    [REPAIR_FLOAT_OPERATOR] = "floats have operators of their own, with a dot",
    [REPAIR_INT_OPERATOR] = "the operators with a dot are for floats",
    [REPAIR_FLOAT_LITERAL] = "a float literal needs a dot",
    [REPAIR_CURRY] = "the function takes its arguments one by one (curried), not a tuple",
    [REPAIR_TUPLE] = "the function takes a tuple, not separate (curried) arguments",
    [REPAIR_GROUP] = "an argument that is itself a call needs parentheses",
    [REPAIR_UNGROUP] = "the parentheses make one argument of two",
    [REPAIR_ABSORB] = "an argument with an operator in it needs parentheses",
    [REPAIR_UNIT] = "the call is missing its argument `()`",
    [REPAIR_SWAP] = "the arguments may be swapped",
    [REPAIR_CONS] = "`@` joins two lists; `::` puts one element in front of a list",
    [REPAIR_APPEND] = "`::` puts one element in front of a list; `@` joins two lists",
    [REPAIR_CONCATENATE] = "strings are joined with `^`",
    [REPAIR_JOIN_LISTS] = "lists are joined with `@`",
    [REPAIR_ELSE] = "the `else` is missing",
    [REPAIR_MORE_ARGUMENTS] = "the function is given too few arguments",
    [REPAIR_FEWER_ARGUMENTS] = "the function is given too many arguments",
    [REPAIR_UNUSED_NAME] = "another name in scope fits here, and is never used",
    [REPAIR_SINGLETON] = "brackets make a list of one element",
    [REPAIR_NO_BRACKETS] = "the brackets make one list too many",
    [REPAIR_CONVERT] = "nothing is converted unless you ask",
};

const char *hints_diagnosis(RepairKind kind) {
    return DIAGNOSES[kind];
}

/* Some edits silence the checker almost anywhere, without being what anyone meant. */
static bool is_far_fetched(const Repair *repair) {
    const Site *site = repair->site;
    switch (repair->kind) {
    case REPAIR_SINGLETON:
        return site->role == ROLE_SUBJECT || site->expr->kind == EXPR_LET ||
               (site->role == ROLE_ARGUMENT &&
                (site->conflict.occurs || site->conflict.has_distance > 0));
    case REPAIR_CONVERT:
        return site->role == ROLE_SUBJECT || site->expr->kind == EXPR_LET;
    case REPAIR_SWAP: /* the misfit has only moved into the types of the parameters */
        return repair->type_size > 2 * site->type_size + 4;
    case REPAIR_NO_CALL:
    case REPAIR_UNUSED_NAME:
        return site->conflict.occurs;
    case REPAIR_MORE_ARGUMENTS:
        return site->expr->kind == EXPR_VAR &&
               (site->conflict.wanted == SHAPE_ARROW || site->conflict.occurs);
    default:
        return false;
    }
}

static int distance(const Message *message, const Repair *repair) {
    const Site *site = repair->site;
    Sites suspects = message->suspects;
    const Site *first = suspects.count ? suspects.items[0] : NULL;
    if (is_far_fetched(repair)) {
        return UNFIT;
    }
    if (site == first || site == message->witness) {
        return AT_FIRST_SUSPECT;
    }
    if (repair->kind >= REPAIR_NO_CALL) {
        return UNFIT;
    }
    if (first && site == site_owner(first)) {
        return AT_FIRST_SUSPECT;
    }
    if (first && (site_contains(site, first) || site_contains(first, site))) {
        return ROUND_FIRST_SUSPECT;
    }
    for (uint32_t i = 1; i < suspects.count; i++) {
        if (site == suspects.items[i] || site == site_owner(suspects.items[i])) {
            return AT_OTHER_SUSPECT;
        }
    }
    return repair->kind < REPAIR_SWAP || !first ? ELSEWHERE : UNFIT;
}

/* What the `_` of a repair stands for. */
static const char *blank_words(Search *search, const Repair *repair) {
    if (repair->kind != REPAIR_ELSE && repair->kind != REPAIR_MORE_ARGUMENTS) {
        return "";
    }
    if (repair->count > 1) {
        return ", with a value for each `_`";
    }
    Trial trial;
    trial_replace(search, repair->site, repair->replacement);
    trial_run(search, &trial, repair->site->part, TRIAL_RECORD);
    const char *words = ", with a value for the `_`";
    for (uint32_t i = 0; i < trial.record.events.count; i++) {
        const Event *event = &trial.record.events.items[i];
        const Judgement *hole = event->judgement;
        if (event->kind == EVENT_LEAVE && hole->expr && (hole->expr->flags & EXPR_MASKED) &&
            shape_of(search, hole->type) != SHAPE_VAR) {
            TypePrinter printer = words_printer(search);
            words = arena_format(search->arena, ", with a value of type %s for the `_`",
                                 words_type(&printer, hole->type));
        }
    }
    trial_finish(search, &trial);
    return words;
}

/* The printer's `3.` would be lost beside the full stop of the sentence. */
static const char *proposal(Search *search, const Repair *repair) {
    if (repair->kind == REPAIR_FLOAT_LITERAL) {
        return arena_format(search->arena, "`%.1f`", repair->replacement->constant.real);
    }
    return words_expr(search, repair->replacement, PROPOSAL_WIDTH);
}

static void say_repair(Message *message, const Repair *repair) {
    Search *search = message->search;
    const char *where = "";
    if (repair->site != message->witness && message->suspects.count > 0 &&
        !site_contains(repair->site, message->suspects.items[0]) &&
        !site_contains(message->suspects.items[0], repair->site)) {
        where = arena_format(search->arena, " at" STYLE_JOIN " %s",
                             words_position(search, site_location(search, repair->site)));
    }
    const char *others = repair->others == 0
                             ? ""
                             : arena_format(search->arena, ", and likewise in %s",
                                            words_count(search, repair->others, "other place"));
    message_say(message, "Hint: %s. Try" STYLE_JOIN " %s%s%s%s.", DIAGNOSES[repair->kind],
                proposal(search, repair), where, blank_words(search, repair), others);
}

static bool is_surer(const Repair *repair, const Repair *than) {
    return repair->kind != than->kind ? repair->kind < than->kind
                                      : repair->type_size < than->type_size;
}

/* The nearest repair, and also the surest if that is surer. A mere guess gives way to it. */
void hints_add(Message *message) {
    const Search *search = message->search;
    const Repair *nearest = NULL;
    const Repair *surest = NULL;
    int least = UNFIT;
    for (uint32_t i = 0; i < search->repairs.count; i++) {
        const Repair *repair = search->repairs.items[i];
        int away = distance(message, repair);
        if (away < least || (nearest && away == least && is_surer(repair, nearest))) {
            nearest = repair;
            least = away;
        }
        if (away != UNFIT && repair->kind < REPAIR_MORE_ARGUMENTS &&
            (!surest || is_surer(repair, surest))) {
            surest = repair;
        }
    }
    bool two = nearest && surest && surest->kind < nearest->kind;
    if (nearest && !(two && nearest->kind >= REPAIR_UNUSED_NAME)) {
        say_repair(message, nearest);
    }
    if (two) {
        say_repair(message, surest);
    }
}

/* The `let` that a site is a definition of, or NULL. */
static const Bindings *bindings_of(const Site *site) {
    const Judgement *let = site->judgement ? site->judgement->parent : NULL;
    if (site->role != ROLE_DEFINITION || !let || let->rule != RULE_LET) {
        return NULL;
    }
    return let->item ? &let->item->let : &let->expr->let.bindings;
}

/* The name of `bindings` that occurs in `definition`, or NULL. */
static Symbol *own_name_used(Search *search, const Bindings *bindings, const Site *definition) {
    for (uint32_t i = 0; i < bindings->count; i++) {
        const Pattern *pattern = bindings->items[i].pattern;
        while (pattern->kind == PATTERN_ANNOTATED) {
            pattern = pattern->annotated.pattern;
        }
        search_spend(search, 1 + definition->size / 16);
        for (uint32_t j = 0; pattern->kind == PATTERN_VAR && j < definition->size; j++) {
            const Expr *expr = search->sites.items[definition->index + j]->expr;
            if (expr->kind == EXPR_VAR && !expr->var.name.module &&
                expr->var.name.symbol == pattern->alias.binder->name) {
                return expr->var.name.symbol;
            }
        }
    }
    return NULL;
}

bool hints_add_rec(Message *message) {
    Search *search = message->search;
    for (uint32_t i = 0; i < search->sites.count; i++) {
        const Site *site = search->sites.items[i];
        const Bindings *bindings = bindings_of(site);
        Symbol *name = bindings ? own_name_used(search, bindings, site) : NULL;
        if (!name) {
            continue;
        }
        trial_edit(search, &bindings->recursive, &(bool){true}, sizeof(bool));
        if (trial_count_errors(search, site->part) == 0) {
            message_say(
                message,
                bindings->count > 1
                    ? "Hint: the definitions of one `let` can use %s only if it is a `let rec`.%s"
                    : "Hint: %s can call itself only if it is defined with `let rec`.%s",
                words_name(search, (Name){name, NULL}),
                search->error->kind == TYPE_ERROR_UNBOUND
                    ? ""
                    : " Without `rec`, the name there means an earlier definition.");
            return true;
        }
    }
    return false;
}

/* The tuple in the pattern [a, b], or NULL. */
static const Pattern *commas_in(const Pattern *pattern, const Source *source) {
    bool single = pattern && pattern->kind == PATTERN_LIST && pattern->group.count == 1;
    const Pattern *only = single ? pattern->group.items[0] : NULL;
    return only && only->kind == PATTERN_TUPLE && source->text[only->span.start] != '(' ? only
                                                                                        : NULL;
}

bool hints_add_pattern_commas(Message *message) {
    Search *search = message->search;
    uint32_t last = search->parts.count - 1;
    for (uint32_t i = 0; i < search->record.events.count; i++) {
        const Event *event = &search->record.events.items[i];
        const Pattern *list = event->kind == EVENT_ENTER ? event->judgement->pattern : NULL;
        const Pattern *tuple = commas_in(list, search->parts.items[last].item.source);
        if (!list || !tuple) {
            continue;
        }
        trial_edit(search, (const void *)&list->group.items, (const void *)&tuple->group.items,
                   sizeof(Pattern **));
        trial_edit(search, &list->group.count, &tuple->group.count, sizeof(uint32_t));
        if (trial_count_errors(search, last) == 0) {
            Pattern mended = *list;
            mended.group = tuple->group;
            message_say(message, "Hint: %s. Try the pattern %s.", DIAGNOSES[REPAIR_SEMICOLONS],
                        words_pattern(search, &mended));
            return true;
        }
    }
    return false;
}
