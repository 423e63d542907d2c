#include "commands.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

enum {
    DEFAULT_STEPS = 200,
    DEFAULT_PRINT_LENGTH = 300,
    DEFAULT_PRINT_DEPTH = 100,
    MEGABYTE_BITS = 20
};

Settings settings_default(bool warnings) {
    return (Settings){.warnings = warnings,
                      .steps = DEFAULT_STEPS,
                      .print_length = DEFAULT_PRINT_LENGTH,
                      .print_depth = DEFAULT_PRINT_DEPTH};
}

static uint64_t get_notation(const Session *session) {
    return session->settings.notation;
}

static void set_notation(Session *session, uint64_t value) {
    session->settings.notation = (Notation)value;
    if (!session->check) {
        session_store(session, &session->why, NULL); /* it is written in the old notation */
    }
}

static uint64_t get_let(const Session *session) {
    return session->settings.let_mode;
}

void settings_set_let_mode(Session *session, LetMode mode) {
    bool changes = session->settings.let_mode != mode;
    session->settings.let_mode = mode;
    if (changes && !session->check) {
        history_note_let_mode(session);
    }
}

static void set_let(Session *session, uint64_t value) {
    settings_set_let_mode(session, (LetMode)value);
}

static uint64_t get_pace(const Session *session) {
    return session->settings.pace;
}

static void set_pace(Session *session, uint64_t value) {
    session->settings.pace = value;
}

static uint64_t get_warnings(const Session *session) {
    return session->settings.warnings;
}

static void set_warnings(Session *session, uint64_t value) {
    session->settings.warnings = value;
}

static uint64_t get_contexts(const Session *session) {
    return session->settings.trim_contexts;
}

static void set_contexts(Session *session, uint64_t value) {
    session->settings.trim_contexts = value;
}

static uint64_t get_steps(const Session *session) {
    return session->settings.steps;
}

static void set_steps(Session *session, uint64_t value) {
    session->settings.steps = (uint32_t)value;
}

static uint64_t get_heap(const Session *session) {
    return session->machine ? machine_heap_limit(session->machine) >> MEGABYTE_BITS : 0;
}

static void set_heap(Session *session, uint64_t value) {
    if (session_runs(session)) {
        uint64_t bytes = value << MEGABYTE_BITS;
        machine_set_heap_limit(session->machine, bytes < SIZE_MAX ? (size_t)bytes : SIZE_MAX);
    }
}

/* Choices are in the order of their enumerations. */
static const Setting SETTINGS[] = {
    {"notation",
     {"ml", "math", "ascii"},
     "how types and terms are written",
     get_notation,
     set_notation},
    {"let", {"poly", "mono", "inline"}, "the typing rule for let", get_let, set_let},
    {"contexts",
     {"full", "trimmed"},
     "whether :derive shows unused assumptions",
     get_contexts,
     set_contexts},
    {"pace", {"off", "on"}, "displays wait for a key at each step", get_pace, set_pace},
    {"warnings", {"off", "on"}, "whether warnings are shown", get_warnings, set_warnings},
    {"steps", {NULL}, "where :step gives up", get_steps, set_steps, 1, 1000000},
    {"heap", {NULL}, "the most memory for values", get_heap, set_heap, 1, 1 << 20, true},
};

enum { SETTING_COUNT = sizeof SETTINGS / sizeof *SETTINGS };

const Setting *settings_all(size_t *count) {
    *count = SETTING_COUNT;
    return SETTINGS;
}

static const Setting *require_setting(Session *session, const char *name) {
    Text names = {.arena = &session->scratch};
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (strcmp(SETTINGS[i].name, name) == 0) {
            return &SETTINGS[i];
        }
        text_format(&names, "%s%s",
                    i == 0                  ? ""
                    : i + 1 < SETTING_COUNT ? ", "
                                            : " and ",
                    SETTINGS[i].name);
    }
    session_refuse(session, "Unknown setting %s. The settings are %s.",
                   session_visible(session, name), text_string(&names));
}

static const char *value_text(Session *session, const Setting *setting) {
    uint64_t value = setting->get(session);
    return setting->choices[0] ? setting->choices[value]
                               : arena_format(&session->scratch, "%" PRIu64 "%s", value,
                                              setting->is_size ? " MB" : "");
}

const char *settings_value(Session *session, const char *name) {
    return value_text(session, require_setting(session, name));
}

typedef struct {
    SettingVisitor *visit;
    void *state;
} Visit;

static void visit_settings(Session *session, void *argument) {
    const Visit *visit = argument;
    for (const Setting *setting = SETTINGS; setting < SETTINGS + SETTING_COUNT; setting++) {
        visit->visit(visit->state, setting->name, value_text(session, setting), setting->choices,
                     setting->summary);
    }
}

void session_each_setting(Session *session, SettingVisitor *visit, void *state) {
    session_attempt(session, visit_settings, &(Visit){visit, state});
}

static const char *choices_text(Session *session, const Setting *setting) {
    Text text = {.arena = &session->scratch};
    for (size_t i = 0; setting->choices[i]; i++) {
        text_format(&text, "%s%s", i > 0 ? "|" : "", setting->choices[i]);
    }
    return setting->choices[0] ? text_string(&text) : setting->is_size ? "N MB|N GB" : "N";
}

static void show_settings(Session *session, const Setting *settings, size_t count) {
    Arena *arena = &session->scratch;
    Document *document = session_document(session);
    const Columns *table = document_table(document, (Columns){0});
    for (const Setting *setting = settings; setting < settings + count; setting++) {
        document_add(
            document,
            (Block){BLOCK_ROW, .table = table,
                    .cells = {pretty_as(arena, ROLE_CODE, "%s", setting->name),
                              pretty_as(arena, ROLE_CODE, "%s", value_text(session, setting)),
                              pretty_as(arena, ROLE_FAINT, "%s", choices_text(session, setting)),
                              pretty_as(arena, ROLE_FAINT, "%s", setting->summary)}});
    }
    session_show(session, document);
}

/* 0 for what is no unit. */
static uint64_t megabytes_in(const char *unit) {
    if (strcasecmp(unit, "M") == 0 || strcasecmp(unit, "MB") == 0 || strcasecmp(unit, "MiB") == 0) {
        return 1;
    }
    bool giga =
        strcasecmp(unit, "G") == 0 || strcasecmp(unit, "GB") == 0 || strcasecmp(unit, "GiB") == 0;
    return giga ? 1024 : 0;
}

static uint64_t read_number(Session *session, const Setting *setting, const char *text) {
    char *unit = NULL;
    uint64_t number = strtoull(text, &unit, 10);
    unit += strspn(unit, " ");
    uint64_t scale = !*unit ? 1 : setting->is_size ? megabytes_in(unit) : 0;
    if (!isdigit((unsigned char)*text) || number > setting->most ||
        number * scale < setting->least || number * scale > setting->most) {
        session_refuse(session, "The setting %s takes a number%s from %" PRIu64 " to %" PRIu64 ".",
                       setting->name, setting->is_size ? " of megabytes" : "", setting->least,
                       setting->most);
    }
    return number * scale;
}

static uint64_t read_choice(Session *session, const Setting *setting, const char *text) {
    for (size_t i = 0; setting->choices[i]; i++) {
        if (strcmp(setting->choices[i], text) == 0) {
            return i;
        }
    }
    session_refuse(session, "The setting %s takes %s, not %s.", setting->name,
                   choices_text(session, setting), session_visible(session, text));
}

void command_set(Session *session, const Call *call) {
    if (call_is_bare(call)) {
        show_settings(session, SETTINGS, SETTING_COUNT);
        return;
    }
    const char *text = call_text(session, call);
    size_t length = strcspn(text, " \t=");
    const Setting *setting =
        require_setting(session, arena_copy_text(&session->scratch, text, length));
    const char *value = text + length + strspn(text + length, " \t=");
    if (!*value) {
        show_settings(session, setting, 1);
    } else if (setting->choices[0]) {
        setting->set(session, read_choice(session, setting, value));
    } else {
        setting->set(session, read_number(session, setting, value));
    }
}
