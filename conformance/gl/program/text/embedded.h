// Supply this in context.c. It makes a new context current, and returns 0 if it cannot.
int make_context(int width, int height);

static int open_context(const char *path)
{
    return !path && make_context(WIDTH, HEIGHT);
}
