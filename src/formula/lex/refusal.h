/* Second readings that the tokens alone show. The parser asks where each can arise. */
#ifndef KKB_FORMULA_LEX_REFUSAL_H
#define KKB_FORMULA_LEX_REFUSAL_H

#include "formula/lex/lexer.h"

void kkb_refuse_scientific(kkb_lexer *lexer, const char *at);
/* Digits of a number in a notation that we do not read: 1,024, or 2e−1 with a typeset minus. */
void kkb_refuse_foreign_number(kkb_lexer *lexer);
/* Dots that leave the rest to the reader. */
void kkb_refuse_dots(kkb_lexer *lexer, const char *at);
/* A token that has a place in one construct only. False if it is no such one. */
bool kkb_refuse_stray(kkb_lexer *lexer);
void kkb_refuse_unequal(kkb_lexer *lexer, const char *at);
/* x^{(2)} may be a member of a sequence, and \sin^{(n+1)} a derivative or an iterate. */
void kkb_refuse_upper_index(kkb_lexer *lexer, bool is_function);
/* Elsewhere {} is spacing, but where an argument is due TeX takes it for that. */
void kkb_refuse_empty_group(kkb_lexer *lexer);
/* Whether a number may be no new factor: a group of digits (2^10 000), or after a dot (x.5). */
bool kkb_may_continue_number(const kkb_lexer *lexer);
void kkb_refuse_leibniz(kkb_lexer *lexer, const char *at);

#endif
