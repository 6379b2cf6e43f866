/* glitmus capture: a real program's calls, as a case file. */
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>

#include "conformance/language/syntax/dialect.h"
#include "conformance/language/trace/trace.h"
#include "conformance/run/interrupt.h"
#include "conformance/util/output.h"
#include "conformance/util/text.h"
#include "tools/catalog/apis.h"
#include "tools/command.h"
#include "tools/traced_program.h"

static const char help[] =
    "Usage: glitmus capture [OPTION...] -- PROGRAM [ARGUMENT...]\n"
    "       glitmus capture [OPTION...] FILE.trace\n\n"
    "Runs an OpenGL program under apitrace, and writes its calls as a case file that stands\n"
    "alone. It takes the first frame with a lit vertex, and then ends the program. With no\n"
    "display, it starts Xvfb. It also takes frames from a trace that you already have.\n\n"
    "  -o, --output FILE   the case file, or - for standard output (default PROGRAM.case)\n"
    "      --frames A-B    these frames, or the one frame A; the first is 0\n"
    "      --api NAME      gl (for GLX) or egl; by default gl, and then egl if that sees no "
    "context\n"
    "      --timeout N     seconds to wait for the frames (default 30)\n\n"
    "Example:\n"
    "  glitmus capture -- glxgears && glitmus run glxgears.case\n";

/* Seconds without a call, after which the program is taken to wait for input. */
static const double quiet_after_flush = 0.3, quiet_in_frame = 3, quiet_though_busy = 5;
static const double least_pause = 0.05;

enum { GROWTH = 5 };

struct request {
    char *const *command;
    int count;
    const char *output, *api;
    struct frame_choice frames;
    long long timeout;
};

struct session {
    const struct request *request;
    struct traced_program program;
    struct capture capture;
    bool is_late;
    double patience; /* seconds before the first flush, for a program that does not survive one */
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool read_trace(struct session *session, const char *path, struct error *error)
{
    capture_free(&session->capture);
    return capture_read(&session->capture, all_apis, path, session->request->command[0],
                        session->request->frames, error);
}

/* The wrapper for GLX sees some calls of a program on EGL, but not its context. */
static bool lacks_context(const struct session *session)
{
    const struct contexts *contexts = &session->capture.follower.contexts;
    return contexts->thread_count == 0 && contexts->newest && !contexts->newest->handle;
}

/* Whether a program that makes no more calls has finished its frame. */
static bool has_settled(const struct follower *follower, double quiet_for)
{
    const bool is_whole = follower->is_flushed && !follower->has_swapped;
    return follower->lit_vertices > 0 && !follower->is_in_call &&
           quiet_for > (is_whole ? quiet_after_flush : quiet_in_frame);
}

/* How far the watching of one run has come. Times are in seconds. */
struct progress {
    double started_at, read_at, time_to_read, time_paused;
    size_t size_seen, size_read;
};

/* Each reading starts from the first call, so a trace that keeps growing is read seldom. */
static bool is_worth_reading(const struct session *session, const struct progress *progress,
                             size_t size, bool flushed)
{
    return size != progress->size_read &&
           (flushed || session->program.has_ended || session->is_late ||
            size >= GROWTH * progress->size_read ||
            now() - progress->read_at > progress->time_to_read);
}

/* Reading a long frame takes longer than drawing it, and that is not held against the program. */
static bool is_late(const struct session *session, const struct progress *progress)
{
    const double excused = session->capture.follower.lit_vertices > 0 ? progress->time_paused : 0;
    return now() - progress->started_at - excused > (double)session->request->timeout;
}

/* Reads the trace as it grows, with the program paused, until it holds the frames. */
static bool watch(struct session *session, struct error *error)
{
    struct traced_program *program = &session->program;
    const struct follower *follower = &session->capture.follower;
    struct progress progress = {.started_at = now(), .read_at = now()};
    while (!program->has_ended && !session->is_late) {
        traced_program_wait(program, least_pause + progress.time_to_read / 8);
        if (interrupt_pending()) {
            return error_set(error, ERROR_INPUT, "the capture was interrupted");
        }
        session->is_late = is_late(session, &progress);
        const double quiet_for = now() - progress.read_at;
        const bool is_due = progress.size_seen == traced_program_size(program) &&
                            now() - progress.started_at > session->patience;
        const bool flushed =
            (is_due || session->is_late) &&
            traced_program_flush(program, session->is_late || quiet_for > quiet_though_busy);
        progress.size_seen = traced_program_size(program);
        if (is_worth_reading(session, &progress, progress.size_seen, flushed)) {
            const double paused_at = now();
            traced_program_pause(program, true);
            progress.size_read = traced_program_size(program);
            /* apitrace may fail on a trace that is still being written. */
            const bool was_read = read_trace(session, program->trace, error);
            if (lacks_context(session) ||
                (was_read ? follower->is_complete : error->located || program->has_ended)) {
                return was_read || lacks_context(session);
            }
            traced_program_pause(program, false);
            progress.read_at = now();
            progress.time_to_read = progress.read_at - paused_at;
            progress.time_paused += progress.time_to_read;
        } else if ((flushed && has_settled(follower, quiet_for)) ||
                   (is_due && progress.size_read == progress.size_seen &&
                    traced_program_died_of_flush(program))) {
            break;
        }
    }
    session->patience = 1 + 3 * (now() - progress.started_at);
    return true;
}

/* A program that its flush has ended too early is run again, for longer. */
static bool run_under(struct session *session, const char *api, struct error *error)
{
    const struct request *request = session->request;
    const struct follower *follower = &session->capture.follower;
    session->patience = 0;
    for (;;) {
        capture_free(&session->capture);
        session->capture = (struct capture){0};
        const bool ok =
            traced_program_start(&session->program, api, request->command, request->count, error) &&
            watch(session, error);
        traced_program_stop(&session->program);
        const bool is_enough = follower->is_complete || (request->frames.kind != FRAMES_RANGE &&
                                                         has_settled(follower, quiet_in_frame));
        if (!ok || session->is_late || is_enough ||
            !traced_program_died_of_flush(&session->program)) {
            return ok;
        }
    }
}

static bool record(struct session *session, struct error *error)
{
    const struct traced_program *program = &session->program;
    const char *api = session->request->api;
    if (!run_under(session, api ? api : "gl", error)) {
        return false;
    }
    const bool was_unseen =
        program->has_ended && program->status == 0 && traced_program_size(program) == 0;
    return api || !(was_unseen || lacks_context(session)) || run_under(session, "egl", error);
}

/* Says how the program failed, if it did. */
static bool describe_failure(const struct session *session, char *text, size_t size)
{
    const struct traced_program *program = &session->program;
    if (!program->has_ended || program->status == 0 || traced_program_died_of_flush(program)) {
        return false;
    }
    char said[256], ending[64];
    traced_program_last_words(program, said, sizeof said);
    const int fatal = WIFSIGNALED(program->status) ? WTERMSIG(program->status)
                                                   : traced_program_fatal_signal(program);
    if (fatal) {
        snprintf(ending, sizeof ending, "%s", strsignal(fatal));
    } else {
        snprintf(ending, sizeof ending, "exit status %d", WEXITSTATUS(program->status));
    }
    snprintf(
        text, size, "%s failed (%s)%s%s%s", session->request->command[0], ending, *said ? ": " : "",
        said,
        program->lacks_display
            ? "; there is no display, and Xvfb cannot be started (Debian: apt-get install xvfb)"
            : "");
    return true;
}

static bool check_lit(const struct session *session, struct error *error)
{
    const struct request *request = session->request;
    const struct follower *follower = &session->capture.follower;
    char failure[1024], when[128] = "";
    if (lacks_context(session) && *session->program.folder) {
        return error_set(error, ERROR_INPUT,
                         "apitrace did not see %s make its context; try the other --api",
                         request->command[0]);
    }
    if (follower->lit_vertices > 0) {
        return true;
    }
    if (describe_failure(session, failure, sizeof failure)) {
        return error_set(error, ERROR_INPUT, "%s", failure);
    }
    if (session->is_late) {
        snprintf(when, sizeof when, " in %lld seconds (see --timeout)", request->timeout);
    }
    if (!follower->contexts.newest) {
        return error_set(
            error, ERROR_INPUT, "%s draws nothing lit: apitrace saw it make no OpenGL context%s%s",
            request->command[0], when,
            session->is_late && !request->api ? "; if it uses EGL, try --api egl" : "");
    }
    if (follower->frame < request->frames.first) {
        return error_set(error, ERROR_INPUT, "%s does not reach frame %zu%s; it ends %zu",
                         request->command[0], request->frames.first, when, follower->frame);
    }
    return error_set(
        error, ERROR_INPUT, "%s draws nothing lit%s: %s", request->command[0],
        request->frames.kind == FRAMES_RANGE && !*when ? " in these frames" : when,
        follower->shaded_draws
            ? "it draws with vertex shaders, which take the place of fixed-function lighting"
            : "no vertex is drawn while GL_LIGHTING is enabled");
}

static const char *describe(struct session *session, const char *subject)
{
    const struct follower *follower = &session->capture.follower;
    struct arena *arena = &session->capture.arena;
    const size_t first =
        follower->frames.kind == FRAMES_RANGE ? follower->frames.first : follower->frame;
    const size_t last = follower->frame -
                        (follower->frame > first && !follower->is_complete && !follower->has_drawn);
    const char *frames = first == last ? arena_printf(arena, "Frame %zu", first)
                                       : arena_printf(arena, "Frames %zu-%zu", first, last);
    const char *shaded =
        follower->shaded_draws ? " Draws that a vertex shader colours are left out." : "";
    return frames ? arena_printf(arena, "%s of %s; vertices: %.0f, lit: %.0f.%s", frames, subject,
                                 follower->vertices, follower->lit_vertices, shaded)
                  : NULL;
}

static bool write_case(struct session *session, struct error *error)
{
    const struct request *request = session->request;
    struct arena *arena = &session->capture.arena;
    const bool to_terminal = request->output && strcmp(request->output, "-") == 0;
    const char *name = family_name_for_file(
        arena, request->output && !to_terminal ? request->output : request->command[0]);
    const char *path = request->output ? request->output
                       : name          ? arena_printf(arena, "%s.case", name)
                                       : NULL;
    const char *comment = describe(session, path_file_name(request->command[0]));
    struct output output = {.stream = stdout};
    if (!name || !path || !comment) {
        return error_no_memory(error);
    }
    if (!to_terminal && !output_open(&output, path, error)) {
        return false;
    }
    capture_write(&session->capture, name, comment, output.stream);
    if (!to_terminal && !output_commit(&output, error)) {
        return false;
    }
    char line[2048];
    if (describe_failure(session, line, sizeof line)) {
        text_write_plain(line, false, stderr);
        fputs("; this is what it drew before that.\n", stderr);
    }
    if (session->is_late && !session->capture.follower.is_complete) {
        fputs("The time ran out before the last frame ended (see --timeout).\n", stderr);
    }
    snprintf(line, sizeof line, "%s: %s", to_terminal ? name : path, comment);
    text_write_plain(line, false, stderr);
    fputc('\n', stderr);
    return true;
}

static bool is_trace_file(const char *path)
{
    char start[256] = "";
    FILE *stream = fopen(path, "rb");
    const size_t size = stream ? fread(start, 1, sizeof start - 1, stream) : 0;
    if (stream) {
        fclose(stream);
    }
    return trace_form_of(path, start, size) == TRACE_BINARY || dialect_matches(path, "*.trace");
}

static enum exit_status capture(const struct request *request)
{
    struct session session = {.request = request};
    struct error error;
    interrupt_defer();
    const bool ok = (!request->output || strcmp(request->output, "-") == 0 ||
                     output_check(request->output, &error)) &&
                    (request->count == 1 && is_trace_file(request->command[0])
                         ? read_trace(&session, request->command[0], &error)
                         : record(&session, &error)) &&
                    check_lit(&session, &error) && write_case(&session, &error);
    traced_program_free(&session.program);
    capture_free(&session.capture);
    interrupt_deliver();
    return ok ? EXIT_EXPECTED : command_fail(&error);
}

static bool parse_frames(const char *text, struct frame_choice *frames)
{
    const size_t length = strspn(text, "0123456789");
    const char *last = text[length] == '-' ? text + length + 1 : text;
    *frames = (struct frame_choice){FRAMES_RANGE, strtoul(text, NULL, 10), strtoul(last, NULL, 10)};
    if (length && *last && !last[strspn(last, "0123456789")] && frames->first <= frames->last) {
        return true;
    }
    command_usage_error("capture", "--frames takes a frame or a range, such as 7 or 0-2, not '%s'",
                        text);
    return false;
}

static bool take_option(int option, struct request *request)
{
    switch (option) {
    case 'o':
        request->output = optarg;
        return true;
    case 'F':
        return parse_frames(optarg, &request->frames);
    case 'A':
        request->api = optarg;
        if (strcmp(optarg, "gl") != 0 && strcmp(optarg, "egl") != 0) {
            command_usage_error(
                "capture", "--api is gl or egl, as only OpenGL programs can be captured, not '%s'",
                optarg);
            return false;
        }
        return true;
    case 'T':
        return command_parse_integer("capture", "--timeout", optarg, 1, 86400, &request->timeout);
    default:
        return false;
    }
}

static enum exit_status capture_main(int argc, char **argv)
{
    static const struct option options[] = {{"output", required_argument, NULL, 'o'},
                                            {"frames", required_argument, NULL, 'F'},
                                            {"api", required_argument, NULL, 'A'},
                                            {"timeout", required_argument, NULL, 'T'},
                                            {0}};
    struct request request = {.frames.kind = FRAMES_FIRST_LIT, .timeout = 30};
    for (int option; (option = command_next_option(argc, argv, "o:", options)) != OPTION_END;) {
        if (!take_option(option, &request)) {
            return EXIT_BAD_INPUT;
        }
    }
    request.command = argv + optind;
    request.count = argc - optind;
    return request.count ? capture(&request)
                         : command_usage_error("capture", "name the program, after --");
}

const struct command capture_command = {"capture", "record a real program's calls as a case", help,
                                        capture_main};
