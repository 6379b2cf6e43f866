/* Forks a process, and talks to it. */
#include "conformance/run/child.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "conformance/run/watchdog.h"

/* Elsewhere a worker ends when it next finds its socket closed. */
static void die_with_parent(pid_t parent)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent) {
        _exit(1);
    }
}

static bool fork_with_socket(struct child *child)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0) {
        return false;
    }
    /* An ignored SIGCHLD is inherited, and would lose how the worker ended. */
    signal(SIGCHLD, SIG_DFL);
    fflush(NULL);
    const pid_t parent = getpid(), pid = fork();
    if (pid == 0) {
        setpgid(0, 0);
        die_with_parent(parent);
        /* Only the parent decides what an interruption means. */
        signal(SIGINT, SIG_DFL);
        signal(SIGTERM, SIG_DFL);
        signal(SIGHUP, SIG_DFL);
        close(sockets[0]);
        child->pid = 0;
        child->socket = sockets[1];
        return true;
    }
    close(sockets[1]);
    if (pid < 0) {
        close(sockets[0]);
        return false;
    }
    /* In a group of its own, it is out of Ctrl-C's reach and can be killed with its children. */
    setpgid(pid, pid);
    child->pid = pid;
    child->socket = sockets[0];
    return true;
}

bool child_fork(struct child *child, struct error *error)
{
    child->heartbeat = mmap(NULL, sizeof *child->heartbeat, PROT_READ | PROT_WRITE,
                            MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (child->heartbeat == MAP_FAILED) {
        return error_no_memory(error);
    }
    if (!fork_with_socket(child)) {
        error_set(error, ERROR_SYSTEM, "cannot start a worker process: %s", strerror(errno));
        munmap(child->heartbeat, sizeof *child->heartbeat);
        return false;
    }
    return true;
}

static enum arrival fill(int socket, void *buffer, size_t *size, size_t wanted)
{
    while (*size < wanted) {
        const ssize_t count = recv(socket, (char *)buffer + *size, wanted - *size, MSG_DONTWAIT);
        if (count <= 0) {
            return count < 0 && (errno == EAGAIN || errno == EINTR) ? ARRIVAL_NOTHING : ARRIVAL_END;
        }
        *size += (size_t)count;
    }
    return ARRIVAL_MESSAGE;
}

enum arrival child_receive(struct child *child)
{
    struct wire *message = &child->message;
    if (child->header_size == 0) {
        wire_clear(message);
    }
    enum arrival arrival =
        fill(child->socket, &child->header, &child->header_size, sizeof child->header);
    if (arrival != ARRIVAL_MESSAGE) {
        return arrival;
    }
    if (!ARRAY_RESERVE(message->bytes, message->capacity, child->header.size)) {
        return ARRIVAL_END;
    }
    arrival = fill(child->socket, message->bytes, &message->size, child->header.size);
    if (arrival == ARRIVAL_MESSAGE) {
        child->header_size = 0;
        message->reading = true;
    }
    return arrival;
}

/* It is left unreaped, so that its number cannot pass to another process group. */
bool child_has_ended(const struct child *child)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child->pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid;
}

void child_dismiss(struct child *child)
{
    shutdown(child->socket, SHUT_WR);
}

int child_end(struct child *child, double deadline)
{
    while (monotonic_seconds() < deadline && !child_has_ended(child)) {
        poll(NULL, 0, 1);
    }
    kill(-child->pid, SIGKILL);
    kill(child->pid, SIGKILL);
    int status = 0;
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR) {
    }
    close(child->socket);
    munmap(child->heartbeat, sizeof *child->heartbeat);
    wire_free(&child->message);
    *child = (struct child){0};
    return status;
}
