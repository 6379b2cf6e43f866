/* Draws and erases the progress bar. */
#include "tools/progress.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "conformance/run/watchdog.h"
#include "conformance/util/text.h"

enum { BAR_WIDTH = 24, FRAMES_PER_SECOND = 10 };

static void draw(struct progress *progress, double fraction, const char *text)
{
    char bar[BAR_WIDTH + 1] = {0}, line[160];
    memset(bar, '.', BAR_WIDTH);
    memset(bar, '#', (size_t)(fmin(fraction, 1) * BAR_WIDTH));
    progress->drawn_at = monotonic_seconds();
    snprintf(line, sizeof line, "[%s] %s, %.0f s", bar, text,
             progress->drawn_at - progress->started);
    /* A line that wraps cannot be overwritten. */
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    fprintf(stderr, "\r%.*s\033[K", window.ws_col ? window.ws_col - 1 : 79, line);
    progress->visible = true;
}

static void show_cases(struct run_observer *self, const struct results *results, size_t first)
{
    struct progress *progress = (struct progress *)self;
    for (size_t i = first; i < results->case_count; i++) {
        progress->unexpected += verdict_unexpected(results->cases[i].verdict);
    }
    const double now = monotonic_seconds();
    if (now - progress->drawn_at < 1.0 / FRAMES_PER_SECOND) {
        return;
    }
    char text[96];
    if (progress->time_limit > 0) {
        snprintf(text, sizeof text, "%zu cases, %zu failing", results->case_count,
                 progress->unexpected);
        draw(progress, (now - progress->started) / progress->time_limit, text);
    } else {
        snprintf(text, sizeof text, "%zu/%zu cases, %zu failing", results->case_count,
                 results->run.planned, progress->unexpected);
        draw(progress, (double)results->case_count / (double)results->run.planned, text);
    }
}

static void show_evidence(struct run_observer *self, size_t done, size_t count)
{
    char text[96];
    snprintf(text, sizeof text, "%zu/%zu reproducers and plots", done, count);
    draw((struct progress *)self, (double)done / (double)count, text);
}

void progress_print_warning(struct run_observer *self, const char *message)
{
    (void)self;
    fputs("glitmus: warning: ", stderr);
    text_write_plain(message, true, stderr);
    fputc('\n', stderr);
}

static void show_warning(struct run_observer *self, const char *message)
{
    progress_erase((struct progress *)self);
    progress_print_warning(self, message);
}

void progress_init(struct progress *progress, double time_limit)
{
    *progress = (struct progress){
        .observer.warn = show_warning,
        .started = monotonic_seconds(),
        .time_limit = time_limit,
    };
    const char *terminal = getenv("TERM");
    if (isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0)) {
        progress->observer.judged = show_cases;
        progress->observer.explaining = show_evidence;
    }
}

void progress_erase(struct progress *progress)
{
    if (progress->visible) {
        fputs("\r\033[K", stderr);
        progress->visible = false;
    }
}
