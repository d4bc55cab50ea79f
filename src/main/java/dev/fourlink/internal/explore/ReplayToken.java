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
import java.util.stream.LongStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A schedule, as a user passes it on. It is {@code s1-} and then, deflated and in URL-safe Base64: the number of steps,
 * a checksum of the moves, and each move's position among those on offer.
 */
final class ReplayToken {
    private static final String PREFIX = "s1-";
    private static final int MOST_STEPS = 1 << 24;

    private final int[] positions;
    private final short checksum;

    private ReplayToken(int[] positions, short checksum) {
        this.positions = positions;
        this.checksum = checksum;
    }

    static ReplayToken of(long[] schedule, int[] positions) {
        return new ReplayToken(positions, checksum(schedule));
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
            return new ReplayToken(positions, checksum);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(problem, e);
        }
    }

    int length() {
        return positions.length;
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
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    private static short checksum(long[] schedule) {
        return (short) LongStream.of(schedule).reduce(0, Hashes::mix);
    }
}
