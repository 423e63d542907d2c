/* :demo, which gives a script as a lecture. */
#ifndef MILNER_TOPLEVEL_COMMANDS_DEMO_H
#define MILNER_TOPLEVEL_COMMANDS_DEMO_H

#include "milner/support/embedded.h"
#include "milner/typing/infer.h"

/* A phrase of the script that has run, and what is needed to go back to it. */
typedef struct {
    uint32_t start, end;
    LetMode let_mode;
    const struct UndoPoint *before, *after;
    uint32_t steps;
    Span heading; /* the comment that it stands under */
} DemoStop;

typedef struct {
    Arena arena;          /* holds the script */
    const Source *script; /* NULL when no demo is under way */
    uint32_t position;    /* of the next comment or phrase */
    Span heading;         /* the comment that was shown last */
    DemoStop offered;     /* the phrase that is at the prompt; its end is 0 if none is */
    VECTOR(DemoStop) passed;
    bool runs_through; /* with no prompt to wait at */
    bool pauses;       /* before the next heading */
    bool has_ended;    /* it is kept until the next entry, so that a clicker can go back */
    bool is_due;       /* the next prompt is to offer a phrase */
} Demo;

/* The name of the lecture that a file holds; NULL if it holds none. */
const char *demo_name(Arena *arena, const EmbeddedFile *file);

#endif
