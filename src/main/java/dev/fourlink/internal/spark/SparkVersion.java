package dev.fourlink.internal.spark;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Refuses a Spark that cannot run on JDK 25. The Hadoop in older ones calls {@code Subject.getSubject}, which now
 * throws. The version is read without loading any of Spark's classes, as those of an old one may not even link.
 */
public final class SparkVersion {
    public static final String LEAST = "4.2.0";

    /** Its driver does without that call, though its executors do not. */
    private static final String LEAST_IN_ONE_JVM = "4.1.0";

    private static final Pattern IN_ONE_JVM = Pattern.compile("local(\\[.*])?");
    private static final Pattern MAJOR_AND_MINOR = Pattern.compile("(\\d{1,6})\\.(\\d{1,6})");

    private SparkVersion() {}

    /** Checks the Spark on the class path. It lets pass one that does not give its version, or none at all. */
    public static void requireRecent(String master) {
        found().ifPresent(version -> requireRecent(version, master));
    }

    static void requireRecent(String version, String master) {
        if (isOlder(version, IN_ONE_JVM.matcher(master).matches() ? LEAST_IN_ONE_JVM : LEAST)) {
            throw new BadInputException("Spark " + version + " cannot run "
                    + (isOlder(version, LEAST_IN_ONE_JVM) ? "" : "executors ") + "on JDK 25; use Spark " + LEAST
                    + " or newer");
        }
    }

    private static boolean isOlder(String version, String least) {
        return numbers(version)
                .map(found -> Arrays.compare(found, numbers(least).orElseThrow()) < 0)
                .orElse(false);
    }

    private static Optional<int[]> numbers(String version) {
        Matcher parts = MAJOR_AND_MINOR.matcher(version);
        return parts.lookingAt()
                ? Optional.of(new int[] {Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))})
                : Optional.empty();
    }

    private static Optional<String> found() {
        try (InputStream in = SparkVersion.class.getResourceAsStream("/spark-version-info.properties")) {
            var build = new Properties();
            if (in != null) {
                build.load(in);
            }
            return Optional.ofNullable(build.getProperty("version"));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
