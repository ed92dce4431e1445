#include "support/grid.h"

#include "support/suite.h"

enum { STEPS = 4 };

static const kkb_context context = {0};

void test_grid_begin(test_grid *s, test_random *random, test_formula_kind kind, const char *width)
{
    *s = (test_grid){.f = test_formula_random(random, kind, 3)};
    test_scope_init(&s->t, "");
    mpq_inits(s->at[0], s->at[1], s->value, NULL);
    for (const char *name = "xy"; *name; name++) {
        long anchor = test_random_between(random, -1, 1);
        const char *sign = test_random_one_in(random, 2) ? "+" : "-";
        const kkb_node *ends[2];
        for (int i = 0; i < 2; i++) {
            kkb_buffer_clear(&s->text);
            kkb_put_format(&s->text, "%ld %s %s", anchor, sign, i ? width : "0");
            ends[i ^ (*sign == '-')] = test_expand(&s->t, kkb_buffer_text(&s->text));
        }
        kkb_nodes_push(&s->domains,
                       kkb_domain(s->t.sheet.graph, test_read(&s->t, (char[]){*name, 0}), ends[0],
                                  ends[1], 0));
    }
    s->node = test_expand(&s->t, test_formula_text(&s->text, s->f));
    REQUIRE(kkb_space_init(&s->space, s->t.sheet.graph, &context, &s->domains, 1000000,
                           &s->t.error) == KKB_OK,
            "%s", s->t.error.message);
    s->charted = kkb_space_chart(&s->space, s->node);
    kkb_space_load(&s->space, s->space.tape, &s->space.whole, 63);
}

void test_grid_end(test_grid *s)
{
    kkb_space_clear(&s->space);
    kkb_nodes_clear(&s->domains);
    mpq_clears(s->at[0], s->at[1], s->value, NULL);
    kkb_buffer_clear(&s->text);
    test_scope_clear(&s->t);
}

bool test_grid_advance(test_grid *s)
{
    const kkb_box *box = &s->space.whole;
    while (s->next < (STEPS + 1) * (STEPS + 1)) {
        int steps[] = {s->next % (STEPS + 1), s->next / (STEPS + 1)};
        s->next++;
        for (int i = 0; i < 2; i++) {
            mpq_set_si(s->value, steps[i], STEPS);
            mpq_canonicalize(s->value);
            mpq_sub(s->at[i], box->hi[i], box->lo[i]);
            mpq_mul(s->at[i], s->at[i], s->value);
            mpq_add(s->at[i], s->at[i], box->lo[i]);
        }
        if (test_formula_value(s->value, s->f, s->at[0], s->at[1]))
            return true;
    }
    return false;
}
