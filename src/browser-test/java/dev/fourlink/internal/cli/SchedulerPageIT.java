package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Page;
import dev.fourlink.NeedsWeaving;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The pages of {@code check}, which need the agent to find a graph of states. Playwright must stay on one thread. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SAME_THREAD)
@NeedsWeaving
class SchedulerPageIT {
    private final List<String> complaints = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aStudentCanScheduleANetworkAndSeeItsProofOrItsLoop() {
        assumeTrue(Chromium.find().isPresent(), "there is no Chromium on the PATH");
        try (var chromium = new Chromium()) {
            Page philosophers = open(chromium, "occam-ports/Philosophers.java");
            reachTheDeadlockByKeyboard(philosophers);
            feedEveryoneByMouse(philosophers);

            assertThat(open(chromium, "docs/examples/Office.java")
                            .locator("#size")
                            .textContent())
                    .contains("covers all 7 states");

            Page livelock = open(chromium, "docs/examples/Office.java --livelock answers");
            assertThat(livelock.locator("#loop li").allTextContents())
                    .hasSize(2)
                    .anyMatch(step -> step.contains("500"));
            assertThat(livelock.locator("#network .frame .loop .label").allTextContents())
                    .containsOnly("up", "down");
        }
        assertThat(complaints).isEmpty();
    }

    private Page open(Chromium chromium, String arguments) {
        Invocation.in(folder, "check --report @page.html " + arguments);
        return chromium.open(folder.resolve("page.html"), complaints);
    }

    private static void reachTheDeadlockByKeyboard(Page page) {
        assertThat(page.locator("#network .status").allTextContents()).contains("held by phil-0", "waits for fork-1");
        page.locator("#schedule").press("Space");
        assertThat(page.locator("#moves button").count()).isEqualTo(5);
        assertThat(page.locator("#next").isVisible()).isFalse();

        page.keyboard().press("1");
        assertThat(page.locator("#outcome").textContent()).isEqualTo("fork-0 chooses left-0.");
        page.keyboard().press("u");
        assertThat(page.locator("#made").textContent()).isEqualTo("0 moves made");
        for (int away = 10; away > 0; away--) {
            page.keyboard().press("h");
            assertThat(page.locator("#outcome").textContent()).startsWith("A deadlock is " + away + " move");
            page.keyboard().press("Enter");
        }

        assertThat(page.locator("#outcome").textContent()).startsWith("Deadlock!");
        assertThat(page.locator("#network .frame .process.stuck").count()).isEqualTo(10);
        assertThat(page.locator("#source .stands").allTextContents())
                .anyMatch(line -> line.contains("right.write(Hand.PICK_UP)") && line.contains("phil-4"));
        page.keyboard().press("Backspace");
        assertThat(page.locator("#moves button").count()).isOne();
    }

    /** Each philosopher in turn has all the moves on its own two channels. */
    private static void feedEveryoneByMouse(Page page) {
        page.click("#restart");
        for (int seat = 0; seat < 5; seat++) {
            for (int move = 0; move < 6; move++) {
                page.locator("#moves button:text-matches('(left|right)-" + seat + "$')")
                        .first()
                        .click();
            }
        }
        assertThat(page.locator("#outcome").textContent()).contains("finished, with no deadlock");

        page.click("#watch");
        assertThat(page.locator("#network .frame .process.cycle").count()).isEqualTo(10);
    }
}
