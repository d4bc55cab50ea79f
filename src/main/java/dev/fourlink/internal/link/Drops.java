package dev.fourlink.internal.link;

/**
 * How many frames an endpoint has dropped.
 *
 * @param unreadable sealed with another key, or damaged; the two look alike
 * @param replayed sound, but seen before or from a run that is over
 */
public record Drops(long unreadable, long replayed) {
    public static final Drops NONE = new Drops(0, 0);

    static final Drops UNREADABLE = new Drops(1, 0);
    static final Drops REPLAYED = new Drops(0, 1);

    public Drops plus(Drops more) {
        return new Drops(unreadable + more.unreadable, replayed + more.replayed);
    }

    public Drops since(Drops earlier) {
        return new Drops(unreadable - earlier.unreadable, replayed - earlier.replayed);
    }

    @Override
    public String toString() {
        return "dropped frames: " + unreadable + " damaged or under a wrong key, " + replayed + " replayed";
    }
}
