/* Text for a terminal, or for the log that stands in for one. */
#ifndef REPORTS_TERMINAL_CONSOLE_H
#define REPORTS_TERMINAL_CONSOLE_H

#include <stdio.h>

#include "reports/common/wording.h"

/* The first five are those of the statuses. */
enum style {
    STYLE_QUIET = STATUS_UNTESTED,
    STYLE_GOOD = STATUS_PASS,
    STYLE_HIDDEN = STATUS_HIDDEN,
    STYLE_WARNING = STATUS_KNOWN,
    STYLE_BAD = STATUS_FAIL,
    STYLE_STRONG,
    STYLE_PLAIN,
};

struct console {
    FILE *stream;
    bool colored;
};

/* Colour is for terminals only, and NO_COLOR or TERM=dumb turns it off. */
struct console console_open(FILE *stream);

/* Control characters are spelt out, line breaks too: only these functions end lines. */
void console_print(const struct console *console, enum style style, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void console_line(const struct console *console, enum style style, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void console_end_line(const struct console *console);

#endif
