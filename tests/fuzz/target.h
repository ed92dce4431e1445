/* Each tests/fuzz/NAME.c that has a folder tests/fuzz/inputs/NAME is a target: it defines
   fuzz_text. libFuzzer or replay.c provides main. */
#ifndef KKB_TESTS_FUZZ_TARGET_H
#define KKB_TESTS_FUZZ_TARGET_H

#include <stdint.h>

#include "formula/sheet/sheet.h"

void fuzz_text(const char *text);

/* Decodes the bytes as those of a file, and calls fuzz_text. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);
/* Prints the message and aborts. */
_Noreturn void fuzz_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Whether the status is KKB_OK. Any other must come with a message. */
bool fuzz_accepts(kkb_status status, const kkb_error *error);
/* Starts a sheet with a constant `c` and functions `f` and `g_m`. The caller clears it. */
kkb_scope fuzz_scope(kkb_sheet *sheet);

#endif
