/* The message for a failed equation: one place, its two types, and what helps beyond those. */
#include "message.h"
#include "rank.h"

/* With the site detached the phrase is accepted, and may leave weak variables that never were. */
static void unname_new_weak_variables(Typing *typing, const Conflict *conflict, uint32_t first_id) {
    Types variables =
        type_variables(typing, type_arrow(typing, conflict->has, conflict->wanted), TIME_NOW);
    for (uint32_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->kept && variables.items[i]->id >= first_id) {
            variables.items[i]->name = NULL;
        }
    }
}

bool mismatch_open(Search *search, const Site *site, Mismatch *mismatch) {
    *mismatch = (Mismatch){.site = site, .printer = words_printer(search)};
    uint32_t first_id = type_var(search->typing, LEVEL_GENERIC)->id;
    if (!conflict_at(search, site, &mismatch->trial, &mismatch->conflict)) {
        trial_finish(search, &mismatch->trial);
        return false;
    }
    unname_new_weak_variables(search->typing, &mismatch->conflict, first_id);
    origins_of_conflict(search, &mismatch->trial, &mismatch->conflict, &mismatch->has,
                        &mismatch->wanted);
    return true;
}

/* On one line if both fit, and else with the second on a line of its own. */
static Pretty *two_clauses(const Search *search, const Pretty *first, const Pretty *second) {
    Pretty *both = pretty_new(search->arena);
    pretty_open(both, BOX_ALL, 0);
    pretty_open(both, BOX_FILL, 0);
    pretty_add(both, "%p,", first);
    pretty_close(both);
    pretty_space(both);
    pretty_open(both, BOX_FILL, 0);
    pretty_add(both, "but %p.", second);
    pretty_close(both);
    pretty_close(both);
    return both;
}

static Pretty *two_types(Search *search, Mismatch *mismatch, const Conflict *conflict,
                         const Pretty *has_words, const Pretty *wanted_words) {
    Pretty *has = words_focused(search, &mismatch->printer, conflict->has, &conflict->path);
    Pretty *wanted = words_focused(search, &mismatch->printer, conflict->wanted, &conflict->path);
    return two_clauses(search, pretty_format(search->arena, "%p %p", has_words, has),
                       pretty_format(search->arena, "%p %p", wanted_words, wanted));
}

/* What the sentence calls a site: under wider carets, it is quoted. */
static Pretty *subject_of(const Message *message, const Site *site) {
    const Search *search = message->search;
    if (site == message->blamed) {
        return words_subject(search, site);
    }
    if (site->context == AS_ARGUMENT && site->parent == message->blamed) {
        return pretty_format(search->arena, "The %s argument, %p,",
                             words_ordinal(search, site->position), words_site(search, site));
    }
    return pretty_format(search->arena, site->pattern ? "The pattern %p" : "%p",
                         words_site(search, site));
}

static Pretty *value_sentence(const Message *message, Mismatch *mismatch) {
    Search *search = message->search;
    const Site *site = mismatch->site;
    Arena *arena = search->arena;
    if (site->parent == message->blamed && site_is(site->parent, EXPR_IF) && site->position == 1 &&
        !site->parent->expr->branch.otherwise) {
        return two_clauses(search,
                           pretty_format(arena, "This `if` has no `else`, so its branch must have "
                                                "type unit"),
                           pretty_format(arena, "it has type %p",
                                         words_type(&mismatch->printer, mismatch->conflict.has)));
    }
    return two_types(search, mismatch, &mismatch->conflict,
                     pretty_format(arena, site->annotation ? "%p says" : "%p has type",
                                   subject_of(message, site)),
                     words_demand(search, site));
}

/* A function's type that ends before its arguments do. */
static Pretty *surplus_sentence(Message *message, Mismatch *mismatch, uint32_t takes) {
    Search *search = message->search;
    const Site *function = mismatch->site;
    const char *given = words_count(search, function->parent->children.count - 1, "argument");
    Pretty *type = words_type(&mismatch->printer, mismatch->conflict.has);
    Pretty *name = words_site(search, function);
    if (takes == 0) {
        return two_clauses(
            search,
            pretty_format(search->arena, "%p has type %p and is not a function", name, type),
            pretty_format(search->arena, "it is given %s", given));
    }
    if (!message->hint.repair) {
        message_say(message, "Its type is %p.", type);
    }
    message->explained = true;
    return two_clauses(
        search,
        pretty_format(search->arena, "%p takes %s", name, words_count(search, takes, "argument")),
        pretty_format(search->arena, "it is given %u", function->parent->children.count - 1));
}

/* Two long function types are hard to compare, so a conflict in one is told as that of the one
 * argument, or the result, where they differ. NULL if it cannot be. */
static Pretty *function_sentence(Message *message, Mismatch *mismatch) {
    Search *search = message->search;
    const Site *call = mismatch->site->parent;
    const Path *path = &mismatch->conflict.path;
    uint32_t given = call->children.count - 1;
    Conflict part = {.has = type_expand(search->typing, mismatch->conflict.has),
                     .wanted = type_expand(search->typing, mismatch->conflict.wanted)};
    uint32_t index = 0;
    for (; index < given && index < path->length; index++) {
        if (part.has->kind != TYPE_ARROW || part.wanted->kind != TYPE_ARROW) {
            return NULL; /* the path may lead through bindings that have been taken back */
        }
        if (path->steps[index] != 1) {
            break;
        }
        part.has = type_expand(search->typing, part.has->args[1]);
        part.wanted = type_expand(search->typing, part.wanted->args[1]);
    }
    if (index == path->length && index < given) {
        return mismatch->conflict.occurs ? NULL : surplus_sentence(message, mismatch, index);
    }
    if (index < given) {
        part = (Conflict){.has = part.has->args[0], .wanted = part.wanted->args[0]};
    }
    if (!conflict_locate(search, &part)) {
        return NULL;
    }
    Arena *arena = search->arena;
    Pretty *name = words_site(search, mismatch->site);
    if (index == given) {
        return two_types(search, mismatch, &part, pretty_format(arena, "%p gives", name),
                         words_demand(search, call));
    }
    Pretty *argument = words_site(search, site_child(call, index + 1));
    if (given > 1 && site_is(call, EXPR_APPLY)) {
        argument = pretty_format(arena, "its %s argument, %p,", words_ordinal(search, index + 1),
                                 argument);
    }
    return two_types(search, mismatch, &part, pretty_format(arena, "%p expects", name),
                     pretty_format(arena, "%p has type", argument));
}

static Pretty *sentence_for(Message *message, Mismatch *mismatch) {
    Context context = mismatch->site->context;
    Pretty *sentence = context == AS_CALLEE || context == AS_OPERATOR
                           ? function_sentence(message, mismatch)
                           : NULL;
    return sentence ? sentence : value_sentence(message, mismatch);
}

/* A hint, or a note that explains the error, leaves the origins of the types to :why. */
static bool describe(Message *message, const Site *site) {
    Search *search = message->search;
    const Pretty *lesson = message->hint.repair ? NULL : lesson_for(search, message->blamed);
    Diagnostic *diagnostic = diagnostic_new(search->arena, SEVERITY_ERROR,
                                            site_location(search, message->blamed), "%s", "");
    message->diagnostic = diagnostic;
    message->explained = message->hint.repair || lesson ||
                         (!site->conflict.occurs && definitions_note_weak(message)) ||
                         definitions_hint_commas(message);
    Mismatch mismatch;
    if (!mismatch_open(search, site, &mismatch)) {
        return false;
    }
    diagnostic->text = sentence_for(message, &mismatch);
    diagnostic->message = pretty_string(search->arena, diagnostic->text);
    message->explained |= notes_add(message, &mismatch);
    if (!message->explained) {
        sources_add(message, &mismatch);
    }
    if (lesson) {
        message_say(message, "%p", lesson);
    }
    message->why = why_chain(search, &mismatch);
    trial_finish(search, &mismatch.trial);
    return true;
}

bool mismatch_explain(Message *message) {
    Search *search = message->search;
    probe_sites(search);
    Sites suspects = rank_suspects(search);
    if (suspects.count == 0) {
        return false;
    }
    message->blamed = suspects.items[0];
    message->hint = hint_choose(search, message->blamed);
    if (!describe(message, site_with_conflict(search, message->blamed))) {
        return false;
    }
    if (message->hint.repair) {
        hint_add(message, message->hint);
    }
    why_add_failure(search, message->why, message->blamed->span);
    suspects_add(message, suspects);
    return true;
}

void mismatch_note_failure(Message *message) {
    Search *search = message->search;
    Mismatch mismatch = {.printer = words_printer(search)};
    trial_run(search, &mismatch.trial, search_last(search), TRIAL_TO_FAILURE);
    UnifyStep step = mismatch.trial.error->step;
    mismatch.conflict = (Conflict){.has_part = step.left, .wanted_part = step.right};
    if (step.rule == UNIFY_CLASH) {
        abstraction_note(message, &mismatch);
    }
    trial_finish(search, &mismatch.trial);
}
