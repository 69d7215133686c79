package io.tracklet.it.cluster;

import static io.tracklet.it.cluster.Tools.HOST;
import static io.tracklet.it.cluster.Tools.freePort;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.Tracklet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** {@code s3://bucket}, on SeaweedFS. Tests reach its files through the filer, with no signing. */
final class Bucket implements AutoCloseable {
  private static final String IDENTITY =
      """
      {"identities": [{"name": "flink", "actions": ["Admin", "Read", "Write", "List"],
        "credentials": [{"accessKey": "dummy", "secretKey": "dummy"}]}]}""";

  private final int s3Port = freePort();
  private final int filerPort = freePort();
  private final Tracklet server;

  /** Flink comes this way. */
  final Relay relay = new Relay(s3Port);

  Bucket(Path folder) throws Exception {
    Files.createDirectories(folder);
    server =
        Tracklet.program(
            folder,
            Map.of(),
            Tools.path("servers/bin/weed"),
            "server",
            "-dir=" + folder,
            "-ip=" + HOST,
            "-ip.bind=" + HOST,
            "-master.telemetry=false",
            "-master.volumeSizeLimitMB=64",
            "-volume.max=32",
            "-volume.minFreeSpace=0",
            "-filer",
            "-filer.port=" + filerPort,
            "-s3",
            "-s3.port=" + s3Port,
            "-s3.port.iceberg=0",
            "-s3.config=" + Files.writeString(folder.resolve("s3.json"), IDENTITY),
            Stream.of(
                    "master.port",
                    "volume.port",
                    "master.port.grpc",
                    "volume.port.grpc",
                    "filer.port.grpc",
                    "s3.port.grpc")
                .map(flag -> "-" + flag + "=" + freePort())
                .toList());
  }

  /** Flink's settings for it, once it serves. */
  Map<String, String> settings() throws Exception {
    Patience.until(() -> server.hasEnded() || Tools.http("GET", s3Port, "/status").isPresent());
    assertThat(server.hasEnded()).as(server.text()).isFalse();
    put("ready", new byte[1]);
    return Map.of(
        "s3.endpoint", "http://" + HOST + ":" + relay.port(),
        "s3.access-key", "dummy",
        "s3.secret-key", "dummy",
        "s3.path.style.access", "true",
        // SeaweedFS makes writers wait for each other when they remove the same marker.
        "s3.directory.marker.retention", "keep",
        "s3.change.detection.mode", "none");
  }

  void put(String name, byte[] bytes) throws Exception {
    Patience.until(
        () -> Tools.http("PUT", filerPort, "/buckets/bucket/" + name, bytes).isPresent());
  }

  String get(String name) throws InterruptedException {
    return Tools.http("GET", filerPort, "/buckets/bucket/" + name).orElseThrow();
  }

  void delete(String name) throws InterruptedException {
    assertThat(Tools.http("DELETE", filerPort, "/buckets/bucket/" + name)).isPresent();
  }

  @Override
  public void close() throws Exception {
    try (relay) {
      server.close();
    }
  }
}
