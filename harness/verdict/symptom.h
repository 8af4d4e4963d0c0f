/* How a case fails: see "Symptoms" in docs/verdict.md. */
#ifndef HARNESS_VERDICT_SYMPTOM_H
#define HARNESS_VERDICT_SYMPTOM_H

/* From the coarsest fault to the finest, as one hides those after it. Files hold the names. */
enum symptom {
    SYMPTOM_NONE, /* it did not fail, or the run was stored without symptoms */
    SYMPTOM_CRASH,
    SYMPTOM_HANG,
    SYMPTOM_STRAY_WRITE,
    SYMPTOM_UNDUE_ERROR,
    SYMPTOM_NOTHING_WRITTEN,
    SYMPTOM_NOTHING_DRAWN,
    SYMPTOM_FLIPPED,
    SYMPTOM_SHIFTED,
    SYMPTOM_CHANNELS_SWAPPED,
    SYMPTOM_UNTEXTURED,
    SYMPTOM_WRONG_LEVEL,
    SYMPTOM_WRONG_ALPHA,
    SYMPTOM_WRONG_PIXELS, /* an image that shows none of the above */
    SYMPTOM_WRONG_ANSWER,
    SYMPTOM_WRONG_ERROR, /* one was due, and none or another came */
    SYMPTOM_COUNT,
};

/* "undue-error"; NULL for SYMPTOM_NONE. */
const char *symptom_name(enum symptom symptom);
/* "an error that was not due"; NULL for SYMPTOM_NONE. */
const char *symptom_words(enum symptom symptom);
/* SYMPTOM_NONE for NULL, and for a name that this version does not know. */
enum symptom symptom_named(const char *name);

#endif
