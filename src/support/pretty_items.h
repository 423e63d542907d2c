/* What a Pretty is made of: a flat sequence of items, in which boxes and markup open and close.
 * Items never move or change, so a large part is shared by all that it has been appended to. */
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

/* Items that lie side by side in memory; at least one. */
typedef struct {
    const PrettyItem *first, *end;
} PrettyRun;

struct Pretty {
    Arena *arena;
    VECTOR(PrettyRun) runs;
    PrettyItem *free, *free_end; /* room for the next items */
    uint32_t count;              /* of items */
    uint32_t open_boxes, open_marks;
    int64_t width;
};

/* An item that would close what is not open is dropped. */
void pretty_add_item(Pretty *pretty, PrettyItem item);

typedef struct {
    const Pretty *pretty;
    uint32_t next_run;
    PrettyRun rest; /* of the present run */
} PrettyReader;

/* NULL after the last item. */
static inline const PrettyItem *pretty_read(PrettyReader *reader) {
    if (reader->rest.first == reader->rest.end) {
        if (reader->next_run == reader->pretty->runs.count) {
            return NULL;
        }
        reader->rest = reader->pretty->runs.items[reader->next_run++];
    }
    return reader->rest.first++;
}

#endif
