# A simulated load for the 2.9 Ah cell: 8192 steps of 1 s, in pulses of random length and height.
function random() {
    seed = seed * 16807 % 2147483647
    return seed / 2147483647
}
BEGIN {
    seed = 42
    print "time_s,current_A"
    for (second = 0; second < 8192; second++) {
        if (random() < 0.1) {
            current = 8 * random() - 3
        }
        printf "%d,%.4f\n", second, current + 0.2 * (random() - 0.5)
    }
}
