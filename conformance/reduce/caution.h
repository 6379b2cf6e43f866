/* How far a reduction dares to go on a driver. */
#ifndef REDUCE_CAUTION_H
#define REDUCE_CAUTION_H

/* Each time that a smaller case kills the driver, the reduction starts again with more of it. */
enum caution {
    CAUTION_NONE,
    CAUTION_KEEP_SWITCHES, /* calls without numbers, such as glEnable and glEndList, stay */
    CAUTION_NO_TRIALS,     /* the driver is shown no smaller case but the last */
};

#endif
