#include "harness/trace/pickle.h"

#include <stdlib.h>
#include <string.h>

#include "cases/text/case_reader.h"

/* By their names in Python's pickletools. */
enum opcode {
    MARK = '(',
    STOP = '.',
    BINFLOAT = 'G',
    BININT = 'J',
    BININT1 = 'K',
    BININT2 = 'M',
    NONE = 'N',
    REDUCE = 'R',
    BINBYTES = 'B',
    SHORT_BINBYTES = 'C',
    BINSTRING = 'T',
    SHORT_BINSTRING = 'U',
    BINUNICODE = 'X',
    EMPTY_LIST = ']',
    APPEND = 'a',
    GLOBAL = 'c',
    APPENDS = 'e',
    BINPUT = 'q',
    SETITEM = 's',
    TUPLE = 't',
    SETITEMS = 'u',
    EMPTY_TUPLE = ')',
    EMPTY_DICT = '}',
    PROTO = 0x80,
    TUPLE1 = 0x85,
    TUPLE2 = 0x86,
    TUPLE3 = 0x87,
    NEWTRUE = 0x88,
    NEWFALSE = 0x89,
    LONG1 = 0x8A,
};

enum { MOST_MARKS = 32 };

struct machine {
    FILE *stream;
    struct pickled *stack;
    size_t depth, capacity;
    size_t marks[MOST_MARKS], mark_count;
};

void pickled_clear(struct pickled *value) // NOLINT(misc-no-recursion): as deep as GL's arguments
{
    for (size_t i = 0; value->items && i < value->count; i++)
        pickled_clear(&value->items[i]);
    free(value->items);
    free(value->bytes);
    *value = (struct pickled){0};
}

double pickled_number(const struct pickled *value)
{
    return value->kind == PICKLED_REAL ? value->real : (double)value->integer;
}

static bool push(struct machine *machine, struct pickled value)
{
    machine->stack = make_room(machine->stack, machine->depth, &machine->capacity, sizeof value);
    machine->stack[machine->depth++] = value;
    return true;
}

static bool push_integer(struct machine *machine, int64_t integer)
{
    return push(machine, (struct pickled){PICKLED_INTEGER, .integer = integer});
}

/* Little-endian. Bytes beyond the eighth only repeat the sign. */
static uint64_t read_unsigned(struct machine *machine, size_t size)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++) {
        const uint64_t byte = (uint8_t)getc_unlocked(machine->stream);
        number |= i < sizeof number ? byte << 8 * i : 0;
    }
    return number;
}

static bool push_signed(struct machine *machine, size_t size)
{
    const uint64_t number = read_unsigned(machine, size);
    const bool is_short_negative = size && size < sizeof number && number >> (8 * size - 1);
    return push_integer(machine,
                        (int64_t)(is_short_negative ? number | UINT64_MAX << 8 * size : number));
}

static bool push_real(struct machine *machine)
{
    const uint64_t bits = __builtin_bswap64(read_unsigned(machine, sizeof bits));
    struct pickled value = {PICKLED_REAL};
    memcpy(&value.real, &bits, sizeof bits);
    return push(machine, value);
}

static bool push_bytes(struct machine *machine, size_t size_of_count)
{
    const size_t count = read_unsigned(machine, size_of_count);
    if (feof(machine->stream) || count > MAX_CASE_DATA_BYTES)
        return false;
    const struct pickled value = {PICKLED_BYTES, .bytes = allocate(count + 1, 1), .count = count};
    return push(machine, value) && fread(value.bytes, 1, count, machine->stream) == count;
}

/* Moves the values from `first` up into a list below them. */
static bool append_from(struct machine *machine, size_t first)
{
    if (first == 0 || first > machine->depth || machine->stack[first - 1].kind != PICKLED_LIST)
        return false;
    struct pickled *list = &machine->stack[first - 1];
    const size_t added = machine->depth - first;
    list->items = reallocate(list->items, list->count + added, sizeof *list->items);
    memcpy(list->items + list->count, machine->stack + first, added * sizeof *list->items);
    list->count += added;
    machine->depth = first;
    return true;
}

static bool make_tuple(struct machine *machine, size_t first)
{
    if (first > machine->depth)
        return false;
    const size_t count = machine->depth - first;
    struct pickled *items = allocate(count, sizeof *items);
    if (count)
        memcpy(items, machine->stack + first, count * sizeof *items);
    machine->depth = first;
    return push(machine, (struct pickled){PICKLED_LIST, .items = items, .count = count});
}

static bool drop_from(struct machine *machine, size_t first)
{
    while (machine->depth > first)
        pickled_clear(&machine->stack[--machine->depth]);
    return machine->depth == first;
}

/* SIZE_MAX if there is none. */
static size_t pop_mark(struct machine *machine)
{
    return machine->mark_count ? machine->marks[--machine->mark_count] : SIZE_MAX;
}

/* The only objects are pointers and byte arrays. Each stands for its first argument. */
static bool construct(struct machine *machine)
{
    struct pickled *arguments = machine->depth >= 2 ? &machine->stack[machine->depth - 1] : NULL;
    if (!arguments || arguments->kind != PICKLED_LIST || !arguments->count)
        return false;
    const struct pickled first = arguments->items[0];
    arguments->items[0] = (struct pickled){0};
    drop_from(machine, machine->depth - 2);
    return push(machine, first);
}

static bool skip_class_name(struct machine *machine)
{
    for (int lines = 0, byte = 0; lines < 2 && byte != EOF; lines += byte == '\n')
        byte = getc_unlocked(machine->stream);
    return push(machine, (struct pickled){0});
}

static bool carry_out(struct machine *machine, enum opcode opcode)
{
    switch (opcode) {
    case PROTO:
    case BINPUT: /* apitrace never refers back */
        return getc_unlocked(machine->stream) != EOF;
    case MARK:
        if (machine->mark_count == MOST_MARKS)
            return false;
        machine->marks[machine->mark_count++] = machine->depth;
        return true;
    case NONE:
        return push(machine, (struct pickled){0});
    case NEWTRUE:
    case NEWFALSE:
        return push_integer(machine, opcode == NEWTRUE);
    case BININT1:
    case BININT2:
        return push_integer(machine, (int64_t)read_unsigned(machine, opcode == BININT1 ? 1 : 2));
    case BININT:
        return push_signed(machine, 4);
    case LONG1:
        return push_signed(machine, read_unsigned(machine, 1));
    case BINFLOAT:
        return push_real(machine);
    case SHORT_BINSTRING:
    case SHORT_BINBYTES:
        return push_bytes(machine, 1);
    case BINSTRING:
    case BINBYTES:
    case BINUNICODE:
        return push_bytes(machine, 4);
    case EMPTY_LIST:
    case EMPTY_TUPLE:
    case EMPTY_DICT:
        return push(machine, (struct pickled){PICKLED_LIST});
    case APPEND:
        return append_from(machine, machine->depth - 1);
    case APPENDS:
        return append_from(machine, pop_mark(machine));
    case TUPLE:
        return make_tuple(machine, pop_mark(machine));
    case TUPLE1:
    case TUPLE2:
    case TUPLE3:
        return make_tuple(machine, machine->depth - (opcode - TUPLE1 + 1));
    case SETITEM:
        return drop_from(machine, machine->depth - 2);
    case SETITEMS:
        return drop_from(machine, pop_mark(machine));
    case GLOBAL:
        return skip_class_name(machine);
    case REDUCE:
        return construct(machine);
    case STOP:
        break;
    }
    return false;
}

enum pickle_status pickle_read(FILE *stream, struct pickled *value, struct error *error)
{
    struct machine machine = {stream};
    int opcode = getc_unlocked(stream);
    while (opcode != EOF && carry_out(&machine, (enum opcode)opcode))
        opcode = getc_unlocked(stream);
    const bool is_whole = opcode == STOP && machine.depth == 1;
    *value = is_whole ? machine.stack[--machine.depth] : (struct pickled){0};
    drop_from(&machine, 0);
    free(machine.stack);
    if (is_whole || feof(stream))
        return is_whole ? PICKLE_READ : PICKLE_ENDED;
    if (opcode == BINBYTES)
        error_format(error, "a call has more than %d MiB of data", MAX_CASE_DATA_BYTES >> 20);
    else
        error_format(error, "cannot read apitrace's output at the pickle opcode 0x%02X", opcode);
    return PICKLE_BAD;
}
