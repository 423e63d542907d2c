/* What a Pretty is made of: a flat sequence, in which boxes and markup open and close. */
#ifndef MILNER_SUPPORT_PRETTY_ITEMS_H
#define MILNER_SUPPORT_PRETTY_ITEMS_H

#include "milner/support/pretty.h"

typedef enum {
    PRETTY_TEXT,
    PRETTY_BREAK,
    PRETTY_NEWLINE,
    PRETTY_OPEN,
    PRETTY_CLOSE,
    PRETTY_BEGIN,
    PRETTY_END,
} PrettyItemKind;

typedef struct {
    PrettyItemKind kind;
    int width; /* of a text, or of a break that stays on its line */
    union {
        const char *text;
        struct {
            BoxKind box;
            int indent; /* of a box, or the offset of a break */
        };
        Markup markup;
    };
} PrettyItem;

struct Pretty {
    Arena *arena;
    VECTOR(PrettyItem) items;
    uint32_t open_boxes, open_marks;
    int64_t width;
};

/* An item that would close what is not open is dropped. */
void pretty_add_item(Pretty *pretty, PrettyItem item);

#endif
