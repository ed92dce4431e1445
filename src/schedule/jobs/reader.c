#include "schedule/jobs/reader.h"

#include "schedule/jobs/quote.h"

kkb_status kkb_refuse_cell(const kkb_job_reader *r, size_t column, const char *problem)
{
    return KKB_FAIL(r->error, KKB_INVALID, "%s:%ld: %s: '%s' %s", r->name, r->row.line,
                    kkb_quote_column(&r->header, column).text,
                    kkb_quote_text(kkb_csv_field(&r->row, column)).text, problem);
}
