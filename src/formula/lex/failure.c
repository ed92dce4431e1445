/* How reading stops, or takes note of a doubt. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "formula/lex/lexer.h"

void kkb_lexer_fail(kkb_lexer *lexer, const char *place, const char *format, ...)
{
    if (lexer->status == KKB_OK) {
        char message[sizeof lexer->error->message / 2];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        lexer->status = KKB_FAIL_AT(lexer->error, lexer->span, place, "%s", message);
    }
    lexer->token.kind = KKB_TOKEN_END;
}

void kkb_lexer_doubt(kkb_lexer *lexer, const char *place, const char *format, ...)
{
    char message[KKB_MAX_DOUBT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (!lexer->scope->is_sheet)
        kkb_lexer_fail(lexer, place, "%s", message);
    else if (!*lexer->doubt)
        memcpy(lexer->doubt, message, sizeof message);
}
