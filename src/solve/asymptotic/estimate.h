/* Asymptotic estimates: as a distance u falls to zero, a formula is enclosed as an order of growth
   times an interval. These are the rules for each operation; what u is, is up to the caller
   (docs/trust.md, "Asymptotic estimates"). */
#ifndef KKB_SOLVE_ASYMPTOTIC_ESTIMATE_H
#define KKB_SOLVE_ASYMPTOTIC_ESTIMATE_H

#include "solve/asymptotic/scale.h"
#include "solve/enclose/space.h"

/* The order times exp(exponent). */
typedef struct {
    kkb_order order;
    const kkb_node *exponent; /* defined throughout, or NULL */
} kkb_magnitude;

typedef struct kkb_estimate {
    kkb_magnitude size;
    kkb_interval factor;       /* it is defined where the formula is, for u > 0 */
    const kkb_interval *range; /* the formula's values, or NULL until they are worked out */
    struct kkb_estimate *older;
} kkb_estimate;

/* It owns every estimate and interval that it hands out. The space's tape must stay on one box. */
typedef struct kkb_estimator kkb_estimator;
typedef const kkb_estimate *kkb_estimate_rule(kkb_estimator *e, const kkb_node *node);
struct kkb_estimator {
    kkb_space *space;
    unsigned axes;             /* a formula without these is only enclosed */
    kkb_estimate_rule *derive; /* knows what u is, and leaves the rest to kkb_estimate_by_rules */
    kkb_scale scale;
    bool is_collecting; /* logarithms, which are not collected again */
    bool has_form;      /* a special function has been replaced by its asymptotic form */
    kkb_map estimate_of;
    kkb_estimate *newest;
    const kkb_estimate *orders[32]; /* each has the range of its order for a factor */
    size_t order_count;
};

/* `reach` holds the greatest u, which is below 1/4. With NULL, u is as small as need be. */
void kkb_estimator_init(kkb_estimator *e, kkb_space *space, unsigned axes,
                        kkb_estimate_rule *derive, const kkb_interval *reach);
void kkb_estimator_clear(kkb_estimator *e);

kkb_estimate_rule kkb_estimate_of, kkb_estimate_by_rules;
kkb_estimate *kkb_estimate_new(kkb_estimator *e, kkb_magnitude size, const kkb_interval *factor);
/* The factor that g has at another size. */
const kkb_interval *kkb_factor_at(kkb_estimator *e, const kkb_estimate *g, kkb_magnitude size);
const kkb_interval *kkb_estimate_range(kkb_estimator *e, const kkb_estimate *g);
/* 1 if the size is proved to tend to infinity, -1 if to zero. */
int kkb_magnitude_growth(kkb_estimator *e, kkb_magnitude size);
/* The asymptotic form of a special function, with the same domain; else NULL. */
const kkb_node *kkb_estimate_form(kkb_estimator *e, const kkb_node *node);
/* Whether x is defined, and not zero. */
bool kkb_is_clear(const kkb_interval *x);

#endif
