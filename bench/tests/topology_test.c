/* On a machine that hwloc makes up, since a test cannot choose its own. */
#include "bench/topology.h"

#include <criterion/criterion.h>
#include <stdlib.h>

Test(topology, siblings_come_after_every_core_and_each_cpu_names_its_node)
{
    setenv("HWLOC_SYNTHETIC",
           "package:2 [numa] l3:1(size=8388608) l2:2(size=524288) l1d:1(size=32768) core:1 pu:2",
           1);
    struct topology machine;
    struct error error;
    cr_assert(topology_detect(&machine, &error), "%s", error.message);
    static const struct cpu expected[] = {
        {.number = 0, .sibling = 1, .numa_node = 0}, {.number = 2, .sibling = 3, .numa_node = 0},
        {.number = 4, .sibling = 5, .numa_node = 1}, {.number = 6, .sibling = 7, .numa_node = 1},
        {.number = 1, .sibling = 0, .numa_node = 0}, {.number = 3, .sibling = 2, .numa_node = 0},
        {.number = 5, .sibling = 4, .numa_node = 1}, {.number = 7, .sibling = 6, .numa_node = 1},
    };
    cr_assert_eq(machine.cpu_count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        cr_expect_eq(machine.cpus[i].number, expected[i].number);
        cr_expect_eq(machine.cpus[i].sibling, expected[i].sibling);
        cr_expect_eq(machine.cpus[i].numa_node, expected[i].numa_node);
    }
    cr_expect_eq(machine.cache_bytes[0], 32768);
    cr_expect_eq(machine.cache_bytes[1], 524288);
    cr_expect_eq(machine.cache_bytes[2], 8388608);
    topology_clear(&machine);
}
