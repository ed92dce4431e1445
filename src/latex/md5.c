/* The algorithm of RFC 1321. */
#include "latex/md5.h"

#include <stdint.h>

#include <gmp.h>
#include <mpfr.h>

enum { BLOCK = 64, STEPS = 64 };

/* Step i adds the integer part of 2^32 |sin(i + 1)|. */
static void set_constants(uint32_t *constants)
{
    MPFR_DECL_INIT(x, 64);
    for (unsigned long i = 0; i < STEPS; i++) {
        mpfr_set_ui(x, i + 1, MPFR_RNDN);
        mpfr_sin(x, x, MPFR_RNDZ);
        mpfr_abs(x, x, MPFR_RNDN);
        mpfr_mul_2ui(x, x, 32, MPFR_RNDN);
        constants[i] = (uint32_t)mpfr_get_ui(x, MPFR_RNDZ);
    }
}

static void absorb(uint32_t *state, const uint32_t *words, const uint32_t *constants)
{
    static const unsigned turns[4][4] = {
        {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
    static const unsigned first_word[4] = {0, 1, 5, 0};
    static const unsigned stride[4] = {1, 5, 3, 7};
    uint32_t a = state[0];
    uint32_t b = state[1];
    uint32_t c = state[2];
    uint32_t d = state[3];
    for (unsigned i = 0; i < STEPS; i++) {
        unsigned round = i / 16;
        const uint32_t mixes[4] = {(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
        uint32_t sum =
            a + mixes[round] + constants[i] + words[(first_word[round] + stride[round] * i) % 16];
        unsigned turn = turns[round][i % 4];
        a = d;
        d = c;
        c = b;
        b += sum << turn | sum >> (32 - turn);
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
}

/* The message goes on with one set bit, zeros, and its length in bits. */
static uint32_t padded_byte(const char *bytes, size_t length, size_t padded, size_t i)
{
    if (i <= length)
        return i < length ? (unsigned char)bytes[i] : 0x80U;
    return i < padded - 8 ? 0 : (uint32_t)((uint64_t)length * 8 >> 8 * (i - (padded - 8))) & 0xFFU;
}

void kkb_put_md5(kkb_buffer *out, const char *bytes, size_t length)
{
    uint32_t constants[STEPS];
    uint32_t state[4] = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
    size_t padded = (length + 8) / BLOCK * BLOCK + BLOCK;
    set_constants(constants);
    for (size_t begin = 0; begin < padded; begin += BLOCK) {
        uint32_t words[BLOCK / 4] = {0};
        for (size_t i = 0; i < BLOCK; i++)
            words[i / 4] |= padded_byte(bytes, length, padded, begin + i) << 8 * (i % 4);
        absorb(state, words, constants);
    }
    for (unsigned i = 0; i < 16; i++)
        kkb_put_format(out, "%02X", state[i / 4] >> 8 * (i % 4) & 0xFFU);
}
