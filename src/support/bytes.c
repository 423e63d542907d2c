#include "milner/support/bytes.h"

#include <string.h>

const char *bytes_find(const char *bytes, size_t length, const char *part, size_t part_length) {
    if (part_length == 0) {
        return bytes;
    }
    if (part_length > length) {
        return NULL;
    }
    const char *end = bytes + (length - part_length) + 1;
    for (const char *at = bytes; (at = memchr(at, part[0], (size_t)(end - at))); at++) {
        if (memcmp(at, part, part_length) == 0) {
            return at;
        }
    }
    return NULL;
}

const char *bytes_find_last(const char *bytes, size_t length, char byte) {
    while (length > 0) {
        if (bytes[--length] == byte) {
            return bytes + length;
        }
    }
    return NULL;
}
