/* Reading a format. */
#include "format.h"

static int64_t read_number(Format *format) {
    if (*format->next == '*') {
        format->next++;
        return STARRED;
    }
    int64_t number = 0;
    while (*format->next >= '0' && *format->next <= '9') {
        number = format_limited(number * 10 + (*format->next++ - '0'));
    }
    return number;
}

static bool read_flag(Conversion *conversion, char flag) {
    switch (flag) {
    case '-':
        return conversion->left = true;
    case '0':
        return conversion->zeros = true;
    case '#':
        return conversion->alternate = true;
    case '+':
    case ' ':
        conversion->sign = (char)(conversion->sign == '+' ? '+' : flag);
        return true;
    default:
        return false;
    }
}

bool format_skip_literal(Format *format) {
    while (format->next < format->end && *format->next != '%') {
        format->next++;
    }
    return format->next < format->end;
}

Conversion format_read_conversion(Format *format) {
    Conversion conversion = {.precision = UNSET};
    format->next++;
    while (read_flag(&conversion, *format->next)) {
        format->next++;
    }
    conversion.width = read_number(format);
    if (*format->next == '.') {
        format->next++;
        conversion.precision = read_number(format);
    }
    conversion.letter = *format->next++;
    /* In %ld and %Ld the value itself says how wide it is. Alone, these letters are Scanf's
     * counters, and print as %u. */
    bool is_sized = conversion.letter == 'l' || conversion.letter == 'L';
    if (is_sized && *format->next && strchr("diuxXo", *format->next)) {
        conversion.letter = *format->next++;
    } else if (is_sized || conversion.letter == 'n' || conversion.letter == 'N') {
        conversion.letter = 'u';
    }
    return conversion;
}

static int star_count(const Conversion *conversion) {
    return (conversion->width == STARRED) + (conversion->precision == STARRED);
}

int format_value_count(char letter) {
    bool takes_none = letter == '%' || letter == '!' || letter == '@' || letter == ',';
    return letter == 'a' ? 2 : !takes_none;
}

/* format: how many arguments it takes. This comes first, and refuses what only Scanf knows. */
Value primitive_format_arity(Machine *machine, Value *args) {
    int64_t count = 0;
    for (Format format = format_from(args[0], value_of_int(0)); format_skip_literal(&format);) {
        Conversion conversion = format_read_conversion(&format);
        if (conversion.letter == '[' || conversion.letter == '_') {
            return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT,
                                 conversion.letter == '[' ? "Printf: bad conversion %["
                                                          : "Printf: bad conversion %_");
        }
        count += star_count(&conversion) + format_value_count(conversion.letter);
    }
    return value_of_int(count);
}

/* Moves past the next pause, if there is one, counting the arguments that come before its own. */
static bool skip_to_pause(Format *format, int64_t *used) {
    while (format_skip_literal(format)) {
        Conversion conversion = format_read_conversion(format);
        *used += star_count(&conversion);
        if (format_is_pause(conversion.letter)) {
            return true;
        }
        *used += format_value_count(conversion.letter);
    }
    return false;
}

/* format, start: the position of the next pause's letter, or -1. */
Value primitive_format_pause(Machine *machine, Value *args) {
    (void)machine;
    Format format = format_from(args[0], args[1]);
    int64_t used = 0;
    return value_of_int(skip_to_pause(&format, &used) ? format.next - 1 - string_bytes(args[0])
                                                      : -1);
}

/* format, start: how many arguments are used before the next pause. */
Value primitive_format_used(Machine *machine, Value *args) {
    (void)machine;
    Format format = format_from(args[0], args[1]);
    int64_t used = 0;
    skip_to_pause(&format, &used);
    return value_of_int(used);
}
