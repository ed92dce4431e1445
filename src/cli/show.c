/* The first line is the formula. The rest are comments, which the parser skips, so that the whole
   output can be read back. */
#include "base/text.h"
#include "cli/cli.h"
#include "formula/parse/parse.h"
#include "formula/print.h"
#include "report/smtlib/smtlib.h"

static void put_comment(kkb_buffer *out, kkb_buffer *text, const char *mark)
{
    kkb_put(out, mark);
    kkb_put_one_line(out, text->data, text->data + text->length);
    kkb_put_char(out, '\n');
    kkb_buffer_truncate(text, 0);
}

static void describe(kkb_buffer *out, const kkb_definition *d, kkb_notation notation)
{
    const char *mark = notation == KKB_AS_LATEX ? "% " : "# ";
    kkb_buffer line = {0};
    kkb_put_signature(&line, d);
    kkb_put(&line, " = ");
    kkb_put_formula(&line, d->read, notation);
    put_comment(out, &line, mark);
    mark = notation == KKB_AS_LATEX ? "%     " : "#     ";
    if (d->where.count) {
        kkb_put(&line, "where ");
        kkb_put_formulas(&line, &d->where, notation);
        put_comment(out, &line, mark);
    }
    kkb_put(&line, d->about ? d->about : "");
    kkb_put(&line, d->about && (d->source || d->is_extension) ? "; " : "");
    kkb_put_source(&line, d);
    if (line.length)
        put_comment(out, &line, mark);
    kkb_buffer_clear(&line);
}

static void describe_callees(kkb_buffer *out, kkb_nodes *seen, const kkb_formula *formula,
                             kkb_notation notation)
{
    for (size_t i = 0; i < formula->place_count; i++) {
        const kkb_node *call = formula->places[i].read;
        bool is_new = call->op == KKB_OP_CALL;
        for (size_t j = 0; is_new && j < seen->count; j++)
            is_new = seen->items[j]->data != call->data;
        if (is_new) {
            kkb_nodes_push(seen, call);
            describe(out, call->data, notation);
        }
    }
}

/* An inequality stays one, since an interval would say that its variable is real. */
static void put_stated(kkb_buffer *out, const kkb_node *domain, const kkb_nodes *loose,
                       kkb_notation notation)
{
    if (!domain->count || kkb_nodes_find(loose, domain->args[0]) < 0) {
        kkb_put_formula(out, domain, notation);
        return;
    }
    const char *closed = notation == KKB_AS_LATEX ? " \\le " : " <= ";
    bool has_top = domain->args[2]->op != KKB_OP_INFINITY;
    kkb_put_formula(out, domain->args[1], notation);
    kkb_put(out, domain->tag & KKB_OPEN_LO ? " < " : closed);
    kkb_put_formula(out, domain->args[0], notation);
    if (has_top || domain->args[1]->has_variable) {
        kkb_put(out, domain->tag & KKB_OPEN_HI ? " < " : closed);
        kkb_put_formula(out, domain->args[2], notation);
    }
}

static void put_quantifier(kkb_buffer *out, const kkb_quantifier *quantifier, kkb_notation notation)
{
    for (size_t i = 0; i < quantifier->stated.count; i++) {
        kkb_put_format(out, notation == KKB_AS_LATEX ? " \\text{ %s } " : " %s ",
                       i ? "and" : "for all");
        put_stated(out, quantifier->stated.items[i], &quantifier->loose, notation);
    }
}

/* Beside the variables s, e and c, the text sec(x) is their product. */
static bool reads_back(const kkb_query *query, const kkb_buffer *text)
{
    kkb_error ignored;
    kkb_chain again;
    bool is_read =
        kkb_parse_chain(&again, &query->scope, kkb_span_of(text->data), &ignored) == KKB_OK &&
        again.count == query->chain.count;
    bool is_same = true;
    for (size_t i = 0; is_read && i < again.count; i++)
        is_same &= !query->chain.sides[i].has_yielding ||
                   again.sides[i].read == query->chain.sides[i].read;
    kkb_chain_clear(&again);
    return is_same;
}

static kkb_status show(cli_session *session, const kkb_query *query)
{
    const kkb_chain *chain = &query->chain;
    kkb_notation notation = session->options.style.format == KKB_LATEX ? KKB_AS_LATEX : KKB_AS_TEXT;
    kkb_buffer text = {0};
    kkb_nodes seen = {0};
    kkb_put_chain(&text, chain, notation);
    if (notation == KKB_AS_TEXT && !reads_back(query, &text)) {
        notation = KKB_AS_LATEX;
        kkb_buffer_truncate(&text, 0);
        kkb_put_chain(&text, chain, notation);
    }
    put_quantifier(&text, &query->quantifier, notation);
    kkb_put_char(&text, '\n');
    for (size_t i = 0; i < chain->count; i++)
        describe_callees(&text, &seen, &chain->sides[i], notation);
    kkb_status status = kkb_output_write(&session->output, &text, &session->error);
    kkb_nodes_clear(&seen);
    kkb_buffer_clear(&text);
    return status;
}

static kkb_status show_smtlib(cli_session *session)
{
    kkb_query query;
    kkb_buffer text = {0};
    kkb_status status = cli_read_query(&query, session, CLI_STATEMENT, KKB_QUANTIFIED);
    if (status == KKB_OK)
        status = kkb_put_smtlib(&text, &query, &session->error);
    if (status == KKB_OK)
        status = kkb_output_write(&session->output, &text, &session->error);
    kkb_buffer_clear(&text);
    kkb_query_clear(&query);
    return status;
}

kkb_status cli_show(cli_session *session)
{
    if (cli_wants_smtlib(&session->options))
        return show_smtlib(session);
    if (session->options.domains.count)
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "show does not take --over without --format smtlib; remove it");
    KKB_TRY(cli_choose_format(session));
    kkb_query query;
    kkb_status status = cli_read_operands(&query, session, CLI_STATEMENT);
    if (status == KKB_OK)
        status = show(session, &query);
    kkb_query_clear(&query);
    return status;
}
