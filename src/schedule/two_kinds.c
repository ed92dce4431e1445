#include "schedule/two_kinds.h"

typedef struct {
    const kkb_task *first, *second;
    mpz_t deadline; /* a second job's price is its weight times this */
    mpz_t load, count, last;
} market;

/* Twice the least that a machine with `a` first jobs pays, less the prices of its second jobs. It
   gains from just those that end by the deadline. */
static void net_cost(mpz_t out, market *m, size_t a)
{
    mpz_mul_ui(m->load, m->first->p, a);
    mpz_sub(m->count, m->deadline, m->load);
    mpz_fdiv_q(m->count, m->count, m->second->p);
    if (mpz_sgn(m->count) < 0)
        mpz_set_ui(m->count, 0);
    mpz_set(m->last, m->load);
    mpz_addmul(m->last, m->count, m->second->p);

    /* Completions are evenly spaced, so twice their mean is the first one plus the last. */
    mpz_add(out, m->load, m->second->p);
    mpz_add(out, out, m->last);
    mpz_submul_ui(out, m->deadline, 2);
    mpz_mul(out, out, m->count);
    mpz_mul(out, out, m->second->w);
    mpz_mul_ui(m->load, m->load, a + 1);
    mpz_addmul(out, m->load, m->first->w);
}

void kkb_two_kinds_bound(mpz_t out, const kkb_schedule *schedule, size_t leading)
{
    const kkb_placement *last = &schedule->placements[schedule->count - 1];
    market m = {.first = schedule->placements[0].task, .second = last->task};
    mpz_t price; /* of a first job, doubled: what one more costs a machine that has its share */
    mpz_t least;
    mpz_inits(m.deadline, m.load, m.count, m.last, price, least, NULL);
    mpz_add(m.deadline, last->start, m.second->p);
    net_cost(price, &m, leading / schedule->machines + 1);
    net_cost(out, &m, leading / schedule->machines);
    mpz_sub(price, price, out);

    for (size_t a = 0; a <= leading; a++) {
        net_cost(out, &m, a);
        mpz_submul_ui(out, price, a);
        if (a == 0 || mpz_cmp(out, least) < 0)
            mpz_swap(least, out);
    }
    mpz_mul_ui(out, least, schedule->machines);
    mpz_addmul_ui(out, price, leading);
    mpz_divexact_ui(out, out, 2); /* each term is a doubled integer */
    mpz_mul(price, m.deadline, m.second->w);
    mpz_addmul_ui(out, price, schedule->count - leading);
    mpz_clears(m.deadline, m.load, m.count, m.last, price, least, NULL);
}
