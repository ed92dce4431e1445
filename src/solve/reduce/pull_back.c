/* From an optimizer of the outer problem to places of the whole: each part is at an end of its
   range, which its own optimizers give, or at some value in between. */
#include "base/memory.h"
#include "solve/reduce/composition.h"
#include "solve/reduce/level.h"

enum { MOST_ROWS = 10000, GUARD = 256 };

typedef struct {
    kkb_optimizer *items;
    size_t count;
} choices;

/* Copies the first coordinates of `from` to those of these variables. */
static void place(kkb_optimizer *to, const kkb_optimizer *from, unsigned variables)
{
    for (int i = 0, n = 0; i < KKB_MAX_DIMENSION; i++)
        if (variables & kkb_bit(i))
            kkb_coordinate_set(&to->at[i], &from->at[n++]);
}

static bool inherit_remarks(kkb_optimum *out, const kkb_optimum *from)
{
    out->may_be_unattained |= from->may_be_unattained;
    out->has_plateau |= from->has_plateau;
    out->may_have_rivals |= from->may_have_rivals;
    out->has_others |= from->has_others;
    return from->outcome == KKB_CERTIFIED;
}

static const kkb_optimum *end_at(const kkb_range *r, const kkb_optimizer *outer)
{
    if (r->axis < 0)
        return &r->ends[r->best_end];
    const kkb_node *u = outer ? outer->at[r->axis].exact : NULL;
    if (u && kkb_is_integer(u, 0) && r->end_at_zero >= 0)
        return &r->ends[r->end_at_zero];
    return u && kkb_is_integer(u, 1) && r->has_end_at_one ? &r->ends[1] : NULL;
}

static bool find_inside(kkb_optimizer *out, const kkb_composition *c, int i,
                        const kkb_coordinate *u)
{
    const kkb_range *r = &c->ranges[i];
    kkb_budget unlimited = {0};
    kkb_problem part = r->problem;
    part.goal = c->p->goal;
    kkb_tape *tape = kkb_tape_new(part.graph, part.context, &unlimited);
    kkb_tape_begin(tape, part.goal.bits + GUARD);
    kkb_interval_set(kkb_tape_input(tape, c->d->parts[i].name), &u->range);
    bool found = !u->infinite && !u->is_irrelevant &&
                 kkb_find_level_point(out, &part, kkb_enclose(tape, r->value), NULL);
    kkb_tape_free(tape);
    return found;
}

/* Every combination, with the last part changing fastest. */
static void add_rows(kkb_optimum *out, const kkb_composition *c, const kkb_optimizer *outer,
                     const choices *of_part)
{
    for (size_t n = 0, rest = 0; !rest && out->count <= MOST_ROWS; n++) {
        kkb_optimizer row;
        kkb_optimizer_init(&row);
        if (outer)
            place(&row, outer, c->d->rest);
        rest = n;
        for (int i = c->d->count; i-- > 0; rest /= of_part[i].count)
            place(&row, &of_part[i].items[rest % of_part[i].count], c->d->parts[i].variables);
        if (rest)
            kkb_optimizer_clear(&row);
        else
            KKB_PUSH(out->optimizers, out->count, row);
    }
}

/* Where a part of one variable takes a value only so often, branch and bound can list the places.
 */
static bool pull_back_one(kkb_optimum *out, const kkb_composition *c, const kkb_optimizer *outer)
{
    choices of_part[KKB_MAX_DIMENSION] = {{NULL, 0}};
    kkb_optimizer inside[KKB_MAX_DIMENSION];
    bool found = true;
    for (int i = 0; i < c->d->count && found; i++) {
        const kkb_range *r = &c->ranges[i];
        const kkb_optimum *end = end_at(r, outer);
        if (end) {
            of_part[i] = (choices){end->optimizers, end->count};
            found = inherit_remarks(out, end) && end->count;
        } else {
            found = outer && (r->problem.dimension > 1 || c->optimum.has_others) &&
                    find_inside(&inside[i], c, i, &outer->at[r->axis]);
            of_part[i] = (choices){found ? &inside[i] : NULL, 1};
            out->has_others = true;
        }
    }
    if (found)
        add_rows(out, c, outer, of_part);
    for (int i = 0; i < c->d->count; i++)
        if (of_part[i].items == &inside[i])
            kkb_optimizer_clear(&inside[i]);
    return found;
}

/* A row may be a rival, so only the parts' own extents tell where every optimizer is. */
static void set_extent(kkb_optimum *out, const kkb_composition *c)
{
    out->extent = kkb_allocate(1, sizeof *out->extent);
    kkb_optimizer_init(out->extent);
    if (c->optimum.extent)
        place(out->extent, c->optimum.extent, c->d->rest);
    for (int i = 0; i < c->d->count; i++) {
        const kkb_range *r = &c->ranges[i];
        const kkb_optimum *end = end_at(r, c->optimum.extent);
        if (end && end->extent)
            place(out->extent, end->extent, c->d->parts[i].variables);
    }
}

bool kkb_pull_back(kkb_optimum *out, const kkb_composition *c)
{
    bool found = inherit_remarks(out, &c->optimum);
    if (!c->outer.dimension)
        found = pull_back_one(out, c, NULL);
    for (size_t i = 0; i < c->optimum.count && found && !(out->count && out->has_others); i++)
        found = pull_back_one(out, c, &c->optimum.optimizers[i]);
    if (!found || !out->count)
        return false;
    kkb_sort_optimizers(out);
    if (out->has_others || out->count > MOST_ROWS)
        kkb_keep_one_place(out);
    set_extent(out, c);
    return true;
}
