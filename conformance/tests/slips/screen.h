/* Decides, without glitmus, whether a mutant of lighting.c is worth a trial. */
#ifndef SLIPS_SCREEN_H
#define SLIPS_SCREEN_H

enum screening { CHANGES_RESULTS, CHANGES_NOTHING, MISBEHAVES };

/*
 * Whether the library `mutant` gives colours that neither the correct lighting nor the library
 * `other` (if there is one) gives. One that traps or does not end misbehaves.
 */
enum screening screen(const char *mutant, const char *other);

#endif
