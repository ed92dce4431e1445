#include "api/call.h"

#include <stdlib.h>

#include "base/caches.h"

const char *kkb_version(void)
{
    return KKB_VERSION;
}

void kkb_free_str(char *text)
{
    free(text);
}

void kkb_call_begin(kkb_call *call)
{
    *call =
        (kkb_call){.emin = mpfr_get_emin(), .emax = mpfr_get_emax(), .flags = mpfr_flags_save()};
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
    kkb_free_caches_at_exit();
}

kkb_status kkb_call_end(kkb_call *call, kkb_status status, kkb_error *error)
{
    if (call->query.scope.graph)
        kkb_query_clear(&call->query);
    mpfr_set_emin(call->emin);
    mpfr_set_emax(call->emax);
    mpfr_flags_restore(call->flags, MPFR_FLAGS_ALL);
    if (status == KKB_OK)
        call->error.message[0] = '\0';
    if (error) {
        *error = call->error;
        error->status = status;
    }
    return status;
}

const kkb_node *kkb_call_bound(kkb_call *call, const kkb_node *node)
{
    return kkb_query_at(call->query.scope.graph, &call->query, (size_t[KKB_MAX_VARIABLES]){0},
                        node);
}

void kkb_export_interval(mpfr_ptr lo, mpfr_ptr hi, const kkb_interval *x)
{
    kkb_call call;
    kkb_call_begin(&call);
    int below = mpfr_set(lo, x->lo, MPFR_RNDD);
    int above = mpfr_set(hi, x->hi, MPFR_RNDU);
    kkb_call_end(&call, KKB_OK, NULL);
    mpfr_check_range(lo, below, MPFR_RNDD);
    mpfr_check_range(hi, above, MPFR_RNDU);
}
