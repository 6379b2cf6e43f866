/* A program that runs under apitrace, on a display of its own if there is none. */
#ifndef TOOLS_TRACED_PROGRAM_H
#define TOOLS_TRACED_PROGRAM_H

#include "conformance/util/subprocess.h"

/* All zero is ready for traced_program_start, which may be called again after a stop. */
struct traced_program {
    char folder[PATH_MAX];
    char trace[PATH_MAX + 16], log[PATH_MAX + 16];
    pid_t process, server;
    bool lacks_display;
    bool has_ended; /* by itself */
    int status;     /* then, as wait gives it */
};

/* `api` is apitrace's name for it: "gl" or "egl". */
bool traced_program_start(struct traced_program *program, const char *api, char *const *command,
                          int count, struct error *error);
/* Lets it run for up to so long. */
void traced_program_wait(struct traced_program *program, double seconds);
/* Of the trace so far. apitrace holds back up to a megabyte of calls. */
size_t traced_program_size(const struct traced_program *program);
/* Has apitrace write what it holds back, if the program is asleep: only then is that safe. */
bool traced_program_flush(struct traced_program *program, bool even_if_busy);
/* As happens to a program that a script has started. */
bool traced_program_died_of_flush(const struct traced_program *program);
/* The signal that apitrace says has ended the program, or 0. */
int traced_program_fatal_signal(const struct traced_program *program);
void traced_program_pause(const struct traced_program *program, bool paused);
/* Ends the program and all that it has started. The trace stays. */
void traced_program_stop(struct traced_program *program);
/* The last line that the program printed, or "". */
void traced_program_last_words(const struct traced_program *program, char *text, size_t size);
void traced_program_free(struct traced_program *program);

#endif
