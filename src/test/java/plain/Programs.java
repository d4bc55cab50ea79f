package plain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Programs that know only JCSP. Each gives its output as a value, and {@code main} prints them all, a line each. */
public final class Programs {
    private static final int GENERATED = 120;

    private Programs() {}

    public static Map<String, Supplier<Object>> all() {
        var programs = new LinkedHashMap<String, Supplier<Object>>();
        programs.put("composites", Composites::all);
        programs.put("lossy buffers", Vocabulary::lossyBuffers);
        programs.put("poison", Vocabulary::poison);
        programs.put("poison through a chain", Vocabulary::poisonThroughAChain);
        programs.put("timers", Vocabulary::timers);
        programs.put("barrier", Vocabulary::barrierWithResignation);
        programs.put("alting barrier", Vocabulary::altingBarrier);
        programs.put("symmetric channels", Vocabulary::symmetricChannels);
        programs.put("bucket", Vocabulary::bucket);
        programs.put("crew", () -> Vocabulary.crew(1));
        programs.put("call channels", () -> Vocabulary.callChannels(1));
        programs.put("stopping", Vocabulary::stoppingAManagedProcess);
        for (int seed = 0; seed < GENERATED; seed++) {
            long own = seed * 7919L;
            programs.put("generated " + seed, () -> new Generated(own).run());
        }
        return programs;
    }

    /** Not among {@link #all}, because plain JCSP can hang on these: rivals share a one-to-one channel inside, and one may write before the last has woken. */
    public static List<Object> withRivalWritersAndCallers() {
        return List.of(Vocabulary.crew(2), Vocabulary.callChannels(2));
    }

    public static void main(String[] arguments) {
        all().forEach((name, program) -> System.out.println(name + ": " + program.get()));
    }
}
