#include "harness/driver/checkup.h"

#include <string.h>

enum { MOST_VALUES = 16 }; /* that any of the harness's queries gives */

static void hear_checkup(const struct question *question, const struct answer *answer)
{
    struct driver *driver = question->user;
    struct registers registers;
    memcpy(&registers, answer->bytes, answer->size);
    for (size_t i = 0; i < COUNT_OF(registers.findings); i++)
        driver->findings |= registers.findings[i] ? 1U << i : 0;
    for (size_t i = 0; i < COUNT_OF(registers.errors) && registers.errors[i]; i++) {
        const bool lost =
            registers.errors[i] == GL_CONTEXT_LOST || i + 1 == COUNT_OF(registers.errors);
        /* After OUT_OF_MEMORY the state of the GL is undefined (2.5). */
        driver->findings |= FOUND_ERROR | (lost ? FOUND_LOST : 0) |
                            (registers.errors[i] == GL_OUT_OF_MEMORY ? FOUND_SPOILT : 0);
    }
}

void check_up(struct driver *driver)
{
    struct script *script = driver->script;
    player_address more = 0;
    for (player_address flag = REGISTER(errors); flag < REGISTER(findings); flag += 4) {
        script_call(script, REF_OP_GetError, NULL, 0);
        script_add(script, PLAYER_KEEP, flag);
        more = more ? more : script_begin_unless(script, flag, GL_NO_ERROR);
    }
    script_end_unless(script, more);
    script_ask(
        script, 0,
        (struct question){hear_checkup, driver, .size = REGISTER(single), .element_size = 4});
    script_add(script, PLAYER_FILL, 0, REGISTER(single), 0);
}

static void hear_string(const struct question *question, const struct answer *answer)
{
    static const char *const names[] = {"vendor", "renderer", "version"};
    struct driver *driver = question->user;
    const char *before = driver->strings[question->tag], *now = (const char *)answer->bytes;
    if (strcmp(before, now) == 0 || driver->findings & FOUND_OTHER_DRIVER)
        return;
    driver->findings |= answer->result ? FOUND_OTHER_DRIVER : FOUND_LOST;
    error_format(&driver->change, "the %s changed from '%.200s' to '%.200s'", names[question->tag],
                 before, now);
}

void check_strings(struct driver *driver)
{
    static const enum driver_string checked[] = {DRIVER_RENDERER, DRIVER_VERSION, DRIVER_VENDOR};
    for (size_t i = 0; i < COUNT_OF(checked) && driver->spec.adapter != &reference_adapter; i++) {
        driver_call(driver, FUNCTION_GET_STRING, NUMBER(GL_VENDOR + checked[i]));
        script_ask(driver->script, 0,
                   (struct question){hear_string, driver, (int)checked[i], .is_text = true});
    }
}

bool context_is_sound(const struct driver *driver, struct error *error)
{
    if (driver->findings & FOUND_OTHER_DRIVER)
        return fail(error, "%s", driver->change.message);
    if (driver->findings & FOUND_LOST)
        return fail(error, "the driver lost its context");
    return !(driver->findings & FOUND_NO_FRAMEBUFFER) ||
           fail(error, "the driver cannot make a framebuffer object like its first");
}

player_address fetch_state(struct driver *driver, enum ref_op getter, GLenum pname,
                           union ref_arg preset)
{
    const player_address values = script_reserve(driver->script, MOST_VALUES * sizeof(GLint));
    const player_address first = script_copy(driver->script, &preset.u, 4, 4);
    script_add(driver->script, PLAYER_COPY, values, 4, first);
    driver_call(driver, getter, NUMBER(pname), POINTER_TO(values));
    return values;
}

void expect_word(struct driver *driver, player_address address, uint32_t value,
                 enum finding finding)
{
    const player_address block = script_begin_unless(driver->script, address, value);
    const uint32_t index = (uint32_t)__builtin_ctz(finding);
    script_add(driver->script, PLAYER_FILL, REGISTER(findings) + 4 * index, 4, 1);
    script_end_unless(driver->script, block);
}

void expect_answers(struct driver *driver)
{
    const union ref_arg none = {0};
    const uint32_t usual = (uint32_t)driver->limits.max_texture_size;
    const player_address size = fetch_state(driver, REF_OP_GetIntegerv, GL_MAX_TEXTURE_SIZE, none);
    const player_address block = script_begin_unless(driver->script, size, usual);
    expect_word(driver, size, usual, FOUND_SPOILT);
    script_call(driver->script, REF_OP_End, NULL, 0);
    driver_call(driver, REF_OP_GetIntegerv, NUMBER(GL_MAX_TEXTURE_SIZE), POINTER_TO(size));
    expect_word(driver, size, usual, FOUND_LOST);
    script_end_unless(driver->script, block);
}

void request_values(struct driver *driver, unsigned getter, GLenum pname, void *values,
                    size_t count)
{
    uint32_t padded[MOST_VALUES] = {0};
    memcpy(padded, values, 4 * count);
    const player_address address = script_copy(driver->script, padded, sizeof padded, 4);
    if (getter == FUNCTION_GET_CONVOLUTION_PARAMETER)
        driver_call(driver, getter, NUMBER(GL_CONVOLUTION_2D), NUMBER(pname), POINTER_TO(address));
    else
        driver_call(driver, getter, NUMBER(pname), POINTER_TO(address));
    script_ask(
        driver->script, address,
        (struct question){store_bytes, values, .size = 4 * (uint32_t)count, .element_size = 4});
}

void ask_values(struct driver *driver, unsigned getter, GLenum pname, void *values, size_t count)
{
    request_values(driver, getter, pname, values, count);
    driver_sync(driver);
}

GLint ask_integer(struct driver *driver, GLenum pname, GLint fallback)
{
    ask_values(driver, REF_OP_GetIntegerv, pname, &fallback, 1);
    return fallback;
}
