/* The message for a failed equation: the place, its two types, their origins, other suspects. */
#include "message.h"
#include "rank.h"

/* Columns that the rendering puts before a message and before a note. */
enum { MESSAGE_INDENT = 7, NOTE_INDENT = 2 };

static int columns(const Search *search) {
    return search->explainer->out ? search->explainer->out->width : 80;
}

static const char *noun_of(const Site *site) {
    const Expr *expr = site->expr;
    if (site->role == ROLE_OPERATOR) {
        return "operator";
    }
    if (site->role == ROLE_ARGUMENT) {
        return "argument";
    }
    if ((site->role == ROLE_CALLEE && site->conflict.has == SHAPE_ARROW) ||
        expr->kind == EXPR_FUN || expr->kind == EXPR_FUNCTION) {
        return "function";
    }
    bool branch = site->role == ROLE_FIRST_BRANCH || site->role == ROLE_LATER_BRANCH;
    return branch && site->parent->expr->kind == EXPR_IF ? "branch" : "expression";
}

static const char *expects(Search *search, const Site *function) {
    return function->expr->kind == EXPR_VAR
               ? arena_format(search->arena, "%s expects",
                              words_expr(search, function->expr, QUOTE_WIDTH))
               : "the function expects";
}

static const char *demand_of_branch(const Site *site) {
    const Expr *parent = site->parent->expr;
    if (parent->kind == EXPR_IF) {
        return parent->branch.otherwise ? "the other branch has type"
                                        : "an `if` without `else` must have type";
    }
    if (parent->kind == EXPR_TRY || parent->match.count == 1) {
        return NULL;
    }
    return parent->match.count == 2 ? "the other case has type" : "the other cases have type";
}

static const char *demand_of_content(Search *search, const Site *site) {
    const Expr *parent = site->parent->expr;
    if (parent->kind == EXPR_CONSTRUCT) {
        return arena_format(search->arena, "%s expects",
                            words_name(search, parent->construct.name));
    }
    bool field = parent->kind == EXPR_FIELD || parent->kind == EXPR_SET_FIELD;
    if (field) {
        return arena_format(search->arena,
                            site->expr == parent->field.record ? "the field %s belongs to type"
                                                               : "the field %s has type",
                            words_name(search, parent->field.field->name));
    }
    for (uint32_t i = 0; parent->kind == EXPR_RECORD && i < parent->record.count; i++) {
        if (parent->record.fields[i].value == site->expr) {
            return arena_format(search->arena, "the field %s has type",
                                words_name(search, parent->record.fields[i].name));
        }
    }
    return parent->kind == EXPR_ANNOTATED ? "its annotation says" : NULL;
}

/* Who wants the other type, in words that a type can follow; NULL for the general wording. What is
 * said of other branches or elements holds only if no error is left among them. */
static const char *demand_on(Search *search, const Site *site) {
    const Expr *parent = site->parent ? site->parent->expr : NULL;
    if (!parent) {
        return NULL;
    }
    switch (site->role) {
    case ROLE_ARGUMENT:
        return expects(search, site_callee(site->parent));
    case ROLE_LEFT_OPERAND:
    case ROLE_RIGHT_OPERAND:
        return expects(search, site_of(search, parent->operation.function));
    case ROLE_CALLEE:
    case ROLE_OPERATOR:
        return site->conflict.has == SHAPE_ARROW || site->conflict.has == SHAPE_VAR
                   ? "it is used at type"
                   : "it is applied as if it were a function, of type";
    case ROLE_CONDITION:
        return "the test needs type";
    case ROLE_FIRST_BRANCH:
    case ROLE_LATER_BRANCH:
        return site->cut_errors == 0 ? demand_of_branch(site) : NULL;
    case ROLE_ELEMENT:
        return site->cut_errors > 0 || parent->group.count == 1 ? NULL
               : parent->group.count == 2                       ? "the other element has type"
                                                                : "the other elements have type";
    case ROLE_SUBJECT:
        return "the cases expect";
    case ROLE_TAIL:
        return "`::` expects";
    case ROLE_CONTENT:
        return demand_of_content(search, site);
    default:
        return NULL;
    }
}

static const char *two_types(Search *search, TypePrinter *printer, const Conflict *conflict,
                             const char *subject, const char *demand) {
    const char *has = words_focused(search, printer, conflict->has, &conflict->path);
    const char *wanted = words_focused(search, printer, conflict->wanted, &conflict->path);
    const char *first = arena_format(search->arena, "%s has type %s,", subject, has);
    const char *second =
        arena_format(search->arena, "but %s %s.", demand ? demand : "its place wants type", wanted);
    bool one_line = MESSAGE_INDENT + text_width(first) + 1 + text_width(second) <= columns(search);
    return arena_format(search->arena, "%s%c%s", first, one_line ? ' ' : '\n', second);
}

static void say_infinite(Message *message, TypePrinter *printer, Type *a, Type *b) {
    bool a_is_variable = type_resolve(a)->kind == TYPE_VAR;
    const char *variable = type_to_string(printer, a_is_variable ? a : b);
    const char *whole = type_to_string(printer, a_is_variable ? b : a);
    message_say(message,
                "The occurs check fails: %s occurs inside %s, so to be equal they would have "
                "to be an infinite type.",
                variable, whole);
}

/* Returns whether it said anything. */
static bool say_origin(Message *message, TypePrinter *printer, Location location,
                       const Origin *origin, Type *part, const char *adjective) {
    Search *search = message->search;
    Span blamed = location.span;
    const char *type = type_to_string(printer, part);
    const char *noun = words_origin(search, printer, origin, &location.span);
    if (!noun || (location.span.start == blamed.start && location.span.end == blamed.end)) {
        return false;
    }
    diagnostic_note(search->arena, message->diagnostic, NOTE_MARKED, location,
                    "The %stype " STYLE_FOCUS "%s" STYLE_PLAIN " comes from %s:", adjective, type,
                    noun);
    return true;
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
    const char *left = type_to_string(&printer, trial.error->step.left);
    const char *right = type_to_string(&printer, trial.error->step.right);
    message_say(message, "Inference itself stops at %s, where %s %s %s.",
                words_position(search, trial.error->location), left,
                trial.error->step.rule == UNIFY_OCCURS ? "occurs inside" : "clashes with", right);
    trial_finish(search, &trial);
}

/* Starts the message, and ends the account's trial. */
static void tell(Message *message, Account *account, Location location, const char *subject,
                 const char *demand) {
    Search *search = message->search;
    const Conflict *conflict = &account->conflict;
    TypePrinter printer = words_printer(search);
    message->diagnostic = diagnostic_new(search->arena, SEVERITY_ERROR, location, "%s",
                                         two_types(search, &printer, conflict, subject, demand));
    if (conflict->occurs) {
        say_infinite(message, &printer, conflict->has_part, conflict->wanted_part);
    }
    bool named =
        say_origin(message, &printer, account->location, &account->has, conflict->has_part, "");
    named |= say_origin(message, &printer, account->location, &account->wanted,
                        conflict->wanted_part, "wanted ");
    if (!named && !conflict->occurs && conflict->path.length > 0) {
        const char *has = type_to_string(&printer, conflict->has_part);
        message_say(message, "They differ where one has %s and the other %s.", has,
                    type_to_string(&printer, conflict->wanted_part));
    }
    definitions_note_rivals(message, &printer, conflict);
    message->why = why_chain(search, account);
    bool told = tells_failure(search, conflict);
    trial_finish(search, &account->trial);
    if (!told) {
        say_failure(message);
    }
}

static void tell_site(Message *message) {
    Search *search = message->search;
    const Site *blamed = message->suspects.items[0];
    const Site *site = message->witness;
    Account account = {.location = site_location(search, site),
                       .quoted = words_expr(search, site->expr, QUOTE_WIDTH)};
    conflict_at(search, site, &account.trial, &account.conflict);
    origins_of_cut(search, &account.trial, &account.conflict, &account.has, &account.wanted);
    const char *subject = site == blamed
                              ? arena_format(search->arena, "This %s", noun_of(site))
                              : arena_format(search->arena, "In this %s, %s",
                                             blamed->expr->kind == EXPR_APPLY   ? "call"
                                             : blamed->expr->kind == EXPR_MATCH ? "match"
                                                                                : "expression",
                                             account.quoted);
    tell(message, &account, site_location(search, blamed), subject, demand_on(search, site));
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
    const char *subject = variable ? "A variable of this pattern" : "This pattern";
    if (match) {
        subject = arena_format(search->arena, "In this match, %sthe pattern %s",
                               variable ? "a variable of " : "", account.quoted);
    }
    tell(message, &account, match ? site_location(search, match) : account.location, subject,
         variable ? "left of the `|` it has type" : "it is matched against type");
    return true;
}

static const char *suspect_types(Search *search, const Site *site) {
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

static const char *suspect_name(const Search *search, const Site *site) {
    const Expr *expr = site->expr;
    if (expr->kind == EXPR_LET) {
        return arena_format(search->arena, "the `let` of %s",
                            words_pattern(search, expr->let.bindings.items[0].pattern));
    }
    if (expr->kind == EXPR_FUN && (expr->flags & EXPR_SUGAR)) {
        return arena_format(search->arena, "the function of %s",
                            words_pattern(search, expr->fun.parameter));
    }
    return words_expr(search, expr, QUOTE_WIDTH);
}

static void say_suspect(Message *message, const Site *site) {
    Search *search = message->search;
    Location location = site_location(search, site);
    const char *place = arena_format(search->arena, "Also suspect: %s (%s)",
                                     suspect_name(search, site), words_position(search, location));
    const char *types = site == message->witness ? " by itself"
                        : site->direct           ? suspect_types(search, site)
                        : site->size > 1 && site->expr->kind != EXPR_LET ? " as a whole"
                                                                         : "";
    bool fits = NOTE_INDENT + text_width(place) + text_width(types) < columns(search);
    diagnostic_note(search->arena, message->diagnostic, NOTE_SUSPECT, location, "%s%s.", place,
                    fits ? types : "");
}

bool message_for_equation(Message *message) {
    Search *search = message->search;
    probe_sites(search);
    Suspects suspects = rank_suspects(search);
    message->suspects = suspects.sites;
    Site *first = suspects.led ? suspects.sites.items[0] : NULL;
    if (first && (first->direct || !site_has_failed_pattern(search, first))) {
        message->witness = site_witness(search, first);
        tell_site(message);
    } else if (!search->error->equation.pattern || !tell_pattern(message, first)) {
        return false;
    }
    lessons_add(message);
    if (!hints_add_rec(message)) {
        hints_add(message);
    }
    for (uint32_t i = suspects.led; i < suspects.sites.count; i++) {
        say_suspect(message, suspects.sites.items[i]);
    }
    return true;
}
