#include "fuzz/target.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "base/memory.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    kkb_buffer text = {0};
    kkb_error error = {0};
    if (fuzz_accepts(kkb_decode_text(&text, (const char *)bytes, length, "input", &error), &error))
        /* With no spare room, so that a read past the end is seen. */
        fuzz_text(text.data = kkb_reallocate(text.data, text.length + 1));
    kkb_buffer_clear(&text);
    return 0;
}

void fuzz_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    abort();
}

bool fuzz_accepts(kkb_status status, const kkb_error *error)
{
    if (status != KKB_OK && !*error->message)
        fuzz_fail("status %d has no message", (int)status);
    return status == KKB_OK;
}

kkb_scope fuzz_scope(kkb_sheet *sheet)
{
    static const char definitions[] = "c = 3/2\n"
                                      "f(x, y) = x/y\n  where x in [0, 1], y in (0, inf)\n"
                                      "g_m(m) = floor(m/2)\n  where m in integers [1, inf)\n";
    kkb_error error;
    kkb_sheet_init(sheet);
    if (kkb_sheet_add(sheet, NULL, definitions, &error) != KKB_OK)
        fuzz_fail("%s", error.message);
    return (kkb_scope){sheet->graph, .definitions = &sheet->definitions};
}
