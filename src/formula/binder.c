#include "formula/binder.h"

#include <stdio.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/domain.h"

const kkb_node *kkb_bind(kkb_graph *graph, kkb_op op, int tag, const kkb_node *body,
                         const kkb_node *domain)
{
    if (domain->op == KKB_OP_TOO_LARGE)
        return domain;
    const kkb_node *variable = domain->args[0];
    const kkb_node *own =
        kkb_variable(graph, variable->data, KKB_MAX(body->binders, domain->binders) + 1);
    const kkb_node *args[] = {
        kkb_substitute(graph, body, &variable, &own, 1),
        kkb_domain(graph, own, domain->args[1], domain->args[2], domain->tag)};
    return kkb_make(graph, op, tag, NULL, args, 2);
}

const kkb_node *kkb_fresh_variable(kkb_graph *graph, const kkb_node *node)
{
    for (unsigned n = 1;; n++) {
        char name[16];
        (void)snprintf(name, sizeof name, "$%u", n);
        const kkb_node *variable = kkb_variable(graph, name, 0);
        if (!kkb_depends_on(node, variable))
            return variable;
    }
}

kkb_opened kkb_open(kkb_graph *graph, const kkb_node *binder)
{
    const kkb_node *const *domain = binder->args[1]->args;
    const kkb_node *variable = kkb_fresh_variable(graph, binder);
    return (kkb_opened){kkb_substitute(graph, binder->args[0], &domain[0], &variable, 1), variable,
                        domain[1], domain[2]};
}

const kkb_node *kkb_close(kkb_graph *graph, kkb_op op, int tag, kkb_opened parts)
{
    int flags = op == KKB_OP_SUM || op == KKB_OP_PRODUCT ? KKB_INTEGERS : 0;
    return kkb_bind(graph, op, tag, parts.body,
                    kkb_domain(graph, parts.variable, parts.lo, parts.hi, flags));
}

const kkb_node *kkb_body_at(kkb_graph *graph, const kkb_opened *parts, const kkb_node *value)
{
    return kkb_substitute(graph, parts->body, &parts->variable, &value, 1);
}
