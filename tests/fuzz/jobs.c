/* Job files. The jobs that are accepted must be as schedule/jobs.h promises. */
#include "schedule/jobs/jobs.h"
#include "fuzz/target.h"

static bool is_sound(const kkb_jobs *jobs, const kkb_job *job)
{
    bool sound = mpq_sgn(job->p) > 0 && mpq_sgn(job->w) >= 0 && job->name < jobs->names.length &&
                 mpz_divisible_p(jobs->time_scale, mpq_denref(job->p)) &&
                 mpz_divisible_p(jobs->weight_scale, mpq_denref(job->w));
    for (size_t i = 0; i < job->outcome_count; i++)
        sound = sound && mpz_divisible_p(jobs->time_scale, mpq_denref(job->outcomes[i].time));
    return sound;
}

/* Messages quote the file, but none of its control characters. */
static void check_message(const char *text)
{
    for (; *text; text++)
        if (((unsigned char)*text < ' ' && *text != '\n') || *text == '\x7F')
            fuzz_fail("a message holds the control character %d", *text);
}

static void read_jobs(const char *text, const char *columns)
{
    kkb_jobs jobs;
    kkb_buffer warnings = {0};
    kkb_error error = {0};
    kkb_jobs_init(&jobs);
    bool is_read =
        fuzz_accepts(kkb_jobs_parse(&jobs, text, "input", columns, &warnings, &error), &error);
    for (size_t i = 0; is_read && i < jobs.count; i++)
        if (!is_sound(&jobs, &jobs.items[i]))
            fuzz_fail("job %zu is unsound", i + 1);
    if (mpq_sgn(jobs.delta) < 0)
        fuzz_fail("Delta is negative");
    check_message(error.message);
    check_message(kkb_buffer_text(&warnings));
    kkb_buffer_clear(&warnings);
    kkb_jobs_clear(&jobs);
}

void fuzz_text(const char *text)
{
    read_jobs(text, NULL);
    read_jobs(text, "p,w");
    read_jobs("1,2\n", text);
}
