#include "solve/enclose/obstacle.h"

#include <stdio.h>

#include "base/buffer.h"
#include "solve/enclose/switch.h"

enum { GUARD = 64, FAR_BITS = 12, WIDE_LEVEL = 4 };

static bool is_far_out(const kkb_space *space, int axis, const kkb_interval *x)
{
    return (space->infinite_lo | space->infinite_hi) & kkb_bit(axis) &&
           kkb_interval_size_exponent(x) > FAR_BITS && !(kkb_interval_signs(x) & KKB_ZERO);
}

static const char *kind_of(kkb_space *space, const kkb_node *node, const char *if_smooth)
{
    const kkb_interval *value = kkb_enclose(space->tape, node);
    for (int i = 0; i < space->dimension; i++)
        if (is_far_out(space, i, kkb_enclose(space->tape, space->values[i])))
            return "a tail that oscillates, or whose terms cancel,";
    if (value->regularity == KKB_SMOOTH)
        return if_smooth;
    if (kkb_has_varying_search(node))
        return "an inner search that could not be bounded closely";
    if (value->regularity < KKB_DEFINED)
        return kkb_interval_is_bounded(value) ? "an edge or a hole of the formula's domain"
                                              : "a pole, or a quotient such as 0/0,";
    return kkb_may_jump(space, node) ? "a jump" : "a kink or a cusp";
}

/* Only a hint, so four digits of one end will do. */
static void put_place(kkb_buffer *out, kkb_space *space, const kkb_box *box)
{
    for (int i = 0, shown = 0; i < space->dimension; i++) {
        const kkb_interval *x = kkb_enclose(space->tape, space->values[i]);
        bool is_wide =
            kkb_box_extended(box) & kkb_bit(i) && kkb_space_level(space, box, i) < WIDE_LEVEL;
        if (is_wide)
            continue;
        char number[48];
        if (is_far_out(space, i, x) || !kkb_interval_is_bounded(x))
            (void)snprintf(number, sizeof number, "%s", mpfr_sgn(x->lo) < 0 ? "-inf" : "inf");
        else if (kkb_interval_signs(x) & KKB_ZERO)
            (void)snprintf(number, sizeof number, "0");
        else
            (void)mpfr_snprintf(number, sizeof number, "%.4Rg", x->lo);
        for (char *c = number; *c; c++)
            *c = (char)(*c == ',' ? '.' : *c); /* a locale's decimal point */
        kkb_put_format(out, "%s%.24s = %s", shown++ ? ", " : " near ",
                       (const char *)space->variables[i]->data, number);
    }
}

kkb_obstacle kkb_obstacle_on(kkb_space *space, const kkb_node *node, const kkb_box *box,
                             const char *if_smooth)
{
    kkb_obstacle obstacle;
    kkb_buffer text = {0};
    kkb_space_load(space, space->tape, box, kkb_space_resolution(space, box, ~0U) + GUARD);
    kkb_put(&text, kind_of(space, node, if_smooth));
    size_t kind = text.length;
    put_place(&text, space, box);
    kkb_put(&text, text.length == kind ? " across the domain" : "");
    (void)snprintf(obstacle.text, sizeof obstacle.text, "%s", kkb_buffer_text(&text));
    kkb_buffer_clear(&text);
    return obstacle;
}
