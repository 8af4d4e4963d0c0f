#include "harness/verdict/symptom.h"

#include <string.h>

static const struct {
    const char *name, *words;
} symptoms[SYMPTOM_COUNT] = {
    [SYMPTOM_CRASH] = {"crash", "a crash"},
    [SYMPTOM_HANG] = {"hang", "a hang"},
    [SYMPTOM_STRAY_WRITE] = {"stray-write", "a write outside the output"},
    [SYMPTOM_UNDUE_ERROR] = {"undue-error", "an error that was not due"},
    [SYMPTOM_NOTHING_WRITTEN] = {"nothing-written", "nothing written"},
    [SYMPTOM_NOTHING_DRAWN] = {"nothing-drawn", "nothing drawn"},
    [SYMPTOM_FLIPPED] = {"flipped", "a flipped image"},
    [SYMPTOM_SHIFTED] = {"shifted", "a shifted image"},
    [SYMPTOM_CHANNELS_SWAPPED] = {"channels-swapped", "channels swapped"},
    [SYMPTOM_UNTEXTURED] = {"untextured", "drawn untextured"},
    [SYMPTOM_WRONG_LEVEL] = {"wrong-level", "another mipmap level"},
    [SYMPTOM_WRONG_ALPHA] = {"wrong-alpha", "wrong only in alpha"},
    [SYMPTOM_WRONG_PIXELS] = {"wrong-pixels", "wrong pixels"},
    [SYMPTOM_WRONG_ANSWER] = {"wrong-answer", "a wrong answer"},
    [SYMPTOM_WRONG_ERROR] = {"wrong-error", "not the error that was due"},
};

const char *symptom_name(enum symptom symptom)
{
    return symptoms[symptom].name;
}

const char *symptom_words(enum symptom symptom)
{
    return symptoms[symptom].words;
}

enum symptom symptom_named(const char *name)
{
    for (enum symptom symptom = SYMPTOM_NONE + 1; name && symptom < SYMPTOM_COUNT; symptom++)
        if (strcmp(name, symptoms[symptom].name) == 0)
            return symptom;
    return SYMPTOM_NONE;
}
