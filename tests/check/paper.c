/* The built-in claims hold, and they pin down every built-in definition. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "check/claim.h"
#include "formula/sheet/statement.h"
#include "paper/paper.h"
#include "solve/search.h"
#include "support/suite.h"

static const kkb_context context = {KKB_SOLVERS};

/* A claim that leaves a definition's domain counts as refuted, and other bad input as undecided. */
static kkb_verdict verdict_of(const kkb_sheet *sheet, const kkb_claim_text *claim, long digits)
{
    kkb_query query;
    kkb_definitions visible;
    kkb_finding finding = {0};
    kkb_error error;
    kkb_status status = kkb_claim_read(&query, &visible, sheet, claim, &context, &error);
    if (status == KKB_OK)
        status = kkb_check(&finding, &query, digits, &error);
    kkb_verdict verdict = status == KKB_OK          ? finding.verdict
                          : status == KKB_UNDEFINED ? KKB_REFUTED
                                                    : KKB_NOT_DECIDED;
    kkb_finding_clear(&finding);
    kkb_query_clear(&query);
    return verdict;
}

static void load(kkb_sheet *sheet, const char *text)
{
    kkb_error error;
    kkb_sheet_init(sheet);
    REQUIRE(kkb_sheet_add(sheet, "paper.kkb", text, &error) == KKB_OK, "%s", error.message);
}

static bool mentions(const kkb_claim_text *claim, const char *word)
{
    const char *found = strstr(claim->statement.begin, word);
    return found && found < claim->statement.end;
}

START_TEST(each_claim_is_proved_and_only_an_extension_has_a_grid)
{
    kkb_sheet sheet;
    load(&sheet, kkb_embedded_paper_kkb);
    ck_assert_uint_ge(sheet.claim_count, 30);
    for (size_t i = 0; i < sheet.claim_count; i++) {
        const kkb_claim_text *claim = &sheet.claims[i];
        kkb_verdict verdict = verdict_of(&sheet, claim, KKB_AGREEING_DIGITS);
        REQUIRE(verdict == KKB_PROVED, "%s: %s", claim->label, kkb_verdict_name(verdict));
        REQUIRE(!claim->grid.begin || strncmp(claim->label, "Extension", strlen("Extension")) == 0,
                "%s has a grid", claim->label);
    }
    kkb_sheet_clear(&sheet);
}
END_TEST

/* The sheet, with `change` after the body of its definition number `index`. */
static void put_mutant(kkb_buffer *out, size_t index, const char *change)
{
    char *text = kkb_copy_text(kkb_embedded_paper_kkb, strlen(kkb_embedded_paper_kkb));
    kkb_blank_comments(text);
    kkb_span rest = kkb_span_of(text);
    kkb_statement statement;
    kkb_error error;
    for (size_t seen = 0; seen <= index; seen += !statement.is_claim) {
        rest = kkb_span_part(rest, rest.begin, rest.end);
        REQUIRE(kkb_next_statement(&statement, &rest, &error) == KKB_OK, "%s", error.message);
    }
    const char *end = statement.clauses[KKB_CLAUSE_MAIN].end;
    kkb_put_bytes(out, text, (size_t)(end - text));
    kkb_put(out, change);
    kkb_put(out, end);
    free(text);
}

/* Only the claims that name it are tried, which is both faster and stricter. */
static bool is_refuted(const kkb_sheet *sheet, const char *name)
{
    for (size_t i = 0; i < sheet->claim_count; i++)
        if (mentions(&sheet->claims[i], name) &&
            verdict_of(sheet, &sheet->claims[i], 20) == KKB_REFUTED)
            return true;
    return false;
}

START_TEST(a_slight_change_of_any_definition_is_refuted)
{
    static const char *const changes[2][2] = {{" + 1/10^9", " + 1"}, {" - 1/10^9", " - 1"}};
    kkb_sheet original;
    load(&original, kkb_embedded_paper_kkb);
    for (size_t i = 0; i < original.definitions.count; i++) {
        const kkb_definition *definition = original.definitions.items[i];
        const char *change = changes[_i][definition->is_integer];
        kkb_buffer text = {0};
        kkb_sheet mutant;
        put_mutant(&text, i, change);
        load(&mutant, kkb_buffer_text(&text));
        REQUIRE(is_refuted(&mutant, definition->name), "no claim refutes %s%s", definition->name,
                change);
        kkb_sheet_clear(&mutant);
        kkb_buffer_clear(&text);
    }
    kkb_sheet_clear(&original);
}
END_TEST

Suite *check_paper_suite(void)
{
    Suite *suite = TEST_SUITE("check/paper", each_claim_is_proved_and_only_an_extension_has_a_grid);
    return test_suite_loop(suite, a_slight_change_of_any_definition_is_refuted, 2);
}
