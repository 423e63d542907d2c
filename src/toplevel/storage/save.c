/* :save, which writes a file that rebuilds the session's environment. */
#include "../commands/commands.h"
#include "../phrase.h"
#include "files.h"

#include "milner/syntax/printer.h"
#include "milner/typing/print.h"

/* ---- Weak variables ----
 * A phrase that is left out may have fixed some. Annotations at the end of the file fix them again. */

typedef struct {
    Session *session;
    TypePrinter printer; /* one for all, since several values may share a variable */
    PointerMap named;
    Text bindings;
} Annotations;

static bool was_weak(Session *session, const Type *type, PointerMap *seen) {
    guard_check(&session->guard);
    if (pointer_map_get(seen, type)) {
        return false;
    }
    pointer_map_put(&session->scratch, seen, type, seen);
    if (type->kind == TYPE_VAR) {
        return type->link || type->level == LEVEL_WEAK;
    }
    for (uint32_t i = 0; i < type->arity; i++) {
        if (was_weak(session, type->args[i], seen)) {
            return true;
        }
    }
    return false;
}

/* A type whose name was undone or is hidden cannot be written, and is passed over. */
static void annotate_value(Annotations *annotations, Name name, Type *scheme) {
    Session *session = annotations->session;
    Arena *arena = &session->scratch;
    Types variables = type_variables(&session->typing, scheme, TIME_NOW);
    for (uint32_t i = 0; i < variables.count; i++) {
        Type *variable = variables.items[i];
        if (!pointer_map_get(&annotations->named, variable)) {
            pointer_map_put(arena, &annotations->named, variable, variable);
            type_printer_name(&annotations->printer, variable,
                              arena_format(arena, "'a%u", annotations->named.count));
        }
    }
    Pretty *type = pretty_new(arena);
    print_type(&annotations->printer, type, scheme);
    const char *phrase =
        arena_format(arena, "let _ = (%s : %s)", name_to_string(arena, name, NOTATION_ML),
                     pretty_string(arena, type));
    if (phrase_is_well_typed(session, session->env, (LoggedPhrase){phrase, strlen(phrase)})) {
        text_format(&annotations->bindings, "  %s in\n", phrase);
    }
}

static void annotate_entries(Annotations *annotations, const Name *module, Env env, Env base) {
    Session *session = annotations->session;
    guard_check(&session->guard);
    Entries entries = env_since(&session->scratch, env, base);
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        Name name = {entry->name, module};
        if (entry->space == SPACE_MODULE && !entry->module->alias) {
            annotate_entries(annotations, &name, entry->module->members, (Env){0});
        } else if (entry->space == SPACE_VALUE &&
                   was_weak(session, entry_value(entry)->scheme, &(PointerMap){0})) {
            annotate_value(annotations, name, entry_value(entry)->scheme);
        }
    }
}

static void add_annotations(Session *session, Text *file) {
    Annotations annotations = {session,
                               {.typing = &session->typing, .env = session->env},
                               .bindings = {.arena = &session->scratch}};
    annotate_entries(&annotations, NULL, session->env, session->start_env);
    if (annotations.bindings.length > 0) {
        text_format(file,
                    "(* The types that were fixed by phrases that are left out. *)\n"
                    "let () =\n%s  ();;\n",
                    text_string(&annotations.bindings));
    }
}

/* ---- The file ---- */

/* A session that changed the `let` rule may load its own file under the later rule. One that never
 * did gets no directive, so that OCaml can load its file too. */
static bool needs_first_rule(LoggedPhrases phrases) {
    for (uint32_t i = 0; i < phrases.count; i++) {
        if (history_kind(phrases.items[i]) == LOGGED_SETTING) {
            return i > 0;
        }
    }
    return false;
}

static void say_left_out(Session *session, uint32_t count, const char *reason) {
    if (count > 0) {
        session_say(session, "Left out, with any effects: %u phrase%s that %s.", count,
                    count == 1 ? "" : "s", reason);
    }
}

static void say_kept(Session *session, LoggedPhrases phrases, LoggedKind kind, const char *how) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < phrases.count; i++) {
        count += history_kind(phrases.items[i]) == kind;
    }
    if (count > 0) {
        session_say(session, "Kept only for any writes: %u phrase%s that %s.", count,
                    count == 1 ? "" : "s", how);
    }
}

void command_save(Session *session, const Call *call) {
    const History *history = &session->history;
    const char *path = call_path(session, call);
    LoggedPhrases phrases = phrase_log_read(&history->log, &session->scratch, 0);
    Text file = {.arena = &session->scratch};
    text_add(&file, needs_first_rule(phrases) ? "#set \"let poly\";;\n" : "");
    for (uint32_t i = 0; i < phrases.count; i++) {
        guard_check(&session->guard);
        LoggedPhrase phrase = phrases.items[i];
        text_add_bytes(&file, phrase.text, phrase.length);
        text_add(&file, phrase.text[phrase.length - 1] == ';' ? " ;;\n" : ";;\n");
    }
    if (history->lost_weak_fix) {
        add_annotations(session, &file);
    }
    files_write(session, path, &file, call_has(call, "--force"));
    say_left_out(session, history->unfinished, "raised an exception or did not finish");
    say_left_out(session, history->orphaned, "used an undone definition");
    say_kept(session, phrases, LOGGED_RAISED, "raised an exception");
    say_kept(session, phrases, LOGGED_UNDONE, "you undid");
    if (history->has_read_input) {
        session_say(session, "What the phrases read from standard input is not saved.");
    }
    session_say(session, "Saved %u phrase%s to %s.", phrases.count, phrases.count == 1 ? "" : "s",
                session_visible(session, path));
}
