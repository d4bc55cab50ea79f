/* Twelve endless philosophers, one of them left-handed. It is the same model as Twelve.java. */
#define SEATS 12

chan up[SEATS] = [0] of {bit};
chan down[SEATS] = [0] of {bit};

proctype philosopher(byte first; byte second) {
    do :: up[first]!0; up[second]!0; down[first]!0; down[second]!0 od
}

proctype fork(byte own) {
    do :: up[own]?0; down[own]?0 od
}

init {
    byte seat;
    atomic {
        for (seat : 0 .. SEATS - 1) {
            run philosopher((seat == 0 -> 1 : seat), (seat == 0 -> 0 : (seat + 1) % SEATS));
            run fork(seat)
        }
    }
}
