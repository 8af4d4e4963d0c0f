/* A palette changes between draws, and the indices stay: a driver that has expanded them to colours
 * must do so again. */
#include "cases/groups/sequences/palettes.h"

#include "cases/kit/palettes.h"

static void set_up_indices(struct call_list *list, struct subject *subject)
{
    subject->texture.internal_format = GL_COLOR_INDEX8_EXT;
    subject->texture.format = GL_COLOR_INDEX;
    make_subject(list, subject);
    load_palette(list, subject->texture.target, GL_RGBA, 256);
}

static void set_up_spare_shared(struct call_list *list, struct subject *subject)
{
    set_up_indices(list, subject);
    load_palette(list, GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGBA, 256);
}

static void set_up_shared(struct call_list *list, struct subject *subject)
{
    set_up_spare_shared(list, subject);
    gl_Enable(list, GL_SHARED_TEXTURE_PALETTE_EXT);
}

const struct showcase palette_showcase = {SCOPE_TARGET, 0, set_up_indices, draw_subject};
const struct showcase shared_switch_showcase = {SCOPE_CONTEXT, GL_TEXTURE_2D, set_up_spare_shared,
                                                draw_subject};
const struct showcase shared_palette_showcase = {SCOPE_CONTEXT, GL_TEXTURE_2D, set_up_shared,
                                                 draw_subject};

void change_palette(struct call_list *list, const struct subject *subject,
                    const struct change *change, bool after)
{
    const GLenum target = change->showcase == &shared_palette_showcase
                              ? GL_SHARED_TEXTURE_PALETTE_EXT
                              : subject->texture.target;
    if (change->leading[0] == UPLOAD_SUB_IMAGE)
        load_palette_part(list, target, after ? 70 : 30, 150);
    else
        load_palette(list, target, after ? change->leading[1] : GL_RGBA, 256);
}
