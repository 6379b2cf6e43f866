/* Prints styled text with its control characters spelt out. */
#include "reports/terminal/console.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "conformance/util/text.h"

struct console console_open(FILE *stream)
{
    const bool refused =
        *text_or(getenv("NO_COLOR"), "") || strcmp(text_or(getenv("TERM"), "dumb"), "dumb") == 0;
    return (struct console){stream, !refused && isatty(fileno(stream))};
}

__attribute__((format(printf, 3, 0))) static void
print_styled(const struct console *console, enum style style, const char *format, va_list arguments)
{
    static const char *const codes[] = {
        [STYLE_QUIET] = "2",  [STYLE_GOOD] = "32",  [STYLE_WARNING] = "33",
        [STYLE_BAD] = "1;31", [STYLE_STRONG] = "1", [STYLE_HIDDEN] = "35",
    };
    char *text = NULL;
    if (vasprintf(&text, format, arguments) < 0) {
        fputs("(out of memory)", console->stream);
        return;
    }
    const bool colored = console->colored && style != STYLE_PLAIN;
    if (colored) {
        fprintf(console->stream, "\033[%sm", codes[style]);
    }
    text_write_plain(text, false, console->stream);
    fputs(colored ? "\033[0m" : "", console->stream);
    free(text);
}

void console_print(const struct console *console, enum style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_styled(console, style, format, arguments);
    va_end(arguments);
}

void console_line(const struct console *console, enum style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_styled(console, style, format, arguments);
    va_end(arguments);
    console_end_line(console);
}

void console_end_line(const struct console *console)
{
    fputc('\n', console->stream);
}
