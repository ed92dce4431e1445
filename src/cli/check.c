/* The commands check and verify. */
#include "cli/cli.h"
#include "report/verdicts.h"

static kkb_status prepare(cli_session *session)
{
    kkb_digits *digits = &session->options.style.digits;
    if (!session->options.has_digits)
        digits->count = KKB_AGREEING_DIGITS;
    if (!digits->count)
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "agreeing to 0 digits says nothing; give --digits 1 or more");
    return cli_choose_format(session);
}

/* After a whole table. */
static kkb_status conclude(cli_session *session, const kkb_summary *summary)
{
    size_t undecided = summary->counts[KKB_NOT_DECIDED];
    size_t agreeing = session->options.strict ? summary->counts[KKB_AGREES] : 0;
    session->is_whole = true;
    session->is_refuted = summary->counts[KKB_REFUTED] > 0;
    session->sheet.has_bare_log |= summary->has_bare_log;
    kkb_put(&session->warnings, kkb_buffer_text(&summary->complaints));
    if (summary->unreadable)
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "%zu of the claims could not be checked; mend them as said above",
                        summary->unreadable);
    if (undecided)
        return KKB_FAIL(&session->error, KKB_UNDECIDED,
                        "undecided claims: %zu; %snarrow the domain, or claim it on a grid",
                        undecided, kkb_time_advice(summary->was_short));
    if (agreeing)
        return KKB_FAIL(&session->error, KKB_UNDECIDED,
                        "claims that agree but are not proved: %zu; "
                        "without --strict they would pass",
                        agreeing);
    return KKB_OK;
}

kkb_status cli_check(cli_session *session)
{
    KKB_TRY(prepare(session));
    kkb_query query;
    kkb_summary summary = {0};
    kkb_status status = cli_read_query(&query, session, CLI_STATEMENT, KKB_QUANTIFIED);
    if (status == KKB_OK)
        status = kkb_report_verdict(&session->output, &summary, &query, &session->options.style,
                                    &session->error);
    kkb_query_clear(&query);
    return status == KKB_OK ? conclude(session, &summary) : status;
}

kkb_status cli_verify(cli_session *session)
{
    const cli_words *files = &session->options.operands;
    kkb_sheet *sheet = &session->sheet;
    KKB_TRY(prepare(session));
    size_t first = files->count ? sheet->claim_count : 0;
    if (!files->count && sheet->claim_count > session->paper_claims)
        kkb_put(&session->warnings,
                "note: these are the built-in claims; check your own with 'kkbound verify FILE'\n");
    for (size_t i = 0; i < files->count; i++)
        KKB_TRY(kkb_sheet_add_file(sheet, files->items[i], &session->error));
    size_t end = files->count ? sheet->claim_count : session->paper_claims;
    if (first == end)
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "%.200s has no claim; add a line such as: claim \"Lemma 1\": "
                        "f(1) < 2",
                        files->count ? files->items[0] : "the sheet");
    kkb_summary summary = {0};
    kkb_status status =
        kkb_report_verdicts(&session->output, &summary, sheet, first, end, &session->context,
                            &session->options.style, &session->error);
    if (status == KKB_OK)
        status = conclude(session, &summary);
    kkb_buffer_clear(&summary.complaints);
    return status;
}
