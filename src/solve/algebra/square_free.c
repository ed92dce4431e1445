#include "solve/algebra/square_free.h"

static void differentiate(kkb_poly *out, const kkb_poly *p, int variable)
{
    kkb_poly_set(out, p);
    for (size_t i = 0; i < out->count; i++) {
        uint16_t *power = &out->terms[i].powers[variable];
        mpz_mul_ui(out->terms[i].coefficient, out->terms[i].coefficient, *power);
        *power = (uint16_t)(*power - (*power > 0));
    }
    kkb_poly_normalize(out);
}

/* A divisor of p and of all its derivatives holds each factor of p less often than p does. Divides
   p by one, which goes to `removed`. */
static bool divide_by_repeats(kkb_poly *p, kkb_poly *removed)
{
    kkb_poly common = {0};
    kkb_poly rest = {0};
    kkb_poly slope = {0};
    kkb_poly_set(&common, p);
    for (int v = 0; v < KKB_POLY_VARIABLES && kkb_poly_variables(&common); v++) {
        differentiate(&slope, p, v);
        kkb_poly_set(&rest, &common);
        if (slope.count)
            kkb_poly_cancel(&rest, &slope, &common);
    }
    bool repeats = kkb_poly_variables(&common) != 0;
    if (repeats)
        kkb_poly_cancel(p, &common, removed);
    kkb_poly_clear(&common);
    kkb_poly_clear(&rest);
    kkb_poly_clear(&slope);
    return repeats;
}

bool kkb_poly_remove_repeats(kkb_poly *p)
{
    return divide_by_repeats(p, NULL);
}

bool kkb_poly_split_square(kkb_poly *base, kkb_poly *rest, const kkb_poly *p)
{
    kkb_poly removed = {0};
    kkb_poly_set(rest, p);
    bool found = divide_by_repeats(rest, &removed);
    if (found) {
        kkb_poly_cancel(rest, &removed, base);
        found = kkb_poly_variables(base) && kkb_poly_mul(rest, rest, &removed);
    }
    kkb_poly_clear(&removed);
    return found;
}
