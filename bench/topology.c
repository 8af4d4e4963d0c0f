#include "bench/topology.h"

#include <errno.h>
#include <hwloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* From the object or its nearest ancestor that has it. */
static const char *inherited_info(hwloc_obj_t object, const char *name)
{
    for (; object; object = object->parent) {
        const char *value = hwloc_obj_get_info_by_name(object, name);
        if (value)
            return value;
    }
    return "unknown";
}

static void name_kind(hwloc_topology_t tree, hwloc_obj_t thread, struct cpu *cpu)
{
    const int kind = hwloc_cpukinds_get_by_cpuset(tree, thread->cpuset, 0);
    if (kind < 0 || hwloc_cpukinds_get_nr(tree, 0) < 2) {
        snprintf(cpu->kind, sizeof cpu->kind, "uniform");
        return;
    }
    snprintf(cpu->kind, sizeof cpu->kind, "kind %d", kind);
    unsigned count = 0;
    struct hwloc_info_s *infos = NULL;
    hwloc_cpukinds_get_info(tree, (unsigned)kind, NULL, NULL, &count, &infos, 0);
    for (unsigned i = 0; i < count; i++)
        if (strcmp(infos[i].name, "CoreType") == 0)
            snprintf(cpu->kind, sizeof cpu->kind, "%s", infos[i].value);
}

static hwloc_const_cpuset_t threads_of_core(hwloc_topology_t tree, hwloc_obj_t thread)
{
    hwloc_obj_t core = hwloc_get_ancestor_obj_by_type(tree, HWLOC_OBJ_CORE, thread);
    return core ? core->cpuset : thread->cpuset;
}

static struct cpu describe_cpu(hwloc_topology_t tree, hwloc_obj_t thread)
{
    struct cpu cpu = {.number = (int)thread->os_index,
                      .numa_node = hwloc_bitmap_first(thread->nodeset)};
    hwloc_const_cpuset_t core = threads_of_core(tree, thread);
    cpu.sibling = hwloc_bitmap_first(core);
    if (cpu.sibling == cpu.number)
        cpu.sibling = hwloc_bitmap_next(core, cpu.number); /* -1, which is NO_CPU, at the end */
    name_kind(tree, thread, &cpu);
    return cpu;
}

/* Moves one thread of each core from `waiting` to the machine's CPUs. */
static void take_one_thread_a_core(hwloc_topology_t tree, hwloc_cpuset_t waiting,
                                   struct topology *machine)
{
    hwloc_cpuset_t taken = hwloc_bitmap_alloc();
    hwloc_obj_t thread = NULL;
    while ((thread = hwloc_get_next_obj_by_type(tree, HWLOC_OBJ_PU, thread))) {
        if (hwloc_bitmap_isset(waiting, thread->os_index) &&
            !hwloc_bitmap_intersects(taken, threads_of_core(tree, thread))) {
            hwloc_bitmap_set(taken, thread->os_index);
            machine->cpus[machine->cpu_count++] = describe_cpu(tree, thread);
        }
    }
    hwloc_bitmap_andnot(waiting, waiting, taken);
    hwloc_bitmap_free(taken);
}

static void describe_first_cpu(hwloc_topology_t tree, struct topology *machine)
{
    hwloc_obj_t thread = hwloc_get_pu_obj_by_os_index(tree, (unsigned)machine->cpus[0].number);
    snprintf(machine->host, sizeof machine->host, "%s", inherited_info(thread, "HostName"));
    snprintf(machine->architecture, sizeof machine->architecture, "%s",
             inherited_info(thread, "Architecture"));
    snprintf(machine->model, sizeof machine->model, "%s", inherited_info(thread, "CPUModel"));
    for (size_t end = strlen(machine->model); end > 0 && machine->model[end - 1] == ' '; end--)
        machine->model[end - 1] = '\0';
    for (hwloc_obj_t object = thread; object; object = object->parent)
        if (hwloc_obj_type_is_dcache(object->type) && object->attr->cache.depth <= CACHE_LEVELS)
            machine->cache_bytes[object->attr->cache.depth - 1] = object->attr->cache.size;
}

static bool read_topology(hwloc_topology_t tree, struct topology *machine, struct error *error)
{
    if (hwloc_topology_load(tree) != 0)
        return fail(error, "cannot read the machine's topology: %s", strerror(errno));
    hwloc_cpuset_t waiting = hwloc_bitmap_alloc();
    if (hwloc_get_cpubind(tree, waiting, HWLOC_CPUBIND_PROCESS) != 0)
        hwloc_bitmap_fill(waiting);
    hwloc_bitmap_and(waiting, waiting, hwloc_topology_get_topology_cpuset(tree));
    const bool found = !hwloc_bitmap_iszero(waiting);
    if (found) {
        machine->cpus = allocate((size_t)hwloc_bitmap_weight(waiting), sizeof *machine->cpus);
        while (!hwloc_bitmap_iszero(waiting))
            take_one_thread_a_core(tree, waiting, machine);
        describe_first_cpu(tree, machine);
    }
    hwloc_bitmap_free(waiting);
    return found || fail(error, "hwloc finds no CPU that this process may use");
}

bool topology_detect(struct topology *machine, struct error *error)
{
    *machine = (struct topology){0};
    hwloc_topology_t tree;
    if (hwloc_topology_init(&tree) != 0)
        return fail(error, "cannot start hwloc: %s", strerror(errno));
    const bool found = read_topology(tree, machine, error);
    hwloc_topology_destroy(tree);
    return found;
}

struct topology topology_of_target(const char *driver_spec)
{
    struct topology machine = {.architecture = "unknown", .model = "unknown", .cpu_count = 1};
    /* Cut short, it must still be UTF-8. */
    for (size_t i = 0; driver_spec[i] && i + 1 < sizeof machine.host; i++)
        machine.host[i] = (char)(driver_spec[i] & 0x80 ? '?' : driver_spec[i]);
    machine.cpus = allocate(1, sizeof *machine.cpus);
    *machine.cpus = (struct cpu){NO_CPU, NO_CPU, .kind = "unknown"};
    return machine;
}

void topology_clear(struct topology *machine)
{
    free(machine->cpus);
    *machine = (struct topology){0};
}

char *topology_describe(const struct topology *machine)
{
    if (machine->cpus[0].number == NO_CPU)
        return format_string("a player's own, of unknown make");
    return format_string("%s, %s, %s core, caches of %zu, %zu and %zu KiB", machine->model,
                         machine->architecture, machine->cpus[0].kind,
                         machine->cache_bytes[0] / 1024, machine->cache_bytes[1] / 1024,
                         machine->cache_bytes[2] / 1024);
}
