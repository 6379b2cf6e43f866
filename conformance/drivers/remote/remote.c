/* A session with an agent: starting it, its greeting, and scripts. */
#include "conformance/drivers/remote/remote.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { PLAY_HEADER_SIZE = PROTOCOL_HEADER_SIZE + 4 };

static pid_t start_shell(const char *command, int input, int output, bool own_session,
                         struct error *error)
{
    return process_start(
        &(struct launch){.arguments = (const char *const[]){"/bin/sh", "-c", command, NULL},
                         .input = input,
                         .output = output,
                         .log = STDERR_FILENO,
                         .death_signal = SIGKILL,
                         .own_session = own_session},
        error);
}

/* It stays in the worker's process group, and so ends with a worker that is killed for a hang. */
pid_t remote_start_command(const struct driver_options *options, int input, int output,
                           struct error *error)
{
    driver_set_environment();
    return start_shell(options->command, input, output, false, error);
}

/* Without a terminal, ssh says at once that it wanted a password, which no worker could give. */
static pid_t start_without_terminal(const struct driver_options *options, int input, int output,
                                    struct error *error)
{
    return start_shell(options->command, input, output, true, error);
}

bool remote_ask_api(const struct driver_options *options, double seconds,
                    char api[GREETING_API_SIZE], struct error *error)
{
    char line[PROTOCOL_MAX_LINE];
    snprintf(line, sizeof line, PROTOCOL_HOST_NAME " %d\n", PROTOCOL_VERSION);
    struct greeting greeting = {0};
    struct reply reply = {.kind = REPLY_FIRST_LINE, .greeting = &greeting};
    struct link link;
    /* An ignored SIGCHLD is inherited, and would lose how the command ended. */
    signal(SIGCHLD, SIG_DFL);
    bool answered = link_open(&link, start_without_terminal, options, error);
    link.patience = seconds;
    link.last_request = true;
    answered = answered && link_exchange(&link, line, strlen(line), &reply, error);
    link_close(&link);
    memcpy(api, greeting.api, sizeof greeting.api);
    return answered;
}

bool remote_open(struct remote *remote, const struct driver_type *type, const char *driver,
                 link_starter *start, const struct driver_options *options, struct error *error)
{
    remote->driver.type = type;
    remote->driver.target.agent = options->command;
    char line[PROTOCOL_MAX_LINE];
    snprintf(line, sizeof line, PROTOCOL_HOST_NAME " %d %s %s %s\n", PROTOCOL_VERSION,
             framebuffer_name(options->framebuffer), options->frugal ? "frugal" : "fast",
             driver ? driver : "any");
    struct reply reply = {.kind = REPLY_GREETING, .greeting = &remote->greeting};
    if (!link_open(&remote->link, start, options, error) ||
        !link_exchange(&remote->link, line, strlen(line), &reply, error)) {
        return false;
    }
    remote->link.driver = &remote->driver;
    return strcmp(remote->greeting.api, type->api->name) == 0 ||
           error_set(error, ERROR_DRIVER, "the agent tests %s, where one for %s was expected",
                     remote->greeting.api, type->api->name);
}

void remote_close(struct driver *driver)
{
    struct remote *remote = (struct remote *)driver;
    link_close(&remote->link);
    greeting_free(&remote->greeting);
    free(remote->request);
    free(remote);
}

void remote_begin_script(struct remote *remote)
{
    remote->size = PLAY_HEADER_SIZE;
}

unsigned char *remote_reserve(struct remote *remote, size_t size)
{
    return ARRAY_RESERVE(remote->request, remote->capacity, remote->size + size)
               ? remote->request + remote->size
               : NULL;
}

void remote_add(struct remote *remote, const unsigned char *end)
{
    remote->size = (size_t)(end - remote->request);
}

bool remote_play(struct remote *remote, struct observation *observations, size_t count,
                 struct error *error)
{
    if (!remote_reserve(remote, 0) || remote->size > UINT32_MAX || count > UINT32_MAX) {
        return error_no_memory(error);
    }
    unsigned char *at = remote->request;
    protocol_put_array(&at, PROTOCOL_PLAY, PROTOCOL_TAG_SIZE, 1);
    protocol_put(&at, remote->size - PROTOCOL_HEADER_SIZE, 4);
    protocol_put(&at, count, 4);
    for (size_t i = 0; i < count; i++) {
        observations[i] = (struct observation){0};
    }
    struct reply reply = {.kind = REPLY_OBSERVATIONS, .observations = observations, .count = count};
    if (remote->failure.kind == ERROR_NONE &&
        link_exchange(&remote->link, remote->request, remote->size, &reply, &remote->failure)) {
        return true;
    }
    *error = remote->failure;
    return false;
}
