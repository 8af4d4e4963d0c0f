/* What faulty_driver.c can do wrong. A case sets a fault off with glColor4ub(fault, 11, 22, 33).
 * For generated cases, $FAULT names one that every draw after the first $FAULT_AFTER sets off.
 * $FAULT_AT_START names one for the making of a context, and $FAULT_AT_END for its unloading.
 * $RENDERER and $DRIVER_VERSION are the renderer and version strings, and $EXTENSIONS is the list
 * of those. $LACKS names a function that it does not have.
 *
 * With $AT_LOAD it adds a line to the file "loads" whenever it is loaded, and does as that says:
 * see enum at_load. With $LINKS it opens first.so as a global library and then second.so, and its
 * images are wrong unless that one's ask() gives 1. */
#ifndef HARNESS_RUN_TESTS_DRIVERS_FAULTS_H
#define HARNESS_RUN_TESTS_DRIVERS_FAULTS_H

enum fault {
    FAULT_NONE,
    FAULT_SEGFAULT,
    FAULT_ABORT,
    FAULT_EXIT,
    FAULT_HANG,
    FAULT_LOST_CONTEXT,
    FAULT_FLOOD, /* prints 8 MB and goes on */
    FAULT_ENDLESS_FLOOD,
    FAULT_EAT_MEMORY, /* 512 MB, then it hangs */
    FAULT_LEAK,       /* 8 MB */
    FAULT_CLOSE_FILES,
    FAULT_GARBLE_RESULT,    /* writes to the stream */
    FAULT_CRASH_WITH_CHILD, /* which keeps the player's files open; its id goes to "process" */
    FAULT_WRONG_IMAGE,
    FAULT_WRONG_ONCE, /* unless the file "happened" exists, which it makes */
    FAULT_POISON,     /* spoils the process for the next fault */
    FAULT_POISON_AND_FAIL,
    FAULT_WRONG_IF_POISONED,
    FAULT_WRONG_UNLESS_POISONED,
    FAULT_WRONG_OR_POISONED_ABORT,
    FAULT_KILL_PARENT, /* then it hangs; its own id goes to "process" */
    FAULT_INTERRUPT_PARENT,
    FAULT_NEVER_START_AGAIN, /* crashes, and makes the file "broken", which stops later contexts */
    FAULT_OFF_BY_THREE,
    FAULT_WRONG_AFTER_FIRST_IMAGE, /* of its process */
    FAULT_ABORT_AT_20TH_IMAGE,
    FAULT_CHANGE_FOLDER, /* to "elsewhere", and the image is wrong */
    FAULT_SET_LOCALE,    /* to "comma", and the image is wrong */
    FAULT_OVERRUN_IMAGE, /* by 4 bytes, like the next */
    FAULT_OVERRUN_QUERY, /* of glGetTexImage, for a 4 x 4 RGBA image */
    FAULT_RENAME_LATER,  /* the renderer of the contexts that follow */
    FAULT_RESET_DEVICE,  /* crashes once, and no context can be made for 2 s */
    FAULT_SPOIL_CONTEXT, /* with GL_OUT_OF_MEMORY; all its images are wrong from then on */
    FAULT_REPORT_LEAK,   /* as LeakSanitizer does, at length */
};

enum at_load {
    AT_LOAD_NOTHING = 1,
    AT_LOAD_START_THREAD,
    AT_LOAD_OPEN_FILE,
    AT_LOAD_SHARE_MEMORY,
    AT_LOAD_IGNORE_CHILDREN,
    AT_LOAD_NOTE_PROCESS, /* in any other, the making of a context aborts */
};

#endif
