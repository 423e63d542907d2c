/* What :set changes. */
#ifndef MILNER_TOPLEVEL_COMMANDS_SETTINGS_H
#define MILNER_TOPLEVEL_COMMANDS_SETTINGS_H

#include "milner/toplevel/session.h"
#include "milner/typing/infer.h"

typedef struct {
    Notation notation;
    LetMode let_mode;
    bool pace;
    bool warnings;
    bool trim_contexts;
    uint32_t steps;
    int print_length, print_depth;
} Settings;

enum { MOST_CHOICES = 3 };

/* A setting's value is a number, which for one with choices is the index of the choice. */
typedef struct {
    const char *name;
    const char *choices[MOST_CHOICES + 1]; /* ends in NULL */
    const char *summary;
    uint64_t (*get)(const Session *session);
    void (*set)(Session *session, uint64_t value);
    uint64_t least, most; /* without choices */
    bool is_size;         /* in megabytes */
} Setting;

Settings settings_default(bool warnings);
const Setting *settings_all(size_t *count);

void settings_set_let_mode(Session *session, LetMode mode);

/* As :set shows it. */
const char *settings_value(Session *session, const char *name);

#endif
