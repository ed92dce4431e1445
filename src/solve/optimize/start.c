/* The candidates that a search starts from. */
#include "solve/optimize/branch_and_bound.h"
#include "solve/sieve/sieve.h"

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
        mpq_srcptr at = end ? box->hi[axis] : box->lo[axis];
        if ((end ? box->open_hi : box->open_lo) & kkb_bit(axis) ||
            !mpq_equal(at, end ? space->whole.hi[axis] : space->whole.lo[axis]))
            continue;
        kkb_box face;
        kkb_box_init_set(&face, box);
        kkb_box_pin(&face, axis, at);
        enqueue_faces(bb, &face, axis + 1, upper);
        kkb_box_clear(&face);
    }
    enqueue_faces(bb, box, axis + 1, upper);
}

static void try_simplest(kkb_branch_and_bound *bb, const kkb_box *box)
{
    kkb_box point;
    kkb_box_init_set(&point, box);
    kkb_space_pin_simplest(&bb->space, &point, ~0U);
    kkb_try_incumbent(bb, &point);
    kkb_box_clear(&point);
}

void kkb_enqueue_domain(kkb_branch_and_bound *bb)
{
    MPFR_DECL_INIT(upper, 63);
    mpfr_set_inf(upper, 1);
    kkb_sifting sifted = {0};
    if (bb->space.dimension > 1) /* on a line, the exact search has few boxes anyway */
        kkb_sift(&sifted, &bb->space, bb->objective);
    if (sifted.has_incumbent)
        kkb_try_incumbent(bb, &sifted.incumbent);
    for (size_t i = 0; i < sifted.count; i++) {
        try_simplest(bb, &sifted.boxes[i]);
        enqueue_faces(bb, &sifted.boxes[i], 0, upper);
    }
    if (!sifted.count)
        enqueue_faces(bb, &bb->space.whole, 0, upper);
    kkb_sifting_clear(&sifted);
}
