package dev.fourlink.internal.link;

/**
 * How many frames an endpoint has dropped.
 *
 * @param unreadable sealed with another key, or damaged; the two look alike
 * @param replayed sound, but seen before or from a run that is over
 */
public record DropCounts(long unreadable, long replayed) {
    public static final DropCounts NONE = new DropCounts(0, 0);

    static final DropCounts UNREADABLE = new DropCounts(1, 0);
    static final DropCounts REPLAYED = new DropCounts(0, 1);

    public DropCounts plus(DropCounts more) {
        return new DropCounts(unreadable + more.unreadable, replayed + more.replayed);
    }

    public DropCounts since(DropCounts earlier) {
        return new DropCounts(unreadable - earlier.unreadable, replayed - earlier.replayed);
    }

    @Override
    public String toString() {
        return "dropped frames: " + unreadable + " damaged or under a wrong key, " + replayed + " replayed";
    }
}
