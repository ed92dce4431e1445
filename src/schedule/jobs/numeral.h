/* Numbers as people write them in tables: 1.5, 1,5, 1,234.5, 1 234, 2e-3 and 1/3. */
#ifndef KKB_SCHEDULE_JOBS_NUMERAL_H
#define KKB_SCHEDULE_JOBS_NUMERAL_H

#include <gmp.h>
#include <stdbool.h>

/* Sets of decimal marks. */
enum { KKB_POINT = 1, KKB_COMMA = 2 };
/* A number's place is the power of 10 at its last digit. A fraction has none. */
enum { KKB_LARGEST_EXPONENT = 400, KKB_NO_PLACE = KKB_LARGEST_EXPONENT + 1 };

/* The decimal marks that the text's numbers beyond doubt use; 1,234 and 1.234 show none. */
unsigned kkb_marks_shown(const char *text);
/* Reads [begin, end). `mark` is the file's decimal mark, if exactly one. Returns NULL, or what is
   wrong, as the end of a sentence about the text. */
const char *kkb_read_numeral(mpq_t out, long *place, const char *begin, const char *end,
                             unsigned mark);
/* Whether it can be read with one decimal mark or the other. */
bool kkb_is_numeral(const char *text);
/* The end of the number in "50%" or "50 %"; without that sign, the end of the text. */
const char *kkb_before_percent(const char *text);
/* Adds how far `count` numbers with that place may be off by rounding, if none is above q. */
void kkb_add_rounding_error(mpq_t error, const mpq_t q, long place, size_t count);

#endif
