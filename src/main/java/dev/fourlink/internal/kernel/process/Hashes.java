package dev.fourlink.internal.kernel.process;

/** Chains 64-bit hashes. */
public final class Hashes {
    private Hashes() {}

    public static long mix(long hash, long value) {
        long mixed = (Long.rotateLeft(hash, 23) ^ 0x2545F4914F6CDD1DL) * 0x9E3779B97F4A7C15L + value;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        return mixed ^ (mixed >>> 32);
    }
}
