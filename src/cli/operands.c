/* From a command's operands to a query. */
#include <string.h>

#include "base/text.h"
#include "cli/cli.h"

bool cli_is_binding(const char *operand)
{
    const char *equals = strchr(operand, '=');
    if (!equals || equals == operand || equals[1] == '=' || kkb_is_digit(*operand))
        return false;
    int depth = 0; /* the = of \sum_{k=1} binds nothing */
    for (const char *c = operand; c < equals; c++) {
        if (!kkb_is_word_char(*c) && !strchr("\\{},' ", *c) && (unsigned char)*c < 0x80)
            return false;
        depth += (*c == '{') - (*c == '}');
    }
    return depth <= 0;
}

/* The equation `x = 1` looks like a binding. So does a pasted definition. If every operand does,
 * the first is the formula. */
static bool is_formula(const cli_words *operands, size_t index, cli_shape shape)
{
    bool all_bindings = index == 0 && (shape == CLI_STATEMENT || strchr(operands->items[0], '\\'));
    for (size_t i = 0; all_bindings && i < operands->count; i++)
        all_bindings = cli_is_binding(operands->items[i]);
    return all_bindings || !cli_is_binding(operands->items[index]);
}

static kkb_status read_formulas(kkb_query *query, const cli_words *operands, cli_shape shape,
                                kkb_error *error)
{
    bool several = shape == CLI_FORMULAS || shape == CLI_CURVES;
    for (size_t i = 0; i < operands->count; i++) {
        if (!is_formula(operands, i, shape))
            continue;
        kkb_span text = kkb_span_of(operands->items[i]);
        if (query->chain.count && !several)
            return KKB_FAIL_AT(
                error, text, text.begin,
                "this is a second formula, but the command takes "
                "one; put a formula with blanks in quotes, and write a value as name=value");
        KKB_TRY((shape == CLI_STATEMENT ? kkb_query_set_chain : kkb_query_add_formula)(query, text,
                                                                                       error));
        if (several)
            query->chain.sides[query->chain.count - 1].span = text; /* it heads a column as typed */
    }
    if (!query->chain.count)
        return KKB_FAIL(error, KKB_INVALID,
                        "a formula is missing; give one, such as wspt or '1+x', "
                        "and see 'kkbound check' for an equation");
    return KKB_OK;
}

kkb_status cli_read_operands(kkb_query *query, cli_session *session, cli_shape shape)
{
    const cli_options *o = &session->options;
    kkb_error *error = &session->error;
    kkb_query_init(query, session->sheet.graph, &session->sheet.definitions, &session->context);
    query->is_sampled = shape == CLI_CURVES;
    for (size_t i = 0; i < o->operands.count; i++)
        if (!is_formula(&o->operands, i, shape))
            KKB_TRY(kkb_query_bind(query, kkb_span_of(o->operands.items[i]), error));
    for (size_t i = 0; i < o->domains.count; i++)
        KKB_TRY(kkb_query_add_domains(query, kkb_span_of(o->domains.items[i]), error));
    KKB_TRY(read_formulas(query, &o->operands, shape, error));
    session->sheet.has_bare_log |= kkb_query_has_bare_log(query);
    return KKB_OK;
}

kkb_status cli_read_query(kkb_query *query, cli_session *session, cli_shape shape,
                          kkb_unbound unbound)
{
    KKB_TRY(cli_read_operands(query, session, shape));
    return kkb_query_finish(query, unbound, &session->error);
}
