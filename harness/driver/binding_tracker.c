#include "harness/driver/binding_tracker.h"

#include <stdlib.h>

#include "cases/support/support.h"

static int target_index(GLenum target)
{
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                     GL_TEXTURE_CUBE_MAP};
    for (int i = 0; i < TRACKED_TARGETS; i++)
        if (targets[i] == target)
            return i;
    return -1;
}

static int face_index(GLenum face)
{
    const bool cube = face - GL_TEXTURE_CUBE_MAP_POSITIVE_X < 6;
    return target_index(cube ? GL_TEXTURE_CUBE_MAP : face);
}

static void bind_name(struct binding_tracker *tracker, int target, GLuint name)
{
    tracker->bound[tracker->unit][target] = name;
    for (size_t i = 0; i < tracker->name_count; i++)
        if (tracker->names[i].name == name) {
            tracker->unsure |= name && tracker->names[i].target != target;
            return;
        }
    tracker->names = make_room(tracker->names, tracker->name_count, &tracker->name_capacity,
                               sizeof *tracker->names);
    tracker->names[tracker->name_count++] = (struct tracked_name){name, target};
}

static void delete_name(struct binding_tracker *tracker, GLuint name)
{
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        for (int target = 0; target < TRACKED_TARGETS; target++)
            if (tracker->bound[unit][target] == name)
                tracker->bound[unit][target] = 0;
}

void binding_tracker_step(struct binding_tracker *tracker, const struct ref_call *call)
{
    switch (call->op) {
    case REF_OP_Begin:
    case REF_OP_End:
        tracker->in_primitive = call->op == REF_OP_Begin;
        return;
    case REF_OP_NewList:
    case REF_OP_PopAttrib:
        tracker->unsure = true;
        return;
    case REF_OP_ActiveTexture:
        if (call->args[0].u - GL_TEXTURE0 < REF_MAX_UNITS)
            tracker->unit = call->args[0].u - GL_TEXTURE0;
        else
            tracker->unsure = true;
        break;
    case REF_OP_BindTexture:
        if (target_index(call->args[0].u) >= 0)
            bind_name(tracker, target_index(call->args[0].u), call->args[1].u);
        break;
    case REF_OP_DeleteTextures:
        for (int i = 0; i < ref_vector_length(call); i++)
            delete_name(tracker, (GLuint)ref_arg_number(call, 1, i));
        break;
    default:
        return;
    }
    tracker->unsure |= tracker->in_primitive;
}

void binding_tracker_clear(struct binding_tracker *tracker)
{
    free(tracker->names);
    *tracker = (struct binding_tracker){0};
}

GLuint binding_tracker_name(const struct binding_tracker *tracker, GLenum face)
{
    const int target = face_index(face);
    return target < 0 ? 0 : tracker->bound[tracker->unit][target];
}

bool binding_tracker_may_be_default(const struct binding_tracker *tracker, GLenum face)
{
    return face_index(face) >= 0 && (tracker->unsure || !binding_tracker_name(tracker, face));
}

bool call_defines_image(const struct ref_call *call, struct image_address *image)
{
    switch (call->op) {
    case REF_OP_TexImage1D:
    case REF_OP_TexImage2D:
    case REF_OP_TexImage3D:
    case REF_OP_CopyTexImage1D:
    case REF_OP_CopyTexImage2D:
    case REF_OP_CompressedTexImage1D:
    case REF_OP_CompressedTexImage2D:
    case REF_OP_CompressedTexImage3D:
        /* A paletted image with a negative level starts at level 0. */
        *image = (struct image_address){call->args[0].u, call->args[1].i < 0 ? 0 : call->args[1].i};
        return true;
    case REF_OP_Build1DMipmaps:
    case REF_OP_Build2DMipmaps:
        *image = (struct image_address){call->args[0].u, 0};
        return true;
    default:
        return false;
    }
}
