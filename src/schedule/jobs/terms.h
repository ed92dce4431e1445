/* The words of a heading in a job file, in any spelling: p_std, PStd, $\sigma_j$, Std. Dev. */
#ifndef KKB_SCHEDULE_JOBS_TERMS_H
#define KKB_SCHEDULE_JOBS_TERMS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    KKB_TERM_UNKNOWN,
    KKB_TERM_FILLER,    /* of, an index, a LaTeX command; never in the result */
    KKB_TERM_QUALIFIER, /* job, processing; nor are these */
    KKB_TERM_TIME,
    KKB_TERM_WEIGHT,
    KKB_TERM_OTHER, /* a quantity that is neither: cost, start, log */
    KKB_TERM_MEAN,
    KKB_TERM_VARIANCE,
    KKB_TERM_SD,
    KKB_TERM_CV,
    KKB_TERM_SCV,
    KKB_TERM_MOMENT,
    KKB_TERM_DELTA,
    KKB_TERM_VAGUE,   /* some measure of spread */
    KKB_TERM_TWOFOLD, /* has two readings, and one is a spread */
    KKB_TERM_RELATIVE,
    KKB_TERM_UNITLESS,
    KKB_TERM_SQUARE,
    KKB_TERM_PERCENT,
    KKB_TERM_UNIT,
    KKB_TERM_OVER,
    KKB_TERM_OPERATOR
} kkb_term_kind;

enum { KKB_MOST_TERMS = 40, KKB_TERM_BYTES = 48 };

typedef struct {
    kkb_term_kind kind;
    int sense;                 /* the same for synonyms, such as h and hours; 0 if unknown */
    int depth;                 /* in brackets */
    bool is_glued;             /* to the word before it */
    char text[KKB_TERM_BYTES]; /* in lower case; a long word is cut */
} kkb_term;

typedef struct {
    kkb_term items[KKB_MOST_TERMS];
    size_t count;
} kkb_terms;

void kkb_read_terms(kkb_terms *out, const char *heading);
/* Whether `word` is in `list`, which has a blank before and after each of its words. */
bool kkb_is_listed(const char *word, const char *list);

#endif
