import dev.fourlink.check.Checker;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/** Tellers move money round a ring of accounts, and each must lock two accounts at once. */
class BankTest {
    private static final Checker CHECKER = Checker.standard().withSeed(1).withBudget(Duration.ofSeconds(10));

    @Property(tries = 3, seed = "1")
    void lockingThePayerFirstCanDeadlock(@ForAll @IntRange(min = 2, max = 4) int accounts) {
        CHECKER.check(bank(accounts, false)).assertDeadlock();
    }

    @Property(tries = 3, seed = "1")
    void lockingTheLowerNumberFirstCannot(@ForAll @IntRange(min = 2, max = 4) int accounts) {
        CHECKER.check(bank(accounts, true)).assertProved();
    }

    private static Network bank(int accounts, boolean ordered) {
        Network net = new Network("bank");
        // An account is a one-place buffer: a write locks it, and a read unlocks it.
        List<Chan<String>> locks = new ArrayList<>();
        for (int a = 0; a < accounts; a++) {
            locks.add(net.channel(
                    "account-" + a, ChanOptions.buffered(1).sharedWriters().sharedReaders()));
        }
        for (int payer = 0; payer < accounts; payer++) {
            int payee = (payer + 1) % accounts;
            Chan<String> first = locks.get(ordered ? Math.min(payer, payee) : payer);
            Chan<String> second = locks.get(ordered ? Math.max(payer, payee) : payee);
            net.process("teller-" + payer, io -> {
                List<ChannelOutput<String>> lock = List.of(io.out(first), io.out(second));
                List<ChannelInput<String>> unlock = List.of(io.in(second), io.in(first));
                return () -> {
                    lock.forEach(account -> account.write("locked"));
                    unlock.forEach(ChannelInput::read);
                };
            });
        }
        return net;
    }
}
