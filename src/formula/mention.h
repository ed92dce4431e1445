/* How each variable was written. The graph forgets that, but it alone tells a variable that is
   meant from a function, a sequence or a word that was read as one. */
#ifndef KKB_FORMULA_MENTION_H
#define KKB_FORMULA_MENTION_H

#include "formula/node.h"

/* What follows a name. The later ones look more like a call. */
typedef enum {
    KKB_THEN_OPERATOR,
    KKB_THEN_FACTOR,            /* f x */
    KKB_THEN_POWER_AND_BRACKET, /* f^2(x + 1) */
    KKB_THEN_BRACKET,           /* f(x + 1) */
    KKB_THEN_ARGUMENT           /* f(x), f^2(x), f^{-1}(x + 1): no product is written so */
} kkb_sequel;

/* Of a Greek letter with two shapes, such as \phi and \varphi. */
enum { KKB_USUAL_SHAPE = 1, KKB_VARIANT_SHAPE = 2 };

typedef struct {
    const kkb_node *variable;
    const kkb_node *word; /* the run of letters or the upright name that holds it, or NULL */
    bool is_inside;       /* that run goes on after it */
    kkb_sequel sequel;    /* of the word, if there is one */
    bool is_bare;         /* no brace or command shows where it ends */
    unsigned shape;
    bool loses_index; /* a search, a derivative or a call varies its subscript, but not it */
    kkb_span span;    /* it stands at the beginning */
} kkb_mention;

/* In the order of the text. {0} is empty. */
typedef struct {
    kkb_mention *items;
    size_t count;
} kkb_mentions;

void kkb_mentions_clear(kkb_mentions *mentions);
/* Leaves it out if an earlier one is alike but for its place. */
void kkb_mentions_add(kkb_mentions *mentions, kkb_mention mention);
/* Whether `index` stands in the variable's subscript, as n does in H_n, H_2n and a_mn. */
bool kkb_is_indexed_by(const kkb_node *variable, const kkb_node *index);

#endif
