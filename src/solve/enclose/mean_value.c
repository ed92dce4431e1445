#include "solve/enclose/mean_value.h"

void kkb_mean_value_form(kkb_interval *out, long *spreads, kkb_space *space, const kkb_node *node,
                         const kkb_node *const *slopes)
{
    kkb_interval offset;
    kkb_interval term;
    kkb_interval sum;
    kkb_interval_init(&offset, 63);
    kkb_interval_init(&term, 63);
    kkb_interval_init(&sum, mpfr_get_prec(out->lo));
    kkb_interval_set(out, kkb_enclose(space->point_tape, node));
    for (int i = 0; i < space->dimension; i++) {
        if (!slopes[i])
            continue;
        const kkb_node *t = space->coordinates[i];
        kkb_interval_sub(&offset, kkb_enclose(space->tape, t), kkb_enclose(space->point_tape, t));
        kkb_interval_mul(&term, kkb_enclose(space->tape, slopes[i]), &offset);
        kkb_interval_add(&sum, out, &term);
        kkb_interval_swap(&sum, out);
        spreads[i] = kkb_interval_width_exponent(&term);
    }
    kkb_interval_clear(&offset);
    kkb_interval_clear(&term);
    kkb_interval_clear(&sum);
}
