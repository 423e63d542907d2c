/* The primitives written in C, listed once, and what their files share.
 *
 * Only lib/std can name them. One whose comment says "unchecked" relies on its caller there. */
#ifndef MILNER_EVAL_LIBRARY_PRIMITIVES_H
#define MILNER_EVAL_LIBRARY_PRIMITIVES_H

#include "../primitive.h"
#include "conversions.h"

/* Each is the function of that name in <math.h>. */
/* clang-format off */
#define UNARY_MATH(X)                                                                              \
    X(acos, 1) X(acosh, 1) X(asin, 1) X(asinh, 1) X(atan, 1) X(atanh, 1) X(cbrt, 1) X(ceil, 1)     \
    X(cos, 1) X(cosh, 1) X(erf, 1) X(erfc, 1) X(exp, 1) X(exp2, 1) X(expm1, 1) X(floor, 1)         \
    X(log, 1) X(log10, 1) X(log1p, 1) X(log2, 1) X(round, 1) X(sin, 1) X(sinh, 1) X(tan, 1)        \
    X(tanh, 1) X(trunc, 1)
/* clang-format on */
#define BINARY_MATH(X) X(atan2, 2) X(copysign, 2) X(fmod, 2) X(hypot, 2) X(nextafter, 2) X(pow, 2)

/* X(name, arity). The stepper may run these, so they must have no effect, and must be
 * safe on any constants of the declared types. */
#define PURE_PRIMITIVES(X)                                                                         \
    /* numbers.c */                                                                                \
    UNARY_MATH(X)                                                                                  \
    BINARY_MATH(X)                                                                                 \
    X(fma, 3)                                                                                      \
    X(ldexp, 2)                                                                                    \
    X(float_exponent, 1)                                                                           \
    X(integer_to_float, 1)                                                                         \
    X(int64_of_float, 1)                                                                           \
    X(float_to_bits64, 1)                                                                          \
    X(float_to_bits32, 1)                                                                          \
    X(float_of_bits, 1)                                                                            \
    X(string_of_int, 1)                                                                            \
    X(int_of_string, 1)                                                                            \
    X(int32_of_string, 1)                                                                          \
    X(int64_of_string, 1)                                                                          \
    X(string_of_float, 1)                                                                          \
    X(float_of_string, 1)                                                                          \
    /* strings.c */                                                                                \
    X(string_make, 2)                                                                              \
    X(string_append, 2)                                                                            \
    X(string_concat, 2)                                                                            \
    X(string_sub, 3)                                                                               \
    X(string_index, 3)                                                                             \
    X(string_get_bits, 4)                                                                          \
    X(string_uppercase, 1)                                                                         \
    X(string_lowercase, 1)                                                                         \
    X(string_escaped, 2)                                                                           \
    /* arrays.c */                                                                                 \
    X(array_make, 2)                                                                               \
    /* hash.c */                                                                                   \
    X(hash, 1)                                                                                     \
    X(seeded_hash, 2)                                                                              \
    X(hash_with, 4)                                                                                \
    /* md5.c */                                                                                    \
    X(md5, 1)                                                                                      \
    /* exceptions.c */                                                                             \
    X(exception_name, 1)                                                                           \
    X(exception_arity, 1)                                                                          \
    X(exception_argument, 2)

#define IMPURE_PRIMITIVES(X)                                                                       \
    /* strings.c */                                                                                \
    X(string_create, 1)                                                                            \
    X(string_write, 3)                                                                             \
    X(string_blit, 5)                                                                              \
    X(string_fill, 4)                                                                              \
    X(string_set_bits, 5)                                                                          \
    /* arrays.c */                                                                                 \
    X(array_fill, 4)                                                                               \
    X(array_blit, 5)                                                                               \
    /* format.c */                                                                                 \
    X(format_arity, 1)                                                                             \
    X(format_text, 3)                                                                              \
    X(format_pause, 2)                                                                             \
    X(format_used, 2)                                                                              \
    /* channels.c */                                                                               \
    X(channel_open, 4)                                                                             \
    X(channel_close, 1)                                                                            \
    X(channel_seek, 2)                                                                             \
    X(channel_position, 1)                                                                         \
    X(channel_length, 1)                                                                           \
    X(output_string, 2)                                                                            \
    X(output, 4)                                                                                   \
    X(output_char, 2)                                                                              \
    X(flush, 1)                                                                                    \
    X(flush_all, 1)                                                                                \
    X(input_byte, 1)                                                                               \
    X(input, 4)                                                                                    \
    X(input_line, 1)                                                                               \
    /* system.c */                                                                                 \
    X(file_exists, 1)                                                                              \
    X(is_directory, 1)                                                                             \
    X(remove, 1)                                                                                   \
    X(rmdir, 1)                                                                                    \
    X(chdir, 1)                                                                                    \
    X(mkdir, 2)                                                                                    \
    X(rename, 2)                                                                                   \
    X(getcwd, 1)                                                                                   \
    X(readdir, 1)                                                                                  \
    X(getenv, 1)                                                                                   \
    X(argument_count, 1)                                                                           \
    X(argument, 1)                                                                                 \
    X(exit, 1)                                                                                     \
    X(processor_time, 1)                                                                           \
    X(random_seed, 1)

#define DECLARE_PRIMITIVE(name, arity) Value primitive_##name(Machine *machine, Value *args);
PURE_PRIMITIVES(DECLARE_PRIMITIVE)
IMPURE_PRIMITIVES(DECLARE_PRIMITIVE)
#undef DECLARE_PRIMITIVE

/* The longest string that a block can hold. */
#define STRING_CAPACITY ((uint64_t)(BLOCK_MAX_SIZE - 2) * sizeof(Value))

static inline bool string_has_range(Value string, Value start, Value length) {
    return value_int(start) >= 0 && value_int(length) >= 0 &&
           value_int(start) + value_int(length) <= (int64_t)string_length(string);
}

/* The errno that keeps a program from using this path, or 0. */
int path_error(const Machine *machine, Value path);

/* Unit if `error` is 0. Otherwise raises Sys_error, whose text starts with the path if there is one. */
Value system_result(Machine *machine, int error, const char *path);

enum { DECIMAL_SIZE = 24 };

static inline uint64_t magnitude_of(int64_t integer) {
    return integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
}

/* Writes the digits so that they end at `end`, and returns where they start. */
char *decimal_write(char *end, uint64_t magnitude);

#endif
