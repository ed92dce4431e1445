#include "solve/enclose/goal.h"

#include <limits.h>

#include "base/memory.h"
#include "eval/point.h"

bool kkb_lacks_magnitude(const kkb_interval *x)
{
    return kkb_interval_signs(x) & KKB_ZERO && !kkb_interval_is_point(x);
}

long kkb_shortfall(const kkb_interval *x, kkb_goal goal)
{
    if (kkb_interval_is_point(x))
        return 0;
    if (!kkb_interval_is_bounded(x))
        return LONG_MAX;
    long scale =
        goal.is_relative && !kkb_lacks_magnitude(x) ? kkb_interval_size_exponent(x) - 2 : 0;
    return KKB_MAX(kkb_interval_width_exponent(x) + goal.bits - scale, 0);
}

long kkb_strict_shortfall(const kkb_interval *x, kkb_goal goal)
{
    return goal.is_relative && kkb_lacks_magnitude(x) ? LONG_MAX : kkb_shortfall(x, goal);
}

long kkb_sharpen(kkb_interval *range, const kkb_space *space, kkb_goal goal, const kkb_node *exact)
{
    enum { GUARD_BITS = 64, TRIES = 4, EFFORT = 512 };
    long missing = kkb_strict_shortfall(range, goal);
    if (!missing)
        return 0;
    kkb_error ignored;
    kkb_signs settled; /* asking makes a hidden zero exact */
    kkb_point *point = kkb_point_new(space->graph, space->context, exact, NULL);
    kkb_point_set_effort(point, EFFORT);
    kkb_point_sign(&settled, point, &ignored);
    long precision = goal.bits;
    for (int i = 0; i < TRIES && missing; i++) {
        precision += GUARD_BITS + (i ? KKB_MIN(missing, 4 * precision + EFFORT) : 0);
        if (kkb_point_enclose(range, point, precision, &ignored) != KKB_OK)
            break;
        missing = kkb_strict_shortfall(range, goal);
    }
    kkb_point_free(point);
    return kkb_shortfall(range, goal);
}
