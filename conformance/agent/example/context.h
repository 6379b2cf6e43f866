/* The two functions of context.c. glitmus_agent.h says what they must do. */
#ifndef CONTEXT_H
#define CONTEXT_H

int make_context(int width, int height);
void read_pixel(int x, int y, unsigned char rgba[4]);

#endif
