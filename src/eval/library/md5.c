/* MD5 (RFC 1321) of a short string. Random stirs its seed with it, to give OCaml's sequences. */
#include "primitives.h"

#include <math.h>

enum { LONGEST_MESSAGE = 55, STEPS = 64, WORDS = 16, DIGEST_BYTES = 16 };

static uint32_t rotate(uint32_t word, unsigned count) {
    return word << count | word >> (32 - count);
}

static void digest_block(uint32_t state[4], const uint32_t words[WORDS]) {
    static const uint8_t SHIFTS[4][4] = {
        {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    for (unsigned step = 0; step < STEPS; step++) {
        unsigned pass = step / WORDS;
        uint32_t mixes[] = {(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
        unsigned picks[] = {step, 5 * step + 1, 3 * step + 5, 7 * step};
        uint32_t sine = (uint32_t)ldexp(fabs(sin(step + 1.0)), 32);
        uint32_t sum = a + mixes[pass] + sine + words[picks[pass] % WORDS];
        a = d;
        d = c;
        c = b;
        b += rotate(sum, SHIFTS[pass][step % 4]);
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
}

/* The string must fit in one block, as a digest followed by an integer's digits does. */
Value primitive_md5(Machine *machine, Value *args) {
    size_t length = string_length(args[0]);
    if (length > LONGEST_MESSAGE) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "md5");
    }
    uint32_t words[WORDS] = {[WORDS - 2] = (uint32_t)length * 8};
    for (size_t i = 0; i <= length; i++) {
        uint32_t byte = i < length ? (unsigned char)string_bytes(args[0])[i] : 0x80;
        words[i / 4] |= byte << (8 * (i % 4));
    }
    uint32_t state[] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476};
    digest_block(state, words);
    char digest[DIGEST_BYTES];
    for (size_t i = 0; i < DIGEST_BYTES; i++) {
        digest[i] = (char)(state[i / 4] >> (8 * (i % 4)));
    }
    return machine_copy_string(machine, digest, DIGEST_BYTES);
}
