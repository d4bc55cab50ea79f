package dev.fourlink.internal.kernel.channel;

/**
 * How many wait at an unbuffered channel, and how many have reserved a partner there. A reservation names nobody. Those
 * at opposite ends answer for each other, and each that is left over needs one plain waiter at the other end.
 *
 * @param readers the waiting readers that have no reservation
 * @param writers the waiting writers that have none
 * @param reservingReaders those that have reserved a writer, whether or not they have come to read
 * @param reservingWriters those that have reserved a reader, whether or not they have come to write
 */
public record Partners(int readers, int writers, int reservingReaders, int reservingWriters) {
    /** Whether this writer and reader may meet, given which of them has a reservation. */
    public boolean mayMeet(boolean writerHasReserved, boolean readerHasReserved) {
        if (writerHasReserved == readerHasReserved) {
            return writerHasReserved || (spare(true) > 0 && spare(false) > 0);
        }
        return surplus(readerHasReserved) > 0;
    }

    /** Whether a newcomer to this end has a partner, given whether one with a reservation waits at the other. */
    public boolean haveOneFor(boolean input, boolean reserverWaits) {
        return spare(input) > 0 || (reserverWaits && surplus(!input) > 0);
    }

    /**
     * The plain waiters that are left for newcomers to this end. It is negative if some that were reserved have gone.
     */
    int spare(boolean input) {
        return (input ? writers : readers) - surplus(input);
    }

    private int surplus(boolean input) {
        return Math.max(0, input ? reservingReaders - reservingWriters : reservingWriters - reservingReaders);
    }
}
