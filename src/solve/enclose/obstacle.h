/* What keeps a box from being settled, in the user's words. */
#ifndef KKB_SOLVE_ENCLOSE_OBSTACLE_H
#define KKB_SOLVE_ENCLOSE_OBSTACLE_H

#include "solve/enclose/space.h"

/* As in "a pole near x = 1.414"; empty if none is known. */
typedef struct {
    char text[240];
} kkb_obstacle;

/* What goes between a statement of failure and the text. */
static inline const char *kkb_obstacle_lead(const kkb_obstacle *obstacle)
{
    return obstacle->text[0] ? ": it met " : "";
}

/* For a charted formula. `if_smooth` names the kind where the formula itself is harmless. It loads
   the tape. */
kkb_obstacle kkb_obstacle_on(kkb_space *space, const kkb_node *node, const kkb_box *box,
                             const char *if_smooth);

#endif
