package io.tracklet.viewer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/**
 * Serves the page and its data on loopback. The page asks for each update, so nothing piles up for
 * a browser that has stalled.
 */
public final class LiveServer implements AutoCloseable {
  /** Any port, since a tunnel may change it. A name that an outsider can point here is refused. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

  private static final int THREADS = 8;
  private static final int PIECE = 1 << 14;

  private final Wall wall;
  private final byte[] page = Page.live().getBytes(UTF_8);
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final HttpServer server;

  /** Port 0 takes a free one. */
  public LiveServer(Wall wall, int port) throws IOException {
    this.wall = wall;
    // The JDK's server takes its limits from these alone. The times are in seconds.
    System.setProperty("sun.net.httpserver.maxReqTime", "5");
    System.setProperty("sun.net.httpserver.maxRspTime", "10");
    System.setProperty("jdk.httpserver.maxConnections", "256");
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (BindException e) {
      throw new UserMistake(
          "Port " + port + " is in use, or not yours to use; choose another with --port", e);
    }
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  public String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getRawPath();
      if (!isFromOwnPage(exchange.getRequestHeaders())) {
        refuse(exchange, 403, "Open this page as " + address());
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.getResponseHeaders().set("Allow", "GET");
        refuse(exchange, 405, "This page only reads.");
      } else if (path.equals("/")) {
        send(exchange, 200, "text/html", page);
      } else if (path.equals("/overview")) {
        send(
            exchange,
            200,
            "application/json",
            Page.JSON.writeValueAsBytes(wall.overview(query(exchange))));
      } else if (path.equals("/camera")) {
        send(exchange, 200, "application/json", cameras(wall.watch(query(exchange))));
      } else {
        refuse(exchange, 404, "There is no such page.");
      }
    }
  }

  private static boolean isFromOwnPage(Headers headers) {
    List<String> hosts = headers.getOrDefault("Host", List.of());
    return hosts.size() == 1
        && OWN_HOST.matcher(hosts.get(0)).matches()
        && headers.getOrDefault("Origin", List.of()).stream()
            .allMatch(("http://" + hosts.get(0))::equalsIgnoreCase);
  }

  /** The whole query is the one argument: a camera's name, or a part of it. */
  private static String query(HttpExchange exchange) {
    return Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
  }

  private static byte[] cameras(List<Wall.Snapshot> snapshots) throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    try (JsonGenerator out = Page.JSON.createGenerator(json)) {
      out.writeStartArray();
      for (Wall.Snapshot snapshot : snapshots) {
        Reel reel = snapshot.places().reel();
        Plan plan = snapshot.places().plan();
        out.writeStartObject();
        new CameraData(reel, plan.floor(reel.camera())).writeFields(out);
        snapshot.places().writeFields(out);
        out.writeBooleanField("lens", plan.hasLens(reel.camera()));
        out.writeNumberField("dropped", snapshot.dropped());
        out.writeObjectField("letters", snapshot.letters());
        out.writeEndObject();
      }
      out.writeEndArray();
    }
    return json.toByteArray();
  }

  private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
    send(exchange, status, "text/plain", why.getBytes(UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Cache-Control", "no-store");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Content-Security-Policy", "frame-ancestors 'none'");
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    // In pieces, since the server keeps a buffer as large as its largest write.
    for (int at = 0; !head && at < body.length; at += PIECE) {
      exchange.getResponseBody().write(body, at, Math.min(PIECE, body.length - at));
    }
  }
}
