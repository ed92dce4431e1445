/* What the files of the parser share. A rule returns NULL after a failure, and accepts NULL. */
#ifndef KKB_FORMULA_PARSE_PARSER_H
#define KKB_FORMULA_PARSE_PARSER_H

#include "formula/lex/refusal.h"
#include "formula/parse/parse.h"
#include "formula/pattern/pattern.h"
#include "formula/vocabulary.h"

typedef struct {
    kkb_lexer lexer;
    kkb_graph *graph;
    kkb_formula *formula; /* takes the places and warnings */
    int depth;
    bool is_claim;
    bool inside_bars;                   /* the next plain | closes */
    bool uses_e;                        /* the constant */
    const char *scientific;             /* a number such as 2e-1 */
    const kkb_node *local_name, *local; /* from "where name = ..." */
    bool uses_d;                        /* the variable */
    const char *leibniz;                /* a \frac{d}{dx} */
    bool trails_off;                    /* as in 1.58..., in the current side */
    const kkb_node *held_differential;  /* the variable of one that stood in a numerator */
    const kkb_node *last_operator;      /* the latest \sum or the like */
    const char *last_operator_begin, *last_operator_end;
    kkb_nodes open_variables; /* of the operators whose operands end at `open_end` */
    const char *open_end;
    const kkb_node *divisor; /* the latest factor after a slash */
    const char *divisor_begin, *divisor_end;
    const char *unequal; /* a != that touches its left side */
    bool has_factorial;  /* or one of its kin */
    int ellipses;
    kkb_nodes as_variables; /* the yielding names that the text uses so, once that is asked */
    bool knows_variables;
    kkb_signs half_bound; /* the relation of a domain such as 0 <= x, if that was the latest */
} kkb_parser;

void kkb_parser_start(kkb_parser *p, const kkb_scope *scope, kkb_span span, kkb_error *error);
/* Refuses what is left, and clears the parser. */
kkb_status kkb_parser_finish(kkb_parser *p);

bool kkb_accept(kkb_parser *p, kkb_token_kind kind);
bool kkb_accept_equals(kkb_parser *p);
bool kkb_is_open(const kkb_parser *p, kkb_bracket bracket);
/* Takes the closing bracket that matches the one at `opened`. */
void kkb_expect_close(kkb_parser *p, kkb_bracket bracket, const char *opened);
bool kkb_starts_factor(const kkb_parser *p);
void kkb_fail_at_limit(kkb_parser *p, const char *at, const char *what, int limit);
/* Counts a level of nesting; false past the limit. kkb_leave ends it either way. */
bool kkb_enter(kkb_parser *p);
const kkb_node *kkb_leave(kkb_parser *p, const kkb_node *node);
/* kkb_make, which also notes the place. */
const kkb_node *kkb_make_at(kkb_parser *p, const char *at, kkb_op op, int tag, const void *data,
                            const kkb_node *const *args, int count);
const kkb_node *kkb_make2_at(kkb_parser *p, const char *at, kkb_op op, const kkb_node *x,
                             const kkb_node *y);

/* Second readings. Each looks at the current token, and fails the lexer if it has one. */
/* 2e-1 has one if its letter has a meaning. For the constant, only the formula's end tells. */
void kkb_note_signed_exponent(kkb_parser *p);
/* n!=1 may say that a factorial is 1: in LaTeX, before a blank, or beside other factorials. */
void kkb_note_unequal(kkb_parser *p);
/* TeX ends an argument after one digit, where a reader may not. */
void kkb_refuse_cut_number(kkb_parser *p);
/* \frac{d}{dx} and \frac{d^2y}{dx^2} are fractions only if d is a declared variable. */
void kkb_refuse_differentials(kkb_parser *p, const kkb_node *above, const kkb_node *below,
                              const char *at);
/* In diff(wsept, delta), the variable is absent and another one was meant. `args` are the body,
   then each variable or its domain. */
void kkb_refuse_absent_variable(kkb_parser *p, const kkb_node *const *args, int count,
                                const char *at);
/* In diff(e^2, e), the body has read the variable's name as something else. */
void kkb_refuse_hidden_variable(kkb_parser *p, const kkb_node *body, const kkb_node *variable,
                                const char *at);

/* Of a name that ends before the current token. */
kkb_sequel kkb_sequel_here(const kkb_parser *p);
/* The current token is a variable. */
void kkb_mention_name(kkb_parser *p);
/* The arguments of a call, after the `given` ones, stand as they do in the definition. */
void kkb_mention_omitted(kkb_parser *p, const kkb_node *call, size_t given, const char *at);
/* A search or a derivative varies the variable in its body. */
void kkb_mention_bound(kkb_parser *p, const kkb_node *body, const kkb_node *variable);

const kkb_node *kkb_rule_sum(kkb_parser *p);
const kkb_node *kkb_rule_product(kkb_parser *p);
/* Inside the bracket at `opened`. */
const kkb_node *kkb_rule_content(kkb_parser *p, const char *opened);
const kkb_node *kkb_rule_frac(kkb_parser *p);
const kkb_node *kkb_rule_binom(kkb_parser *p);
const kkb_node *kkb_rule_signed(kkb_parser *p);
const kkb_node *kkb_rule_primary(kkb_parser *p);
const kkb_node *kkb_rule_tex_argument(kkb_parser *p);
const kkb_node *kkb_rule_root_operand(kkb_parser *p, int index, const char *at);
const kkb_node *kkb_rule_name(kkb_parser *p);
/* After the name. */
const kkb_node *kkb_rule_builtin(kkb_parser *p, const kkb_builtin *f, const kkb_token *name);
bool kkb_rule_arguments(kkb_nodes *out, kkb_parser *p);
const kkb_node *kkb_rule_variable(kkb_parser *p);
/* At its variable. */
const kkb_node *kkb_rule_derivative(kkb_parser *p, int order, const char *at);
/* Takes an exponent of one digit, from 2 on, and gives it; else 1. */
int kkb_accept_order(kkb_parser *p);
const kkb_node *kkb_rule_set(kkb_parser *p, const kkb_node *x);
const kkb_node *kkb_rule_end(kkb_parser *p);
const kkb_node *kkb_rule_domain(kkb_parser *p);
/* A domain in any of the ways that a paper states one, after those in `earlier`. */
const kkb_node *kkb_rule_stated_domain(kkb_parser *p, const kkb_nodes *earlier);
/* Appends domains, and variables that have none. `loose` gets the variables that only an
   inequality bounds, which does not say whether they are integers. */
void kkb_rule_shared_domains(kkb_nodes *out, kkb_nodes *loose, kkb_parser *p);
/* `entry` reads the first cell of a row, as a value or as a domain of `x`. */
typedef const kkb_node *kkb_entry_rule(kkb_parser *p, const kkb_node *x);
const kkb_node *kkb_rule_cases(kkb_parser *p, kkb_entry_rule *entry, const kkb_node *x);

/* Whether the current token is a built-in function here, though variables might be spelled so. */
bool kkb_is_at_yielding(kkb_builtin *out, kkb_parser *p);
/* The definition, or its twin if the caller has the variables for that. After the name. */
const kkb_definition *kkb_reading_of(kkb_parser *p, const kkb_definition *callee);
/* A special function, by its name. */
const kkb_node *kkb_make_function(kkb_parser *p, const char *at, const char *name,
                                  const kkb_node *const *args, int count);

/* What the variable of a sum, a product, an integral or a limit runs through. */
typedef struct {
    const kkb_node *variable, *lo, *hi;
    int side; /* of a limit */
} kkb_extent;

/* The outermost first. Gives their number, or 0 if they are not clear. An upper end may be NULL. */
enum { KKB_MAX_INDICES = 4 };
int kkb_rule_indices(kkb_extent out[KKB_MAX_INDICES], kkb_parser *p);
const kkb_node *kkb_make_binder(kkb_parser *p, const char *at, kkb_op op, const kkb_node *body,
                                kkb_extent extent);
/* After the name. */
const kkb_node *kkb_rule_binder(kkb_parser *p, kkb_op op, const char *at);
const kkb_node *kkb_rule_optimum(kkb_parser *p, kkb_op op, const char *at);
const kkb_node *kkb_rule_operator(kkb_parser *p);
kkb_extent kkb_rule_approach(kkb_parser *p);
const kkb_node *kkb_rule_differential(kkb_parser *p);
bool kkb_is_free_in(kkb_parser *p, const kkb_node *read, const kkb_node *variable);
/* Whether it has a value, a domain or an enclosing operator. */
bool kkb_is_given(const kkb_parser *p, const kkb_node *variable);
/* In \lim_{n \to \infty} 1 - 1/n, the last term was hardly meant to have an n of its own. `open`
   gathers the variables of the operators that ended the terms so far. */
void kkb_check_term(kkb_nodes *open, kkb_parser *p, const kkb_node *term, const char *at);
/* A sequence's member would be one variable, the same in every term. */
void kkb_refuse_indexed(kkb_parser *p, const kkb_node *body, const kkb_node *variable,
                        const char *at);
void kkb_refuse_after_integral(kkb_parser *p, const char *at);

/* All of the pattern, after its last term. */
const kkb_node *kkb_make_ellipsis(kkb_parser *p, const char *at, kkb_pattern *pattern);

/* The brackets around a list. */
typedef struct {
    const char *opened;
    kkb_bracket bracket;
    bool was_inside_bars;
} kkb_list;

kkb_list kkb_open_list(kkb_parser *p);
void kkb_close_list(kkb_parser *p, kkb_list opened);
void kkb_expect_comma(kkb_parser *p, const char *usage);

/* sides[0] relations[0] sides[1] ... */
enum { KKB_MAX_RELATIONS = 8 };
typedef struct {
    const kkb_node *sides[KKB_MAX_RELATIONS + 1];
    int relations[KKB_MAX_RELATIONS];
    int count; /* of relations */
} kkb_comparison;

typedef const kkb_node *kkb_rule(kkb_parser *p);
kkb_comparison kkb_rule_comparison(kkb_parser *p, kkb_rule *side, const char *usage);
const kkb_node *kkb_make_choice(kkb_parser *p, const char *at, const kkb_comparison *test,
                                const kkb_node *then, const kkb_node *otherwise);

#endif
