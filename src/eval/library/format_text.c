/* The text that a format makes of its arguments. */
#include "format.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    MOST_DECIMALS = 10000000, /* snprintf cannot be interrupted */
    SMALL_TEXT = 512,
};

/* Once the text has outgrown `capacity`, its length is only counted, and may come out too great. */
typedef struct {
    char *bytes;
    uint64_t length;
    size_t capacity;
} Output;

static void put(Output *out, const char *bytes, size_t length) {
    if (out->length + length < out->capacity) {
        memcpy(out->bytes + out->length, bytes, length);
    }
    out->length += length;
}

static void put_char(Output *out, char byte) {
    put(out, &byte, 1);
}

static void put_text(Output *out, const char *text) {
    put(out, text, strlen(text));
}

static void insert(Output *out, uint64_t at, char byte, int64_t count) {
    if (count <= 0) {
        return;
    }
    if (out->length + (uint64_t)count < out->capacity) {
        memmove(out->bytes + at + count, out->bytes + at, (size_t)(out->length - at));
        memset(out->bytes + at, byte, (size_t)count);
    }
    out->length += (uint64_t)count;
}

/* Where the digits begin in the number written from `start` on: after a sign, or else after 0x. */
static uint64_t digits_start(const Output *out, uint64_t start) {
    if (out->length >= out->capacity) {
        return start;
    }
    const char *number = out->bytes + start;
    if (strchr("+- ", number[0])) {
        return start + 1;
    }
    bool is_hex = out->length > start + 1 && (number[1] == 'x' || number[1] == 'X');
    return is_hex ? start + 2 : start;
}

static void put_escaped(Output *out, const char *bytes, size_t length, char quote) {
    put_char(out, quote);
    for (size_t i = 0; i < length; i++) {
        char escape[CONVERTED_ESCAPE_SIZE];
        put(out, escape, convert_to_escape(escape, bytes[i], quote));
    }
    put_char(out, quote);
}

static void put_decimal(Output *out, const Conversion *conversion, uint64_t magnitude) {
    char text[DECIMAL_SIZE];
    char *end = text + sizeof text;
    const char *digits = decimal_write(end, magnitude);
    uint64_t start = out->length;
    size_t count = (size_t)(end - digits);
    put(out, digits, count);
    while (conversion->alternate && count > 3) {
        count -= 3;
        insert(out, start + count, '_', 1);
    }
    insert(out, start, '0', conversion->precision - (int64_t)(out->length - start));
}

static void put_integer(Output *out, const Conversion *conversion, Value value) {
    int64_t integer = value_integer(value);
    uint64_t mask = value_is_int(value)     ? INT64_MAX
                    : value_is_int32(value) ? UINT32_MAX
                                            : UINT64_MAX;
    uint64_t bits = (uint64_t)integer & mask;
    char letter = conversion->letter;
    if (letter == 'd' || letter == 'i') {
        if (integer < 0 || conversion->sign) {
            put_char(out, (char)(integer < 0 ? '-' : conversion->sign));
        }
        put_decimal(out, conversion, magnitude_of(integer));
    } else if (letter == 'u') {
        put_decimal(out, conversion, bits);
    } else {
        bool marked = conversion->alternate && bits != 0;
        put_text(out, !marked || letter == 'o' ? "" : letter == 'x' ? "0x" : "0X");
        uint64_t start = out->length;
        char text[DECIMAL_SIZE];
        (void)snprintf(text, sizeof text,
                       letter == 'o'   ? "%" PRIo64
                       : letter == 'x' ? "%" PRIx64
                                       : "%" PRIX64,
                       bits);
        put_text(out, marked && letter == 'o' ? "0" : "");
        put_text(out, text);
        insert(out, start, '0', conversion->precision - (int64_t)(out->length - start));
    }
}

/* What C's conversion `letter` gives. A negative precision is its default. */
static void put_c_float(Output *out, char letter, int precision, double real) {
    size_t room = out->length < out->capacity ? (size_t)(out->capacity - out->length) : 0;
    char *to = room ? out->bytes + out->length : NULL;
    int length = 0;
    switch (letter | ('a' - 'A')) {
    case 'f':
        length = snprintf(to, room, "%.*f", precision, real);
        break;
    case 'e':
        length = snprintf(to, room, letter == 'e' ? "%.*e" : "%.*E", precision, real);
        break;
    case 'g':
        length = snprintf(to, room, letter == 'g' ? "%.*g" : "%.*G", precision, real);
        break;
    default:
        length = snprintf(to, room, letter == 'a' ? "%.*a" : "%.*A", precision, real);
        break;
    }
    out->length += length < 0 ? STRING_CAPACITY : (size_t)length;
}

/* %F writes a float as a program would. */
static void put_literal_float(Output *out, int precision, double real) {
    enum { USUAL_DIGITS = 12 };
    uint64_t start = out->length;
    put_c_float(out, 'g', precision < 0 ? USUAL_DIGITS : precision, real);
    if (out->length >= out->capacity || !strpbrk(out->bytes + start, ".e")) {
        put_char(out, '.');
    }
}

static void put_float(Output *out, const Conversion *conversion, double real) {
    char letter = conversion->letter;
    int precision = (int)conversion->precision;
    if (letter == 'F' && !isfinite(real)) {
        put_text(out, isnan(real) ? "nan" : real > 0 ? "infinity" : "neg_infinity");
        return;
    }
    if (conversion->sign && !signbit(real)) {
        put_char(out, conversion->sign);
    }
    if (letter == 'F' && !conversion->alternate) {
        put_literal_float(out, precision, real);
    } else if (!strchr("FhH", letter)) {
        put_c_float(out, letter, precision, real);
    } else if (isfinite(real)) {
        put_c_float(out, letter == 'H' ? 'A' : 'a', precision, real);
    } else {
        put_text(out, signbit(real) ? "-" : "");
        put_text(out, letter == 'H' ? (isnan(real) ? "NAN" : "INFINITY")
                                    : (isnan(real) ? "nan" : "infinity"));
    }
}

static void pad(Output *out, const Conversion *conversion, uint64_t start, bool with_zeros) {
    int64_t missing = conversion->width - (int64_t)(out->length - start);
    if (missing <= 0) {
        return;
    }
    if (conversion->left) {
        insert(out, out->length, ' ', missing);
    } else if (with_zeros) {
        insert(out, digits_start(out, start), '0', missing);
    } else {
        insert(out, start, ' ', missing);
    }
}

static void put_value(Output *out, const Conversion *conversion, Value value) {
    uint64_t start = out->length;
    char byte = (char)constant_payload(value);
    bool with_zeros = false;
    switch (conversion->letter) {
    case 's':
        put(out, string_bytes(value), string_length(value));
        break;
    case 'S':
        put_escaped(out, string_bytes(value), string_length(value), '"');
        break;
    case 'b':
    case 'B':
        put_text(out, value == VALUE_TRUE ? "true" : "false");
        break;
    case 'c': /* OCaml does not pad a character */
        put_char(out, byte);
        return;
    case 'C':
        put_escaped(out, &byte, 1, '\'');
        return;
    default:
        if (conversion->precision > MOST_DECIMALS) {
            out->length += STRING_CAPACITY + 1;
        } else if (value_is_float(value)) {
            put_float(out, conversion, value_float(value));
        } else {
            put_integer(out, conversion, value);
        }
        with_zeros = conversion->zeros && (value_is_float(value) || conversion->precision == UNSET);
        break;
    }
    pad(out, conversion, start, with_zeros);
}

static Value next_argument(Value *arguments) {
    Value first = block_fields(*arguments)[0];
    *arguments = block_fields(*arguments)[1];
    return first;
}

static void fill_stars(Conversion *conversion, Value *arguments) {
    if (conversion->width == STARRED) {
        int64_t width = value_int(next_argument(arguments));
        conversion->left |= width < 0;
        conversion->width = format_limited(llabs(width));
    }
    if (conversion->precision == STARRED) {
        conversion->precision = format_limited(llabs(value_int(next_argument(arguments))));
    }
}

static void put_format(Output *out, Format format, Value arguments) {
    for (;;) {
        const char *literal = format.next;
        bool more = format_skip_literal(&format);
        put(out, literal, (size_t)(format.next - literal));
        if (!more) {
            return;
        }
        Conversion conversion = format_read_conversion(&format);
        if (format_is_pause(conversion.letter)) {
            return;
        }
        fill_stars(&conversion, &arguments);
        if (conversion.precision > 0 && conversion.width == 0 &&
            strchr("sSbB", conversion.letter)) {
            conversion.width = conversion.precision; /* OCaml cuts no string short */
        }
        if (format_value_count(conversion.letter) > 0) {
            put_value(out, &conversion, next_argument(&arguments));
        } else if (conversion.letter != ',') {
            put_char(out, conversion.letter);
        }
    }
}

/* format, start, arguments: the text from start to the next pause, or to the end. */
Value primitive_format_text(Machine *machine, Value *args) {
    char small[SMALL_TEXT];
    Output out = {small, 0, sizeof small};
    put_format(&out, format_from(args[0], args[1]), args[2]);
    if (out.length > STRING_CAPACITY) {
        return machine_raise(machine, EXCEPTION_OUT_OF_MEMORY, NULL);
    }
    if (out.length >= out.capacity) {
        out = (Output){machine_buffer(machine, out.length + 1), 0, (size_t)out.length + 1};
        put_format(&out, format_from(args[0], args[1]), args[2]);
    }
    return machine_copy_string(machine, out.bytes, (size_t)out.length);
}
