package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.process.Proc;

/** A barrier as seen from a host that does not keep it: each operation is a request. */
public record RemoteBarrier(Barrier barrier, RemoteRequest.Sender sender) implements Barrier.Proxy {
    @Override
    public void sync(Proc self, int member) {
        ask(self, RemoteRequest.Kind.SYNC, member);
    }

    @Override
    public void setEnrolled(Proc self, int member, boolean wanted) {
        ask(self, wanted ? RemoteRequest.Kind.ENROL : RemoteRequest.Kind.RESIGN, member);
    }

    private void ask(Proc self, RemoteRequest.Kind kind, int member) {
        RemoteCall.make(self, sender, RemoteRequest.of(kind, member), barrier, _ -> {});
    }
}
