/* Optima. */
#include <stdlib.h>

#include "api/call.h"
#include "base/memory.h"
#include "solve/exact/settle.h"
#include "solve/reduce/find.h"

struct kkb_extremum {
    kkb_optimum optimum; /* only its intervals: the formulas ended with the call */
    kkb_graph *graph;
    kkb_nodes variables;
    int direction; /* 1 for a maximum */
};

static kkb_status search(kkb_extremum *out, kkb_call *call, kkb_goal goal)
{
    const kkb_query *query = &call->query;
    kkb_nodes domains = {0};
    for (size_t i = 0; i < query->domains.count; i++) {
        kkb_nodes_push(&domains, kkb_call_bound(call, query->domains.items[i]));
        kkb_nodes_push(&out->variables,
                       kkb_variable(out->graph, query->domains.items[i]->args[0]->data, 0));
    }
    kkb_graph *graph = query->scope.graph;
    const kkb_node *node = kkb_call_bound(call, query->chain.sides[0].value);
    kkb_status status =
        kkb_find_optimum(&out->optimum, graph, query->context, node, &domains, goal, &call->error);
    if (status == KKB_OK && out->optimum.outcome == KKB_NOT_CLOSED)
        kkb_settle_optimum(&out->optimum, graph, query->context, node, &domains, goal);
    kkb_nodes_clear(&domains);
    return status;
}

static kkb_status read_problem(kkb_call *call, const kkb_expr *expr, long bits)
{
    KKB_TRY(kkb_check_count(bits, "the number of bits", 1, 4L * KKB_MAX_DIGITS, &call->error));
    KKB_TRY(kkb_call_read_formula(call, expr, KKB_SEARCHED));
    if (!call->query.domains.count)
        return KKB_FAIL(&call->error, KKB_INVALID,
                        "no variable is left to search over; leave one without a value");
    return KKB_OK;
}

static kkb_status optimize(kkb_extremum **out, const kkb_expr *expr, kkb_goal goal,
                           kkb_error *error)
{
    kkb_call call;
    kkb_call_begin(&call);
    kkb_extremum *result = NULL;
    kkb_status status = read_problem(&call, expr, goal.bits);
    if (status == KKB_OK) {
        result = kkb_allocate(1, sizeof *result);
        *result = (kkb_extremum){.graph = kkb_graph_new(NULL), .direction = goal.minimize ? -1 : 1};
        status = search(result, &call, goal);
    }
    if (status != KKB_OK)
        kkb_extremum_free(result);
    *out = status == KKB_OK ? result : NULL;
    return kkb_call_end(&call, status, error);
}

kkb_status kkb_expr_maximize(kkb_extremum **out, const kkb_expr *expr, long bits, kkb_error *error)
{
    return optimize(out, expr, (kkb_goal){.bits = bits}, error);
}

kkb_status kkb_expr_minimize(kkb_extremum **out, const kkb_expr *expr, long bits, kkb_error *error)
{
    return optimize(out, expr, (kkb_goal){.bits = bits, .minimize = true}, error);
}

void kkb_extremum_free(kkb_extremum *extremum)
{
    if (!extremum)
        return;
    kkb_optimum_clear(&extremum->optimum);
    kkb_nodes_clear(&extremum->variables);
    kkb_graph_free(extremum->graph);
    free(extremum);
}

kkb_outcome kkb_extremum_outcome(const kkb_extremum *extremum)
{
    return extremum->optimum.outcome;
}

static void set_infinite(mpfr_ptr lo, mpfr_ptr hi, int lo_sign, int hi_sign)
{
    mpfr_set_inf(lo, lo_sign);
    mpfr_set_inf(hi, hi_sign);
}

void kkb_extremum_get_value(mpfr_ptr lo, mpfr_ptr hi, const kkb_extremum *extremum)
{
    if (extremum->optimum.outcome == KKB_UNBOUNDED)
        set_infinite(lo, hi, extremum->direction, extremum->direction);
    else
        kkb_export_interval(lo, hi, &extremum->optimum.value);
}

size_t kkb_extremum_count(const kkb_extremum *extremum)
{
    return extremum->optimum.outcome == KKB_CERTIFIED ? extremum->optimum.count : 0;
}

static kkb_status find_coordinate(const kkb_coordinate **out, const kkb_extremum *extremum,
                                  size_t optimizer, const char *name, kkb_error *error)
{
    kkb_graph *graph = kkb_graph_new(extremum->graph);
    const kkb_node *variable;
    int axis = kkb_variable_named(&variable, graph, name, error) == KKB_OK
                   ? kkb_nodes_find(&extremum->variables, variable)
                   : -1;
    kkb_graph_free(graph);
    if (axis < 0)
        return KKB_FAIL(error, KKB_INVALID,
                        "'%.64s' was not searched over; name a variable that had no value", name);
    if (optimizer >= kkb_extremum_count(extremum))
        return KKB_FAIL(error, KKB_INVALID,
                        "there is no optimizer number %zu; see kkb_extremum_count", optimizer);
    *out = &extremum->optimum.optimizers[optimizer].at[axis];
    return KKB_OK;
}

kkb_status kkb_extremum_get_coordinate(mpfr_ptr lo, mpfr_ptr hi, const kkb_extremum *extremum,
                                       size_t optimizer, const char *name, kkb_error *error)
{
    kkb_call call;
    const kkb_coordinate *x = NULL;
    kkb_call_begin(&call);
    kkb_status status =
        kkb_call_end(&call, find_coordinate(&x, extremum, optimizer, name, &call.error), error);
    if (!x) {
        mpfr_set_nan(lo);
        mpfr_set_nan(hi);
    } else if (x->is_irrelevant || x->infinite) {
        set_infinite(lo, hi, x->infinite ? x->infinite : -1, x->infinite ? x->infinite : 1);
    } else {
        kkb_export_interval(lo, hi, &x->range);
    }
    return status;
}
