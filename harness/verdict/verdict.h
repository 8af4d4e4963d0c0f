/* Judges a recording against the specification, by running its case on the reference. */
#ifndef HARNESS_VERDICT_VERDICT_H
#define HARNESS_VERDICT_VERDICT_H

#include "harness/recording/recording.h"
#include "harness/verdict/frame.h"
#include "harness/verdict/sight.h"
#include "harness/verdict/symptom.h"
#include "reference/reference.h"

enum outcome { OUTCOME_PASS, OUTCOME_WARN, OUTCOME_FAIL };

enum { DIAGNOSIS_SIZE = 128 };
/* How the diagnosis of an undue error starts: a recording does not say which call raised it. */
#define UNNAMED_CALL "a call"
#define WRONG_ALPHA_DIAGNOSIS "only alpha is wrong"

/* The first failing image. Pixels are RGBA bytes, bottom row first. */
struct evidence {
    int width, height;
    uint8_t *observed, *exact;
    uint8_t *illegal;    /* a picture: illegal pixels red over a dim copy of the exact image */
    uint8_t *low, *high; /* the legal candidate nearest to each observed pixel */
};

struct verdict {
    enum outcome outcome;
    size_t call_index;    /* the first check that failed or warned; `count` for the last GetError */
    enum symptom symptom; /* of a failure; under JUDGE_QUICKLY any image is SYMPTOM_WRONG_PIXELS */
    /* The symptom with its particulars, "red and blue are swapped", or empty if it has none. It
     * holds no count or position, so the cases of one bug mostly share it. */
    char diagnosis[DIAGNOSIS_SIZE];
    size_t illegal_pixels; /* in that check; below JUDGE_FULLY, at most 1 */
    const char *section;   /* of the specification, if the failure shows one, or ""; static */
    char summary[256]; /* one line, the diagnosis first: "only alpha is wrong: 12 illegal pixels" */
    char details[2048];         /* from JUDGE_FULLY: lines about a telling pixel, or empty */
    struct evidence evidence;   /* NULL pointers unless an image failed under JUDGE_WITH_EVIDENCE */
    struct sight sight;         /* from judge() only the blindness of a refused framebuffer */
    enum view view;             /* from judge_with_warning(): whose details and evidence it has */
    unsigned unjudged;          /* as ref_unjudged() */
    const char *undefined;      /* of a frame: why some of it is, or NULL; static */
    struct ref_choices choices; /* that it was judged with, after the forks */
    /* Of a frame. The rest describes its first failure, mostly the first wrong draw. The quirks are
     * left NULL. Under JUDGE_QUICKLY it ends with that draw, of which it has one pixel, and has no
     * shares. */
    struct frame_findings frame;
};

enum judge_effort {
    JUDGE_QUICKLY, /* the outcome and the call; stops at the first illegal pixel */
    JUDGE_WITH_SYMPTOM,
    JUDGE_FULLY,
    JUDGE_WITH_EVIDENCE,
};

/* `config` gives the driver's limits and the profile's precision. `list` may be a rewrite of the
 * list that was replayed, if it has the same observed calls. The caller clears the verdict. */
void judge(const struct ref_config *config, const struct call_list *list,
           const struct recording *recording, enum judge_effort effort, struct verdict *verdict);

/* As judge(), but a case that fails only above the `low` profile warns, unless `config` is
 * stricter than `default`: whoever asks for that wants to see the failures. It also says
 * what it could not see: whatever the outcome, a case with a `sight.blindness` has not passed.
 * Of the list and the views that the recording has, the worst outcome counts. A frame gets the
 * wrong draws of all of them, and the particulars of the first. */
void judge_with_warning(const struct ref_config *config, const struct call_list *list,
                        const struct recording *recording, enum judge_effort effort,
                        struct verdict *verdict);

/* For a frame that has had this verdict from judge_with_warning(): those of the `suspects` among
 * its wrong draws that `list`, a rewrite of it, does not clear. Only their ordinals count. The
 * caller clears the findings. */
struct frame_findings judge_draws_again(const struct ref_config *config,
                                        const struct call_list *list,
                                        const struct recording *recording,
                                        const struct verdict *failure,
                                        const struct frame_findings *suspects);

/* For the same, once its wrong draws have their quirks: puts the particulars of frame_lead_draw()
 * in the place of the first wrong draw's. */
void tell_of_lead_draw(const struct ref_config *config, const struct call_list *list,
                       const struct recording *recording, enum judge_effort effort,
                       struct verdict *verdict);

void verdict_clear(struct verdict *verdict);

#endif
