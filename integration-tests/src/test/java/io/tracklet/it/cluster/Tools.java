package io.tracklet.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The programs that {@code .ci/cluster-tools} installs, and the way to them on loopback. */
final class Tools {
  static final String HOST = "127.0.0.1";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

  private Tools() {}

  static Path path(String name) {
    Path path = Path.of(System.getProperty("tracklet.tools", ""), name);
    assertThat(path).as("a tool that .ci/cluster-tools installs").exists();
    return path;
  }

  /** Below the ports that the system gives to clients, and apart from the other test process's. */
  static int freePort() {
    int first = 10_000 + (int) (ProcessHandle.current().pid() % 200) * 100;
    for (int port = first; ; port++) {
      if (GIVEN.add(port)) {
        try (ServerSocket socket = new ServerSocket(port, 0, InetAddress.getAllByName(HOST)[0])) {
          return socket.getLocalPort();
        } catch (IOException taken) {
          // The next one may be free.
        }
      }
    }
  }

  /** The body of a successful answer; nothing while the server is not ready. */
  static Optional<String> http(String method, int port, String path, byte... body)
      throws InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + HOST + ":" + port + path))
            .timeout(Duration.ofSeconds(20))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    try {
      HttpResponse<String> answer = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
      return answer.statusCode() / 100 == 2 ? Optional.of(answer.body()) : Optional.empty();
    } catch (IOException down) {
      return Optional.empty();
    }
  }
}
