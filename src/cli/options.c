/* The options. A long one must be spelled out: an abbreviation that works today could clash with an
   option of a later release. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "base/text.h"
#include "cli/cli.h"

typedef enum {
    STYLE,
    FORMAT,
    OUTPUT,
    DEFINITION,
    OVER,
    PIVOT,
    JOBS,
    TIME_LIMIT,
    STRICT,
    INIT,
    OPTIMAL,
    SUMMARY,
    COLUMNS,
    SHORT,
    ALL,
    ROOT,
    HELP
} option_kind;

typedef struct {
    const char *name;
    char letter;
    option_kind kind;
    unsigned group;       /* 0 if every command takes it */
    const char *argument; /* NULL for a flag */
    const char *help;
} option;

static const option options[] = {
    {"digits", 'd', STYLE, TAKES_DIGITS, "N",
     "decimal places (15); for a claim, digits that must agree (100)"},
    {"sig", 0, STYLE, TAKES_DIGITS, "N", "significant digits instead, as 1.234e-41"},
    {"round", 0, STYLE, TAKES_ROUNDING, "MODE", "nearest (ties to even), up (toward +inf) or down"},
    {"show", 0, STYLE, TAKES_SHOW, "WHAT", "value, interval (rounded down and up) or exact"},
    {"format", 'f', FORMAT, TAKES_OUTPUT, "NAME",
     "text, csv, tsv, json, markdown, latex; pictures: svg, tikz; show: smtlib"},
    {"output", 'o', OUTPUT, TAKES_OUTPUT, "FILE", "write the file, whole or not at all"},
    {"over", 0, OVER, TAKES_OVER, "DOMAIN", "'x in [0, inf)' or 'k in integers [0, m-1]'; repeats"},
    {"pivot", 0, PIVOT, TAKES_PIVOT, "NAME", "a column for each value of this variable"},
    {"strict", 0, STRICT, TAKES_STRICT, NULL, "count 'agrees' as undecided"},
    {"strict", 0, STRICT, TAKES_DOCUMENT, NULL, "exit with 3 if a step is doubtful or undecided"},
    {"all", 0, ALL, TAKES_DOCUMENT, NULL, "also show the steps that are proved or skipped"},
    {"root", 0, ROOT, TAKES_DOCUMENT, "FOLDER", "also read the document's files below this folder"},
    {"init", 0, INIT, TAKES_INIT, NULL, "write kkbound.sty and a latexmkrc here"},
    {"optimal", 0, OPTIMAL, TAKES_SCHEDULING, NULL,
     "also find the exact optimum, and show its schedule"},
    {"summary", 0, SUMMARY, TAKES_SCHEDULING, NULL,
     "costs, ratio and guarantee instead of the jobs"},
    {"columns", 0, COLUMNS, TAKES_SCHEDULING, "NAMES",
     "what a job file without a header holds, as p,w"},
    {"short", 0, SHORT, TAKES_SHORT, "N", "short jobs for each machine (100)"},
    {"define", 'D', DEFINITION, 0, "TEXT", "a definition, 'gap(m) = kk - wspt'; repeats"},
    {"sheet", 0, DEFINITION, 0, "FILE", "a file of definitions; repeats"},
    {"jobs", 'j', JOBS, 0, "N", "threads (all cores); the output is the same"},
    {"time-limit", 0, TIME_LIMIT, 0, "SECONDS", "for all the searches of the command together"},
    {"help", 'h', HELP, 0, NULL, "this text"},
};

static void push(cli_words *words, const char *word)
{
    KKB_PUSH(words->items, words->count, word);
}

static kkb_status read_seconds(double *out, const char *value, kkb_error *error)
{
    const char *end = value + strlen(value);
    mpq_t q;
    long unit;
    mpq_init(q);
    bool valid = *value && kkb_scan_decimal(value, end) == end &&
                 kkb_rational_parse(q, &unit, value, end, error) == KKB_OK &&
                 mpq_cmp_ui(q, 1, 1000000000) >= 0 && mpq_cmp_ui(q, 1000000000, 1) <= 0;
    *out = valid ? mpq_get_d(q) : 0;
    mpq_clear(q);
    if (!valid)
        return KKB_FAIL(error, KKB_INVALID,
                        "--time-limit takes a positive number of seconds, not '%.40s'", value);
    return KKB_OK;
}

static kkb_status set_style(cli_options *out, const option *o, const char *value, kkb_error *error)
{
    bool was_significant = out->style.digits.significant;
    kkb_status status = kkb_style_set(&out->style, o->name, value, error);
    if (status != KKB_OK)
        kkb_error_prefix(error, "--");
    else if (out->has_digits && was_significant != out->style.digits.significant)
        status = KKB_FAIL(error, KKB_INVALID, "--digits and --sig exclude each other; give one");
    out->has_digits |= o->group == TAKES_DIGITS;
    return status;
}

static kkb_status apply(cli_options *out, const option *o, const char *value, kkb_error *error)
{
    long threads;
    switch (o->kind) {
    case STYLE: return set_style(out, o, value, error);
    case TIME_LIMIT: return read_seconds(&out->seconds, value, error);
    case FORMAT: out->format = value; break;
    case OUTPUT: out->output = strcmp(value, "-") == 0 ? NULL : value; break;
    case OVER: push(&out->domains, value); break;
    case PIVOT: out->style.pivot = value; break;
    case STRICT: out->strict = true; break;
    case INIT: out->init = true; break;
    case OPTIMAL: out->optimal = true; break;
    case SUMMARY: out->summary = true; break;
    case COLUMNS: out->columns = value; break;
    case SHORT: return kkb_read_count(&out->short_jobs, "--short", value, 1, KKB_MAX_JOBS, error);
    case ALL: out->all = true; break;
    case ROOT: out->root = value; break;
    case HELP: out->help = true; break;
    case DEFINITION:
        push(&out->definitions, o->letter ? "-D" : "--sheet");
        push(&out->definitions, value);
        break;
    case JOBS:
        KKB_TRY(kkb_read_count(&threads, "--jobs", value, 1, KKB_MAX_THREADS, error));
        out->style.threads = (int)threads;
    }
    return KKB_OK;
}

static kkb_status refuse_unknown(const char *word, kkb_error *error)
{
    char name[KKB_MAX_NAME] = {0};
    const char *begin = word + 1 + (word[1] == '-');
    memcpy(name, begin, KKB_MIN(strcspn(begin, "="), sizeof name - 1));
    kkb_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < KKB_COUNT(options); i++) {
        kkb_suggest(&suggestion, options[i].name);
        if (strlen(name) > 1 && strncmp(options[i].name, name, strlen(name)) == 0)
            suggestion.best = options[i].name;
    }
    if (suggestion.best)
        return KKB_FAIL(error, KKB_INVALID, "unknown option %.64s; did you mean --%s?", word,
                        suggestion.best);
    return KKB_FAIL(error, KKB_INVALID,
                    "unknown option %.64s; see --help, or put -- before a formula "
                    "that starts with a minus sign",
                    word);
}

/* `attached` becomes the value in --name=value or -d50, or NULL. */
static const option *find(const char *word, const char **attached, unsigned takes)
{
    size_t length = strcspn(word, "=");
    for (size_t i = 0; i < KKB_COUNT(options); i++) {
        const option *o = &options[i];
        if (i + 1 < KKB_COUNT(options) && o[1].group & takes && strcmp(o->name, o[1].name) == 0)
            continue; /* the next row has its meaning for this command */
        if (word[1] == '-' && strlen(o->name) == length - 2 &&
            strncmp(o->name, word + 2, length - 2) == 0) {
            *attached = word[length] ? word + length + 1 : NULL;
            return o;
        }
        if (word[1] == o->letter && (o->argument || !word[2])) {
            *attached = word[2] ? word + 2 : NULL;
            return o;
        }
    }
    return NULL;
}

static kkb_status read_option(cli_options *out, const cli_command *command, char ***cursor,
                              kkb_error *error)
{
    const char *word = **cursor;
    const char *value;
    const option *o = find(word, &value, command->takes);
    if (!o)
        return refuse_unknown(word, error);
    if (o->group && !(o->group & command->takes))
        return KKB_FAIL(error, KKB_INVALID, "%s does not take --%s; see 'kkbound %s --help'",
                        command->name, o->name, command->name);
    if (!o->argument && value)
        return KKB_FAIL(error, KKB_INVALID, "--%s takes no value; remove it", o->name);
    if (o->argument && !value && !(*cursor)[1])
        return KKB_FAIL(error, KKB_INVALID, "--%s needs a value: --%s %s", o->name, o->name,
                        o->argument);
    if (o->argument && !value)
        value = *++*cursor;
    return apply(out, o, value ? value : "", error);
}

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] && !kkb_is_digit(word[1]) && !strchr(".(\\", word[1]) &&
           (unsigned char)word[1] < 0x80;
}

kkb_status cli_read_options(cli_options *out, const cli_command *command, char **arguments,
                            kkb_error *error)
{
    *out = (cli_options){.style = KKB_DEFAULT_STYLE, .short_jobs = 100};
    out->style.threads = kkb_processor_count();
    for (bool options_end = false; *arguments; arguments++) {
        if (options_end || !is_option(*arguments))
            push(&out->operands, *arguments);
        else if (strcmp(*arguments, "--") == 0)
            options_end = true;
        else
            KKB_TRY(read_option(out, command, &arguments, error));
    }
    return cli_read_file_type(out, error);
}

void cli_options_clear(cli_options *o)
{
    free((void *)o->operands.items);
    free((void *)o->definitions.items);
    free((void *)o->domains.items);
}

void cli_put_options(kkb_buffer *out, unsigned takes)
{
    enum { HELP_COLUMN = 27 };
    for (size_t i = 0; i < KKB_COUNT(options); i++) {
        const option *o = &options[i];
        if (o->group && !(o->group & takes))
            continue;
        size_t begin = out->length;
        kkb_put_format(out, "  %c%c%c --%s %s", o->letter ? '-' : ' ', o->letter ? o->letter : ' ',
                       o->letter ? ',' : ' ', o->name, o->argument ? o->argument : "");
        kkb_put_format(out, "%*s %s\n", (int)(HELP_COLUMN - (out->length - begin)), "", o->help);
    }
}
