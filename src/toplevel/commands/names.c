/* The commands that list and look up names. */
#include "../browse/catalogue.h"
#include "commands.h"

static void show_entry(Session *session, const Entry *entry) {
    if (entry->space == SPACE_VALUE) {
        catalogue_show_value(session, (Name){entry->name}, entry_value(entry)->scheme, true, NULL);
    } else {
        catalogue_show_entry(session, entry, NULL);
    }
}

/* False if there are none. */
static bool show_terms(Session *session) {
    VECTOR(const NamedTerm *) terms = {0};
    for (const NamedTerm *term = session->named_terms; term; term = term->previous) {
        guard_check(&session->guard);
        if (named_term_find(session->named_terms, session->env, term->name) == term) {
            VECTOR_PUSH(&session->scratch, terms, term);
        }
    }
    for (uint32_t i = terms.count; i-- > 0;) {
        catalogue_show_term(session, terms.items[i]);
    }
    return terms.count > 0;
}

static void command_env(Session *session, const Call *call) {
    bool all = !call_is_bare(call);
    if (all && strcmp(call_text(session, call), "all") != 0) {
        session_refuse(session, ":env takes `all` or nothing. :info NAME describes one name.");
    }
    Entries entries = env_since(&session->scratch, session->env,
                                all ? session->typing.builtin_env : session->start_env);
    bool shown = false;
    for (uint32_t i = 0; i < entries.count; i++) {
        guard_check(&session->guard);
        Entry entry = *entries.items[i];
        entry.opened = entry.opened && !all;
        if (entry_in_signature(&entry)) {
            ArenaMark mark = arena_mark(&session->scratch);
            show_entry(session, &entry);
            arena_release(&session->scratch, mark);
            shown = true;
        }
    }
    if (!show_terms(session) && !shown) {
        session_say(session, "You have defined nothing yet. :env all lists what is in scope.");
    }
}

static void command_info(Session *session, const Call *call) {
    browse_info(session, call_text(session, call));
}

static void command_browse(Session *session, const Call *call) {
    browse_module(session, call_text(session, call));
}

static void command_search(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    options.dialect = DIALECT_LECTURE;
    SchemeExpr scheme;
    session_require_parsed(session, parse_scheme(&options, call->source, call->argument, &scheme));
    browse_search(session, call->source, scheme.body);
}

static const Command COMMANDS[] = {
    {"env", command_env, "[all]", "your definitions, with their schemes",
     "With all, it lists the library's names that are in scope too.", ":env",
     .argument = ARGUMENT_ALL},
    {"info", command_info, "NAME", "a name's scheme, comment and definition",
     "The name may be that of a value, a type, a constructor, a field or a module.",
     ":info List.map", .in_files = true, .argument = ARGUMENT_NAME},
    {"browse", command_browse, "[MODULE]", "what a module defines",
     "Without a name it lists the modules of the library.", ":browse Option", .in_files = true,
     .argument = ARGUMENT_MODULE},
    {"search", command_search, "TYPE", "the names that have a type", "The best match comes first.",
     ":search 'a list -> int", .argument = ARGUMENT_TYPE},
};

const CommandGroup NAME_COMMANDS = {"Names", COMMANDS, sizeof COMMANDS / sizeof *COMMANDS};
