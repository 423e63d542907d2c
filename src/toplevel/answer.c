#include "answer.h"

#include "values/print_value.h"

TypePrinter answer_type_printer(Session *session, Env env) {
    return (TypePrinter){
        .typing = &session->typing, .env = env, .notation = session->settings.notation};
}

Document *answer_line(Session *session, const Pretty *text) {
    Document *document = session_document(session);
    document_add(document, (Block){BLOCK_RESULT, .text = text});
    return document;
}

Document *answer_result(Session *session, Type *type, Value value) {
    TypePrinter printer = answer_type_printer(session, session->env);
    Pretty *out = pretty_new(&session->scratch);
    pretty_open(out, BOX_FILL, 0);
    pretty_text(out, "- : ");
    print_result_type(&printer, out, type);
    pretty_space(out);
    pretty_text(out, "=");
    pretty_space(out);
    print_value(&(ValueScope){session, session->env}, out, value, (ValueType){type}, false);
    pretty_close(out);
    return answer_line(session, out);
}

static Block entry_block(Session *session, Env env, const Entry *entry, bool with_value) {
    guard_check(&session->guard);
    TypePrinter printer = answer_type_printer(session, env);
    Pretty *out = pretty_new(&session->scratch);
    pretty_open(out, BOX_FILL, 2);
    print_entry(&printer, out, entry);
    if (with_value) {
        const Binder *binder = entry_value(entry)->binder;
        pretty_text(out, " =");
        pretty_space(out);
        if (binder->primitive) { /* by `include`; it has no value until it is used */
            pretty_text(out, "<fun>");
        } else {
            library_compile_value(session, binder);
            print_value(&(ValueScope){session, env}, out, machine_global(session->machine, binder),
                        (ValueType){entry_value(entry)->scheme}, false);
        }
    }
    pretty_close(out);
    return (Block){BLOCK_RESULT, .text = out};
}

Document *answer_definitions(Session *session, Env env) {
    Entries entries = env_since(&session->scratch, env, session->env);
    Document *answer = session_document(session);
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        if (entry_in_signature(entry)) {
            document_add(answer, entry_block(session, env, entry, entry->space == SPACE_VALUE));
        }
    }
    return answer;
}

Document *answer_exception(Session *session, Env env, Value exception) {
    Pretty *out = pretty_new(&session->scratch);
    pretty_open(out, BOX_FILL, 0);
    pretty_text(out, "Exception:");
    pretty_space(out);
    print_value(&(ValueScope){session, env}, out, exception, (ValueType){0}, false);
    pretty_text(out, ".");
    pretty_close(out);
    return answer_line(session, out);
}

/* A name that a later `open` hides is still defined here. */
static bool is_redefined(Env env, const Entry *entry) {
    const Entry *latest = env_find(env, entry->space, entry->name);
    while (latest != entry && latest->opened) {
        latest = latest->shadowed;
    }
    return latest != entry;
}

static bool continues_group(const Entry *entry, const Entry *first) {
    return entry->space == SPACE_CONSTRUCTOR || entry->space == SPACE_FIELD ||
           (entry->space == SPACE_TYPE && first->space == SPACE_TYPE &&
            entry->type->item == first->type->item);
}

/* Inference numbers a weak variable when it appears, but most are fixed before the file ends. */
static void renumber_weak_variables(Session *session, Entries entries, PointerMap *seen) {
    static const char PREFIX[] = "_weak";
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        guard_check(&session->guard);
        if (entry->space == SPACE_MODULE && !entry->module->alias) {
            Env members = entry->module->members;
            renumber_weak_variables(session, env_since(&session->scratch, members, (Env){0}), seen);
        }
        if (entry->space != SPACE_VALUE) {
            continue;
        }
        Types variables = type_variables(&session->typing, entry_value(entry)->scheme, TIME_NOW);
        for (uint32_t j = 0; j < variables.count; j++) {
            Type *variable = variables.items[j];
            if (variable->level == LEVEL_WEAK && !pointer_map_get(seen, variable) &&
                strncmp(variable->name->text, PREFIX, strlen(PREFIX)) == 0) {
                pointer_map_put(&session->scratch, seen, variable, variable);
                variable->name =
                    symbol_named(&session->symbols,
                                 arena_format(&session->scratch, "%s%u", PREFIX, seen->count));
            }
        }
    }
}

/* Each entry names types as they were in scope where it was defined. */
void answer_print_signature(Session *session, Env base) {
    Entries entries = env_history(&session->scratch, session->env, base);
    if (session->settled.weak_count > 0) {
        renumber_weak_variables(session, env_since(&session->scratch, session->env, base),
                                &(PointerMap){0});
    }
    Env scope = base;
    for (uint32_t i = 0, added = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        for (;
             added < entries.count && (added <= i || continues_group(entries.items[added], entry));
             added++) {
            const Entry *next = entries.items[added];
            if (next->space == SPACE_TYPE || next->space == SPACE_MODULE) {
                scope = env_add(&session->scratch, scope, *next);
            }
        }
        if (entry_in_signature(entry) && !is_redefined(session->env, entry)) {
            ArenaMark mark = arena_mark(&session->scratch);
            session_show_block(session, entry_block(session, scope, entry, false));
            arena_release(&session->scratch, mark);
        }
    }
}
