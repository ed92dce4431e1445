/* Expressions: parsing, binding, and reading them as queries. */
#include <stdlib.h>
#include <string.h>

#include "api/call.h"
#include "base/memory.h"
#include "solve/search.h"

kkb_status kkb_variable_named(const kkb_node **out, kkb_graph *graph, const char *name,
                              kkb_error *error)
{
    kkb_buffer text = {0};
    kkb_nodes head = {0};
    kkb_span rest;
    kkb_put_format(&text, "%s=", name);
    bool is_name = kkb_parse_head(&head, &rest, graph, kkb_span_of(text.data), error) == KKB_OK &&
                   head.count == 1 && rest.begin == rest.end;
    *out = is_name ? head.items[0] : NULL;
    kkb_nodes_clear(&head);
    kkb_buffer_clear(&text);
    if (!is_name)
        return KKB_FAIL(error, KKB_INVALID,
                        "'%.64s' is not a variable's name; write one such as m or Delta", name);
    return KKB_OK;
}

static void begin_query(kkb_call *call, const kkb_expr *expr)
{
    call->definitions = (kkb_definitions){expr->sheet->definitions.items, expr->visible};
    call->context = (kkb_context){KKB_SOLVERS, .deadline = kkb_deadline_after(expr->seconds)};
    kkb_query_init(&call->query, expr->graph, &call->definitions, &call->context);
}

static kkb_status read_setting(kkb_call *call, const kkb_setting *setting)
{
    return (setting->is_domain ? kkb_query_add_domains : kkb_query_bind)(
        &call->query, kkb_span_of(setting->text.data), &call->error);
}

static void declare(kkb_call *call, const kkb_expr *expr, const kkb_node *except)
{
    for (size_t i = 0; i < expr->declared.count; i++)
        if (expr->declared.items[i] != except)
            kkb_nodes_add(&call->query.scope.variables, expr->declared.items[i]);
}

static kkb_status read_settings(kkb_call *call, const kkb_expr *expr, bool domains)
{
    for (size_t i = 0; i < expr->setting_count; i++)
        if (expr->settings[i].is_domain == domains)
            KKB_TRY(read_setting(call, &expr->settings[i]));
    return KKB_OK;
}

static kkb_status read_chain(kkb_call *call, const kkb_expr *expr)
{
    begin_query(call, expr);
    KKB_TRY(read_settings(call, expr, false));
    KKB_TRY(read_settings(call, expr, true));
    declare(call, expr, NULL);
    return kkb_query_set_chain(&call->query, kkb_span_of(expr->text), &call->error);
}

kkb_status kkb_call_read_formula(kkb_call *call, const kkb_expr *expr, kkb_unbound unbound)
{
    KKB_TRY(read_chain(call, expr));
    if (call->query.chain.count > 1)
        return KKB_FAIL(&call->error, KKB_INVALID,
                        "this is a claim, which has no value; use kkb_expr_check");
    if (call->query.rows > 1 || (unbound == KKB_ALL_BOUND && call->query.over.count))
        return KKB_FAIL(
            &call->error, KKB_INVALID,
            "a variable has a range or a domain where it needs one value; use kkb_expr_bind");
    return kkb_query_finish(&call->query, unbound, &call->error);
}

kkb_status kkb_call_read_claim(kkb_call *call, const kkb_expr *expr)
{
    KKB_TRY(read_chain(call, expr));
    return kkb_query_finish(&call->query, KKB_QUANTIFIED, &call->error);
}

static kkb_status parse(kkb_call *call, kkb_expr *expr, const char *const *variables)
{
    for (; variables && *variables; variables++) {
        const kkb_node *variable;
        KKB_TRY(kkb_variable_named(&variable, expr->graph, *variables, &call->error));
        kkb_nodes_add(&expr->declared, variable);
    }
    return read_chain(call, expr);
}

kkb_status kkb_expr_parse(kkb_expr **out, const kkb_sheet *sheet, const char *text,
                          const char *const *variables, kkb_error *error)
{
    kkb_call call;
    kkb_expr *expr = kkb_allocate(1, sizeof *expr);
    *expr = (kkb_expr){sheet, sheet->definitions.count, kkb_copy_text(text, strlen(text)),
                       .graph = kkb_graph_new(sheet->graph)};
    kkb_call_begin(&call);
    kkb_status status = kkb_call_end(&call, parse(&call, expr, variables), error);
    if (status != KKB_OK)
        kkb_expr_free(expr);
    *out = status == KKB_OK ? expr : NULL;
    return status;
}

void kkb_expr_free(kkb_expr *expr)
{
    if (!expr)
        return;
    for (size_t i = 0; i < expr->setting_count; i++)
        kkb_buffer_clear(&expr->settings[i].text);
    kkb_nodes_clear(&expr->declared);
    kkb_graph_free(expr->graph);
    free(expr->text);
    free(expr);
}

/* The count of settings if it has none. */
static size_t find_setting(const kkb_expr *expr, const kkb_node *variable)
{
    size_t i = 0;
    while (i < expr->setting_count && expr->settings[i].variable != variable)
        i++;
    return i;
}

/* The setting is read once by itself, so that a bad one is refused now and changes nothing. */
static kkb_status try_setting(kkb_call *call, kkb_expr *expr, kkb_setting *setting,
                              const char *name)
{
    KKB_TRY(kkb_variable_named(&setting->variable, expr->graph, name, &call->error));
    begin_query(call, expr);
    declare(call, expr, setting->variable);
    KKB_TRY(read_setting(call, setting));
    size_t i = find_setting(expr, setting->variable);
    if (i == KKB_MAX_VARIABLES)
        return KKB_FAIL(&call->error, KKB_LIMIT,
                        "the limit is %d variables; define the others in a sheet",
                        KKB_MAX_VARIABLES);
    expr->setting_count += i == expr->setting_count;
    kkb_setting old = expr->settings[i];
    expr->settings[i] = *setting;
    *setting = old;
    return KKB_OK;
}

static kkb_status set(kkb_expr *expr, const char *name, const char *text, bool is_domain,
                      kkb_error *error)
{
    kkb_call call;
    kkb_setting setting = {.is_domain = is_domain};
    kkb_put_format(&setting.text, "%s%s%s", name, is_domain ? " in " : "=", text);
    kkb_call_begin(&call);
    kkb_status status = kkb_call_end(&call, try_setting(&call, expr, &setting, name), error);
    kkb_buffer_clear(&setting.text);
    return status;
}

kkb_status kkb_expr_bind(kkb_expr *expr, const char *name, const char *value, kkb_error *error)
{
    return set(expr, name, value, false, error);
}

kkb_status kkb_expr_bind_q(kkb_expr *expr, const char *name, mpq_srcptr value, kkb_error *error)
{
    kkb_buffer text = {0};
    kkb_put_integer(&text, mpq_numref(value));
    kkb_put_char(&text, '/');
    kkb_put_integer(&text, mpq_denref(value));
    kkb_status status = set(expr, name, text.data, false, error);
    kkb_buffer_clear(&text);
    return status;
}

kkb_status kkb_expr_bind_si(kkb_expr *expr, const char *name, long value, kkb_error *error)
{
    kkb_buffer text = {0};
    kkb_put_format(&text, "%ld", value);
    kkb_status status = set(expr, name, text.data, false, error);
    kkb_buffer_clear(&text);
    return status;
}

static void put_binary(kkb_buffer *out, mpfr_srcptr value)
{
    mpz_t mantissa;
    mpz_init(mantissa);
    long exponent = mpfr_zero_p(value) ? 0 : mpfr_get_z_2exp(mantissa, value);
    kkb_put_integer(out, mantissa);
    kkb_put_format(out, "*2^(%ld)", exponent);
    mpz_clear(mantissa);
}

kkb_status kkb_expr_bind_mpfr(kkb_expr *expr, const char *name, mpfr_srcptr value, kkb_error *error)
{
    kkb_error ignored;
    if (!mpfr_number_p(value))
        return KKB_FAIL(error ? error : &ignored, KKB_INVALID,
                        "the value of %.64s is NaN or infinite; give a number", name);
    kkb_buffer text = {0};
    put_binary(&text, value);
    kkb_status status = set(expr, name, text.data, false, error);
    kkb_buffer_clear(&text);
    return status;
}

kkb_status kkb_expr_over(kkb_expr *expr, const char *name, const char *domain, kkb_error *error)
{
    return set(expr, name, domain, true, error);
}

static kkb_status unbind(kkb_expr *expr, const char *name, kkb_error *error)
{
    const kkb_node *variable;
    KKB_TRY(kkb_variable_named(&variable, expr->graph, name, error));
    size_t i = find_setting(expr, variable);
    if (i == expr->setting_count)
        return KKB_OK;
    kkb_buffer_clear(&expr->settings[i].text);
    for (expr->setting_count--; i < expr->setting_count; i++)
        expr->settings[i] = expr->settings[i + 1];
    expr->settings[i] = (kkb_setting){0};
    return KKB_OK;
}

kkb_status kkb_expr_unbind(kkb_expr *expr, const char *name, kkb_error *error)
{
    kkb_call call;
    kkb_call_begin(&call);
    return kkb_call_end(&call, unbind(expr, name, &call.error), error);
}

void kkb_expr_set_time_limit(kkb_expr *expr, double seconds)
{
    expr->seconds = seconds;
}
