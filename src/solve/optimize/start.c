/* The candidates that a search starts from. */
#include "solve/optimize/branch_and_bound.h"

/* Each face of the domain is searched on its own, so that a maximizer is interior to its face. */
static void enqueue_faces(kkb_branch_and_bound *bb, const kkb_box *box, int axis, mpfr_srcptr upper)
{
    kkb_space *space = &bb->space;
    if (axis == space->dimension) {
        kkb_enqueue(
            bb, kkb_candidate_new(box, kkb_stratum_of(&bb->strata, space, bb->objective), upper));
        return;
    }
    for (int end = 0; end < 2 && kkb_box_extended(box) & ~space->integers & kkb_bit(axis); end++) {
        if ((end ? box->open_hi : box->open_lo) & kkb_bit(axis))
            continue;
        kkb_box face;
        kkb_box_init_set(&face, box);
        kkb_box_pin(&face, axis, end ? box->hi[axis] : box->lo[axis]);
        enqueue_faces(bb, &face, axis + 1, upper);
        kkb_box_clear(&face);
    }
    enqueue_faces(bb, box, axis + 1, upper);
}

void kkb_enqueue_domain(kkb_branch_and_bound *bb)
{
    MPFR_DECL_INIT(upper, 63);
    mpfr_set_inf(upper, 1);
    enqueue_faces(bb, &bb->space.whole, 0, upper);
}
