#include "solve/closed/closed.h"

const kkb_node *kkb_closed_form(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                                const kkb_nodes *domains)
{
    (void)graph;
    (void)context;
    (void)domains;
    return node;
}
