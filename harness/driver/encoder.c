#include "harness/driver/encoder.h"

#include <stdlib.h>
#include <string.h>

#include "harness/driver/byte_order.h"
#include "harness/driver/driver.h"
#include "harness/driver/es/translator.h"
#include "harness/driver/names.h"
#include "harness/driver/spelling.h"
#include "harness/recording/changes.h"

/* Bytes on either side of an output, which the driver must leave alone. */
enum { GUARD_BEFORE = 16, GUARD_AFTER = 240 };

void encoder_clear(struct encoder *encoder)
{
    free(encoder->names);
    swapped_case_destroy(encoder->swapped);
    es_translator_destroy(encoder->es);
    *encoder = (struct encoder){0};
}

bool encoder_begin_case(struct driver *driver, const struct call_list *list, struct error *reason)
{
    if (!names_begin_case(driver, list, reason))
        return false;
    if (!driver->script->traits.other_byte_order)
        return true;
    driver->encoder.swapped = swap_case(list, &driver->limits, reason);
    return driver->encoder.swapped != NULL;
}

/* SIZE_MAX if the call is the harness's own, or the case is not swapped. */
static size_t index_in_swapped_case(const struct encoder *encoder, const struct ref_call *call)
{
    const struct swapped_case *swapped = encoder->swapped;
    if (!swapped)
        return SIZE_MAX;
    const size_t index = ((uintptr_t)call - (uintptr_t)swapped->originals) / sizeof *call;
    return index < swapped->count ? index : SIZE_MAX;
}

/* A blob that is not the case's, such as an array of the ES translator's, has just one type. */
static player_address place_blob(struct driver *driver, const struct ref_call *call, int arg)
{
    const struct ref_data *data = &call->args[arg].data;
    const struct swapped_case *swapped = driver->encoder.swapped;
    const bool is_swapped =
        swapped && (uintptr_t)data->bytes - (uintptr_t)swapped->data < swapped->size;
    return script_share(driver->script, data->bytes, data->size,
                        is_swapped ? 1 : argument_element_size(call, arg));
}

/* 0 if the name is a plain number. */
static player_address generated_name(const struct encoder *encoder, GLuint name)
{
    const GLuint index = name - GENERATED_NAME;
    return index < encoder->name_count ? encoder->names[index] : 0;
}

static struct operand scalar_operand(const struct encoder *encoder, enum ref_arg_kind kind,
                                     const union ref_arg *arg)
{
    struct operand operand = NUMBER(arg->u);
    if (kind == REF_ARG_DOUBLE) {
        memcpy(&operand.value, &arg->d, sizeof arg->d);
        operand.is_double = true;
    } else if (kind == REF_ARG_TEXTURE && generated_name(encoder, arg->u)) {
        operand = STORED_AT(generated_name(encoder, arg->u));
    } else if (kind == REF_ARG_INT || kind == REF_ARG_COUNT || kind == REF_ARG_SIZE ||
               kind == REF_ARG_FIXED || kind == REF_ARG_SHORT || kind == REF_ARG_BYTE) {
        operand.mode = PLAYER_SIGNED;
    }
    return operand;
}

static player_address place_vector(struct driver *driver, const struct ref_call *call, int arg)
{
    const struct ref_data *data = &call->args[arg].data;
    const int step = argument_element_size(call, arg);
    const size_t size = data->source == REF_SOURCE_UNCHECKED
                            ? (size_t)ref_vector_length(call) * (size_t)step
                            : data->size;
    const player_address address = script_copy(driver->script, data->bytes, size, step);
    const bool has_names = ref_call_info(call->op)->args[arg].kind == REF_ARG_TEXTURES;
    for (uint32_t i = 0; has_names && i < size / sizeof(GLuint); i++) {
        const player_address name = generated_name(&driver->encoder, ((GLuint *)data->bytes)[i]);
        if (name)
            script_add(driver->script, PLAYER_COPY, address + 4 * i, 4, name);
    }
    return address;
}

static struct operand pointer_operand(struct driver *driver, const struct ref_call *call, int arg)
{
    const enum ref_shape shape = ref_kind_info(ref_call_info(call->op)->args[arg].kind)->shape;
    const struct ref_data *data = &call->args[arg].data;
    player_address address = 0;
    if (data->source == REF_SOURCE_OFFSET)
        return NUMBER((uintptr_t)data->bytes);
    if (data->source == REF_SOURCE_LAST_RESULT)
        address = driver->encoder.last_result;
    else if (shape == REF_SHAPE_OUT || shape == REF_SHAPE_OUT_BLOB)
        address = data->size ? driver->encoder.output : 0;
    else if (data->bytes && shape == REF_SHAPE_VECTOR)
        address = place_vector(driver, call, arg);
    else if (data->bytes)
        address = place_blob(driver, call, arg);
    return address ? POINTER_TO(address) : NUMBER(0);
}

static void encode(void *user, const struct ref_call *call)
{
    struct driver *driver = user;
    struct ref_setting room;
    if (call->op == REF_OP_WriteMapping || call->op == REF_OP_ReadMapping)
        names_use_mapping(driver, call, pointer_operand(driver, call, 3));
    if (!ref_is_gl_call(call->op))
        return;
    call = call_for_driver(driver, call, &room);
    if (!call)
        return;
    const struct ref_call_info *info = ref_call_info(call->op);
    struct operand operands[REF_MAX_ARGS];
    for (int i = 0; i < info->arg_count; i++)
        operands[i] = ref_kind_info(info->args[i].kind)->shape == REF_SHAPE_SCALAR
                          ? scalar_operand(&driver->encoder, info->args[i].kind, &call->args[i])
                          : pointer_operand(driver, call, i);
    names_map_operands(driver, call, operands);
    script_call(driver->script, call->op, operands, (size_t)info->arg_count);
}

void driver_execute(struct driver *driver, const struct ref_call *call)
{
    struct encoder *encoder = &driver->encoder;
    if (names_before_call(driver, call))
        return;
    const size_t index = index_in_swapped_case(encoder, call);
    if (index != SIZE_MAX)
        call = &encoder->swapped->calls[index];
    if (driver->api.es && !encoder->es)
        encoder->es = es_translator_create(encode, driver);
    if (encoder->es)
        es_translate(encoder->es, call);
    else if (!driver->context.pair_bound || !framebuffers_select(driver, call))
        encode(driver, call);
    names_after_call(driver, call);
}

// clang-format off
#define DRIVER_DEFINE(name, handler, result, feature, call_class, count, ...) \
    void driver_##name(struct driver *driver REF_EACH(REF_PARAMETER, __VA_ARGS__)) \
    { \
        struct ref_call call = {.op = REF_OP_##name}; \
        REF_EACH(REF_PACK, __VA_ARGS__) \
        driver_execute(driver, &call); \
    }
// clang-format on
/* A GLbyte is a number, and GL's outputs are not const. */
REF_CALLS(DRIVER_DEFINE) // NOLINT(bugprone-signed-char-misuse,readability-non-const-parameter)

static bool is_unwritten(const uint8_t *bytes, size_t size)
{
    return bytes[0] == REF_UNWRITTEN && memcmp(bytes, bytes + 1, size - 1) == 0;
}

static void hear_observation(const struct question *question, const struct answer *answer)
{
    struct observation *observation = question->user;
    const enum ref_arg_kind result = (enum ref_arg_kind)question->tag;
    observation->result = result == REF_ARG_VOID      ? 0
                          : result == REF_ARG_BOOLEAN ? (GLboolean)answer->result
                                                      : answer->result;
    if (!observation->size)
        return;
    const uint8_t *output = answer->bytes + GUARD_BEFORE;
    if (question->mirrors)
        unswap_output(observation->bytes, output, question->mirrors, observation->size);
    else
        memcpy(observation->bytes, output, observation->size);
    observation->overrun = !is_unwritten(answer->bytes, GUARD_BEFORE) ||
                           !is_unwritten(output + observation->size, GUARD_AFTER);
}

/* False if no later call can need the output. */
static bool keep_output(struct encoder *encoder, const struct ref_call *call, size_t size)
{
    if (size && ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) >= 0) {
        encoder->last_result = encoder->output;
        return true;
    }
    if (call->op != REF_OP_GenTextures)
        return false;
    for (uint32_t i = 0; i < (size_t)ref_vector_length(call) && i < size / sizeof(GLuint); i++) {
        encoder->names = make_room(encoder->names, encoder->name_count, &encoder->name_capacity,
                                   sizeof *encoder->names);
        encoder->names[encoder->name_count++] = encoder->output + 4 * i;
    }
    return true;
}

static void describe_elements(struct encoder *encoder, const struct ref_call *call,
                              struct question *question)
{
    const size_t index = index_in_swapped_case(encoder, call);
    if (index != SIZE_MAX && encoder->swapped->mirrors[index]) {
        question->mirrors = encoder->swapped->mirrors[index];
        encoder->swapped->mirrors[index] = NULL;
    } else { /* An output is always the last argument. */
        question->element_size =
            argument_element_size(call, ref_call_info(call->op)->arg_count - 1);
    }
}

/* Gives the address of the guard before it. */
static player_address reserve_output(struct driver *driver, uint64_t guarded_size)
{
    const player_address area = script_reserve(driver->script, guarded_size);
    driver->encoder.output = area + GUARD_BEFORE;
    if (guarded_size)
        script_add(driver->script, PLAYER_FILL, area, (uint32_t)guarded_size, REF_UNWRITTEN);
    return area;
}

static void read_image(struct driver *driver, int width, int height)
{
    if (driver->has_image_reader)
        script_add(driver->script, PLAYER_READ_IMAGE, driver->encoder.output, (uint32_t)width,
                   (uint32_t)height);
    else /* Rows of RGBA bytes are a multiple of the initial alignment. */
        driver_call(driver, FUNCTION_READ_PIXELS, NUMBER(0), NUMBER(0), NUMBER(width),
                    NUMBER(height), NUMBER(GL_RGBA), NUMBER(GL_UNSIGNED_BYTE),
                    POINTER_TO(driver->encoder.output));
}

static void hear_guard(const struct question *question, const struct answer *answer)
{
    struct observation *observation = question->user;
    observation->overrun |= !is_unwritten(answer->bytes, answer->size);
}

static void hear_changes(const struct question *question, const struct answer *answer)
{
    struct observation *observation = question->user;
    if (answer->changes_so_far > MOST_CHANGE_BYTES) {
        observation->result = CHANGES_DROPPED;
        return;
    }
    observation->size = answer->size;
    observation->bytes = memcpy(allocate(answer->size + 1, 1), answer->bytes, answer->size);
}

/* The guards go first, as the changes are packed into the end of one. */
static void observe_changes(struct driver *driver, int width, int height,
                            struct observation *observation)
{
    struct script *script = driver->script;
    struct encoder *encoder = &driver->encoder;
    const uint32_t size = 4 * (uint32_t)width * (uint32_t)height;
    if (!encoder->draw_picture) {
        encoder->draw_picture = script_reserve(script, size);
        script_add(script, PLAYER_FILL, encoder->draw_picture, size, REF_UNWRITTEN);
    }
    const uint64_t reserved = script->reserved;
    const player_address area = reserve_output(driver, GUARD_BEFORE + size + GUARD_AFTER);
    read_image(driver, width, height);
    struct question guard = {hear_guard, observation, .size = GUARD_BEFORE,
                             .filler = REF_UNWRITTEN};
    script_ask(script, area, guard);
    guard.size = GUARD_AFTER;
    script_ask(script, encoder->output + size, guard);
    script_ask(script, encoder->output - PLAYER_RUN_HEAD,
               (struct question){hear_changes, observation, .size = PLAYER_RUN_HEAD + size,
                                 .earlier = encoder->draw_picture});
    script->reserved = reserved;
}

void driver_observe(struct driver *driver, const struct ref_call *call, int width, int height,
                    struct observation *observation)
{
    if (call->op == REF_OP_CheckDraw) {
        observe_changes(driver, width, height, observation);
        return;
    }
    struct script *script = driver->script;
    const struct ref_call_info *info = ref_call_info(call->op);
    const bool is_check = info->call_class == REF_CLASS_CHECK;
    const uint64_t reserved = script->reserved;
    const uint64_t size = observation->size ? GUARD_BEFORE + observation->size + GUARD_AFTER : 0;
    const player_address area = reserve_output(driver, size);
    if (is_check)
        read_image(driver, width, height);
    else
        driver_execute(driver, call);
    struct question question = {hear_observation, observation, (int)info->result, (uint32_t)size,
                                .filler = REF_UNWRITTEN};
    if (size && !is_check)
        describe_elements(&driver->encoder, call, &question);
    script_ask(script, area, question);
    if (!names_observe(driver, call, driver->encoder.output, observation) &&
        !keep_output(&driver->encoder, call, observation->size))
        script->reserved = reserved;
}
