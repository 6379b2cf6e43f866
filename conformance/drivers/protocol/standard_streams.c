/* Takes standard input and output for the protocol, on Windows, on POSIX, or in plain C. */
#include "conformance/drivers/protocol/standard_streams.h"

#include <stdio.h>

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>

static FILE *take_standard_output(void)
{
    const int descriptor = _dup(1);
    _setmode(0, _O_BINARY);
    _setmode(descriptor, _O_BINARY);
    _dup2(2, 1);
    return _fdopen(descriptor, "wb");
}
#elif defined(__unix__) || defined(__APPLE__)
#include <unistd.h>

static FILE *take_standard_output(void)
{
    const int descriptor = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    return fdopen(descriptor, "wb");
}
#else
static FILE *take_standard_output(void)
{
    return stdout;
}
#endif

static FILE *reply_stream;

static int receive_from_input(void *bytes, size_t size)
{
    return fread(bytes, 1, size, stdin) == size;
}

static int send_to_output(const void *bytes, size_t size)
{
    return reply_stream && fwrite(bytes, 1, size, reply_stream) == size &&
           fflush(reply_stream) == 0;
}

struct transport standard_streams(void)
{
    if (!reply_stream && (reply_stream = take_standard_output())) {
        /* The channel has its own buffer, and each message should be one write. */
        setvbuf(reply_stream, NULL, _IONBF, 0);
    }
    return (struct transport){receive_from_input, send_to_output};
}
