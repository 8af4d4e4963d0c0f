version = 1
base = default
subtexel_bits = 5
linear_error = 3
