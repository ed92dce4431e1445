/* The layout of a sheet: comments, statements, and their clauses. */
#ifndef KKB_FORMULA_SHEET_STATEMENT_H
#define KKB_FORMULA_SHEET_STATEMENT_H

#include <stdbool.h>

#include "base/error.h"

typedef enum {
    KKB_CLAUSE_MAIN,
    KKB_CLAUSE_WHERE,
    KKB_CLAUSE_ABOUT,
    KKB_CLAUSE_SOURCE,
    KKB_CLAUSE_SYMBOL,
    KKB_CLAUSE_EXTENSION,
    KKB_CLAUSE_FOR,
    KKB_CLAUSE_OVER,
    KKB_CLAUSE_COUNT
} kkb_clause;

typedef struct {
    bool is_claim;
    kkb_span clauses[KKB_CLAUSE_COUNT]; /* without their keywords; `begin` is NULL if absent */
} kkb_statement;

/* Overwrites comments with blanks, so that every other byte keeps its place. */
void kkb_blank_comments(char *text);
/* Takes the first statement off `rest`, which must not be blank. */
kkb_status kkb_next_statement(kkb_statement *out, kkb_span *rest, kkb_error *error);
/* For what follows the word `claim`. */
kkb_status kkb_split_claim(kkb_statement *out, kkb_span claim, kkb_error *error);
/* Takes the quoted text at the start of `rest`. The caller frees it. */
kkb_status kkb_take_quoted(char **out, kkb_span *rest, kkb_error *error);

#endif
