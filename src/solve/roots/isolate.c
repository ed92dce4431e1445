/* The interval is cut at simple fractions. Each cut is tested as a point, and each open part is
   excluded, shown to hold one root, or cut again. Breadth first, so that a place where roots
   accumulate cannot spend the budget of the others. */
#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "solve/enclose/newton.h"
#include "solve/roots/roots.h"
#include "solve/sign/signs.h"

enum { GUARD = 64, EXTRA_LEVELS = 200, MAX_LEVEL = 4000, MAX_ROOTS = 100000 };

typedef struct {
    kkb_box box;
    bool is_certified;
} part;

typedef struct {
    part *items;
    size_t count;
} parts;

typedef struct {
    kkb_space *space;
    kkb_algebra algebra;
    const kkb_node *original;
    const kkb_node *simple; /* what is searched */
    kkb_goal goal;
    parts waiting, found;
    bool has_stretch; /* the formula is zero on all of a part */
} isolation;

void kkb_roots_clear(kkb_roots *roots)
{
    for (size_t i = 0; i < roots->count; i++)
        kkb_interval_clear(&roots->items[i].range);
    free(roots->items);
    *roots = (kkb_roots){0};
}

static long precision_for(const isolation *s, const kkb_box *box)
{
    return 2 * kkb_space_resolution(s->space, box, 1) + GUARD;
}

/* Also leaves the tape on the box. */
static const kkb_interval *variable_on(const isolation *s, const kkb_box *box)
{
    long bits = KKB_MAX(kkb_space_resolution(s->space, box, 1), s->goal.bits);
    kkb_space_load(s->space, s->space->tape, box, bits + 2L * GUARD);
    return kkb_enclose(s->space->tape, s->space->values[0]);
}

static void add(parts *list, const kkb_box *box, bool is_certified)
{
    part copy = {.is_certified = is_certified};
    kkb_box_init_set(&copy.box, box);
    KKB_PUSH(list->items, list->count, copy);
}

static kkb_signs sign_at(const isolation *s, const kkb_node *node, const kkb_box *near,
                         const mpq_t t)
{
    kkb_box point;
    kkb_box_init_set(&point, near);
    kkb_box_pin(&point, 0, t);
    kkb_signs signs = kkb_sign_at(s->space, node, &point, precision_for(s, near));
    kkb_box_clear(&point);
    return signs;
}

static void test_point(isolation *s, const kkb_box *near, const mpq_t t)
{
    kkb_signs signs = sign_at(s, s->original, near, t);
    if (!(signs & KKB_ZERO))
        return;
    kkb_box point;
    kkb_box_init_set(&point, near);
    kkb_box_pin(&point, 0, t);
    add(&s->found, &point, signs == KKB_ZERO);
    kkb_box_clear(&point);
}

/* A point well inside the box at which the sign can be told, and that sign; else KKB_ANY_SIGN. */
static kkb_signs choose_cut(mpq_t t, const isolation *s, const kkb_node *node, const kkb_box *box)
{
    kkb_space_middle(t, s->space, box, 0, true);
    kkb_signs signs = sign_at(s, node, box, t);
    if (signs != KKB_ANY_SIGN)
        return signs;
    mpq_add(t, t, box->hi[0]);
    mpq_div_2exp(t, t, 1);
    return sign_at(s, node, box, t);
}

static long bits_to_gain(const isolation *s, const kkb_box *box)
{
    long missing = kkb_strict_shortfall(variable_on(s, box), s->goal);
    return !kkb_box_extended(box) ? 0 : missing == LONG_MAX ? GUARD : missing;
}

/* Narrows the box around its one root, left of which the sign is `left`. */
static bool narrow(isolation *s, kkb_box *box, kkb_equation *equation, kkb_signs left, long missing)
{
    kkb_space *space = s->space;
    long resolution = kkb_space_resolution(space, box, 1);
    long level = kkb_space_level(space, box, 0);
    kkb_space_load(space, space->tape, box, resolution + GUARD);
    kkb_newton_step(box, space, &equation, 1, 1,
                    resolution + KKB_MIN(resolution, missing + GUARD) + GUARD);
    if (!kkb_box_extended(box) || kkb_space_level(space, box, 0) > level + 1)
        return true;
    mpq_t t;
    mpq_init(t);
    kkb_signs sign = choose_cut(t, s, equation->value, box);
    if (sign == KKB_ZERO)
        kkb_box_pin(box, 0, t);
    else if (sign == left || sign == kkb_signs_negate(left))
        mpq_set(sign == left ? box->lo[0] : box->hi[0], t);
    mpq_clear(t);
    return sign && sign != KKB_ANY_SIGN;
}

static void try_simple_fraction(isolation *s, kkb_box *box, const kkb_node *node)
{
    mpq_t t;
    mpq_init(t);
    size_t bits = (size_t)KKB_MIN(KKB_MAX(kkb_space_resolution(s->space, box, 1) / 2 - 4, 1), 200);
    if (kkb_rational_simplest(t, box->lo[0], box->hi[0], bits) &&
        kkb_constant_is(s->space->graph, s->space->context,
                        kkb_substitute(s->space->graph, node, s->space->coordinates,
                                       (const kkb_node *[]){kkb_number(s->space->graph, t)}, 1),
                        KKB_ZERO))
        kkb_box_pin(box, 0, t);
    mpq_clear(t);
}

/* The root of the searched formula counts only if the original one is defined there. */
static void refine(isolation *s, const kkb_box *isolating, kkb_equation *equation, kkb_signs left)
{
    kkb_space *space = s->space;
    kkb_box box;
    kkb_box_init_set(&box, isolating);
    long missing = bits_to_gain(s, &box);
    bool is_tried = false;
    /* A root that is secretly zero never gets a significant digit. */
    long finest = 2 * s->goal.bits + 4L * MAX_LEVEL + KKB_MAX(space->whole_exponents[0], 0);
    while (missing && !kkb_budget_is_spent(&space->budget) &&
           kkb_space_level(space, &box, 0) < finest && narrow(s, &box, equation, left, missing)) {
        missing = bits_to_gain(s, &box);
        if (!is_tried && kkb_box_extended(&box) &&
            (!missing || kkb_space_level(space, &box, 0) > 2L * EXTRA_LEVELS)) {
            try_simple_fraction(s, &box, equation->value);
            is_tried = true;
            missing = bits_to_gain(s, &box);
        }
    }
    missing = kkb_shortfall(variable_on(s, &box), s->goal);
    kkb_regularity regularity = kkb_enclose(space->tape, s->original)->regularity;
    if (!kkb_box_extended(&box))
        test_point(s, isolating, box.lo[0]);
    else if (regularity != KKB_NOWHERE)
        add(&s->found, &box, !missing && regularity >= KKB_DEFINED);
    kkb_box_clear(&box);
}

/* Settles an open part on which the formula is strictly monotone. */
static bool settle_if_monotone(isolation *s, const kkb_box *box)
{
    kkb_space *space = s->space;
    kkb_equation equation = {.value = kkb_resolve_switches(&s->algebra, s->simple, box)};
    if (kkb_enclose(space->tape, equation.value)->regularity != KKB_SMOOTH)
        return false;
    const kkb_node *slope = kkb_equation_slope(&equation, space, 0);
    if (kkb_enclose(space->tape, slope)->regularity != KKB_SMOOTH ||
        kkb_signs_on(&s->algebra, slope, box, KKB_NONZERO) & KKB_ZERO)
        return false;
    kkb_signs left = sign_at(s, equation.value, box, box->lo[0]);
    kkb_signs right = sign_at(s, equation.value, box, box->hi[0]);
    kkb_signs product = kkb_signs_multiply(left, right);
    if (product == KKB_NEGATIVE)
        refine(s, box, &equation, left);
    return product != KKB_ANY_SIGN;
}

static void cut(isolation *s, const kkb_box *box)
{
    kkb_box lower;
    kkb_box upper;
    kkb_box_init_set(&lower, box);
    bool integers = s->space->integers;
    kkb_space_split(s->space, &lower, &upper, 0, false);
    if (integers || choose_cut(upper.lo[0], s, s->original, box) != KKB_ANY_SIGN) {
        if (!integers) {
            mpq_set(lower.hi[0], upper.lo[0]);
            lower.open_hi = upper.open_lo = 1;
        }
        add(&s->waiting, &lower, false);
        if (!integers)
            test_point(s, box, upper.lo[0]);
        add(&s->waiting, &upper, false);
    } else {
        add(&s->found, box, false);
    }
    kkb_box_clear(&lower);
    kkb_box_clear(&upper);
}

static void search_part(isolation *s, const kkb_box *box)
{
    kkb_space *space = s->space;
    if (!kkb_box_extended(box)) {
        test_point(s, box, box->lo[0]);
        return;
    }
    kkb_algebra_refresh(&s->algebra);
    kkb_budget_spend(&space->budget, 200);
    kkb_space_load(space, space->tape, box, precision_for(s, box));
    kkb_signs signs = kkb_enclosed_signs(space->tape, s->original) & KKB_ZERO
                          ? kkb_signs_on(&s->algebra, s->simple, box, KKB_NONZERO)
                          : 0;
    if (!(signs & KKB_ZERO))
        return;
    long deepest =
        KKB_MIN(s->goal.bits + EXTRA_LEVELS + KKB_MAX(space->whole_exponents[0], 0), MAX_LEVEL);
    s->has_stretch |= signs == KKB_ZERO && !space->integers;
    if ((signs == KKB_ZERO && !space->integers) || kkb_budget_is_spent(&space->budget) ||
        kkb_space_level(space, box, 0) >= deepest || s->found.count + s->waiting.count >= MAX_ROOTS)
        add(&s->found, box, false);
    else if (space->integers || !settle_if_monotone(s, box))
        cut(s, box);
}

static void search_waiting_parts(isolation *s)
{
    while (s->waiting.count) {
        parts current = s->waiting;
        s->waiting = (parts){0};
        for (size_t i = 0; i < current.count; i++) {
            search_part(s, &current.items[i].box);
            kkb_box_clear(&current.items[i].box);
        }
        free(current.items);
    }
}

static int compare_parts(const void *left, const void *right)
{
    const kkb_box *a = &((const part *)left)->box;
    const kkb_box *b = &((const part *)right)->box;
    int order = mpq_cmp(a->lo[0], b->lo[0]);
    return order ? order : mpq_cmp(a->hi[0], b->hi[0]);
}

/* An undecided stretch takes in whatever it touches. */
static void append(kkb_roots *roots, kkb_root root)
{
    while (roots->count) {
        kkb_root *last = &roots->items[roots->count - 1];
        if ((last->is_certified && root.is_certified) || mpfr_less_p(last->range.hi, root.range.lo))
            break;
        if (mpfr_less_p(last->range.lo, root.range.lo))
            mpfr_swap(root.range.lo, last->range.lo);
        if (mpfr_greater_p(last->range.hi, root.range.hi))
            mpfr_swap(root.range.hi, last->range.hi);
        root.is_certified = false;
        root.exact = NULL;
        kkb_interval_clear(&last->range);
        roots->count--;
    }
    KKB_PUSH(roots->items, roots->count, root);
}

void kkb_roots_add_undecided(kkb_roots *roots, const kkb_interval *range)
{
    kkb_roots old = *roots;
    kkb_root stretch = {0};
    kkb_interval_init(&stretch.range, 63);
    kkb_interval_copy(&stretch.range, range);
    *roots = (kkb_roots){.obstacle = old.obstacle};
    size_t i = 0;
    for (; i < old.count && mpfr_less_p(old.items[i].range.lo, range->lo); i++)
        append(roots, old.items[i]);
    append(roots, stretch);
    for (; i < old.count; i++)
        append(roots, old.items[i]);
    free(old.items);
}

static void hand_over(kkb_roots *out, isolation *s)
{
    if (s->found.count)
        qsort(s->found.items, s->found.count, sizeof *s->found.items, compare_parts);
    for (size_t i = 0; i < s->found.count; i++) {
        kkb_box *box = &s->found.items[i].box;
        kkb_root root = {.is_certified = s->found.items[i].is_certified};
        kkb_interval_init(&root.range, 63);
        kkb_interval_copy(&root.range, variable_on(s, box));
        /* A point of the chart is only as sharp as the domain's ends, whose terms may cancel. */
        if (root.is_certified && !kkb_box_extended(box)) {
            const kkb_node *exact = kkb_space_at(s->space, s->space->values[0], box, 1);
            root.is_certified = !kkb_sharpen(&root.range, s->space, s->goal, exact);
            root.exact = root.is_certified ? exact : NULL;
        }
        if (!root.is_certified && !out->obstacle.text[0])
            out->obstacle =
                kkb_obstacle_on(s->space, s->original, box, "a multiple root, or one at an end,");
        append(out, root);
        kkb_box_clear(box);
    }
    free(s->found.items);
}

void kkb_find_roots_in(kkb_roots *out, kkb_space *space, const kkb_node *node, kkb_goal goal)
{
    isolation s = {
        space, {.space = space}, node, kkb_without_multiple_roots(space, node), .goal = goal};
    kkb_box inside;
    kkb_box_init_set(&inside, &space->whole);
    bool has_ends = !space->integers && kkb_box_extended(&inside);
    if (has_ends)
        inside.open_lo = inside.open_hi = 1;
    if (has_ends && !space->whole.open_lo)
        test_point(&s, &inside, inside.lo[0]);
    if (has_ends && !space->whole.open_hi)
        test_point(&s, &inside, inside.hi[0]);
    search_part(&s, &inside);
    search_waiting_parts(&s);
    if (s.has_stretch)
        out->obstacle = (kkb_obstacle){"a whole stretch of roots"};
    hand_over(out, &s);
    kkb_box_clear(&inside);
    kkb_algebra_clear(&s.algebra);
}
