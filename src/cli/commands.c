/* The list of commands, and `help`, which reads it. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/cli.h"

static const cli_command commands[] = {
    {"eval", cli_eval, TAKES_NUMBERS, "print one value, correctly rounded",
     "FORMULA [NAME=VALUE...]",
     "  kkbound eval wsept m=3 Delta=1/2 --digits 50\n"
     "  kkbound eval 'wspt(2)' --show exact\n"
     "  kkbound eval 'sum(1/k^2, k=1..inf) + integral(exp(-x^2), x=0..1)'\n"},
    {"table", cli_table, TAKES_NUMBERS | TAKES_PIVOT, "print a column of values for each formula",
     "FORMULA... [NAME=RANGE...]",
     "  kkbound table wspt k_m m=1..25 --format latex\n"
     "  kkbound table wsept m=2..10 Delta=0..2:1/4 --pivot Delta --round up\n"},
    {"maximize", cli_maximize, TAKES_NUMBERS | TAKES_OVER,
     "certify the global maximum over the variables without a value", "FORMULA [NAME=RANGE...]",
     "  kkbound maximize lambda_L alpha=1/2..1:1/10 --digits 40\n"
     "  kkbound maximize '(1+x)/(1+x^2)' --over 'x in [0, inf)'\n"},
    {"minimize", cli_minimize, TAKES_NUMBERS | TAKES_OVER, "the same for the minimum",
     "FORMULA [NAME=RANGE...]", "  kkbound minimize wsept_at Delta=1/2\n"},
    {"root", cli_root, TAKES_NUMBERS | TAKES_OVER, "find every root on an interval",
     "'A = B' [NAME=RANGE...]",
     "  kkbound root 'wsept_m = wsept_opt' m=2..10 --over 'Delta in [0, 1]'\n"},
    {"derive", cli_derive, TAKES_OUTPUT | TAKES_OVER,
     "find and prove a closed form for an optimum with one parameter", "FORMULA [NAME=VALUE...]",
     "  kkbound derive 'maximum(lambda_L, s, x)'\n"
     "  kkbound derive 'minimum(wsept_at, alpha)' --format latex\n"},
    {"check", cli_check, TAKES_DIGITS | TAKES_OUTPUT | TAKES_OVER | TAKES_STRICT,
     "prove or refute an equality, an inequality or printed digits", "CLAIM [NAME=RANGE...]",
     "  kkbound check 'wsept_opt <= wsept_kk' --over 'Delta in [0, inf)'\n"
     "  kkbound check '\\frac12(1+\\sqrt2) \\approx 1.2071'\n"},
    {"verify", cli_verify, TAKES_DIGITS | TAKES_OUTPUT | TAKES_STRICT,
     "check every claim of a sheet; by default the paper's", "[SHEET...]",
     "  kkbound verify\n"
     "  kkbound verify --digits 200 --format markdown\n"},
    {"audit", cli_audit, TAKES_OUTPUT | TAKES_DOCUMENT,
     "check every step of a LaTeX document that can be checked", "DOCUMENT",
     "  kkbound audit paper.tex\n"
     "  kkbound audit paper.tex --all --format csv\n"
     "  kkbound audit paper.tex -o draft.kkb\n"},
    {"plot", cli_plot, TAKES_OUTPUT, "draw formulas over one variable, as SVG or pgfplots code",
     "FORMULA... NAME=RANGE...",
     "  kkbound plot wsept_kk wsept_opt Delta=0..1.5 -o bounds.svg\n"
     "  kkbound plot wspt kk m=2..25 -o wspt.tex\n"},
    {"latex", cli_latex, TAKES_INIT,
     "answer a LaTeX document's requests for values, tables and plots", "--init | DOCUMENT...",
     "  kkbound latex --init\n"
     "  kkbound latex paper\n"},
    {"schedule", cli_schedule, TAKES_NUMBERS | TAKES_SCHEDULING, "run WSPT or WSEPT on a job file",
     "FILE m=RANGE [alpha=RANGE]",
     "  kkbound schedule jobs.csv m=3 --optimal --summary\n"
     "  kkbound schedule numbers.txt m=3 --columns p,w\n"
     "  kkbound schedule jobs.csv m=3 -o gantt.svg\n"},
    {"instance", cli_instance, TAKES_DIGITS | TAKES_OUTPUT | TAKES_SHORT,
     "write WSPT's worst case as a job file", "m=NUMBER [alpha=NUMBER]",
     "  kkbound instance m=7 --short 100 -o worst.csv\n"},
    {"list", cli_list, TAKES_OUTPUT, "list the definitions, with parameters and sources", "",
     "  kkbound list\n"
     "  kkbound list --format markdown\n"},
    {"show", cli_show, TAKES_OUTPUT | TAKES_OVER,
     "print how a formula was read, or a claim for an SMT solver",
     "FORMULA | CLAIM [NAME=VALUE...] --format smtlib",
     "  kkbound show wspt\n"
     "  kkbound show '2kx^2/(1+x)' --format latex\n"
     "  kkbound show 'lambda_L <= wspt_alpha' --format smtlib | z3 -in\n"},
    {"help", cli_help, 0, "describe a command, or the formula language", "[COMMAND | formulas]",
     "  kkbound help table\n"
     "  kkbound help formulas\n"},
};

void cli_put_help(kkb_buffer *out, const cli_command *command)
{
    if (command)
        cli_put_usage(out, command);
    else
        cli_put_overview(out, commands, KKB_COUNT(commands));
}

kkb_status cli_find_command(const cli_command **out, const char *name, kkb_error *error)
{
    kkb_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < KKB_COUNT(commands); i++) {
        *out = &commands[i];
        if (strcmp(commands[i].name, name) == 0)
            return KKB_OK;
        kkb_suggest(&suggestion, commands[i].name);
    }
    kkb_suggest(&suggestion, "--help");
    kkb_suggest(&suggestion, "--version");
    if (suggestion.best)
        return KKB_FAIL(error, KKB_INVALID, "unknown command %s; did you mean %s?", name,
                        suggestion.best);
    return KKB_FAIL(error, KKB_INVALID,
                    "unknown command %.64s; the command comes first, and 'kkbound "
                    "--help' lists them",
                    name);
}

/* `out` becomes NULL for the topic "formulas". */
static kkb_status find_topic(const cli_command **out, const char *name, kkb_error *error)
{
    kkb_suggestion suggestion = {.typed = name};
    kkb_suggest(&suggestion, "formulas");
    *out = NULL;
    if (strcmp(name, "formulas") == 0)
        return KKB_OK;
    if (suggestion.best)
        return KKB_FAIL(error, KKB_INVALID, "unknown topic %s; did you mean formulas?", name);
    return cli_find_command(out, name, error);
}

kkb_status cli_help(cli_session *session)
{
    const cli_words *operands = &session->options.operands;
    const cli_command *command = NULL;
    if (operands->count)
        KKB_TRY(find_topic(&command, operands->items[0], &session->error));
    kkb_buffer text = {0};
    if (operands->count && !command)
        cli_put_language(&text);
    else
        cli_put_help(&text, command);
    kkb_status status = kkb_output_write(&session->output, &text, &session->error);
    kkb_buffer_clear(&text);
    return status;
}
