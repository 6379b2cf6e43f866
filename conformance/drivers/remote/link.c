/* Moves bytes to and from an agent's process, and says how the process went wrong. */
#include "conformance/drivers/remote/link.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    STALL_SECONDS = 5, /* within a message, which an agent writes all at once */
    ENDING_MS = 2000,
    READ_SIZE = 1 << 16,
    /* What a shell exits with. */
    STATUS_NOT_EXECUTABLE = 126,
    STATUS_NOT_FOUND = 127,
    STATUS_SIGNAL = 128,
    LAST_USUAL_SIGNAL = 31,
};

static void close_end(int *descriptor)
{
    if (*descriptor != NO_STREAM) {
        close(*descriptor);
        *descriptor = NO_STREAM;
    }
}

bool link_open(struct link *link, link_starter *start, const struct driver_options *options,
               struct error *error)
{
    int requests[2] = {NO_STREAM, NO_STREAM}, replies[2] = {NO_STREAM, NO_STREAM};
    pid_t process = -1;
    if (pipe(requests) != 0 || pipe(replies) != 0) {
        error_set(error, ERROR_SYSTEM, "cannot make a pipe: %s", strerror(errno));
    } else {
        fcntl(requests[1], F_SETFL, O_NONBLOCK);
        process = start(options, requests[0], replies[1], error);
    }
    close_end(&requests[0]);
    close_end(&replies[1]);
    *link = (struct link){
        .process = process > 0 ? process : 0, .requests = requests[1], .replies = replies[0]};
    return process > 0;
}

/* False if it had to be killed. Its output stays open until then, or an agent would not tidy up. */
static bool end_process(struct link *link, int milliseconds, int *status)
{
    const pid_t process = link->process;
    bool ended = false;
    close_end(&link->requests);
    for (int waited = 0; process && !ended && waited < milliseconds; waited++) {
        poll(NULL, 0, waited > 0);
        ended = waitpid(process, status, WNOHANG) != 0;
    }
    close_end(&link->replies);
    if (process && !ended) {
        kill(getpgid(process) == process ? -process : process, SIGKILL);
        process_wait(process);
    }
    link->process = 0;
    return ended;
}

void link_close(struct link *link)
{
    int status;
    end_process(link, ENDING_MS, &status);
}

static void describe_end(struct link *link, char *text, size_t size)
{
    int status = 0;
    const bool ended = end_process(link, ENDING_MS, &status);
    const int code = WIFSIGNALED(status) ? STATUS_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
    if (!ended) {
        snprintf(text, size, "closed its output");
    } else if (code == STATUS_NOT_FOUND || code == STATUS_NOT_EXECUTABLE) {
        snprintf(text, size, "%s (status %d)",
                 code == STATUS_NOT_FOUND ? "was not found" : "cannot be executed", code);
    } else if (code > STATUS_SIGNAL && code <= STATUS_SIGNAL + LAST_USUAL_SIGNAL) {
        snprintf(text, size, "was killed by signal %d (%s)", code - STATUS_SIGNAL,
                 strsignal(code - STATUS_SIGNAL));
    } else {
        snprintf(text, size, "exited with status %d", code);
    }
}

static bool report_end(struct link *link, const struct reply *reply, struct error *error)
{
    char how[100];
    describe_end(link, how, sizeof how);
    if (reply->held > 0) {
        return error_set(error, ERROR_LINK,
                         "the agent's output stopped half-way through a message: the command %s",
                         how);
    }
    if (reply->kind == REPLY_OBSERVATIONS) {
        return error_set(error, ERROR_DRIVER, "the agent %s", how);
    }
    return error_set(error, ERROR_DRIVER,
                     reply->greeting->api[0] ? "the agent stopped while opening its driver: it %s"
                                             : "no agent answered: the command %s",
                     how);
}

static bool report_silence(const struct link *link, const struct reply *reply, struct error *error)
{
    if (reply->held > 0) {
        return error_set(error, ERROR_LINK,
                         "the agent's output stopped half-way through a message, for %d seconds; "
                         "does something on its way hold bytes back?",
                         STALL_SECONDS);
    }
    return error_set(error, ERROR_LINK,
                     "no agent answered within %.0f seconds: the command printed nothing "
                     "(a longer --timeout waits longer)",
                     link->patience);
}

/* A process that has stopped reading may still say why, so a failure here only ends the sending. */
static void send_some(struct link *link, const unsigned char **at, const unsigned char *end)
{
    const ssize_t count = write(link->requests, *at, (size_t)(end - *at));
    if (count >= 0) {
        *at += count;
    } else if (errno != EAGAIN && errno != EINTR) {
        close_end(&link->requests);
    }
    if (*at == end && link->last_request) {
        close_end(&link->requests);
    }
}

static bool receive_some(struct link *link, struct reply *reply, struct error *error)
{
    unsigned char bytes[READ_SIZE];
    const ssize_t count = read(link->replies, bytes, sizeof bytes);
    if (count > 0) {
        return reply_take(reply, bytes, (size_t)count, error);
    }
    return (count < 0 && errno == EINTR) || report_end(link, reply, error);
}

static bool exchange(struct link *link, const unsigned char *at, const unsigned char *end,
                     struct reply *reply, struct error *error)
{
    while (!reply->complete) {
        struct pollfd ends[] = {{.fd = link->replies, .events = POLLIN},
                                {.fd = at < end ? link->requests : NO_STREAM, .events = POLLOUT}};
        const double seconds = reply->held > 0 ? STALL_SECONDS : link->patience;
        const int ready =
            poll(ends, COUNT_OF(ends), seconds > 0 ? (int)fmin(1000 * seconds, INT_MAX) : -1);
        if (ready == 0) {
            return report_silence(link, reply, error);
        }
        if (ends[1].revents) {
            send_some(link, &at, end);
        }
        if (ends[0].revents && !receive_some(link, reply, error)) {
            return false;
        }
        if (link->driver && link->driver->show_life) {
            link->driver->show_life(link->driver);
        }
    }
    return at == end || reply->kind != REPLY_OBSERVATIONS ||
           error_set(error, ERROR_LINK, "the agent answered a script before it had read it");
}

bool link_exchange(struct link *link, const void *request, size_t size, struct reply *reply,
                   struct error *error)
{
    struct sigaction usual;
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &usual);
    const bool answered =
        exchange(link, request, (const unsigned char *)request + size, reply, error);
    sigaction(SIGPIPE, &usual, NULL);
    if (!answered) {
        int status;
        end_process(link, 0, &status);
    }
    return answered;
}
