#include "latex/document.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/file.h"
#include "base/output.h"
#include "latex/md5.h"
#include "latex/store.h"
#include "paper/paper.h"

/* The definitions for one list of sheets. */
typedef struct {
    const char *names; /* NULL before the first */
    kkb_sheet sheet;
    kkb_checksums sums;
    kkb_error failure; /* its status is KKB_OK if they loaded */
} library;

typedef struct {
    kkb_buffer job;    /* without an extension */
    kkb_buffer folder; /* where LaTeX ran: empty, or with a closing slash */
    kkb_buffer path;   /* scratch */
    library sheets;
    kkb_buffer entries;
} document;

static const char *path_of(document *d, const kkb_buffer *start, const char *end)
{
    kkb_buffer_truncate(&d->path, 0);
    kkb_put_format(&d->path, "%s%s", *end == '/' ? "" : kkb_buffer_text(start), end);
    return d->path.data;
}

/* Requests that have no source beside them are in an output folder, and LaTeX ran here. */
static void locate(document *d, const char *job)
{
    kkb_put(&d->job, job);
    const char *dot = strrchr(job, '.');
    if (dot && (strcmp(dot, ".tex") == 0 || strcmp(dot, ".kkr") == 0))
        kkb_buffer_truncate(&d->job, (size_t)(dot - job));
    const char *slash = strrchr(job, '/');
    if (slash && access(path_of(d, &d->job, ".tex"), F_OK) == 0)
        kkb_put_bytes(&d->folder, job, (size_t)(slash - job) + 1);
}

static void add_checksums(kkb_checksums *sums, kkb_buffer *bytes)
{
    kkb_put_md5(&sums->as_is, bytes->data, bytes->length);
    size_t kept = 0;
    for (size_t i = 0; i < bytes->length; i++)
        if (bytes->data[i] != '\r')
            bytes->data[kept++] = bytes->data[i];
    kkb_put_md5(&sums->unix_lines, bytes->data, kept);
}

/* A sheet with a fault is summed all the same, so that mending it retires the stored error. */
static void load_sheet(library *l, const char *path)
{
    kkb_buffer bytes = {0};
    kkb_buffer text = {0};
    kkb_error error;
    kkb_status status = kkb_read_bytes(&bytes, path, &error);
    if (status == KKB_OK) {
        status = kkb_decode_text(&text, bytes.data, bytes.length, path, &error);
        add_checksums(&l->sums, &bytes);
    }
    if (status == KKB_OK)
        status = kkb_sheet_add(&l->sheet, path, text.data, &error);
    if (status != KKB_OK && l->failure.status == KKB_OK)
        l->failure = error;
    kkb_buffer_clear(&bytes);
    kkb_buffer_clear(&text);
}

static void clear_library(library *l)
{
    if (l->names)
        kkb_sheet_clear(&l->sheet);
    kkb_buffer_clear(&l->sums.as_is);
    kkb_buffer_clear(&l->sums.unix_lines);
}

static void use_sheets(document *d, const char *names, kkb_buffer *messages)
{
    library *l = &d->sheets;
    if (l->names && strcmp(l->names, names) == 0)
        return;
    clear_library(l);
    l->names = names;
    kkb_sheet_init(&l->sheet);
    l->failure.status = kkb_sheet_add_paper(&l->sheet, &l->failure);
    for (const char *end; (end = strchr(names, '\n')); names = end + 1) {
        kkb_buffer name = {0};
        kkb_put(&name,
                end - names == 1 && *names == '-' ? "./" : ""); /* a file, not standard input */
        kkb_put_bytes(&name, names, (size_t)(end - names));
        load_sheet(l, path_of(d, &d->folder, name.data));
        kkb_buffer_clear(&name);
    }
    if (l->sheet.has_bare_log)
        kkb_put(messages, "warning: in a sheet, log without a base is the natural logarithm\n");
}

static void answer(kkb_document_report *report, document *d, const kkb_request *request,
                   const kkb_context *context)
{
    use_sheets(d, request->sheets.data, &report->messages);
    kkb_answer result = {0};
    kkb_error error = d->sheets.failure;
    kkb_status status = error.status;
    if (status == KKB_OK)
        status = kkb_answer_request(&result, request, &d->sheets.sheet, context, &error);
    kkb_put_entry(&d->entries, request, &d->sheets.sums, &result, status == KKB_OK ? NULL : &error);
    if (status != KKB_OK) {
        ++*(result.is_refuted         ? &report->refuted
            : status == KKB_UNDECIDED ? &report->undecided
                                      : &report->failed);
        kkb_put_format(&report->messages, "%s:%ld: %s\n", request->file.data, request->line,
                       error.message);
    } else if (result.warning.length) {
        kkb_put_format(&report->messages, "%s:%ld: %s", request->file.data, request->line,
                       result.warning.data);
    }
    kkb_answer_clear(&result);
}

/* An unchanged file keeps its date, so that nothing is rebuilt for it. */
static kkb_status update_values(document *d, kkb_error *error)
{
    const char *path = path_of(d, &d->folder, "kkbound-values.tex");
    kkb_buffer old = {0};
    kkb_buffer merged = {0};
    kkb_status status = access(path, F_OK) == 0 ? kkb_read_text(&old, path, error) : KKB_OK;
    if (status == KKB_OK)
        status = kkb_merge_entries(&merged, kkb_buffer_text(&old), kkb_buffer_text(&d->entries),
                                   path, error);
    if (status == KKB_OK && strcmp(merged.data, kkb_buffer_text(&old)) != 0)
        status = kkb_write_file(path, merged.data, error);
    kkb_buffer_clear(&old);
    kkb_buffer_clear(&merged);
    return status;
}

/* Two documents may be built at once, so the folder is locked, where it can be, while we merge. */
static kkb_status store(document *d, kkb_error *error)
{
    int folder = open(path_of(d, &d->folder, "."), O_RDONLY);
    if (folder >= 0)
        flock(folder, LOCK_EX);
    kkb_status status = update_values(d, error);
    if (folder >= 0)
        close(folder);
    KKB_TRY(status);
    /* The receipt is latexmk's target. It changes with the answers, so LaTeX then runs again. */
    kkb_buffer receipt = {0};
    kkb_put(&receipt, "% kkbound has answered: ");
    kkb_put_md5(&receipt, kkb_buffer_text(&d->entries), d->entries.length);
    kkb_put_char(&receipt, '\n');
    status = kkb_write_file(path_of(d, &d->job, ".kka"), receipt.data, error);
    kkb_buffer_clear(&receipt);
    return status;
}

static kkb_status read_requests(kkb_requests *out, document *d, kkb_error *error)
{
    const char *path = path_of(d, &d->job, ".kkr");
    if (access(path, F_OK) != 0)
        return KKB_FAIL(
            error, KKB_IO,
            "there is no %.400s; run LaTeX first, on a document with \\usepackage{kkbound}, "
            "and if it has an output folder, name that too: kkbound latex build/paper",
            path);
    kkb_buffer text = {0};
    kkb_status status = kkb_read_text(&text, path, error);
    if (status == KKB_OK)
        status = kkb_requests_parse(out, text.data, path, error);
    kkb_buffer_clear(&text);
    return status;
}

kkb_status kkb_answer_document(kkb_document_report *report, const char *job,
                               const kkb_context *context, kkb_error *error)
{
    document d = {0};
    kkb_requests requests = {0};
    locate(&d, job);
    kkb_status status = read_requests(&requests, &d, error);
    for (size_t i = 0; i < requests.count && status == KKB_OK; i++) {
        const kkb_context share = kkb_context_share(context, i + 1 == requests.count);
        answer(report, &d, &requests.items[i], &share);
    }
    if (status == KKB_OK)
        status = store(&d, error);
    clear_library(&d.sheets);
    kkb_requests_clear(&requests);
    kkb_buffer_clear(&d.job);
    kkb_buffer_clear(&d.folder);
    kkb_buffer_clear(&d.path);
    kkb_buffer_clear(&d.entries);
    return status;
}
