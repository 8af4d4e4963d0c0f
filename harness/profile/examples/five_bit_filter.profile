# Hardware with 5-bit filter weights, and otherwise as precise as most.
version = 2
base = default
subtexel_bits = 5
linear_error = 3
