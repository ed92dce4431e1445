/* The signs of a polynomial in one variable, against those of its known factors. */
#include "support/problem.h"
#include "support/random.h"
#include "support/suite.h"

/* The roots are integers within REACH of zero. */
enum { REACH = 4, PLACES = 2 * REACH + 1 };

static long sign_at_quarter(long lead, const long *multiplicities, long quarters)
{
    for (long i = 0; i < PLACES; i++) {
        long offset = quarters - 4 * (i - REACH);
        for (long j = 0; j < multiplicities[i]; j++)
            lead *= (offset > 0) - (offset < 0);
    }
    return lead;
}

/* The ends are halves, so the quarters meet every root and every gap. */
static void try_box(test_random *random, test_problem *p, long lead, const long *multiplicities)
{
    long lo = test_random_between(random, -PLACES, PLACES);
    long hi = lo + test_random_between(random, 1, 6);
    kkb_box box;
    kkb_box_init(&box, 1);
    box.open_lo = test_random_one_in(random, 2);
    box.open_hi = test_random_one_in(random, 2);
    mpq_set_si(box.lo[0], lo, 1);
    mpq_set_si(box.hi[0], hi, 1);
    mpq_div_2exp(box.lo[0], box.lo[0], 1);
    mpq_div_2exp(box.hi[0], box.hi[0], 1);
    kkb_signs expected = 0;
    for (long q = 2 * lo + box.open_lo; q <= 2 * hi - box.open_hi; q++)
        expected |= kkb_signs_of(sign_at_quarter(lead, multiplicities, q));
    kkb_space_load(p->space, p->space->tape, &box, 63);
    kkb_signs signs = kkb_algebraic_signs(&p->bb.algebra, p->charted, &box, 0);
    REQUIRE(kkb_signs_within(expected, signs), "from %ld/2 to %ld/2: %u, without %u", lo, hi, signs,
            expected);
    kkb_box_clear(&box);
}

START_TEST(no_sign_of_the_factors_is_lost)
{
    test_random random = test_random_seeded(1);
    for (int trial = 0; trial < 300; trial++) {
        long lead = test_random_one_in(&random, 2) ? 3 : -2;
        long multiplicities[PLACES] = {0};
        kkb_buffer text = {0};
        /* Writing x as 3x - 2x keeps the plain enclosure from settling it. */
        kkb_put_format(&text, "(%ld)*(2x^2 + 1)^%ld", lead, test_random_between(&random, 1, 2));
        for (long i = 0; i < PLACES; i++) {
            multiplicities[i] =
                test_random_one_in(&random, 3) ? test_random_between(&random, 1, 4) : 0;
            if (multiplicities[i])
                kkb_put_format(&text, "*(3x - (%ld) - 2x)^%ld", i - REACH, multiplicities[i]);
        }
        test_problem p;
        test_problem_begin(&p, text.data, "-10", "10");
        for (int i = 0; i < 20; i++)
            try_box(&random, &p, lead, multiplicities);
        test_problem_end(&p);
        kkb_buffer_clear(&text);
    }
}
END_TEST

Suite *solve_sign_algebraic_suite(void)
{
    return TEST_SUITE("solve/sign/algebraic", no_sign_of_the_factors_is_lost);
}
