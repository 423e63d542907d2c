/* :demo, which gives a script as a lecture. */
#ifndef MILNER_TOPLEVEL_COMMANDS_DEMO_H
#define MILNER_TOPLEVEL_COMMANDS_DEMO_H

#include "milner/support/embedded.h"
#include "milner/support/source.h"

typedef struct {
    Arena arena;          /* holds the script */
    const Source *script; /* NULL when no demo is under way */
    uint32_t position;    /* of the next comment or phrase */
    uint32_t offer_end;   /* of the phrase that is at the prompt; 0 if none is */
    bool is_due;          /* the next prompt is to offer a phrase */
} Demo;

/* The name of the lecture that a file holds; NULL if it holds none. */
const char *demo_name(Arena *arena, const EmbeddedFile *file);

#endif
