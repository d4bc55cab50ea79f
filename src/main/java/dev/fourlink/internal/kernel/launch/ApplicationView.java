package dev.fourlink.internal.kernel.launch;

/** What a started run gives to its application. The types are those of {@code dev.fourlink.csp}, which lies above. */
public interface ApplicationView {
    /** The {@code Sender} of a {@code Chan} that is an input. */
    Object sender(Object channel);

    /** The {@code Receiver} of a {@code Chan} that is an output. */
    Object receiver(Object channel);

    /** A new {@code ReplyChannel}. */
    Object replyChannel();
}
