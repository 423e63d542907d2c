/* The former names of two functions in library.h. */
#include "../state.h"

#define deferred_require library_compile_value
