/* Finding the files of a document, and refusing those that may not be read. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "audit/tex/reader.h"
#include "base/file.h"
#include "base/memory.h"

enum { MAX_FILE_DEPTH = 32, MAX_READINGS = 32, MAX_BYTES = 1 << 25 };

void kkb_tex_add_warning(kkb_tex_document *document, const char *file, int line,
                         const char *message)
{
    kkb_put_format(&document->warnings, "%s:%d: %s\n", file, line, message);
    document->warning_count++;
}

void kkb_tex_warn(tex_reader *r, tex_item at, const char *format, ...)
{
    if (TOP_FILE(r)->is_package)
        return;
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (char *end = message; (end = strchr(end, '\n'));)
        *end = ' ';
    kkb_tex_add_warning(r->out, at.file, at.line, message);
}

static const char *folder_of(tex_reader *r, const char *path)
{
    const char *slash = strrchr(path, '/');
    return kkb_tex_intern_bytes(r->out->names, path, slash ? (size_t)(slash + 1 - path) : 0)->text;
}

/* NULL if there is no such file. */
static kkb_tex_name *real_path(tex_reader *r, const char *path)
{
    char *real = realpath(*path ? path : ".", NULL);
    kkb_tex_name *name = real ? kkb_tex_intern(r->out->names, real) : NULL;
    free(real);
    return name;
}

static const char *real_text(tex_reader *r, const char *path)
{
    const kkb_tex_name *name = real_path(r, path);
    return name ? name->text : NULL;
}

void kkb_tex_push_file(tex_reader *r, const char *name, const char *real, kkb_buffer text)
{
    tex_file file = {.name = kkb_tex_intern(r->out->names, name)->text,
                     .real = real,
                     .text = text,
                     .at = kkb_buffer_text(&text),
                     .end = kkb_buffer_text(&text) + text.length,
                     .line = 1,
                     .had_at_letter = r->is_at_letter,
                     .was_preamble = r->is_preamble,
                     .pending = r->pending.count,
                     .frames = r->frame_count,
                     .conditions = r->conditions.length};
    r->bytes += text.length;
    KKB_PUSH(r->files, r->file_count, file);
}

static kkb_status read_file(tex_reader *r, const char *path, kkb_error *error)
{
    kkb_buffer text = {0};
    kkb_status status = kkb_read_text(&text, path, error);
    if (status == KKB_OK)
        kkb_tex_push_file(r, path, real_text(r, path), text);
    else
        kkb_buffer_clear(&text);
    return status;
}

kkb_status kkb_tex_open_main(tex_reader *r, const char *path, const char *root, kkb_error *error)
{
    r->folder = folder_of(r, path);
    r->trees[0] = real_text(r, r->folder);
    r->trees[1] = root ? real_text(r, root) : NULL;
    if (root && !r->trees[1])
        return kkb_fail_io(error, "read", root);
    return read_file(r, path, error);
}

bool kkb_tex_has_read(kkb_tex_document *document, const char *path)
{
    const kkb_tex_name *real = real_path(&(tex_reader){.out = document}, path);
    return real && real->readings;
}

static bool is_below(const char *real, const char *tree)
{
    size_t length = tree ? strlen(tree) : 0;
    return tree && strncmp(real, tree, length) == 0 && (real[length] == '/' || length == 1);
}

/* The path as the user would open it, or NULL. */
static const char *find(tex_reader *r, kkb_tex_role role, const char *name)
{
    kkb_tex_names *names = r->out->names;
    const char *here = folder_of(r, TOP_FILE(r)->name);
    const char *folders[] = {role == TEX_SUBIMPORT ? here : TOP_FILE(r)->base, r->folder, here};
    bool is_package = role == TEX_PACKAGE || role == TEX_CLASS;
    while (strncmp(name, "./", 2) == 0)
        name += 1 + strspn(name + 1, "/");
    for (size_t i = 0; i < 2 * KKB_COUNT(folders); i++) {
        if (!folders[i / 2] || (is_package && i % 2))
            continue;
        const char *path = kkb_tex_join(names, *name == '/' ? "" : folders[i / 2], name)->text;
        path = kkb_tex_join(names, path, is_package ? ".sty" : i % 2 ? "" : ".tex")->text;
        struct stat status;
        if (stat(path, &status) == 0 && !S_ISDIR(status.st_mode))
            return strcmp(path, "-") == 0 ? "./-" : path;
    }
    return NULL;
}

/* A document that is built from the folder above it names its files "FOLDER/...". */
static const char *find_from_above(tex_reader *r, kkb_tex_role role, const char *name)
{
    const char *own = r->trees[0] ? strrchr(r->trees[0], '/') + 1 : "";
    size_t length = strlen(own);
    bool is_prefixed = length && strncmp(name, own, length) == 0 && name[length] == '/';
    return is_prefixed ? find(r, role, name + length + 1) : NULL;
}

/* NULL if it may be read. */
static const char *refusal(const tex_reader *r, const kkb_tex_name *real)
{
    struct stat status;
    if (!(is_below(real->text, r->trees[0]) || is_below(real->text, r->trees[1])))
        return "it lies outside the document's folder; allow it with --root FOLDER";
    if (stat(real->text, &status) != 0 || !S_ISREG(status.st_mode))
        return "it is not a regular file";
    for (size_t i = 0; i < r->file_count; i++)
        if (r->files[i].real == real->text)
            return "it includes itself";
    if (r->file_count >= MAX_FILE_DEPTH)
        return "the files are nested too deeply";
    if (real->readings >= MAX_READINGS)
        return "it is included too often";
    return r->bytes + (size_t)status.st_size > MAX_BYTES ? "the document is too large" : NULL;
}

bool kkb_tex_open(tex_reader *r, tex_item at, const char *folder, const char *name)
{
    kkb_tex_names *names = r->out->names;
    kkb_tex_role role = at.name->role;
    bool is_package = role == TEX_PACKAGE || role == TEX_CLASS;
    if (*folder && folder[strlen(folder) - 1] != '/')
        folder = kkb_tex_join(names, folder, "/")->text;
    name = kkb_tex_join(names, folder, name)->text;
    const char *path = r->folder ? find(r, role, name) : NULL;
    if (!path)
        path = find_from_above(r, role, name);
    kkb_tex_name *real = path ? real_path(r, path) : NULL;
    if (!real) {
        /* Many a preamble loads that table from TeX's own folders. */
        if (!is_package && role != TEX_INPUT_IF && !strstr(name, "glyphtounicode"))
            kkb_tex_warn(r, at, "cannot find the file %s", name);
        return false;
    }
    if (is_package && real->readings)
        return false;
    const char *reason = refusal(r, real);
    if (reason) {
        kkb_tex_warn(r, at, "%s is not read: %s", path, reason);
        return false;
    }
    tex_file outer = *TOP_FILE(r);
    kkb_error error;
    real->readings++;
    if (read_file(r, path, &error) != KKB_OK) {
        kkb_tex_warn(r, at, "%s", error.message);
        return false;
    }
    TOP_FILE(r)->base = *folder ? folder_of(r, path) : outer.base;
    TOP_FILE(r)->is_package = is_package || outer.is_package;
    TOP_FILE(r)->is_subfile = strcmp(at.name->text, "\\subfile") == 0;
    r->is_at_letter |= is_package;
    r->is_preamble |= is_package;
    return true;
}
