#include "audit/audit.h"

#include <sys/stat.h>

#include "base/text.h"
#include "cli/cli.h"
#include "report/format/plain.h"

static bool wants_draft(const cli_options *o)
{
    return o->format && kkb_equal_ignoring_case(o->format, "kkb");
}

static bool are_one_file(const char *a, const char *b)
{
    struct stat x;
    struct stat y;
    return stat(a, &x) == 0 && stat(b, &y) == 0 && x.st_dev == y.st_dev && x.st_ino == y.st_ino &&
           S_ISREG(x.st_mode);
}

/* A table may go to a .tex file, and a draft to a sheet, so a slip of the hand could lose one. */
static kkb_status refuse_overwriting(cli_session *session, kkb_tex_document *document)
{
    const cli_options *o = &session->options;
    bool is_input = o->output && are_one_file(o->output, o->operands.items[0]);
    is_input |= o->output && kkb_tex_has_read(document, o->output);
    for (size_t i = 0; o->output && i < o->definitions.count; i += 2)
        is_input |= are_one_file(o->output, o->definitions.items[i + 1]);
    return is_input
               ? KKB_FAIL(&session->error, KKB_INVALID,
                          "the audit reads %.200s, so it will not write there; name another file",
                          o->output)
               : KKB_OK;
}

static kkb_status write_draft(cli_session *session, const kkb_audit *audit)
{
    kkb_buffer text = {0};
    kkb_put_draft(&text, audit);
    kkb_status status = kkb_output_write(&session->output, &text, &session->error);
    kkb_put_audit_counts(&session->warnings, audit);
    kkb_put_char(&session->warnings, '\n');
    kkb_buffer_clear(&text);
    return status;
}

static kkb_status run(cli_session *session, kkb_audit *audit)
{
    const cli_options *o = &session->options;
    KKB_TRY(kkb_tex_read_file(&audit->document, o->operands.items[0], o->root, &session->error));
    KKB_TRY(refuse_overwriting(session, &audit->document));
    kkb_audit_run(audit, &o->style);
    kkb_put_plain_lines(&session->warnings, kkb_buffer_text(&audit->document.warnings));
    KKB_TRY(wants_draft(o) ? write_draft(session, audit)
                           : kkb_report_audit(&session->output, audit, o->style.format, o->all,
                                              &session->error));
    session->is_whole = true;
    session->is_refuted = kkb_audit_count(audit, KKB_STEP_REFUTED) > 0;
    size_t open =
        kkb_audit_count(audit, KKB_STEP_DOUBTFUL) + kkb_audit_count(audit, KKB_STEP_UNDECIDED);
    if (open && o->strict && !session->is_refuted)
        return KKB_FAIL(&session->error, KKB_UNDECIDED,
                        "steps that are doubtful or undecided: %zu; mend them, or mark them with "
                        "'%% kkbound: skip'",
                        open);
    return KKB_OK;
}

kkb_status cli_audit(cli_session *session)
{
    if (session->options.operands.count != 1)
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "audit takes one document, as in 'kkbound audit paper.tex'");
    if (!wants_draft(&session->options))
        KKB_TRY(cli_choose_format(session));
    kkb_audit audit;
    kkb_status status = kkb_audit_init(&audit, &session->sheet, &session->context, &session->error);
    if (status == KKB_OK)
        status = run(session, &audit);
    kkb_audit_clear(&audit);
    return status;
}
