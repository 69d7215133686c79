package io.tracklet.it.cluster;

import static io.tracklet.it.cluster.Tools.HOST;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Stands before an HTTP server, and can leave one request unanswered. Its sender then waits at a
 * known point, so that a test need not race it.
 */
final class Relay implements AutoCloseable {
  private final InetAddress host = InetAddress.getAllByName(HOST)[0];
  private final ServerSocket front = new ServerSocket(0, 0, host);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicReference<@Nullable Pattern> awaited = new AtomicReference<>();

  Relay(int serverPort) throws IOException {
    threads.execute(() -> accept(serverPort));
  }

  int port() {
    return front.getLocalPort();
  }

  /** The next request that begins like this never reaches the server. */
  void hold(String request) {
    awaited.set(Pattern.compile(request));
  }

  boolean hasHeld() {
    return awaited.get() == null;
  }

  @Override
  public void close() throws IOException {
    threads.shutdown();
    front.close();
  }

  private void accept(int serverPort) {
    try {
      while (true) {
        Socket client = front.accept();
        Socket server = new Socket(host, serverPort);
        threads.execute(() -> pass(client, server));
        threads.execute(() -> pass(server, client));
      }
    } catch (IOException closed) {
      // The tests are over.
    }
  }

  private void pass(Socket from, Socket to) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      OutputStream out = to.getOutputStream();
      byte[] bytes = new byte[1 << 16];
      for (int length; (length = from.getInputStream().read(bytes)) > 0; ) {
        if (catches(new String(bytes, 0, length, ISO_8859_1))) {
          out = OutputStream.nullOutputStream();
        }
        out.write(bytes, 0, length);
      }
    } catch (IOException gone) {
      // One side has hung up, and now the other is cut off too.
    }
  }

  private boolean catches(String text) {
    Pattern request = awaited.get();
    return request != null
        && request.matcher(text).lookingAt()
        && awaited.compareAndSet(request, null);
  }
}
