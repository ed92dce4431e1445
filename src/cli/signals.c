/* Ending on a signal or for lack of memory, with no temporary file left. A handler can only reach a
 * global. */
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/flint.h"
#include "base/memory.h"
#include "cli/cli.h"

static char temporary[4096];

static void remove_and_die(int number)
{
    unlink(temporary);
    signal(number, SIG_DFL);
    raise(number);
}

/* Any thread may get here, and several at once. */
static void exit_for_memory(void)
{
    static atomic_flag is_exiting = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&is_exiting))
        pause();
    unlink(temporary);
    fputs("kkbound: out of memory; ask for fewer digits, columns or --jobs, or allow more memory\n",
          stderr);
    _exit(EXIT_BAD_INPUT);
}

static void *allocate(size_t bytes)
{
    return kkb_reallocate(NULL, bytes);
}

static void *reallocate_for_gmp(void *memory, size_t old_bytes, size_t bytes)
{
    (void)old_bytes;
    return kkb_reallocate(memory, bytes);
}

void cli_guard_memory(void)
{
    kkb_out_of_memory = exit_for_memory;
    mpfr_mp_memory_cleanup(); /* MPFR asks for this before the allocator changes */
    mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
    __flint_set_memory_functions(allocate, kkb_allocate, kkb_reallocate, free);
}

void cli_guard_output(const kkb_output *output)
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    bool guards = output && output->temporary && strlen(output->temporary) < sizeof temporary;
    if (guards)
        memcpy(temporary, output->temporary, strlen(output->temporary) + 1);
    for (size_t i = 0; i < KKB_COUNT(fatal); i++)
        if (signal(fatal[i], guards ? remove_and_die : SIG_DFL) == SIG_IGN)
            signal(fatal[i], SIG_IGN);
}
