package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.process.Hashes;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A schedule, as a user passes it on. It is {@code s1-} and then, deflated and in URL-safe Base64: the number of steps,
 * a checksum of the moves, and each move's position among those on offer. If there is more to say, that follows: the
 * random draws, the processes that are stuck at the end, and the length of a livelock's loop.
 */
final class ReplayToken {
    private static final String PREFIX = "s1-";
    private static final int MOST_STEPS = 1 << 24;

    private final int[] positions;
    private final short checksum;
    private final @Nullable Draws draws;
    private final Set<Long> stuck;
    private final int loop;

    private ReplayToken(int[] positions, short checksum, @Nullable Draws draws, Set<Long> stuck, int loop) {
        this.positions = positions;
        this.checksum = checksum;
        this.draws = draws;
        this.stuck = stuck;
        this.loop = loop;
    }

    static ReplayToken of(long[] schedule, int[] positions, @Nullable Draws draws) {
        return new ReplayToken(positions, checksum(schedule), draws, Set.of(), 0);
    }

    /** The processes with these identities can never go on from its end, although others can. */
    ReplayToken withStuck(Set<Long> identities) {
        return new ReplayToken(positions, checksum, draws, identities, loop);
    }

    /** This many of its last steps can be repeated for ever. */
    ReplayToken withLoop(int steps) {
        return new ReplayToken(positions, checksum, draws, stuck, steps);
    }

    static ReplayToken parse(String token) {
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
            int drew = in.read();
            if (drew < 0) {
                return new ReplayToken(positions, checksum, null, Set.of(), 0);
            }
            Draws draws = drew == 0 ? null : readDraws(in);
            var stuck = new TreeSet<Long>();
            for (int left = in.readInt(); left > 0; left--) {
                stuck.add(in.readLong());
            }
            return new ReplayToken(positions, checksum, draws, stuck, Math.clamp(in.readInt(), 0, positions.length));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(problem, e);
        }
    }

    private static Draws readDraws(DataInputStream in) throws IOException {
        var draws = new Draws(in.readLong());
        for (int left = in.readInt(); left > 0; left--) {
            draws.chosen().put(in.readLong(), in.readDouble());
        }
        return draws;
    }

    int length() {
        return positions.length;
    }

    Optional<Draws> draws() {
        return Optional.ofNullable(draws);
    }

    Set<Long> stuck() {
        return stuck;
    }

    int loop() {
        return loop;
    }

    /** The move of this step, or null if there are too few on offer. */
    @Nullable
    ScheduleMove move(int step, List<ScheduleMove> moves) {
        return positions[step] < moves.size() ? moves.get(positions[step]) : null;
    }

    /** Whether it stands for the moves with these ids. */
    boolean matches(long[] schedule) {
        return schedule.length == positions.length && checksum(schedule) == checksum;
    }

    @Override
    public String toString() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
            out.writeInt(positions.length);
            out.writeShort(checksum);
            for (int position : positions) {
                out.writeByte(Math.min(position, 0xff));
                if (position >= 0xff) {
                    out.writeInt(position);
                }
            }
            if (draws != null || !stuck.isEmpty() || loop > 0) {
                writeRest(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    private void writeRest(DataOutputStream out) throws IOException {
        out.writeBoolean(draws != null);
        if (draws != null) {
            out.writeLong(draws.seed());
            out.writeInt(draws.chosen().size());
            for (Map.Entry<Long, Double> each : draws.chosen().entrySet()) {
                out.writeLong(each.getKey());
                out.writeDouble(each.getValue());
            }
        }
        out.writeInt(stuck.size());
        for (long identity : new TreeSet<>(stuck)) {
            out.writeLong(identity);
        }
        out.writeInt(loop);
    }

    private static short checksum(long[] schedule) {
        return (short) LongStream.of(schedule).reduce(0, Hashes::mix);
    }
}
