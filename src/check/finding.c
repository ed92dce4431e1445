#include "check/finding.h"

void kkb_finding_clear(kkb_finding *finding)
{
    kkb_buffer_clear(&finding->scope);
    kkb_buffer_clear(&finding->detail);
}

const char *kkb_verdict_name(kkb_verdict verdict)
{
    static const char *const names[] = {"proved", "agrees", "undecided", "refuted"};
    return names[verdict];
}
