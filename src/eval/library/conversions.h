/* Numbers and characters to and from text, as ML programs see it. */
#ifndef MILNER_EVAL_LIBRARY_CONVERSIONS_H
#define MILNER_EVAL_LIBRARY_CONVERSIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CONVERTED_FLOAT_SIZE = 32, CONVERTED_ESCAPE_SIZE = 4 };

/* int_of_string. A NUL follows the text. The result may have to be wrapped to so many bits. */
bool convert_to_integer(const char *text, size_t length, int bits, int64_t *integer);

/* float_of_string. `buffer` has room for the text and a NUL. */
bool convert_to_float(const char *text, size_t length, char *buffer, double *real);

/* string_of_float, and one character of String.escaped. Each returns a length, and adds no NUL. */
size_t convert_from_float(char text[CONVERTED_FLOAT_SIZE], double real);
size_t convert_to_escape(char text[CONVERTED_ESCAPE_SIZE], char byte, char quote);

#endif
