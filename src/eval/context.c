#include "eval/context.h"

kkb_budget kkb_context_budget(const kkb_context *context, long work)
{
    kkb_budget budget = kkb_budget_of(work, context->deadline);
    long scaled;
    if (context->sixteenths && !__builtin_mul_overflow(work / 16, context->sixteenths, &scaled))
        budget.work = scaled;
    budget.outer = context->budget;
    return budget;
}

kkb_context kkb_context_share(const kkb_context *context, bool is_last)
{
    kkb_context share = *context;
    if (share.deadline > 0 && !is_last)
        share.deadline = (share.deadline + kkb_clock()) / 2;
    return share;
}
