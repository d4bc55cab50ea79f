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
        programs.put("interrupts of every wait", Interrupts::ofEveryWait);
        programs.put("interrupts of what need not wait", Interrupts::ofWhatNeedNotWait);
        programs.put("interrupts of a rendezvous", Interrupts::ofARendezvousWhosePartnerWaits);
        programs.put("an interrupt that is handled", Interrupts::thatTheProcessHandles);
        programs.put("an interrupt before the start", Interrupts::beforeTheStart);
        programs.put("interrupts of a Parallel", Interrupts::ofAParallel);
        programs.put("poison at a shared end", Poisons::takesItsTurnAtASharedEnd);
        programs.put("poison at an unshared end", Poisons::comesAtOnceAtAnUnsharedEnd);
        programs.put("poison in an extended read", Poisons::endsAnExtendedRead);
        programs.put("rejection", Poisons::rejection);
        programs.put("inline alternatives", Choices::inlineAlternatives);
        programs.put("symmetric ends", Choices::symmetricEnds);
        programs.put("expand and contract", Choices::altingBarrierThatGrowsAndShrinks);
        programs.put("barriers and buckets", Choices::barriers);
        programs.put("shared filters", Wrappers::sharedFilters);
        programs.put("lists of filters", Wrappers::listsOfFilters);
        programs.put("wrappers", Wrappers::plainWrappers);
        programs.put("connections", Wrappers::connections);
        programs.put("one caller", Wrappers::callChannelsWithOneCaller);
        programs.put("compositions", Compositions::changedBetweenRuns);
        programs.put("priorities", Compositions::priorities);
        programs.put("uncaught poison", Compositions::poisonEndsOnlyItsProcess);
        programs.put("factories", Factories::everyMethod);
        programs.put("int stores", Factories::intStores);
        programs.put("stores", Factories::storesByThemselves);
        for (int seed = 0; seed < GENERATED; seed++) {
            long own = seed * 7919L;
            programs.put("generated " + seed, () -> new Generated(own).run());
            programs.put("script " + seed, () -> new Scripts(own).run());
        }
        programs.put("destruction", Compositions::destruction);
        return programs;
    }

    /** The classes of which {@link #all} calls every method by reflection. */
    public static List<Class<?>> calledByReflection() {
        return Factories.ALL.stream()
                .<Class<?>>map(factory -> factory instanceof Class<?> type ? type : factory.getClass())
                .toList();
    }

    /**
     * Not among {@link #all}, because plain JCSP can hang on these: rivals share a one-to-one channel inside, and one
     * may write before the last has woken.
     */
    public static List<Object> withRivalWritersAndCallers() {
        return List.of(Vocabulary.crew(2), Vocabulary.callChannels(2));
    }

    public static void main(String[] arguments) {
        all().forEach((name, program) -> System.out.println(name + ": " + program.get()));
    }
}
