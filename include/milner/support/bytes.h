/* Searches in bytes that may hold NUL, which ISO C lacks. Each returns NULL if it finds nothing. */
#ifndef MILNER_SUPPORT_BYTES_H
#define MILNER_SUPPORT_BYTES_H

#include <stddef.h>

/* The first occurrence of `part`. */
const char *bytes_find(const char *bytes, size_t length, const char *part, size_t part_length);

const char *bytes_find_last(const char *bytes, size_t length, char byte);

#endif
