#include "../commands/commands.h"
#include "../commands/trace.h"
#include "files.h"

#include "milner/support/bytes.h"
#include "milner/syntax/printer.h"
#include "milner/typing/print.h"

#include <ctype.h>

enum { NAMES_LISTED = 8 };

void history_clear(History *history) {
    history->latest = NULL;
    phrase_log_free(&history->log);
}

void history_accept(Session *session, Location phrase, Env env) {
    History *history = &session->history;
    UndoPoint *step =
        env.latest != session->env.latest ? ARENA_NEW(&session->keep, UndoPoint) : NULL;
    size_t start = phrase_log_length(&history->log);
    Span span = phrase.span;
    phrase_log_add(&history->log, &session->guard,
                   (LoggedPhrase){phrase.source->text + span.start, span.end - span.start});
    if (step) {
        *step = (UndoPoint){session->env, start, phrase_log_length(&history->log), history->latest};
        history->latest = step;
        session->env = env;
    }
}

void history_note_directive(Session *session, const char *directive) {
    phrase_log_add(&session->history.log, &session->guard,
                   (LoggedPhrase){directive, strlen(directive)});
}

void history_merge_since(History *history, const UndoPoint *before, size_t start) {
    if (history->latest == before) {
        return;
    }
    while (history->latest->previous != before) {
        history->latest = history->latest->previous;
    }
    history->latest->start = start;
    history->latest->end = phrase_log_length(&history->log);
}

/* ---- Letting go of values ---- */

static void forget_variable(Pattern *variable, void *state) {
    Session *session = state;
    trace_stop(session, variable->alias.binder);
    machine_forget(session->machine, variable->alias.binder);
}

static void forget_item(Session *session, const Item *item) {
    history_forget_items(session, item_code(item));
    for (uint32_t i = 0; item->kind == ITEM_LET && i < item->let.count; i++) {
        pattern_each_variable(item->let.items[i].pattern, forget_variable, session);
    }
}

void history_forget_items(Session *session, Items items) {
    for (uint32_t i = 0; i < items.count; i++) {
        forget_item(session, items.items[i]);
    }
}

/* An entry that `open` or `include` made shares its value with an older one. Only a value's own
 * entry comes straight after the environment that its item was typed in, or after its siblings. */
static bool owns_value(const Entry *entry) {
    const Entry *first = entry;
    while (first->previous != entry_value(entry)->scope.latest && first->previous &&
           first->previous->space == SPACE_VALUE &&
           entry_value(first->previous)->item == entry_value(entry)->item) {
        first = first->previous;
    }
    return first->previous == entry_value(entry)->scope.latest;
}

static void return_to(Session *session, Env env) {
    const Item *forgotten = NULL;
    for (const Entry *entry = session->env.latest; entry != env.latest; entry = entry->previous) {
        if (entry->space == SPACE_VALUE && entry_value(entry)->item != forgotten &&
            owns_value(entry)) {
            forgotten = entry_value(entry)->item;
            forget_item(session, forgotten);
        }
    }
    session->env = env;
}

/* ---- :undo and :reset ---- */

static bool is_word_byte(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || byte == '\'';
}

static bool mentions(LoggedPhrase phrase, const Symbol *name) {
    const char *end = phrase.text + phrase.length;
    bool is_word = is_word_byte(name->text[0]);
    for (const char *at = phrase.text;
         (at = bytes_find(at, (size_t)(end - at), name->text, name->length)); at++) {
        bool joined = (at > phrase.text && is_word_byte(at[-1])) ||
                      (at + name->length < end && is_word_byte(at[name->length]));
        if (!is_word || !joined) {
            return true;
        }
    }
    return false;
}

/* What is still to be saved once the last step is undone: changes of setting, and for their effects
 * the later expressions that do not need it. */
static LoggedPhrases surviving_phrases(Session *session, const UndoPoint *step, Entries undone) {
    const PhraseLog *log = &session->history.log;
    LoggedPhrases phrases = phrase_log_read(log, &session->scratch, step->start);
    uint32_t own = phrases.count - phrase_log_read(log, &session->scratch, step->end).count;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < phrases.count; i++) {
        bool depends = i < own;
        for (uint32_t j = 0; j < undone.count && !depends; j++) {
            guard_check(&session->guard);
            depends = mentions(phrases.items[i], undone.items[j]->name);
        }
        if (!depends || phrases.items[i].text[0] == '#') {
            phrases.items[kept++] = phrases.items[i];
        }
    }
    phrases.count = kept;
    return phrases;
}

static const char *list_names(Session *session, Entries entries) {
    Text names = {.arena = &session->scratch};
    uint32_t count = 0;
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        if (entry_in_signature(entry) && ++count <= NAMES_LISTED) {
            text_format(
                &names, "%s%s%s", count > 1 ? ", " : "", entry->space == SPACE_TYPE ? "type " : "",
                name_to_string(names.arena, (Name){entry->name, NULL}, session->settings.notation));
        }
    }
    if (count > NAMES_LISTED) {
        text_format(&names, " and %u more", count - NAMES_LISTED);
    }
    return count > 0 ? text_string(&names) : "an open";
}

void command_undo(Session *session, const Call *call) {
    (void)call;
    History *history = &session->history;
    const UndoPoint *step = history->latest;
    if (!step) {
        session_say(session, "There is nothing to undo.");
        return;
    }
    Entries undone = env_since(&session->scratch, session->env, step->before);
    LoggedPhrases later = surviving_phrases(session, step, undone);
    const char *names = list_names(session, undone);
    return_to(session, step->before);
    history->latest = step->previous;
    phrase_log_truncate(&history->log, step->start);
    for (uint32_t i = 0; i < later.count; i++) {
        phrase_log_add(&history->log, &session->guard, later.items[i]);
    }
    session_say(session, "Undone: %s.", names);
}

void command_reset(Session *session, const Call *call) {
    (void)call;
    trace_stop_all(session);
    return_to(session, session->start_env);
    history_clear(&session->history);
    session_store(session, &session->why, NULL);
    if (session->settings.let_mode != LET_POLY) {
        settings_note_let_mode(session);
    }
    session_say(session, "All your definitions are forgotten.");
}

/* ---- :save ---- */

void command_save(Session *session, const Call *call) {
    const char *path = call_path(session, call);
    LoggedPhrases phrases = phrase_log_read(&session->history.log, &session->scratch, 0);
    Text contents = {.arena = &session->scratch};
    for (uint32_t i = 0; i < phrases.count; i++) {
        guard_check(&session->guard);
        text_add_bytes(&contents, phrases.items[i].text, phrases.items[i].length);
        text_add(&contents, ";;\n");
    }
    files_write(session, path, &contents, call_has(call, "--force"));
    session_say(session, "Saved %u phrase%s to %s.", phrases.count, phrases.count == 1 ? "" : "s",
                session_visible(session, path));
}
