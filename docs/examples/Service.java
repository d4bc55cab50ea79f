import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.ChannelClosedException;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.ReplyChannel;
import dev.fourlink.csp.Sender;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Running;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * An HTTP service that squares numbers in a farm of processes. It sheds load when the farm's queue is full, and when it
 * is closed it answers every request that it has accepted.
 *
 * <p>Its main puts it under load on this computer, and closes it while the load goes on. The arguments are the numbers
 * of requests to be answered first, and of clients.
 */
public final class Service implements AutoCloseable {
    private static final int OK = 200;
    private static final int BAD_REQUEST = 400;
    private static final int FULL = 429;
    private static final int CLOSING = 503;

    private record Request(long number, Sender<Long> reply) {}

    private final AtomicLong accepted = new AtomicLong();
    private final ExecutorService handlers = Executors.newCachedThreadPool();
    private final Running running;
    private final Sender<Request> requests;
    private final HttpServer server;

    Service() throws IOException {
        var net = new Network("service");
        Chan<Request> queue = net.channel("queue", ChanOptions.buffered(32).sharedReaders());
        net.input(queue);
        for (int worker = 0; worker < 4; worker++) {
            net.reader("worker-" + worker, queue, in -> {
                for (Request request : in) {
                    Cpu.work(Duration.ofNanos(50_000));
                    request.reply.write(request.number * request.number);
                }
            });
        }
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1000);
        running = Machine.live().start(net);
        requests = running.sender(queue);
        server.createContext("/", this::handle);
        server.setExecutor(handlers);
        server.start();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            ReplyChannel<Long> reply = running.replyChannel();
            try {
                long number = Long.parseLong(exchange.getRequestURI().getPath().substring(1));
                if (requests.tryWrite(new Request(number, reply.sender()))) {
                    accepted.incrementAndGet();
                    respond(exchange, OK, reply.receiver().read().toString());
                } else {
                    respond(exchange, FULL, "too busy");
                }
            } catch (ChannelClosedException e) {
                respond(exchange, CLOSING, "closing");
            } catch (NumberFormatException e) {
                respond(exchange, BAD_REQUEST, "the path must be a number");
            }
        }
    }

    private static void respond(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    /** Closing the input refuses new requests. The workers empty the queue and end, and so the run does. */
    @Override
    public void close() {
        requests.close();
        try {
            running.join();
        } finally {
            server.stop(5);
            handlers.close();
        }
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
        int clients = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 200;
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("http.maxConnections", Integer.toString(clients));
        var load = new Load(count);
        var service = new Service();
        try (ExecutorService threads = Executors.newFixedThreadPool(clients);
                service) {
            for (int client = 0; client < clients; client++) {
                threads.execute(() -> load.askUntilClosed(service.server.getAddress()));
            }
            load.toGo.await();
        }
        System.out.printf(
                "accepted %d, answered %d, answered twice or wrongly %d, shed %d%n",
                service.accepted.get(), load.answered.size(), load.wrong.get(), load.shed.get());
        if (service.accepted.get() != load.answered.size() || load.wrong.get() > 0) {
            throw new IllegalStateException("an accepted request was not answered once");
        }
    }

    /** What the clients have in common. Each request has a number of its own. */
    private static final class Load {
        private static final Duration BACK_OFF = Duration.ofMillis(200);

        final CountDownLatch toGo;
        final AtomicLong numbers = new AtomicLong();
        final Set<Long> answered = ConcurrentHashMap.newKeySet();
        final AtomicLong wrong = new AtomicLong();
        final AtomicLong shed = new AtomicLong();

        Load(int count) {
            toGo = new CountDownLatch(count);
        }

        void askUntilClosed(InetSocketAddress address) {
            try {
                for (int status = OK; status != CLOSING; ) {
                    status = ask(address, numbers.incrementAndGet());
                    if (status == OK) {
                        toGo.countDown();
                    } else if (status == FULL) {
                        shed.incrementAndGet();
                        LockSupport.parkNanos(BACK_OFF.toNanos());
                    }
                }
            } catch (IOException e) {
                if (toGo.getCount() > 0) { // later, it only means that the server has gone
                    System.err.println("a client has failed: " + e);
                }
            }
        }

        private int ask(InetSocketAddress address, long number) throws IOException {
            var uri = URI.create("http://" + address.getHostString() + ":" + address.getPort() + "/" + number);
            var connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
            int status = connection.getResponseCode();
            try (InputStream body = status == OK ? connection.getInputStream() : connection.getErrorStream()) {
                String text = new String(body.readAllBytes(), UTF_8);
                if (status == OK && !(answered.add(number) && text.equals(Long.toString(number * number)))) {
                    wrong.incrementAndGet();
                }
            }
            return status;
        }
    }
}
