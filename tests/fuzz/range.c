/* Bindings such as m=2..5. A value that is at hand as a word must be the exact one. */
#include "eval/query/range.h"
#include "base/limits.h"
#include "fuzz/target.h"
#include "solve/search.h"

static const kkb_context context = {KKB_SOLVERS, .sixteenths = 1};

static void compare_forms(kkb_graph *graph, const kkb_range *range, size_t index)
{
    mpq_srcptr exact = kkb_number_of(kkb_range_value(graph, &context, range, index));
    kkb_word word;
    if (kkb_range_word(&word, range, index) &&
        (!exact || mpq_cmp_si(exact, word.num, (unsigned long)word.den) != 0))
        fuzz_fail("value %zu differs from its word", index);
}

void fuzz_text(const char *text)
{
    kkb_sheet sheet;
    kkb_scope scope = fuzz_scope(&sheet);
    kkb_range range;
    kkb_error error = {0};
    if (fuzz_accepts(kkb_range_parse(&range, &scope, &context, kkb_span_of(text), &error),
                     &error) &&
        range.count <= KKB_MAX_ROWS) {
        compare_forms(sheet.graph, &range, 0);
        compare_forms(sheet.graph, &range, range.count - 1);
    }
    kkb_range_clear(&range);
    kkb_sheet_clear(&sheet);
}
