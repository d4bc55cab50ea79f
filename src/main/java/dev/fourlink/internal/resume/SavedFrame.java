package dev.fourlink.internal.resume;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A copy of one frame of a paused process.
 *
 * @param method as {@link Workspace#methodName} gives it
 * @param header as {@link Workspace#header} gives it
 * @param objects in the order in which they were saved, as are the words
 */
public record SavedFrame(String method, long header, List<@Nullable Object> objects, List<Long> words) {
    public String className() {
        return method.substring(0, method.indexOf(Workspace.SEPARATOR));
    }

    public String methodName() {
        return method.substring(method.indexOf(Workspace.SEPARATOR) + 1, method.lastIndexOf(Workspace.SEPARATOR));
    }
}
