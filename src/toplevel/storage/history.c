#include "../commands/commands.h"
#include "../commands/trace.h"
#include "../phrase.h"

#include "milner/syntax/printer.h"
#include "milner/typing/print.h"

enum { NAMES_LISTED = 8 };

static const char *const OPENINGS[] = {
    [LOGGED_SETTING] = "#set ",
    [LOGGED_RAISED] = "(* This raised an exception, but its writes stayed. *)\n",
    [LOGGED_UNDONE] = "(* This was undone, but its writes stayed. *)\n",
};

void history_free(History *history) {
    phrase_log_free(&history->log);
    *history = (History){0};
}

void history_start(Session *session) {
    history_free(&session->history);
    session->start_env = session->env;
    if (session->settings.let_mode != LET_POLY) {
        history_note_let_mode(session);
    }
}

void history_note_let_mode(Session *session) {
    const char *text = arena_format(&session->scratch, "%s\"let %s\"", OPENINGS[LOGGED_SETTING],
                                    settings_value(session, "let"));
    phrase_log_add(&session->history.log, &session->guard, (LoggedPhrase){text, strlen(text)});
}

LoggedKind history_kind(LoggedPhrase phrase) {
    LoggedKind kind = LOGGED_UNDONE;
    while (kind != LOGGED_AS_TYPED &&
           (phrase.length <= strlen(OPENINGS[kind]) ||
            memcmp(phrase.text, OPENINGS[kind], strlen(OPENINGS[kind])) != 0)) {
        kind--;
    }
    return kind;
}

/* The text may hold a NUL, in a string. */
static LoggedPhrase enclose(Session *session, LoggedKind kind, const char *before,
                            LoggedPhrase text, const char *after) {
    Text whole = {.arena = &session->scratch};
    text_format(&whole, "%s%s", OPENINGS[kind], before);
    text_add_bytes(&whole, text.text, text.length);
    text_add(&whole, after);
    return (LoggedPhrase){whole.bytes, whole.length};
}

/* ---- Letting go of values ---- */

static void forget_variable(Pattern *variable, void *state) {
    Session *session = state;
    trace_stop(session, variable->alias.binder);
    machine_forget(session->machine, variable->alias.binder);
}

static void forget_item(Session *session, const Item *item) {
    if (item->kind == ITEM_EXCEPTION && !item->exception.alias) {
        machine_forget(session->machine, item->exception.binder);
    }
    for (uint32_t i = 0; item->kind == ITEM_LET && i < item->let.count; i++) {
        pattern_each_variable(item->let.items[i].pattern, forget_variable, session);
    }
}

static void forget_items(Session *session, Items items) {
    for (uint32_t i = 0; i < items.count; i++) {
        forget_item(session, items.items[i]);
        Items code = item_code(items.items[i]);
        for (uint32_t j = 0; j < code.count; j++) {
            forget_item(session, code.items[j]);
        }
    }
}

/* ---- Recording ---- */

void history_accept(Session *session, const Change *change) {
    History *history = &session->history;
    bool defines = change->env.latest != session->env.latest || change->term_name;
    UndoPoint *point = defines ? ARENA_NEW(&session->keep, UndoPoint) : NULL;
    size_t start = phrase_log_length(&history->log);
    phrase_log_add(&history->log, &session->guard, change->text);
    if (!defines) {
        forget_items(session, change->items);
        return;
    }
    *point = (UndoPoint){.env = session->env,
                         .named_terms = session->named_terms,
                         .items = change->items,
                         .term_name = change->term_name,
                         .start = start,
                         .end = phrase_log_length(&history->log),
                         .previous = history->latest};
    history->latest = point;
    session->env = change->env;
    session->named_terms = change->term_name ? change->named_terms : session->named_terms;
    session->commits++;
}

void history_reject(Session *session, Items finished) {
    forget_items(session, finished);
}

bool history_keep_raised(Session *session, LoggedPhrase text, Items items) {
    if (!phrase_may_write(session, session->env, text)) {
        return false;
    }
    LoggedPhrase caught =
        items.count == 1 && items.items[0]->kind == ITEM_EXPR
            ? enclose(session, LOGGED_RAISED, "let () = try let _ =\n", text,
                      "\nin () with _ -> ()")
            : enclose(session, LOGGED_RAISED, "let () = try let module _ = struct\n", text,
                      "\nend in () with _ -> ()");
    if (!phrase_is_well_typed(session, session->env, caught)) {
        return false;
    }
    phrase_log_add(&session->history.log, &session->guard, caught);
    return true;
}

void history_leave_out(History *history, bool fixed_weak) {
    history->unfinished++;
    history->lost_weak_fix |= fixed_weak;
}

void history_join_since(History *history, const UndoPoint *before, size_t start) {
    for (UndoPoint *point = history->latest; point != before; point = point->previous) {
        point->joined = point->previous != before;
        point->start = start;
        point->end = phrase_log_length(&history->log);
    }
}

/* ---- Going back ---- */

static void take_back(Session *session) {
    const UndoPoint *point = session->history.latest;
    forget_items(session, point->items);
    session->env = point->env;
    session->named_terms = point->named_terms;
    session->history.latest = point->previous;
}

/* `before`, less every name that was defined after it. A phrase that is well typed there uses none
 * of those definitions, whatever its strings and its own variables spell. */
static Env without_later_names(Session *session, Env before) {
    static const ModuleDecl EMPTY = {0};
    Arena *arena = &session->scratch;
    Entries entries = env_since(arena, session->env, (Env){0});
    Env env = {0};
    for (uint32_t i = 0; i < entries.count; i++) {
        Entry entry = *entries.items[i];
        if (env_find(before, entry.space, entry.name) == entries.items[i]) {
            env = env_add(arena, env, entry);
        } else if (entry.space == SPACE_MODULE) { /* or the library's would be found */
            entry.module = &EMPTY;
            env = env_add(arena, env, entry);
        }
    }
    return env;
}

static void add_item(Text *items, LoggedPhrase phrase) {
    if (phrase.text[0] != '#') {
        text_add_bytes(items, phrase.text, phrase.length);
        text_add(items, " ;;\n");
    }
}

/* What stays in the log from `point` on: changes of setting, and for their effects the later
 * expressions that do not use what is undone. If the rest may have written to older state, it all
 * stays, in a module that binds nothing. */
static LoggedPhrases surviving_phrases(Session *session, const UndoPoint *point,
                                       uint32_t *orphaned) {
    Arena *arena = &session->scratch;
    const PhraseLog *log = &session->history.log;
    LoggedPhrases phrases = phrase_log_read(log, arena, point->start);
    uint32_t own = phrases.count - phrase_log_read(log, arena, point->end).count;
    Env env = own < phrases.count ? without_later_names(session, point->env) : point->env;
    LoggedPhrases kept = {0};
    LoggedPhrases settings = {0};
    Text all = {.arena = arena};
    Text dropped = {.arena = arena};
    for (uint32_t i = 0; i < phrases.count; i++) {
        LoggedPhrase phrase = phrases.items[i];
        add_item(&all, phrase);
        if (history_kind(phrase) == LOGGED_SETTING) {
            VECTOR_PUSH(arena, settings, phrase);
            VECTOR_PUSH(arena, kept, phrase);
        } else if (i >= own && phrase_is_well_typed(session, env, phrase)) {
            VECTOR_PUSH(arena, kept, phrase);
        } else {
            add_item(&dropped, phrase);
            *orphaned += i >= own;
        }
    }
    if (dropped.length == 0 ||
        !phrase_may_write(session, point->env, (LoggedPhrase){dropped.bytes, dropped.length})) {
        return kept;
    }
    LoggedPhrase module = enclose(session, LOGGED_UNDONE, "module _ = struct\n",
                                  (LoggedPhrase){all.bytes, all.length}, "end");
    if (!phrase_is_well_typed(session, point->env, module)) {
        ++*orphaned;
        return kept;
    }
    static const char POLY[] = "#set \"let poly\"";
    kept.count = *orphaned = 0;
    if (settings.count > 0) { /* what any rule accepts, Milner's does */
        VECTOR_PUSH(arena, kept, ((LoggedPhrase){POLY, strlen(POLY)}));
    }
    VECTOR_PUSH(arena, kept, module);
    if (settings.count > 0) {
        VECTOR_PUSH(arena, kept, settings.items[settings.count - 1]);
    }
    return kept;
}

static void list_name(Session *session, Text *names, uint32_t *count, const char *kind,
                      const Symbol *name) {
    if (++*count <= NAMES_LISTED) {
        text_format(
            names, "%s%s%s", *count > 1 ? ", " : "", kind,
            name_to_string(names->arena, (Name){(Symbol *)name}, session->settings.notation));
    }
}

static const char *names_since(Session *session, const UndoPoint *first) {
    Entries entries = env_since(&session->scratch, session->env, first->env);
    Text names = {.arena = &session->scratch};
    uint32_t count = 0;
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        if (entry_in_signature(entry)) {
            list_name(session, &names, &count,
                      entry->space == SPACE_TYPE          ? "type "
                      : entry->space == SPACE_MODULE_TYPE ? "module type "
                                                          : "",
                      entry->name);
        }
    }
    for (const UndoPoint *point = session->history.latest; point != first->previous;
         point = point->previous) {
        if (point->term_name) {
            list_name(session, &names, &count, "", point->term_name);
        }
    }
    if (count > NAMES_LISTED) {
        text_format(&names, " and %u more", count - NAMES_LISTED);
    }
    return count > 0 ? text_string(&names) : "an open";
}

const char *history_undo(Session *session) {
    History *history = &session->history;
    const UndoPoint *first = history->latest;
    while (first->joined) {
        first = first->previous;
    }
    uint32_t orphaned = 0;
    LoggedPhrases survivors = surviving_phrases(session, first, &orphaned);
    const char *names = names_since(session, first);
    while (history->latest != first->previous) {
        take_back(session);
    }
    history->orphaned += orphaned;
    history->lost_weak_fix |= history->weak_fixed_at > first->start;
    phrase_log_truncate(&history->log, first->start);
    for (uint32_t i = 0; i < survivors.count; i++) {
        phrase_log_add(&history->log, &session->guard, survivors.items[i]);
    }
    return names;
}

void command_undo(Session *session, const Call *call) {
    (void)call;
    if (session->history.latest) {
        session_say(session, "Undone: %s.", history_undo(session));
    } else {
        session_say(session, "There is nothing to undo.");
    }
}

void command_reset(Session *session, const Call *call) {
    (void)call;
    trace_stop_all(session);
    while (session->history.latest) {
        take_back(session);
    }
    history_start(session);
    session_store(session, &session->why, NULL);
    session_say(session, "All your definitions are forgotten.");
}
