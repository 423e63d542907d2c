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

/* A call that is short of arguments is a function, or has the rest in the wrong places. */
static bool note_partial_call(Message *message) {
    Search *search = message->search;
    const Site *call = message->blamed;
    const ConflictSummary *conflict = &call->conflict;
    if (site_is(call, EXPR_VAR) && conflict->has == HEAD_ARROW && conflict->wanted != HEAD_ARROW &&
        call->context != AS_CALLEE && call->context != AS_OPERATOR && !conflict->occurs &&
        call->declared_arity > 0 && call->judgement &&
        !(call->judgement->local && call->judgement->local->kind == LOCAL_LAMBDA)) {
        message_say(message, "%p takes %s, and is given none.", words_site(search, call),
                    words_count(search, call->declared_arity, "argument"));
        return true;
    }
    if (call->context == AS_ARGUMENT && conflict->has != HEAD_ARROW &&
        has_repair(message, REPAIR_MORE_ARGUMENTS)) {
        call = call->parent;
    }
    if (!site_is(call, EXPR_APPLY) || call->conflict.wanted == HEAD_ARROW ||
        (conflict->has != HEAD_ARROW && !has_repair(message, REPAIR_MORE_ARGUMENTS))) {
        return false;
    }
    const Site *function = site_child(call, 0);
    uint32_t given = call->children.count - 1;
    if (function->declared_arity > given) {
        message_say(message, "%p takes %s, and is given only %u.", words_site(search, function),
                    words_count(search, function->declared_arity, "argument"), given);
    }
    return function->declared_arity > given;
}

/* Which way to mend it is a guess, but this much is so. */
static bool note_cons(Message *message) {
    bool misused = has_repair(message, REPAIR_APPEND) || has_repair(message, REPAIR_ADD_LAST);
    if (misused) {
        message_say(message, "`::` puts one element in front of a list; `@` joins two lists.");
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
    if (message->hint.repair || note_partial_call(message) || note_cons(message)) {
        return true;
    }
    if (mismatch->conflict.occurs) {
        note_infinite(message, mismatch);
        return true;
    }
    return note_early_return(message, mismatch->site) || note_parameters(message, mismatch) ||
           note_format(message, &mismatch->conflict) || abstraction_note(message, mismatch) ||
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
