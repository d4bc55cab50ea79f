package dev.fourlink.internal.protocol.dmp;

import dev.fourlink.internal.engine.run.SimulationRun;
import java.util.List;
import org.jcsp.lang.ChannelOutput;

/** A manager's way to all the managers, itself included. Messages between any two keep their order. */
record ManagerChannels(SimulationRun engine, int self, List<? extends ChannelOutput<Message>> managers) {
    int size() {
        return managers.size();
    }

    void send(int to, Message message) {
        if (message instanceof Message.Job) {
            engine.messages().countJobs();
        } else if (to != self) {
            engine.messages().countControl(engine.costs().control());
        }
        managers.get(to).write(message);
    }

    void sendToOthers(Message message) {
        for (int to = 0; to < size(); to++) {
            if (to != self) {
                send(to, message);
            }
        }
    }
}
