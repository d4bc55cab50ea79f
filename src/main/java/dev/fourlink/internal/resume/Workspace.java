package dev.fourlink.internal.resume;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The saved frames of a woven process. Each woven method has a private <em>twin</em> of the same name, which takes the
 * workspace as a last argument. To pause, the kernel sets {@link #moving} and returns; each twin on the way out sees
 * that, pushes its frame here, and returns too. To resume, the outermost twin is called with {@code moving} still set;
 * each pops its frame and makes its call again, until the kernel clears the flag.
 *
 * <p>A frame is some objects and some words. The last object names its method, and the last word is its
 * {@link #header}.
 */
@SuppressWarnings("DoNotCallSuggester") // the weaver turns each call of a pause into one of its twin
public abstract class Workspace {
    /** How far from the top of the objects, or of the words, a frame's first value lies. */
    public static final int FIRST_DEPTH = 2;

    private static final @Nullable Object[] NO_OBJECTS = {};
    private static final long[] NO_WORDS = {};
    private static final int FIELD_BITS = 16;
    private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;
    static final String SEPARATOR = "\n";

    /** Whether frames are being saved, are saved, or are being restored. */
    public boolean moving;

    /** Whether the process has a thread of its own, so that there is no point in calling twins. */
    public boolean threaded;

    /** Popping leaves a slot as it is. A loop then mostly saves what is there already, and skips the write barrier. */
    private @Nullable Object[] objects = NO_OBJECTS;

    private long[] words = NO_WORDS;
    private int objectCount;
    private int wordCount;

    /** How many objects the last pause saved. */
    private int objectsHeld;

    private boolean barePause;

    /** Gives the process the thread that it is on, for good. The reason reads as in {@code calls Lock.lock}. */
    public abstract void takeThread(String reason);

    /** Ends the read or write that the process has begun, and returns false; or returns true if that must wait. */
    protected abstract boolean mustWait(boolean resumed);

    /** The message of the read that has just ended. */
    protected abstract int takeInt();

    /** Lets go of the message of the read or write that has just ended. */
    protected abstract @Nullable Object takeObject();

    /** Null; but in one of the kernel's twins, the weaver puts that twin's workspace in place of this call. */
    public static @Nullable Workspace own() {
        return null;
    }

    /** Returns when the process is next resumed. Only a twin may call this or the other pauses. */
    public static void pause() {
        throw notInTwin();
    }

    /** Returns when the write that the process has begun is over. */
    public static void pauseForWrite() {
        throw notInTwin();
    }

    /** Returns when the read that the process has begun is over. */
    public static int pauseForInt() {
        throw notInTwin();
    }

    /** Returns when the read that the process has begun is over. */
    public static @Nullable Object pauseForObject() {
        throw notInTwin();
    }

    /**
     * No pause leaves a frame. So a twin that only passes its result on need save none, and can call it directly to
     * resume.
     */
    public static void pause(Workspace self) {
        self.moving = !self.moving;
        self.barePause = self.moving;
    }

    /** It also ends a bare {@link #pause}, as a twin that has saved no frame cannot tell which it is in. */
    public static void pauseForWrite(Workspace self) {
        if (self.barePause) {
            pause(self);
        } else {
            pauseForObject(self);
        }
    }

    public static int pauseForInt(Workspace self) {
        return self.waits() ? 0 : self.takeInt();
    }

    public static @Nullable Object pauseForObject(Workspace self) {
        return self.waits() ? null : self.takeObject();
    }

    /** Describes a frame: which of its method's calls it is in, that call's line, and its size. */
    public static long header(int site, int line, int objects, int words) {
        return site
                | ((long) line << FIELD_BITS)
                | ((long) objects << (2 * FIELD_BITS))
                | ((long) words << (3 * FIELD_BITS));
    }

    /** Names a frame's method. The file may be empty. */
    public static String methodName(String className, String method, String file) {
        return className + SEPARATOR + method + SEPARATOR + file;
    }

    /** Pushes a frame. Its values are then saved at their depths, counting from {@link #FIRST_DEPTH}. */
    public static void pushFrame(String method, long header, Workspace self) {
        int objectsAfter = self.objectCount + field(header, 2);
        int wordsAfter = self.wordCount + field(header, 3);
        if (objectsAfter > self.objects.length || wordsAfter > self.words.length) {
            self.grow(header);
        }
        self.objectCount = objectsAfter;
        self.wordCount = wordsAfter;
        save(method, 1, self);
        save(header, 1, self);
    }

    public static void save(@Nullable Object value, int depth, Workspace self) {
        int slot = self.objectCount - depth;
        if (self.objects[slot] != value) {
            self.objects[slot] = value;
        }
    }

    public static void save(long value, int depth, Workspace self) {
        self.words[self.wordCount - depth] = value;
    }

    public static void save(int value, int depth, Workspace self) {
        save((long) value, depth, self);
    }

    public static void save(float value, int depth, Workspace self) {
        save(Float.floatToRawIntBits(value), depth, self);
    }

    public static void save(double value, int depth, Workspace self) {
        save(Double.doubleToRawLongBits(value), depth, self);
    }

    /** Which of its method's calls the top frame is in. */
    public final int site() {
        return field(restoreLong(1), 0);
    }

    public final @Nullable Object restoreObject(int depth) {
        return objects[objectCount - depth];
    }

    public final long restoreLong(int depth) {
        return words[wordCount - depth];
    }

    public final int restoreInt(int depth) {
        return (int) restoreLong(depth);
    }

    public final float restoreFloat(int depth) {
        return Float.intBitsToFloat(restoreInt(depth));
    }

    public final double restoreDouble(int depth) {
        return Double.longBitsToDouble(restoreLong(depth));
    }

    public static void popFrame(long header, Workspace self) {
        self.objectCount -= field(header, 2);
        self.wordCount -= field(header, 3);
    }

    public final boolean hasFrames() {
        return wordCount != 0;
    }

    /** Call once every frame is saved. Drops what deeper pauses left, and returns how many slots are in use. */
    protected final int seal() {
        for (int stale = objectCount; stale < objectsHeld; stale++) {
            objects[stale] = null;
        }
        objectsHeld = objectCount;
        return objectCount + wordCount;
    }

    protected final void discardFrames() {
        objects = NO_OBJECTS;
        words = NO_WORDS;
    }

    /** The saved frames, innermost first. If the process is not paused meanwhile, the result means nothing. */
    protected final StackTraceElement[] savedStack() {
        @Nullable Object[] seenObjects = objects;
        long[] seenWords = words;
        var stack = new ArrayDeque<StackTraceElement>();
        int object = Math.min(objectCount, seenObjects.length);
        for (int word = Math.min(wordCount, seenWords.length); word > 0 && object > 0; ) {
            long header = seenWords[word - 1];
            String[] names =
                    seenObjects[object - 1] instanceof String method ? method.split(SEPARATOR, -1) : new String[0];
            if (names.length != 3 || field(header, 3) == 0) {
                break;
            }
            int line = field(header, 1);
            stack.push(new StackTraceElement(
                    names[0], names[1], names[2].isEmpty() ? null : names[2], line == 0 ? -1 : line));
            object -= field(header, 2);
            word -= field(header, 3);
        }
        return stack.toArray(StackTraceElement[]::new);
    }

    /** The saved frames, outermost first. The process must be paused, and stay so. */
    public final List<SavedFrame> savedFrames() {
        var frames = new ArrayList<SavedFrame>();
        int object = objectCount;
        for (int word = wordCount; word > 0; ) {
            long header = words[word - 1];
            var savedObjects = new ArrayList<@Nullable Object>(field(header, 2));
            var savedWords = new ArrayList<Long>(field(header, 3));
            for (int depth = FIRST_DEPTH; depth <= field(header, 2); depth++) {
                savedObjects.add(objects[object - depth]);
            }
            for (int depth = FIRST_DEPTH; depth <= field(header, 3); depth++) {
                savedWords.add(words[word - depth]);
            }
            frames.add(new SavedFrame(
                    (String) Objects.requireNonNull(objects[object - 1]), header, savedObjects, savedWords));
            object -= field(header, 2);
            word -= field(header, 3);
        }
        return frames;
    }

    /** Which of its method's calls a frame with this header is in. */
    public static int siteOf(long header) {
        return field(header, 0);
    }

    /** The flag is clear while the kernel looks, as that may throw. */
    private boolean waits() {
        boolean resumed = moving;
        moving = false;
        boolean waits = mustWait(resumed);
        moving = waits;
        return waits;
    }

    private void grow(long header) {
        moving = false; // handlers must not find it set, if memory runs out
        if (objectCount + field(header, 2) > objects.length) {
            objects = Arrays.copyOf(objects, objectCount + objectCount / 2 + field(header, 2));
        }
        if (wordCount + field(header, 3) > words.length) {
            words = Arrays.copyOf(words, wordCount + wordCount / 2 + field(header, 3));
        }
        moving = true;
    }

    private static int field(long header, int index) {
        return (int) (header >>> (index * FIELD_BITS)) & FIELD_MASK;
    }

    private static IllegalStateException notInTwin() {
        return new IllegalStateException("only a woven method can pause");
    }
}
