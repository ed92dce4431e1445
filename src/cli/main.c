#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "base/flint.h"
#include "cli/cli.h"
#include "paper/paper.h"
#include "solve/search.h"

static kkb_status load_definitions(cli_session *session, const cli_command *command)
{
    const cli_words *words = &session->options.definitions;
    if (!(command->takes & TAKES_DOCUMENT))
        KKB_TRY(kkb_sheet_add_paper(&session->sheet, &session->error));
    session->paper_definitions = session->sheet.definitions.count;
    session->paper_claims = session->sheet.claim_count;
    for (size_t i = 0; i < words->count; i += 2) {
        const char *text = words->items[i + 1];
        KKB_TRY(strcmp(words->items[i], "-D") == 0
                    ? kkb_sheet_add(&session->sheet, NULL, text, &session->error)
                    : kkb_sheet_add_file(&session->sheet, text, &session->error));
    }
    return KKB_OK;
}

static kkb_status run_command(cli_session *session, const cli_command *command)
{
    session->context =
        (kkb_context){KKB_SOLVERS, .deadline = kkb_deadline_after(session->options.seconds)};
    KKB_TRY(load_definitions(session, command));
    if (session->options.output)
        KKB_TRY(kkb_output_open(&session->output, session->options.output, &session->error));
    cli_guard_output(&session->output);
    cli_progress_start(session);
    kkb_status status = command->run(session);
    cli_progress_stop();
    return status;
}

static kkb_status print_about(cli_session *session, const cli_command *command, bool version)
{
    kkb_buffer text = {0};
    if (version)
        kkb_put_format(&text, "kkbound %s\nMPFR %s, GMP %s, FLINT %s\n", KKB_VERSION,
                       mpfr_get_version(), gmp_version, flint_version);
    else
        cli_put_help(&text, command);
    kkb_status status = kkb_output_write(&session->output, &text, &session->error);
    kkb_buffer_clear(&text);
    return status;
}

static kkb_status dispatch(cli_session *session, char **arguments)
{
    const char *name = arguments[0];
    if (!name)
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "a command is missing; try 'kkbound table wspt "
                        "m=1..10', or 'kkbound --help'");
    bool version = strcmp(name, "--version") == 0;
    if (version || strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0)
        return print_about(session, NULL, version);
    const cli_command *command;
    KKB_TRY(cli_find_command(&command, name, &session->error));
    KKB_TRY(cli_read_options(&session->options, command, arguments + 1, &session->error));
    return session->options.help ? print_about(session, command, false)
                                 : run_command(session, command);
}

static void print_diagnostics(const cli_session *session, kkb_status status)
{
    if (session->sheet.has_bare_log)
        fputs(
            "warning: \\log without a base is the natural logarithm here; write \\ln or \\log_2\n",
            stderr);
    fputs(kkb_buffer_text(&session->warnings), stderr);
    if (status != KKB_OK)
        fprintf(stderr, "kkbound: %s\n", session->error.message);
}

int main(int argc, char **argv)
{
    /* A reader that has gone ends the program quietly; a file that cannot grow is an error. */
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);
    cli_guard_memory();
    cli_session session = {.output = {.stream = stdout}};
    kkb_sheet_init(&session.sheet);
    kkb_status status = dispatch(&session, argv + (argc > 0));
    if ((status == KKB_OK || session.is_whole) &&
        kkb_output_commit(&session.output, &session.error) != KKB_OK)
        status = KKB_IO;
    kkb_output_clear(&session.output);
    cli_guard_output(NULL);
    print_diagnostics(&session, status);

    kkb_buffer_clear(&session.warnings);
    kkb_sheet_clear(&session.sheet);
    cli_options_clear(&session.options);
    flint_cleanup_master();
    if (status != KKB_OK && status != KKB_UNDECIDED)
        return EXIT_BAD_INPUT;
    return session.is_refuted ? EXIT_REFUTED : status == KKB_OK ? EXIT_DONE : EXIT_UNDECIDED;
}
