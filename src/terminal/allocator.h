/* Settings of the C library's allocator, which are the program's to choose and not the library's. */
#ifndef MILNER_TERMINAL_ALLOCATOR_H
#define MILNER_TERMINAL_ALLOCATOR_H

/* Call it before anything is allocated. It affects only speed. */
void allocator_tune(void);

#endif
