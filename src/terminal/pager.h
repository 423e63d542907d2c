/* Shows a document one step at a time, forwards and back, in a window of any height. */
#ifndef MILNER_TERMINAL_PAGER_H
#define MILNER_TERMINAL_PAGER_H

#include "milner/support/document.h"

typedef struct {
    Sink *out;
    uint32_t first_step; /* the earlier ones are never shown by themselves */
    bool from_end;       /* starts one step before the end */
    bool may_back_out;   /* going back from the start leaves the document */
    bool waited;         /* the result: whether it waited for a key at all */
} Pager;

/* It leaves the whole document on the screen, or nothing if the user backs out, and then returns
 * false. Ctrl-C throws. */
bool pager_show(Pager *pager, const Document *document);

#endif
