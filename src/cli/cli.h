/* What the commands share. */
#ifndef KKB_CLI_CLI_H
#define KKB_CLI_CLI_H

#include "formula/sheet/sheet.h"
#include "report/style.h"

/* Groups of options, so that a command can refuse those that mean nothing to it. */
enum {
    TAKES_DIGITS = 1 << 0,
    TAKES_ROUNDING = 1 << 1,
    TAKES_SHOW = 1 << 2,
    TAKES_OVER = 1 << 3,
    TAKES_PIVOT = 1 << 4,
    TAKES_STRICT = 1 << 5,
    TAKES_OUTPUT = 1 << 6,
    TAKES_INIT = 1 << 7,
    TAKES_SCHEDULING = 1 << 8,
    TAKES_SHORT = 1 << 9,
    TAKES_DOCUMENT = 1 << 10, /* another paper, in which the catalog's names mean nothing */
    TAKES_NUMBERS = TAKES_DIGITS | TAKES_ROUNDING | TAKES_SHOW | TAKES_OUTPUT
};

enum { EXIT_DONE, EXIT_REFUTED, EXIT_BAD_INPUT, EXIT_UNDECIDED };

typedef struct {
    const char **items;
    size_t count;
} cli_words;

typedef struct {
    cli_words operands;    /* formulas, bindings and files, in order */
    cli_words definitions; /* each follows "-D" or "--sheet", which stands before it here */
    cli_words domains;
    kkb_style style;
    const char *format; /* as named, or by the output's extension; NULL if neither */
    const char *output;
    const char *columns; /* of a job file without a header, or NULL */
    const char *root;    /* a further folder that an audit may read, or NULL */
    double seconds;
    bool has_digits, has_format, strict, init, optimal, summary, all, help;
    long short_jobs;
} cli_options;

typedef struct {
    cli_options options;
    kkb_sheet sheet;
    size_t paper_definitions, paper_claims; /* the first so many are built in */
    kkb_context context;
    kkb_output output;
    kkb_buffer warnings; /* lines for standard error */
    bool is_whole;       /* the output is complete, though the command ends with a failure */
    bool is_refuted;
    kkb_error error;
} cli_session;

typedef struct {
    const char *name;
    kkb_status (*run)(cli_session *session);
    unsigned takes;
    const char *summary, *usage, *examples;
} cli_command;

/* options.c */
kkb_status cli_read_options(cli_options *out, const cli_command *command, char **arguments,
                            kkb_error *error);
void cli_options_clear(cli_options *options);
void cli_put_options(kkb_buffer *out, unsigned takes);

/* file_type.c */
kkb_status cli_read_file_type(cli_options *options, kkb_error *error);
bool cli_wants_smtlib(const cli_options *options);
/* Sets the style's format, for a command that prints a table or a line. */
kkb_status cli_choose_format(cli_session *session);

/* commands.c */
kkb_status cli_find_command(const cli_command **out, const char *name, kkb_error *error);
/* Of one command, or for NULL of all. */
void cli_put_help(kkb_buffer *out, const cli_command *command);

/* help.c */
void cli_put_usage(kkb_buffer *out, const cli_command *command);
void cli_put_overview(kkb_buffer *out, const cli_command *commands, size_t count);
void cli_put_language(kkb_buffer *out);

/* operands.c */
typedef enum { CLI_ONE_FORMULA, CLI_FORMULAS, CLI_CURVES, CLI_STATEMENT } cli_shape;
/* The query must be cleared in any case. The second also finishes it. */
kkb_status cli_read_operands(kkb_query *query, cli_session *session, cli_shape shape);
kkb_status cli_read_query(kkb_query *query, cli_session *session, cli_shape shape,
                          kkb_unbound unbound);
bool cli_is_binding(const char *operand);

/* progress.c: if standard error is a terminal, work that runs over a second shows there. */
void cli_progress_start(cli_session *session);
/* Erases the line. It may be called twice. */
void cli_progress_stop(void);

/* signals.c: from now on, an interrupt removes the output's temporary file. NULL ends that. */
void cli_guard_output(const kkb_output *output);
/* From now on, running out of memory does that too, and exits with a message. */
void cli_guard_memory(void);

kkb_status cli_eval(cli_session *session);
kkb_status cli_table(cli_session *session);
kkb_status cli_maximize(cli_session *session);
kkb_status cli_minimize(cli_session *session);
kkb_status cli_root(cli_session *session);
kkb_status cli_derive(cli_session *session);
kkb_status cli_check(cli_session *session);
kkb_status cli_verify(cli_session *session);
kkb_status cli_audit(cli_session *session);
kkb_status cli_plot(cli_session *session);
kkb_status cli_latex(cli_session *session);
kkb_status cli_schedule(cli_session *session);
kkb_status cli_instance(cli_session *session);
kkb_status cli_list(cli_session *session);
kkb_status cli_show(cli_session *session);
kkb_status cli_help(cli_session *session);

#endif
