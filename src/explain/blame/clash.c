/* The message for a failed equation: the place, its two types, their origins, other suspects. */
#include "message.h"
#include "rank.h"

/* Columns that the rendering puts before a message. */
enum { MESSAGE_INDENT = 7 };

/* On one line if both fit, and else with the second on a line of its own. */
static const char *two_clauses(Search *search, const char *first, const char *second) {
    int width = MESSAGE_INDENT + text_width(first) + 1 + text_width(second);
    return arena_format(search->arena, "%s%c%s", first, width <= words_columns(search) ? ' ' : '\n',
                        second);
}

/* The words before the type that a place has, and before the type wanted. */
typedef struct {
    const char *has, *wanted;
} Wording;

static const char *two_types(Search *search, TypePrinter *printer, const Conflict *conflict,
                             Wording wording) {
    const char *has = words_focused(search, printer, conflict->has, &conflict->path);
    const char *wanted = words_focused(search, printer, conflict->wanted, &conflict->path);
    return two_clauses(search, arena_format(search->arena, "%s %s,", wording.has, has),
                       arena_format(search->arena, "but %s %s.", wording.wanted, wanted));
}

static void say_infinite(Message *message, TypePrinter *printer, Type *a, Type *b) {
    bool a_is_variable = type_resolve(a)->kind == TYPE_VAR;
    const char *variable = words_type(printer, a_is_variable ? a : b);
    message_say(message,
                "The occurs check fails: %s occurs inside %s, so making them equal would need an "
                "infinite type, one that contains itself.",
                variable, words_type(printer, a_is_variable ? b : a));
}

static bool same_constructor(Type *a, Type *b) {
    return a->kind == b->kind && a->arity == b->arity &&
           (a->kind == TYPE_VAR || a->decl == b->decl);
}

/* Whether the conflict told is of the same kind as the one that stopped W. */
static bool tells_failure(const Search *search, const Conflict *conflict) {
    UnifyStep step = search->error->step;
    if (step.rule == UNIFY_OCCURS || conflict->occurs) {
        return step.rule == UNIFY_OCCURS && conflict->occurs;
    }
    return (same_constructor(step.left, conflict->has_part) &&
            same_constructor(step.right, conflict->wanted_part)) ||
           (same_constructor(step.right, conflict->has_part) &&
            same_constructor(step.left, conflict->wanted_part));
}

/* The verdict is W's, so its reason is never left out. */
static void say_failure(Message *message) {
    Search *search = message->search;
    Trial trial;
    trial_run(search, &trial, search->parts.count - 1, TRIAL_TO_FAILURE);
    TypePrinter printer = words_printer(search);
    const char *left = words_type(&printer, trial.error->step.left);
    const char *right = words_type(&printer, trial.error->step.right);
    message_say(message, "Type inference first fails at %s, where %s %s %s.",
                words_position(search, trial.error->location), left,
                trial.error->step.rule == UNIFY_OCCURS ? "occurs inside" : "clashes with", right);
    trial_finish(search, &trial);
}

/* Ends the account's trial. */
static void conclude(Message *message, Account *account) {
    Search *search = message->search;
    message->why = why_chain(search, account);
    bool told = tells_failure(search, &account->conflict);
    trial_finish(search, &account->trial);
    if (!told) {
        say_failure(message);
    }
}

/* Under carets that run over several lines, or round much else, a quotation is hard to find. */
static void mark_within(Message *message, const Account *account) {
    Search *search = message->search;
    const Site *blamed = message->suspects.count ? message->suspects.items[0] : NULL;
    Location location = message->diagnostic->location;
    if (account->site && (account->site == blamed || account->site->role == ROLE_SUBJECT)) {
        return;
    }
    if (!account->site && location.span.start == account->location.span.start) {
        return;
    }
    if ((blamed && site_is_broad(search, blamed)) ||
        memchr(location.source->text + location.span.start, '\n',
               location.span.end - location.span.start)) {
        diagnostic_note(search->arena, message->diagnostic, NOTE_MARKED, account->location,
                        "That %s is here:", account->quoted);
    }
}

static void describe(Message *message, const Account *account, Location location, Wording wording) {
    Search *search = message->search;
    const Conflict *conflict = &account->conflict;
    TypePrinter printer = words_printer(search);
    message->diagnostic = diagnostic_new(search->arena, SEVERITY_ERROR, location, "%s",
                                         two_types(search, &printer, conflict, wording));
    mark_within(message, account);
    if (conflict->occurs) {
        say_infinite(message, &printer, conflict->has_part, conflict->wanted_part);
    }
    if (!sources_add(message, &printer, account) && !conflict->occurs &&
        conflict->path.length > 0) {
        const char *has = words_type(&printer, conflict->has_part);
        message_say(message, "They differ where one has %s and the other %s.", has,
                    words_type(&printer, conflict->wanted_part));
    }
    definitions_note_rivals(message, &printer, conflict);
}

static void tell(Message *message, Account *account, Location location, Wording wording) {
    describe(message, account, location, wording);
    conclude(message, account);
}

/* Starts the account's trial if the site has a conflict, and returns whether it has. */
static bool open_account(Search *search, const Site *site, Account *account) {
    *account = (Account){.location = site_location(search, site),
                         .quoted = words_expr(search, site->expr, QUOTE_WIDTH),
                         .site = site};
    if (!conflict_at(search, site, &account->trial, &account->conflict)) {
        trial_finish(search, &account->trial);
        return false;
    }
    origins_of_cut(search, &account->trial, &account->conflict, &account->has, &account->wanted);
    return true;
}

/* "This argument", or "In this call, `x`". */
static const char *subject_words(const Message *message, const Account *account) {
    const Site *blamed = message->suspects.items[0];
    Arena *arena = message->search->arena;
    return account->site == blamed
               ? arena_format(arena, "This %s", words_noun(blamed))
               : arena_format(arena, "In this %s, %s",
                              blamed->expr->kind == EXPR_IF ? "`if`" : words_noun(blamed),
                              account->quoted);
}

static Wording wording_of(const Message *message, const Account *account) {
    Search *search = message->search;
    const Site *blamed = message->suspects.items[0];
    const Site *site = account->site;
    if (site_contains(blamed, site)) {
        return (Wording){
            arena_format(search->arena, "%s has type", subject_words(message, account)),
            words_demand(search, site)};
    }
    if (site_contains(site, blamed)) {
        return (Wording){
            arena_format(search->arena, "The result of this %s has type", words_noun(blamed)),
            words_demand(search, site)};
    }
    return (Wording){arena_format(search->arena, "This %s is given %s, of type", words_noun(blamed),
                                  account->quoted),
                     "here it expects"};
}

/* Returns false, having said nothing, if the site has no conflict of its own. */
static bool tell_site(Message *message, Site *site) {
    Search *search = message->search;
    Account account;
    if (!open_account(search, site, &account)) {
        return false;
    }
    message->witness = site;
    tell(message, &account, site_location(search, message->suspects.items[0]),
         wording_of(message, &account));
    return true;
}

/* A function's type that ends before its arguments do. */
static void tell_surplus(Message *message, Account *account, uint32_t given) {
    Search *search = message->search;
    const Conflict *conflict = &account->conflict;
    TypePrinter printer = words_printer(search);
    const char *first =
        arena_format(search->arena, "%s has type %s,", subject_words(message, account),
                     words_focused(search, &printer, conflict->has, &conflict->path));
    const char *takes = conflict->path.length == 0
                            ? "is not a function"
                            : arena_format(search->arena, "takes %s",
                                           words_count(search, conflict->path.length, "argument"));
    const char *second = arena_format(search->arena, "so it %s, but it is applied to %s.", takes,
                                      words_count(search, given, "argument"));
    message->diagnostic = diagnostic_new(search->arena, SEVERITY_ERROR,
                                         site_location(search, message->suspects.items[0]), "%s",
                                         two_clauses(search, first, second));
    mark_within(message, account);
    sources_add_own(message, &printer, account);
    conclude(message, account);
}

/* The conflict of a function in its parameter `index`, as seen from the argument. False if the two
 * types differ only through the arguments before it. */
static bool view_from_argument(Search *search, const Account *account, uint32_t index,
                               const Site *argument, Account *view) {
    Type *parameters = type_expand(search->typing, account->conflict.has);
    Type *arguments = type_expand(search->typing, account->conflict.wanted);
    for (uint32_t i = 0; i < index; i++) {
        parameters = type_expand(search->typing, parameters->args[1]);
        arguments = type_expand(search->typing, arguments->args[1]);
    }
    if (parameters->kind != TYPE_ARROW || arguments->kind != TYPE_ARROW) {
        return false;
    }
    *view = (Account){.conflict = account->conflict,
                      .has = account->wanted,
                      .wanted = account->has,
                      .location = site_location(search, argument),
                      .quoted = words_expr(search, argument->expr, QUOTE_WIDTH),
                      .site = argument};
    view->conflict.has = arguments->args[0];
    view->conflict.wanted = parameters->args[0];
    return conflict_locate(search, &view->conflict);
}

/* An argument that fits its parameter when cut off, though the function does not fit the call. */
static bool tell_through_function(Message *message, Site *function, uint32_t index,
                                  Site *argument) {
    Search *search = message->search;
    Account account;
    Account view;
    if (!open_account(search, function, &account)) {
        return false;
    }
    if (account.conflict.occurs || !view_from_argument(search, &account, index, argument, &view)) {
        trial_finish(search, &account.trial);
        return false;
    }
    message->witness = argument;
    describe(message, &view, site_location(search, message->suspects.items[0]),
             wording_of(message, &view));
    conclude(message, &account);
    return true;
}

/* The call or operation of which `function` is the head, and in `given` what it is applied to. */
static Site *call_of(Search *search, Site *function, Sites *given) {
    Site *call = function;
    for (; call->role == ROLE_CALLEE; call = call->parent) {
        VECTOR_PUSH(search->arena, *given, call->parent->children.items[1]);
    }
    if (function->role == ROLE_OPERATOR) {
        call = function->parent;
        for (uint32_t i = 0; i < call->expr->operation.count; i++) {
            VECTOR_PUSH(search->arena, *given, site_of(search, call->expr->operation.operands[i]));
        }
    }
    return call;
}

/* Two long function types are hard to compare, so a conflict in one is told as that of the one
 * argument, or the result, where they differ. Returns whether it could be. */
static bool tell_function(Message *message, Site *function) {
    Search *search = message->search;
    Sites given = {0};
    Site *call = call_of(search, function, &given);
    Account account;
    if (!open_account(search, function, &account)) {
        return false;
    }
    const Path *path = &account.conflict.path;
    uint32_t index = 0;
    for (Type *type = type_expand(search->typing, account.conflict.has);
         index < path->length && type->kind == TYPE_ARROW && path->steps[index] == 1; index++) {
        type = type_expand(search->typing, type->args[1]);
    }
    if (index == path->length && index < given.count && !account.conflict.occurs) {
        message->witness = function;
        tell_surplus(message, &account, given.count);
        return true;
    }
    trial_finish(search, &account.trial);
    if (index >= given.count) {
        return tell_site(message, call);
    }
    return tell_site(message, given.items[index]) ||
           tell_through_function(message, function, index, given.items[index]);
}

static bool tell_witness(Message *message, Site *witness) {
    Site *function = witness->role == ROLE_CALLEE ? site_callee(witness) : witness;
    bool is_head = function->role == ROLE_CALLEE || function->role == ROLE_OPERATOR;
    bool in_view = site_contains(message->suspects.items[0], function);
    return (is_head && in_view && tell_function(message, function)) || tell_site(message, witness);
}

/* The pattern where W failed, by itself or as part of `match`. */
static bool tell_pattern(Message *message, const Site *match) {
    Search *search = message->search;
    const Equation *equation = &search->error->equation;
    Account account = {.location = search->error->location,
                       .quoted = words_pattern(search, equation->pattern)};
    trial_run(search, &account.trial, search->parts.count - 1, TRIAL_TO_FAILURE);
    if (!origins_of_failure(search, &account.trial, &account.conflict, &account.has,
                            &account.wanted)) {
        trial_finish(search, &account.trial);
        return false;
    }
    bool variable = equation->why == WHY_ALTERNATIVE;
    const char *subject =
        variable ? "A variable of this pattern has type" : "This pattern has type";
    if (match) {
        subject = arena_format(search->arena, "In this match, %sthe pattern %s has type",
                               variable ? "a variable of " : "", account.quoted);
    }
    tell(message, &account, match ? site_location(search, match) : account.location,
         (Wording){subject,
                   variable ? "left of the `|` it has type" : "it is matched against type"});
    return true;
}

bool message_for_equation(Message *message) {
    Search *search = message->search;
    probe_sites(search);
    Suspects suspects = rank_suspects(search);
    message->suspects = suspects.sites;
    Site *first = suspects.led ? suspects.sites.items[0] : NULL;
    if (first && (first->direct || !site_has_failed_pattern(search, first))) {
        if (!tell_witness(message, site_witness(search, first))) {
            return false;
        }
    } else if (!search->error->equation.pattern || !tell_pattern(message, first)) {
        return false;
    }
    lessons_add(message);
    if (!hints_add_rec(message) && !hints_add_pattern_commas(message) &&
        !definitions_hint_commas(message)) {
        hints_add(message);
    }
    for (uint32_t i = suspects.led; i < suspects.sites.count; i++) {
        suspects_add(message, suspects.sites.items[i]);
    }
    return true;
}
