/* One delivery under all the state that an upload reads. The texels are read back, and may be drawn
 * first. */
#ifndef CASES_GROUPS_SEQUENCES_UPLOAD_CASE_H
#define CASES_GROUPS_SEQUENCES_UPLOAD_CASE_H

#include "cases/kit/delivery.h"

enum kind { KIND_PIXELS, KIND_COPY, KIND_BLOCKS };
enum transfer { NO_TRANSFER, SCALED, MAPPED };
enum history { FIRST, AFTER_DRAW, OVER_OTHER_IMAGE, GENERATING, BELOW_BASE_LEVEL };

struct upload_case {
    struct delivery delivery; /* on unit 0, which shows the result */
    enum kind kind;
    int unit;
    enum transfer transfer;
    GLenum list_mode;
    enum history history;
    bool is_drawn;
};

/* A case_builder whose parameters are a struct upload_case. */
void build_upload_case(struct call_list *list, const void *parameters);

#endif
