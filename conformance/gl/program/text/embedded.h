// Supply this in context.c, as for the agent. It makes a context current, or returns 0.
// If your GL has no glReadPixels, supply the agent's read_pixel there too.
int make_context(int width, int height);

static int open_context(const char *path)
{
    return !path && make_context(WIDTH, HEIGHT);
}
