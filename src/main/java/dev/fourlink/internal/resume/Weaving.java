package dev.fourlink.internal.resume;

/** The switch for weaving. */
public final class Weaving {
    /**
     * With this system property set to {@code false}, no class is woven as it loads, and every process has a thread.
     */
    public static final String PROPERTY = "fourlink.weave";

    private static final String MOCKITO_AT_WORK = "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";

    private static final boolean HAS_MOCKITO = Weaving.class.getResource("/org/mockito/Mockito.class") != null;

    private static volatile boolean redefinitionsSeen;

    private static volatile boolean everyLength;

    private Weaving() {}

    /**
     * From now on a method gets a twin even if that is too long for the JIT to compile. A check needs the saved frames
     * more than the speed.
     */
    public static void weaveEveryLength() {
        everyLength = true;
    }

    public static boolean weavesEveryLength() {
        return everyLength;
    }

    public static boolean isOn() {
        return !"false".equalsIgnoreCase(System.getProperty(PROPERTY));
    }

    /** The agent is there, and turns away from the twins of any class that is redefined. */
    public static void noteAgent() {
        redefinitionsSeen = true;
    }

    /** Whether twins do what their methods do. Mockito rewrites a mocked class's methods, and leaves its twins. */
    public static boolean areTwinsFaithful() {
        if (redefinitionsSeen || !HAS_MOCKITO) {
            return true;
        }
        try {
            Class.forName(MOCKITO_AT_WORK, false, null);
            return false;
        } catch (ClassNotFoundException e) {
            return true;
        }
    }
}
