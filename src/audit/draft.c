#include "audit/audit.h"
void kkb_put_draft(kkb_buffer *out, const kkb_audit *audit)
{
    (void)out;
    (void)audit;
}
