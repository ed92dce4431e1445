/* One stream of tokens for calculator syntax, Unicode and LaTeX. */
#ifndef KKB_FORMULA_LEX_LEXER_H
#define KKB_FORMULA_LEX_LEXER_H

#include <stdint.h>

#include "base/limits.h"
#include "formula/formula.h"

typedef enum {
    KKB_TOKEN_END,
    KKB_TOKEN_NUMBER,
    KKB_TOKEN_NAME,
    KKB_TOKEN_FRACTION,    /* such as ½; value: 100 * numerator + denominator */
    KKB_TOKEN_SUPERSCRIPT, /* such as ²; value: the exponent */
    KKB_TOKEN_PLUS,
    KKB_TOKEN_MINUS,
    KKB_TOKEN_TIMES,
    KKB_TOKEN_DIVIDE,
    KKB_TOKEN_CARET,
    KKB_TOKEN_UNDERSCORE,
    KKB_TOKEN_OPEN, /* value: a kkb_bracket */
    KKB_TOKEN_CLOSE,
    KKB_TOKEN_BAR, /* a | that may open or close */
    KKB_TOKEN_COMMA,
    KKB_TOKEN_RELATION, /* value: the kkb_signs of left - right, or KKB_APPROXIMATELY */
    KKB_TOKEN_IN,
    KKB_TOKEN_DOTS,
    KKB_TOKEN_SUCH_THAT,  /* \mid */
    KKB_TOKEN_NUMBER_SET, /* value: its letter, R, Z or N */
    KKB_TOKEN_DERIVATIVE, /* \frac{\partial}{\partial, up to the variable; value: the order */
    KKB_TOKEN_CASES,
    KKB_TOKEN_CELL, /* this and the next three stand only in cases */
    KKB_TOKEN_ROW,
    KKB_TOKEN_OTHERWISE,
    KKB_TOKEN_END_CASES,
    KKB_TOKEN_FRAC,
    KKB_TOKEN_SQRT,    /* \sqrt */
    KKB_TOKEN_RADICAL, /* √; value: the index */
    KKB_TOKEN_FACTORIAL,
    KKB_TOKEN_PERCENT,
    KKB_TOKEN_BINOM,
    KKB_TOKEN_OVER,         /* value: 1 for \choose */
    KKB_TOKEN_OPERATOR,     /* such as \sum; value: its kkb_op */
    KKB_TOKEN_DIFFERENTIAL, /* the d of dx */
    KKB_TOKEN_RANGE,        /* .. */
    KKB_TOKEN_ARROW,        /* value: 1 from above, -1 from below, else 0 */
    KKB_TOKEN_SIDE          /* the sign in x -> 0+; value: likewise */
} kkb_token_kind;

typedef enum {
    KKB_ROUND_BRACKET,
    KKB_SQUARE_BRACKET,
    KKB_TEX_GROUP,
    KKB_CURLY_BRACKET,
    KKB_BARS,
    KKB_FLOOR_BRACKET,
    KKB_CEIL_BRACKET
} kkb_bracket;

typedef struct {
    kkb_token_kind kind;
    int value;
    const char *begin, *end;
    char name[KKB_MAX_NAME + 1];
    bool is_command;  /* a name written as \log, or in a font */
    bool is_operator; /* that font is \operatorname */
    bool is_split;    /* a letter of a run that goes on */
    bool is_function; /* one of kkb_yielding_named, and spelled as no variable is */
} kkb_token;

/* The variables of the sums and the like that enclose a place, innermost first. */
typedef struct kkb_bound kkb_bound;
struct kkb_bound {
    const char *name;
    const kkb_bound *outer;
};

typedef struct {
    kkb_span span;
    const kkb_scope *scope; /* NULL takes every name whole */
    bool is_latex;
    bool has_integral; /* sign */
    int open_scripts;  /* of \sum and the like */
    bool takes_side;   /* in the place of a limit */
    const kkb_bound *bound;
    int open_cases;
    bool has_relation, has_aligned_relation; /* so far; the second stood next to a & */
    const char *signed_line; /* the sign that starts this line, if it may start a statement */
    kkb_token token;
    kkb_token_kind previous_kind;
    const char *previous_end;
    const char *letters_begin, *letters_end; /* of a run that is being read as single letters */
    kkb_nodes declared;        /* the variables that the text itself introduces with `in` */
    uint64_t lone_letters;     /* the letters that stand alone somewhere in the text */
    char doubt[KKB_MAX_DOUBT]; /* the first one, in a sheet */
    kkb_error *error;
    kkb_status status; /* after a failure, every token is KKB_TOKEN_END */
} kkb_lexer;

/* Whether the text is held to TeX's rules. */
bool kkb_is_latex(kkb_span span);
/* Reads the first token. */
void kkb_lexer_init(kkb_lexer *lexer, kkb_span span, const kkb_scope *scope, kkb_error *error);
/* Starts again at `at`, by the rules that the whole text is held to. */
void kkb_lexer_seek(kkb_lexer *lexer, const char *at);
void kkb_lexer_clear(kkb_lexer *lexer);
void kkb_lexer_next(kkb_lexer *lexer);
/* Reads the current name again, since the bound variables have changed. */
void kkb_lexer_repeat(kkb_lexer *lexer);
/* The token after the current one. */
kkb_token kkb_peek(const kkb_lexer *lexer);
/* A copy that reads on from `at`, takes every name whole, and whose failures do not count. */
kkb_lexer kkb_lexer_ahead(const kkb_lexer *lexer, const char *at, kkb_error *ignored);
/* The token after the first comma of the list that opens at `at`. False if there is none;
   KKB_TOKEN_END if the text cannot be read that far. */
bool kkb_find_second_argument(kkb_token *out, const kkb_lexer *lexer, const char *at);
/* Cuts the current number or run of letters to its first character, as TeX reads an argument. */
void kkb_lexer_shorten(kkb_lexer *lexer);
/* Keeps the first failure only. */
void kkb_lexer_fail(kkb_lexer *lexer, const char *place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* The same for what has a second reading. A sheet only takes note, so that its other definitions
   and claims stay of use. */
void kkb_lexer_doubt(kkb_lexer *lexer, const char *place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For the lexer's own files, and the parser. */
/* The end of `text` at `at`, or NULL. A command must not go on with more letters. */
const char *kkb_match(const char *at, const char *end, const char *text);
const char *kkb_match_any(const char *at, const char *end, const char *const *texts, size_t count);
/* Makes the token the operator or bracket at `at`. False if there is none. */
bool kkb_lex_symbol(kkb_token *token, const char *at, const char *end);
/* The same for \sum and its kin, at the token's start. */
bool kkb_lex_operator(kkb_token *token, const char *end);
const char *kkb_skip_spacing(const char *at, const char *end);
/* The end of the command at `at`, whose name is copied; `at` if there is none. */
const char *kkb_scan_command(char name[KKB_MAX_NAME + 1], const char *at, const char *end);
/* The end of a word of prose, as in \text{ if }, that stands at `at`; NULL if it does not. */
const char *kkb_match_prose(const char *at, const char *end, const char *word);
/* Fails where the layout before the current token suggests that a second statement starts. */
void kkb_refuse_second_statement(kkb_lexer *lexer);
/* Whether TeX would print a small space before the current token. */
bool kkb_follows_tex_space(const kkb_lexer *lexer);
/* Makes the current token the name at its start. False if none starts there. */
bool kkb_lex_name(kkb_lexer *lexer);
bool kkb_has_integral_sign(kkb_span span);
/* Makes the current token a differential's d. False if none starts there. */
bool kkb_lex_differential(kkb_lexer *lexer);
void kkb_find_declarations(kkb_lexer *lexer);
bool kkb_is_declared(const kkb_lexer *lexer, const char *name);

#endif
