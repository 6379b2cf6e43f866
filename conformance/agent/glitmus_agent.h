/* The glitmus agent, for linking with an OpenGL or OpenGL ES 1.1 library. See embedding.md. */
/*
 *     int main(void)
 *     {
 *         struct glitmus_agent agent = {.make_context = make_context};
 *         return glitmus_agent_serve(&agent);
 *     }
 *
 *     $ cc -o my-agent main.c glitmus_agent.c my_gl.c -lm
 *     $ glitmus run --exec ./my-agent
 */
#ifndef GLITMUS_AGENT_H
#define GLITMUS_AGENT_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*glitmus_agent_function)(void);

/* Only make_context is needed. Leave the others zero for what their comments describe. */
struct glitmus_agent {
    /*
     * Destroys the last context, if any, and makes a new one current: in GL's initial state, with a
     * framebuffer of at least this size. Returns 0 if it cannot.
     */
    int (*make_context)(int width, int height);

    /* One pixel of that framebuffer, with y = 0 at the bottom. Without it, glReadPixels is used. */
    void (*read_pixel)(int x, int y, unsigned char rgba[4]);

    /*
     * The GL function of that name, or NULL. Without it, the agent takes those that are linked into
     * the program, which needs GCC or Clang and an ELF target.
     */
    glitmus_agent_function (*find)(const char *name);

    /*
     * Each moves exactly that many bytes, waiting as long as it takes, and returns 0 if the link
     * has closed. Without them, the agent uses standard input and output.
     */
    int (*receive)(void *bytes, size_t size);
    int (*send)(const void *bytes, size_t size);

    /* The width and height to ask of make_context, from 64 to 2048. Without it, 256. */
    int size;

    /* How reproducers reach this driver: "wgl", or without it, through make_context. */
    const char *driver;
};

/* Serves glitmus until the link closes, and returns 0; or 1, after it has reported a failure. */
int glitmus_agent_serve(const struct glitmus_agent *agent);

#ifdef __cplusplus
}
#endif

#endif
