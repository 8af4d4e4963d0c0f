/* GENERATE_MIPMAP in each kind of internal format, and with a border. Drivers render the levels
 * where they can, and need another way for every format that they cannot render to. */
#include "cases/groups/mipmaps/mipmaps.h"
#include "cases/kit/blocks.h"
#include "cases/kit/delivery.h"
#include "cases/kit/readback.h"
#include "cases/kit/released.h"

/* Any filter keeps an image of one colour as it is, and the new colour is far from the old. */
static void build(struct call_list *list, const void *parameters)
{
    struct delivery delivery = *(const struct delivery *)parameters;
    const struct texture texture = delivery_texture(&delivery);
    const bool is_depth = texture.format == GL_DEPTH_COMPONENT;
    list->draws_nothing = true;
    delivery.pattern = (struct pattern){PATTERN_SOLID};
    prepare_delivery(list, &delivery);
    gl_TexParameteri(list, texture.target, GL_GENERATE_MIPMAP, GL_TRUE);
    delivery.has_region = true;
    texture_level_size(&texture, 0, delivery.region.size);
    for (int axis = 0; axis < target_info(texture.target)->dimensions; axis++)
        delivery.region.offset[axis] = -delivery.border;
    deliver(list, &delivery);
    gl_Finish(list);
    for (int level = 0; level < texture_level_count(&texture); level++) {
        query_image_shape(list, delivery_face(&delivery), level);
        read_image(list, &texture, delivery.site.face, level,
                   is_depth ? GL_DEPTH_COMPONENT : GL_RGBA, GL_UNSIGNED_BYTE);
    }
}

static void add_route(struct suite *suite, const struct ref_internal_format *format,
                      const struct site *site, enum route route, int border)
{
    struct delivery delivery = delivery_to(site, route);
    delivery.internal_format = format->name;
    delivery.border = border;
    if (format->base == GL_DEPTH_COMPONENT)
        delivery.format = GL_DEPTH_COMPONENT;
    ADD_CASE(suite, build, delivery, "mipmaps.generate_format.%s.%s.%s%s",
             format->encoding == REF_S3TC ? compressed_format_label(format->name)
                                          : internal_format_label(format->name),
             site->label, route_labels[route], border ? ".border" : "");
}

void add_generated_formats(struct suite *suite)
{
    static const GLenum sized[] = {GL_RGBA8,
                                   GL_RGB8,
                                   GL_ALPHA8,
                                   GL_LUMINANCE8,
                                   GL_LUMINANCE8_ALPHA8,
                                   GL_INTENSITY8,
                                   GL_RGB5,
                                   GL_RGBA16,
                                   1,
                                   2,
                                   3,
                                   4};
    const struct ref_internal_format *formats = released_internal_formats();
    for (const struct ref_internal_format *format = formats;
         format < formats + INTERNAL_FORMAT_COUNT; format++) {
        const bool is_depth = format->base == GL_DEPTH_COMPONENT;
        const bool is_special = is_depth || format->srgb || format->encoding != REF_PLAIN;
        if (!is_special || format->encoding == REF_PALETTED)
            continue;
        add_route(suite, format, &sites[SITE_2D], ROUTE_IMAGE, 0);
        add_route(suite, format, &sites[SITE_2D], ROUTE_SUB_IMAGE, 0);
        if (format->base == GL_RGBA)
            add_route(suite, format, &sites[SITE_2D], ROUTE_COPY_IMAGE, 0);
    }
    FOR_EACH (format, sized)
        add_route(suite, ref_internal_format(*format), &sites[SITE_2D], ROUTE_IMAGE, 0);
    for (int site = 0; site < SITE_LEVEL1; site++)
        for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++)
            add_route(suite, ref_internal_format(GL_RGBA), &sites[site], route, 1);
}
