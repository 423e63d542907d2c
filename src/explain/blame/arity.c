/* A constructor with the wrong number of arguments. */
#include "message.h"

static const ConstructorDecl *constructor_at_fault(Search *search) {
    const InferenceLog *record = &search->record;
    const Judgement *last = record->events.items[record->events.count - 1].judgement;
    const Entry *entry = last ? member_named(search, last) : NULL;
    return entry && entry->space == SPACE_CONSTRUCTOR ? entry->constructor : NULL;
}

static void say_declaration(Message *message, const ConstructorDecl *constructor) {
    Search *search = message->search;
    const char *name = words_name(search, (Name){constructor->info.name, NULL});
    uint32_t arity = constructor->info.arity;
    TypePrinter printer = words_printer(search);
    if (arity == 0) {
        message_say(message, "%s is by itself a value of type %s.", name,
                    words_type(&printer, constructor->result));
    } else if (arity == 1) {
        message_say(message, "%s must be given a value of type %s; by itself it is no function.",
                    name, words_type(&printer, constructor->args[0]));
    } else {
        message_say(message, "%s takes %s, written out between parentheses with commas.", name,
                    words_type(&printer, type_tuple(search->typing, constructor->args, arity)));
    }
}

void arity_add_notes(Message *message) {
    Search *search = message->search;
    const ConstructorDecl *constructor = constructor_at_fault(search);
    if (constructor) {
        say_declaration(message, constructor);
    }
    /* `f Some x` is a call with two arguments. */
    Site *site = search->noticed;
    if (site && site->role == ROLE_ARGUMENT) {
        repairs_try_call(search, site_owner(site));
        hints_add(message);
        if (search->repairs.count == 0 && site->expr->kind == EXPR_CONSTRUCT &&
            !site->expr->construct.argument && site->parent->role == ROLE_CALLEE) {
            message_say(message, "Without parentheses round both, what follows it is another "
                                 "argument of the call, not its own.");
        }
    }
}
