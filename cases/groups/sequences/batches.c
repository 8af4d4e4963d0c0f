/* Drivers merge Begin/End blocks into one vertex buffer. These cases change the layout of a vertex
 * from block to block, and within one. What a block does not send keeps its last value. */
#include "cases/groups/sequences/sequences.h"

#include <stdio.h>

enum { COLOR = 1, SECONDARY_COLOR = 2, UNIT0 = 4, UNIT2 = 8, ALL_ATTRIBUTES = 15 };
enum setting { SETTING_BLOCKS, SETTING_LIST, SETTING_ONE_BLOCK, SETTING_COUNT };

struct batch_case {
    unsigned attributes[2];
    enum setting setting;
};

/* Unit 0 has two coordinates in one layout and four in the other. */
static void send_batch(struct call_list *list, int cell, unsigned attributes)
{
    static const struct mapping secondary = {{0.05f, 0.3f, 0.2f}, {0.2f, -0.1f}, {0, 0.1f, -0.15f}};
    const struct mapping colors = color_gradient(cell);
    const struct mapping flat = map_overview(GL_TEXTURE_2D, cell);
    const struct mapping first = cell % 2 ? map_projected(flat, 1.5f, 2) : flat;
    const struct mapping third = map_overview(GL_TEXTURE_2D, cell + 4);
    send_quad(list, &(struct quad){cell_of(list, cell),
                                   {attributes & UNIT0 ? &first : NULL, NULL,
                                    attributes & UNIT2 ? &third : NULL},
                                   attributes & COLOR ? &colors : NULL,
                                   attributes & SECONDARY_COLOR ? &secondary : NULL});
}

static void build(struct call_list *list, const void *parameters)
{
    const struct batch_case *p = parameters;
    use_pixel_coordinates(list);
    for (int unit = 0; unit <= 2; unit += 2)
        make_on_unit(list, unit, &(struct texture){.pattern = pattern_between(0.3f, 1)});
    gl_Enable(list, GL_COLOR_SUM);
    if (p->setting == SETTING_LIST)
        gl_NewList(list, 1, GL_COMPILE);
    for (int cell = 0; cell < 3; cell++) {
        if (p->setting != SETTING_ONE_BLOCK || cell == 0)
            gl_Begin(list, GL_TRIANGLES);
        send_batch(list, cell, p->attributes[cell % 2]);
        if (p->setting != SETTING_ONE_BLOCK || cell == 2)
            gl_End(list);
    }
    if (p->setting == SETTING_LIST) {
        gl_EndList(list);
        /* The first block reads these, not what was current when it was compiled. */
        gl_Color4f(list, 0.6f, 0.9f, 0.4f, 0.7f);
        gl_SecondaryColor3f(list, 0.2f, 0.05f, 0.1f);
        gl_TexCoord2f(list, 0.3f, 0.6f);
        gl_MultiTexCoord2f(list, GL_TEXTURE2, 0.8f, 0.4f);
        gl_CallList(list, 1);
    }
    gl_Begin(list, GL_TRIANGLES);
    send_batch(list, 3, 0);
    gl_End(list);
    gl_CheckImage(list);
}

static struct label attribute_label(unsigned attributes)
{
    struct label label;
    snprintf(label.text, sizeof label.text, "xy%s%s%s%s", attributes & COLOR ? "_c" : "",
             attributes & SECONDARY_COLOR ? "_sc" : "", attributes & UNIT0 ? "_t0" : "",
             attributes & UNIT2 ? "_t2" : "");
    return label;
}

void add_batch_sequences(struct suite *suite)
{
    static const char *const settings[SETTING_COUNT] = {"blocks", "list", "one_block"};
    for (unsigned first = 0; first <= ALL_ATTRIBUTES; first++) {
        for (unsigned second = first ? first : 1; second <= ALL_ATTRIBUTES; second++) {
            /* The first layout comes back after the second, so each pair needs only one order. */
            struct batch_case p = {{first, second}};
            for (p.setting = 0; p.setting < SETTING_COUNT; p.setting++)
                ADD_CASE(suite, build, p, "sequences.batches.%s.then_%s.%s",
                         attribute_label(first).text, attribute_label(second).text,
                         settings[p.setting]);
        }
    }
}
