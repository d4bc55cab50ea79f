package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.Hashes;
import dev.fourlink.internal.kernel.Move;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one schedule exactly, and tells it in words and as a token.
 *
 * <p>A token is {@code s1-} and then, deflated and in URL-safe Base64: the number of steps, a checksum of the moves, and each move's position among those on offer.
 */
final class Replay implements Policy {
    private static final String PREFIX = "s1-";
    private static final int MOST_STEPS = 1 << 24;

    private final int length;
    private final BiFunction<Integer, List<Move>, @Nullable Move> script;
    private final @Nullable Short expectedChecksum;
    private final List<Integer> positions = new ArrayList<>();
    private final List<String> told = new ArrayList<>();
    private long checksum;

    private Replay(
            int length, BiFunction<Integer, List<Move>, @Nullable Move> script, @Nullable Short expectedChecksum) {
        this.length = length;
        this.script = script;
        this.expectedChecksum = expectedChecksum;
    }

    static Replay of(long[] schedule) {
        return new Replay(schedule.length, (step, moves) -> Moves.withId(moves, schedule[step]), null);
    }

    static Replay of(String token) {
        String problem = "'" + token + "' is not a token that check printed";
        if (!token.startsWith(PREFIX)) {
            throw new BadInputException(problem);
        }
        try (var in = new DataInputStream(new InflaterInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(token.substring(PREFIX.length())))))) {
            var positions = new int[Math.clamp(in.readInt(), 0, MOST_STEPS)];
            short checksum = in.readShort();
            for (int step = 0; step < positions.length; step++) {
                int small = in.readUnsignedByte();
                positions[step] = small < 0xff ? small : in.readInt() & Integer.MAX_VALUE;
            }
            return new Replay(
                    positions.length,
                    (step, moves) -> positions[step] < moves.size() ? moves.get(positions[step]) : null,
                    checksum);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(problem, e);
        }
    }

    @Override
    public @Nullable Move choose(List<Move> moves, LongSupplier state) {
        Move move = told.size() == length ? null : script.apply(told.size(), moves);
        if (move != null) {
            positions.add(moves.indexOf(move));
            told.add(Moves.tell(move));
            checksum = Hashes.mix(checksum, Moves.id(move));
        }
        return move;
    }

    @Override
    public boolean looksBefore(int step) {
        return step == length;
    }

    /** Whether the run made all of the schedule's moves. */
    boolean fitted() {
        return told.size() == length && (expectedChecksum == null || expectedChecksum == (short) checksum);
    }

    List<String> steps() {
        return told;
    }

    String token() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
            out.writeInt(positions.size());
            out.writeShort((short) checksum);
            for (int position : positions) {
                out.writeByte(Math.min(position, 0xff));
                if (position >= 0xff) {
                    out.writeInt(position);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }
}
