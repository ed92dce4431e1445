/* Which format the output file's name asks for, and the names that promise what is never written.
 */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/cli.h"
#include "report/plot.h"

static bool is_among(const char *extension, const char *const *list, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (kkb_equal_ignoring_case(extension, list[i]))
            return true;
    return false;
}

kkb_status cli_read_file_type(cli_options *o, kkb_error *error)
{
    static const char *const binary[] = {
        "pdf",     "ps",      "eps",     "dvi",  "png",  "jpg",  "jpeg", "gif",  "bmp",
        "tif",     "tiff",    "webp",    "svgz", "emf",  "wmf",  "xls",  "xlsx", "xlsm",
        "xlsb",    "ods",     "odt",     "odp",  "doc",  "docx", "rtf",  "ppt",  "pptx",
        "numbers", "parquet", "feather", "h5",   "hdf5", "mat",  "npy",  "npz",  "pkl",
        "rds",     "sqlite",  "zip",     "gz",   "bz2",  "xz",   "zst",  "tar",  "7z"};
    static const char *const marked_up[] = {"html", "htm", "xml", "yaml", "yml", "toml", "ipynb"};
    o->has_format = o->format != NULL;
    const char *dot = o->output ? strrchr(o->output, '.') : NULL;
    if (!dot || strchr(dot, '/'))
        return KKB_OK;
    if (is_among(dot + 1, binary, KKB_COUNT(binary)) ||
        (!o->has_format && is_among(dot + 1, marked_up, KKB_COUNT(marked_up))))
        return KKB_FAIL(error, KKB_INVALID,
                        "kkbound does not write %s files; name the file .txt, .csv, .tsv, .json, "
                        ".md or .tex, or .svg for a picture, and convert that",
                        dot);
    o->format = o->has_format ? o->format : dot + 1;
    return KKB_OK;
}

bool cli_wants_smtlib(const cli_options *o)
{
    return o->has_format && kkb_equal_ignoring_case(o->format, "smtlib");
}

kkb_status cli_choose_format(cli_session *session)
{
    cli_options *o = &session->options;
    kkb_picture picture;
    if (!o->format || kkb_format_named(&o->style.format, o->format))
        return KKB_OK;
    if (cli_wants_smtlib(o))
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "only show writes SMT-LIB, as in: kkbound show 'CLAIM' --format smtlib");
    if (o->has_format)
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "--format takes text, csv, tsv, json, markdown or latex, not '%.40s'",
                        o->format);
    if (kkb_picture_named(&picture, o->format))
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "a .%s file is a picture, which only plot and schedule draw; name the file "
                        ".txt, .csv, .tsv, .json, .md or .tex",
                        o->format);
    return KKB_OK;
}
