// Older drivers have some functions only under an extension's name.
static void *find(const char *name)
{
    const char *suffixes[] = {"", "ARB", "EXT", "OES"};
    for (int i = 0; i < 4; i++) {
        char whole[80];
        snprintf(whole, sizeof whole, "%s%s", name, suffixes[i]);
        void *function = look_up(whole);
        if (function) {
            return function;
        }
    }
    fprintf(stderr, "the driver has no %s\n", name);
    exit(2);
}
