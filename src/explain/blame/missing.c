/* The part of OCaml's library that milner lacks. */
#include "message.h"

bool name_is_missing(Namespace space, Name name) {
    static const char *const MODULES[] = {"Unix"};
    return space == SPACE_MODULE && symbol_is(name.symbol, MODULES[0]);
}
