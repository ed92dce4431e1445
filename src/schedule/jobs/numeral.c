#include "schedule/jobs/numeral.h"

#include <string.h>

#include "base/text.h"
#include "number/rational.h"

enum { LONGEST = 400 };
/* A program may print more digits than a double holds. So many bits outlast a few operations. */
enum { TRUSTED_BITS = 48 };

static const char not_a_number[] = "is not a number; write one such as 2, 0.5 or 1/3";

/* The length of a mark that only ever groups thousands, or 0. */
static size_t group_mark_at(const char *at, const char *end)
{
    static const char *const marks[] = {" ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "’"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (kkb_starts_with(at, end, marks[i]))
            return strlen(marks[i]);
    return 0;
}

/* Copies the number to `plain`, with `decimal` for its decimal mark and the other one grouping
   thousands. False if it cannot be read that way. */
static bool rewrite(char *plain, const char *at, const char *end, char decimal)
{
    const char *after = kkb_skip_digits(at, end);
    bool may_group = after > at && after - at <= 3 && *at != '0';
    while (after < end && may_group) {
        size_t length = *after == (decimal == '.' ? ',' : '.') ? 1 : group_mark_at(after, end);
        may_group = length && kkb_skip_digits(after + length, end) == after + length + 3;
        after += may_group ? length + 3 : 0;
    }
    char *out = plain;
    for (; at < after; at++)
        if (kkb_is_digit(*at))
            *out++ = *at;
    for (; at < end; at++)
        *out++ = (char)(*at == decimal ? '.' : *at == '.' ? ',' : *at);
    out -= out > plain && out[-1] == '.';
    *out = '\0';
    return out > plain && kkb_scan_decimal(plain, out) == out;
}

/* The decimal marks with which the text can be read. */
static unsigned readings(char plain[2][LONGEST + 1], const char *begin, const char *end)
{
    if (end - begin > LONGEST)
        return 0;
    return (rewrite(plain[0], begin, end, '.') ? KKB_POINT : 0U) |
           (rewrite(plain[1], begin, end, ',') ? KKB_COMMA : 0U);
}

const char *kkb_before_percent(const char *text)
{
    const char *end = text + strlen(text);
    if (end == text || end[-1] != '%')
        return end;
    const char *sign = end - 1;
    for (const char *at = text; at < sign; at++)
        if (at + group_mark_at(at, sign) == sign)
            return at;
    return sign;
}

unsigned kkb_marks_shown(const char *text)
{
    char plain[2][LONGEST + 1];
    unsigned marks = 0;
    const char *separators = strchr(text, ':') ? ": \t\n;|/" : "/";
    while (strpbrk(text, ".,")) {
        const char *end = text + strcspn(text, separators);
        const char *last = *end ? end : kkb_before_percent(text);
        /* A comma at the end parts the outcomes of a distribution. */
        unsigned possible = readings(plain, text, last - (last > text && last[-1] == ','));
        marks |= possible == (KKB_POINT | KKB_COMMA) ? 0 : possible;
        text = end + (*end != '\0');
    }
    return marks;
}

static const char *read_decimal(mpq_t out, long *place, const char *begin, const char *end,
                                unsigned mark)
{
    char plain[2][LONGEST + 1];
    if (end > begin && end - begin < 10 && kkb_skip_digits(begin, end) == end) {
        unsigned long n = 0;
        while (begin < end)
            n = 10 * n + (unsigned long)(*begin++ - '0');
        mpq_set_ui(out, n, 1);
        *place = 0;
        return NULL;
    }
    unsigned possible = readings(plain, begin, end);
    if (!possible)
        return end - begin > LONGEST ? "is past the limit of 400 characters; round it"
                                     : not_a_number;
    if (possible == (KKB_POINT | KKB_COMMA) && strcmp(plain[0], plain[1]) != 0)
        possible = mark;
    if (possible != KKB_POINT && possible != KKB_COMMA && strcmp(plain[0], plain[1]) != 0)
        return "may have a decimal mark or a thousands separator; add a 0 to a decimal, or remove "
               "the separator";
    const char *text = plain[possible == KKB_COMMA];
    const char *exponent = strpbrk(text, "eE");
    kkb_error ignored;
    long unit = 0;
    if ((exponent && strlen(exponent) > 5) ||
        kkb_rational_parse(out, &unit, text, text + strlen(text), &ignored) != KKB_OK ||
        unit > KKB_LARGEST_EXPONENT || unit < -KKB_LARGEST_EXPONENT)
        return "is past the limit of 1e400 or 1e-400; change the unit";
    *place = unit;
    return NULL;
}

const char *kkb_read_numeral(mpq_t out, long *place, const char *begin, const char *end,
                             unsigned mark)
{
    bool negative = kkb_starts_with(begin, end, "-") || kkb_starts_with(begin, end, "−");
    if (negative || kkb_starts_with(begin, end, "+"))
        begin += *begin == '-' || *begin == '+' ? 1 : strlen("−");
    const char *slash = memchr(begin, '/', (size_t)(end - begin));
    const char *problem = read_decimal(out, place, begin, slash ? slash : end, mark);
    if (!problem && slash) {
        mpq_t divisor;
        mpq_init(divisor);
        problem = read_decimal(divisor, place, slash + 1, end, mark);
        *place = KKB_NO_PLACE;
        if (!problem && !mpq_sgn(divisor))
            problem = "divides by zero; correct it";
        if (!problem)
            mpq_div(out, out, divisor);
        mpq_clear(divisor);
    }
    return problem || !negative || !mpq_sgn(out) ? problem : "is negative; it must be at least 0";
}

bool kkb_is_numeral(const char *text)
{
    mpq_t q;
    long place;
    mpq_init(q);
    bool is_read = !kkb_read_numeral(q, &place, text, text + strlen(text), KKB_POINT);
    mpq_clear(q);
    return is_read;
}

void kkb_add_rounding_error(mpq_t error, const mpq_t q, long place, size_t count)
{
    if (!count || place == KKB_NO_PLACE)
        return;
    mpq_t half;
    mpq_t noise;
    mpq_inits(half, noise, NULL);
    mpq_set_ui(half, 1, 2);
    kkb_rational_scale(half, place);
    mpq_div_2exp(noise, q, TRUSTED_BITS);
    if (mpq_cmp(noise, half) > 0)
        mpq_swap(half, noise);
    mpq_set_ui(noise, count, 1);
    mpq_mul(half, half, noise);
    mpq_add(error, error, half);
    mpq_clears(half, noise, NULL);
}
