#include "support/problem.h"

#include <string.h>

#include "support/suite.h"

static const kkb_context context = {0};

static void add_domain(test_problem *p, const char *name, const char *lo, const char *hi)
{
    kkb_nodes_push(&p->domains, kkb_domain(p->t.sheet.graph, test_read(&p->t, name),
                                           test_expand(&p->t, lo), test_expand(&p->t, hi), 0));
}

void test_problem_begin(test_problem *p, const char *formula, const char *lo, const char *hi)
{
    *p = (test_problem){.bb = {.depth = 20, .guard = 40}, .space = &p->bb.space};
    test_scope_init(&p->t, "");
    kkb_graph *graph = p->t.sheet.graph;
    add_domain(p, "x", lo, hi);
    if (strchr(formula, 'y'))
        add_domain(p, "y", "1/3", "2/3");
    REQUIRE(kkb_space_init(p->space, graph, &context, &p->domains, 1000000, &p->t.error) == KKB_OK,
            "%s", p->t.error.message);
    p->charted = p->bb.objective = kkb_space_chart(p->space, test_expand(&p->t, formula));
    p->bb.algebra.space = p->space;
    mpfr_init2(p->bb.lower, 8);
    mpfr_set_inf(p->bb.lower, -1);
    kkb_space_load(p->space, p->space->tape, &p->space->whole, 63);
}

void test_problem_end(test_problem *p)
{
    kkb_candidates_clear(&p->bb.finished);
    kkb_strata_clear(&p->bb.strata);
    kkb_algebra_clear(&p->bb.algebra);
    kkb_box_clear(&p->bb.incumbent);
    mpfr_clear(p->bb.lower);
    kkb_space_clear(p->space);
    kkb_nodes_clear(&p->domains);
    test_scope_clear(&p->t);
}
