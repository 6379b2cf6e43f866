/* An agent for the toy GL. */
/*
 *     cc -o toy-agent -I.. main.c context.c toy_gl.c ../glitmus_agent.c -lm
 *     glitmus run --exec ./toy-agent --filter 'att.*'
 */
#include "context.h"
#include "glitmus_agent.h"

int main(void)
{
    const struct glitmus_agent agent = {.make_context = make_context, .read_pixel = read_pixel};
    return glitmus_agent_serve(&agent);
}
