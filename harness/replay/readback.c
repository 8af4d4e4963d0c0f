#include "harness/replay/readback.h"

#include <string.h>

#include "harness/replay/initial_values.h"

enum { MAX_CHANGES = 64 }; /* more than there is state that bears on ReadPixels */

/* The calls that put the case's state back. */
struct changes {
    struct ref_call calls[MAX_CHANGES];
    size_t count;
};

static bool driver_has_parameter(const struct driver *driver, GLenum pname)
{
    const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, pname);
    return info && has_feature(driver->limits.features, info->feature);
}

static bool is_pack_parameter(GLenum pname)
{
    return pname >= GL_PACK_SWAP_BYTES && pname <= GL_PACK_ALIGNMENT;
}

static bool is_color_transfer_parameter(GLenum pname)
{
    return pname == GL_MAP_COLOR || pname == GL_RED_SCALE || pname == GL_RED_BIAS ||
           (pname >= GL_GREEN_SCALE && pname <= GL_ALPHA_BIAS) ||
           (pname >= GL_POST_CONVOLUTION_RED_SCALE && pname <= GL_POST_CONVOLUTION_ALPHA_BIAS) ||
           (pname >= GL_POST_COLOR_MATRIX_RED_SCALE && pname <= GL_POST_COLOR_MATRIX_ALPHA_BIAS);
}

static void suspend_pack_parameter(struct driver *driver, GLenum pname, struct changes *changes)
{
    const GLint initial = (GLint)initial_value(pname)[0];
    const GLint value = driver_integer(driver, pname, initial);
    if (value == initial)
        return;
    driver_PixelStorei(driver, pname, initial);
    changes->calls[changes->count++] =
        (struct ref_call){REF_OP_PixelStorei, {{.u = pname}, {.i = value}}};
}

static void suspend_transfer_parameter(struct driver *driver, GLenum pname, struct changes *changes)
{
    const GLfloat initial = initial_value(pname)[0];
    const GLfloat value = driver_float(driver, pname, initial);
    if (value == initial)
        return;
    driver_PixelTransferf(driver, pname, initial);
    changes->calls[changes->count++] =
        (struct ref_call){REF_OP_PixelTransferf, {{.u = pname}, {.f = value}}};
}

static void suspend_imaging_stage(struct driver *driver, GLenum stage, struct changes *changes)
{
    if (!driver_IsEnabled(driver, stage))
        return;
    driver_Disable(driver, stage);
    changes->calls[changes->count++] = (struct ref_call){REF_OP_Enable, {{.u = stage}}};
}

static void suspend_pack_buffer(struct driver *driver, struct changes *changes)
{
    const GLint name = driver_integer(driver, GL_PIXEL_PACK_BUFFER_BINDING, 0);
    driver_BindBuffer(driver, GL_PIXEL_PACK_BUFFER, 0);
    changes->calls[changes->count++] =
        (struct ref_call){REF_OP_BindBuffer, {{.u = GL_PIXEL_PACK_BUFFER}, {.i = name}}};
}

static void suspend_setting(struct driver *driver, const struct ref_call *call,
                            struct changes *changes)
{
    const GLenum name = call->args[0].u;
    switch (call->op) {
    case REF_OP_PixelStorei:
    case REF_OP_PixelStoref:
        if (is_pack_parameter(name) && (!driver->limits.es || name == GL_PACK_ALIGNMENT))
            suspend_pack_parameter(driver, name, changes);
        break;
    case REF_OP_PixelTransferi:
    case REF_OP_PixelTransferf:
        if (is_color_transfer_parameter(name) && driver_has_parameter(driver, name))
            suspend_transfer_parameter(driver, name, changes);
        break;
    case REF_OP_Enable:
        if (((name >= GL_CONVOLUTION_1D && name <= GL_SEPARABLE_2D) ||
             (name >= GL_COLOR_TABLE && name <= GL_POST_COLOR_MATRIX_COLOR_TABLE)) &&
            driver_has_parameter(driver, name))
            suspend_imaging_stage(driver, name, changes);
        break;
    case REF_OP_BindBuffer:
        if (name == GL_PIXEL_PACK_BUFFER && driver_has_parameter(driver, name))
            suspend_pack_buffer(driver, changes);
        break;
    default:
        break;
    }
}

static void read_from_draw_buffer(struct driver *driver, struct changes *changes)
{
    const GLint drawn = driver_integer(driver, GL_DRAW_BUFFER, GL_BACK);
    const GLint read = driver_integer(driver, GL_READ_BUFFER, GL_BACK);
    const GLint wanted = drawn == GL_NONE || drawn == GL_FRONT_AND_BACK ? GL_BACK : drawn;
    if (wanted == read)
        return;
    driver_ReadBuffer(driver, (GLenum)wanted);
    changes->calls[changes->count++] = (struct ref_call){REF_OP_ReadBuffer, {{.i = read}}};
}

static void load_color_matrix(struct driver *driver, const GLfloat matrix[16])
{
    const GLint mode = driver_integer(driver, GL_MATRIX_MODE, GL_MODELVIEW);
    driver_MatrixMode(driver, GL_COLOR);
    driver_LoadMatrixf(driver, matrix);
    driver_MatrixMode(driver, (GLenum)mode);
}

void read_driver_image(struct driver *driver, const struct usage *usage, int width, int height,
                       uint8_t *rgba)
{
    static const GLfloat identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    struct changes changes;
    changes.count = 0;
    if (usage->two_buffers)
        read_from_draw_buffer(driver, &changes);
    for (size_t i = 0; i < usage->setting_count && changes.count < MAX_CHANGES; i++)
        suspend_setting(driver, usage->settings[i], &changes);
    GLfloat color_matrix[16];
    const bool has_color_matrix =
        usage_has(usage, REF_OP_MatrixMode, GL_COLOR) && driver_has_parameter(driver, GL_COLOR);
    if (has_color_matrix) {
        memcpy(color_matrix, identity, sizeof identity);
        driver_GetFloatv(driver, GL_COLOR_MATRIX, color_matrix);
        load_color_matrix(driver, identity);
    }

    /* Rows of RGBA bytes are a multiple of the initial alignment. */
    driver->read_pixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);

    if (has_color_matrix)
        load_color_matrix(driver, color_matrix);
    while (changes.count)
        driver_execute(driver, &changes.calls[--changes.count]);
}
