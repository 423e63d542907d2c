/* What a beginner needs to know about an error, and its two types do not say. */
#include "message.h"

static void note_infinite(Message *message, Mismatch *mismatch) {
    Type *has = mismatch->conflict.has_part;
    Type *wanted = mismatch->conflict.wanted_part;
    bool has_variable = type_resolve(has)->kind == TYPE_VAR;
    Pretty *variable = words_type(&mismatch->printer, has_variable ? has : wanted);
    message_say(message, "%p occurs inside %p, so the type would be infinite (the occurs check).",
                variable, words_type(&mismatch->printer, has_variable ? wanted : has));
}

/* The statement or loop body whose value is that of `site`, or NULL. */
static const Site *statement_of(const Site *site) {
    while (site->context == AS_BODY || site->context == AS_BRANCH) {
        site = site->parent;
    }
    return site->context == AS_STATEMENT ? site : NULL;
}

/* `if c then result` is how other languages return early. */
static bool note_early_return(Message *message, const Site *site) {
    while (site->context == AS_BODY) {
        site = site->parent;
    }
    const Site *test = site->context == AS_BRANCH ? site->parent : NULL;
    const Site *statement =
        site_is(test, EXPR_IF) && !test->expr->branch.otherwise ? statement_of(test) : NULL;
    if (!statement || !(site->head == HEAD_BOOL || site_is(site, EXPR_CONSTANT) ||
                        site_is(site, EXPR_VAR) || site_is(site, EXPR_CONSTRUCT))) {
        return false;
    }
    message_say(message,
                site_is(statement->parent, EXPR_SEQUENCE)
                    ? "A value does not end a function early: what follows `;` still runs."
                    : "A value does not end a loop. Keep it in a `ref`, or use recursion.");
    return true;
}

static bool has_repair(const Message *message, RepairKind kind) {
    const Proposals *proposals = &message->search->proposals;
    for (uint32_t i = 0; i < proposals->count; i++) {
        const Proposal *proposal = proposals->items[i];
        if (proposal->kind == kind &&
            (proposal->site == message->blamed || proposal->site == message->blamed->parent)) {
            return true;
        }
    }
    return false;
}

static bool say_arguments(Message *message, const Site *function, const char *given) {
    Search *search = message->search;
    message_say(message, "%p takes %s, and is given %s.", words_site(search, function),
                words_count(search, function->declared_arity, "argument"), given);
    return true;
}

static bool note_missing_call(Message *message) {
    const Site *name = message->blamed;
    const Local *local = name->judgement ? name->judgement->local : NULL;
    return site_is(name, EXPR_VAR) && name->context != AS_CALLEE && name->context != AS_OPERATOR &&
           name->conflict.has == HEAD_ARROW && name->conflict.wanted != HEAD_ARROW &&
           !name->conflict.occurs && name->declared_arity > 0 &&
           !(local && local->kind == LOCAL_LAMBDA) && say_arguments(message, name, "none");
}

/* A call that is short of arguments is a function, or has the rest in the wrong places. */
static bool note_partial_call(Message *message) {
    const Site *blamed = message->blamed;
    bool function = blamed->conflict.has == HEAD_ARROW;
    const Site *call = blamed->context == AS_ARGUMENT && !function ? blamed->parent : blamed;
    if (!site_is(call, EXPR_APPLY) || call->conflict.wanted == HEAD_ARROW) {
        return false;
    }
    const Site *callee = site_child(call, 0);
    uint32_t given = call->children.count - 1;
    if (given == 1 && site_is(blamed, EXPR_TUPLE) &&
        blamed->children.count == callee->declared_arity) {
        return say_arguments(message, callee, "one tuple");
    }
    if (function && given == callee->written_arity && callee->declared_arity > given) {
        message_say(message, "%p returns a function: a call in its definition may lack arguments.",
                    words_site(message->search, callee));
        return true;
    }
    return (function || has_repair(message, REPAIR_MORE_ARGUMENTS)) &&
           callee->declared_arity > given &&
           say_arguments(message, callee, arena_format(message->search->arena, "only %u", given));
}

/* Where an argument is wrong as well, the sentence does not count them. */
static bool note_surplus(Message *message) {
    const Site *call = message->blamed;
    const Site *callee = site_is(call, EXPR_APPLY) ? site_child(call, 0) : NULL;
    return callee && !message->explained && callee->result != HEAD_VAR && callee->arity > 0 &&
           callee->arity == callee->declared_arity && call->children.count - 1 > callee->arity &&
           say_arguments(message, callee,
                         arena_format(message->search->arena, "%u", call->children.count - 1));
}

/* Which way to mend it is a guess, but this much is so. */
static bool note_cons(Message *message) {
    bool misused = has_repair(message, REPAIR_APPEND) || has_repair(message, REPAIR_ADD_LAST) ||
                   has_repair(message, REPAIR_CONS);
    if (misused) {
        message_say(message, "`::` puts one element in front of a list; `@` joins two lists.");
    } else if (has_repair(message, REPAIR_APPENDED_SINGLETON)) {
        message_say(message, "`@` joins two lists; a list of one element is written `[x]`.");
    }
    return misused;
}

static bool note_parameters(Message *message, const Mismatch *mismatch) {
    Search *search = message->search;
    const Site *site = mismatch->site;
    if (!site_is(site, EXPR_FUN) || site->context != AS_ARGUMENT) {
        return false;
    }
    uint32_t written = 0;
    uint32_t given = 0;
    Type *wanted = type_expand(search->typing, mismatch->conflict.wanted);
    for (const Expr *fun = site->expr; fun->kind == EXPR_FUN; fun = fun->fun.body, written++) {
        if (wanted->kind == TYPE_ARROW) {
            wanted = type_expand(search->typing, wanted->args[1]);
            given++;
        }
    }
    bool surplus = given > 0 && written > given && wanted->kind != TYPE_VAR;
    if (surplus) {
        message_say(message, "It has %s, but %p gives it only %u.",
                    words_count(search, written, "parameter"),
                    words_function(search, site_child(site->parent, 0)), given);
    }
    return surplus;
}

static void note_hidden_name(Message *message, const Site *site) {
    if (site->hidden_name_fits) {
        message_say(message, "An earlier %p would fit here, but a newer one hides it.",
                    words_site(message->search, site));
    }
}

static bool note_assignment(Message *message, const Site *site) {
    const Site *origin = site->conflict.wanted_origin;
    bool assigned = site->conflict.wanted == HEAD_REF && site->conflict.has != HEAD_REF && origin &&
                    strcmp(site_operator(origin->parent), ":=") == 0;
    if (assigned) {
        message_say(message,
                    "Only a reference, made by `ref` and read by `!`, can be set by `:=`.");
    }
    return assigned;
}

static bool is_from_power(const Site *origin) {
    return origin && origin->context == AS_OPERATOR &&
           strcmp(site_operator(origin->parent), "**") == 0;
}

/* Which side is to change is a guess, but this much is so. */
static void note_arithmetic(Message *message, const Site *site) {
    const ConflictSummary *conflict = &site->conflict;
    const char *name = site->context == AS_OPERAND ? site_operator(site->parent) : "";
    bool to_int = conflict->has == HEAD_FLOAT && conflict->wanted == HEAD_INT;
    bool to_float = conflict->has == HEAD_INT && conflict->wanted == HEAD_FLOAT;
    if ((to_int && is_from_power(conflict->has_origin)) ||
        (to_float && is_from_power(conflict->wanted_origin))) {
        message_say(message, "`**` is for floats only; ints have no operator for powers.");
    } else if (to_int && strlen(name) == 1 && strchr("+-*/", *name)) {
        message_say(message, "`%s` is for ints, and `%s.` for floats.", name, name);
    } else if ((to_float && !site_is(site, EXPR_CONSTANT)) ||
               has_repair(message, REPAIR_INT_DIVISION)) {
        message_say(message, "An int becomes a float only by `float_of_int`.");
    }
}

static bool note_option(Message *message, const Conflict *conflict) {
    Typing *typing = message->search->typing;
    const Type *has = type_expand(typing, conflict->has);
    bool unopened = has->kind == TYPE_NAMED && has->arity == 1 &&
                    symbol_is(has->decl->data.name, "option") &&
                    !site_is(message->blamed, EXPR_CONSTRUCT) && message->blamed->expr &&
                    types_agree(typing, has->args[0], conflict->wanted);
    if (unopened) {
        message_say(message, "An option may be `None`. A `match` gets the value out of `Some`.");
    }
    return unopened;
}

static void say_meaning(Message *message, Mismatch *mismatch, Type *type) {
    Type *meaning = type_expand(message->search->typing, type);
    if (meaning != type && type_head(message->search, meaning) != HEAD_FORMAT) {
        message_say(message, "%p stands for %p.", words_type(&mismatch->printer, type),
                    words_type(&mismatch->printer, meaning));
    }
}

static bool is_abbreviation(const Type *type) {
    return type->kind == TYPE_NAMED && type->decl->abbreviates;
}

/* Two types are hard to compare where one goes by a name that the other does not. */
static void note_abbreviations(Message *message, Mismatch *mismatch) {
    const Path *path = &mismatch->conflict.path;
    Type *has = type_resolve(mismatch->conflict.has);
    Type *wanted = type_resolve(mismatch->conflict.wanted);
    for (uint32_t i = 0; i < path->length && !is_abbreviation(has) && !is_abbreviation(wanted) &&
                         path->steps[i] < has->arity && path->steps[i] < wanted->arity;
         i++) {
        has = type_resolve(has->args[path->steps[i]]);
        wanted = type_resolve(wanted->args[path->steps[i]]);
    }
    if (!is_abbreviation(has) || !is_abbreviation(wanted) || has->decl != wanted->decl) {
        say_meaning(message, mismatch, has);
        say_meaning(message, mismatch, wanted);
    }
}

static bool note_format(Message *message, const Conflict *conflict) {
    TypeHead has = type_head(message->search, conflict->has_part);
    TypeHead wanted = type_head(message->search, conflict->wanted_part);
    bool mixed = (has == HEAD_STRING && wanted == HEAD_FORMAT) ||
                 (has == HEAD_FORMAT && wanted == HEAD_STRING);
    if (mixed) {
        message_say(message, "A string is a format only as a literal in the call itself. To print "
                             "some other string, use the format `\"%%s\"`.");
    }
    return mixed;
}

bool notes_add(Message *message, Mismatch *mismatch) {
    bool data = message->blamed->conflict.named_function;
    if (message->hint.repair ||
        (!data && (note_missing_call(message) || note_partial_call(message))) ||
        note_surplus(message) || note_cons(message)) {
        return true;
    }
    if (mismatch->conflict.occurs) {
        note_infinite(message, mismatch);
        return true;
    }
    note_abbreviations(message, mismatch);
    note_hidden_name(message, mismatch->site);
    note_arithmetic(message, mismatch->site);
    return note_early_return(message, mismatch->site) || note_parameters(message, mismatch) ||
           note_assignment(message, mismatch->site) || note_format(message, &mismatch->conflict) ||
           note_option(message, &mismatch->conflict) || abstraction_note(message, mismatch) ||
           definitions_note_rivals(message, mismatch);
}

void notes_add_arity(Message *message) {
    Search *search = message->search;
    const InferenceLog *log = &search->log;
    const Judgement *last =
        log->events.count > 0 ? log->events.items[log->events.count - 1].judgement : NULL;
    const Entry *entry = last ? member_named(search, last) : NULL;
    if (!entry || entry->space != SPACE_CONSTRUCTOR) {
        return;
    }
    const ConstructorDecl *constructor = entry->constructor;
    Pretty *name = words_symbol(search, constructor->info.name);
    uint32_t arity = constructor->info.arity;
    TypePrinter printer = words_printer(search);
    if (arity == 0) {
        message_say(message, "%p is by itself a value of type %p.", name,
                    words_type(&printer, constructor->result));
    } else if (arity == 1) {
        message_say(message, "%p must be followed by a value of type %p.", name,
                    words_type(&printer, constructor->args[0]));
    } else {
        message_say(message, "%p takes %p, written out between parentheses with commas.", name,
                    words_type(&printer, type_tuple(search->typing, constructor->args, arity)));
    }
}
