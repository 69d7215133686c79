package io.tracklet.it.cluster;

import static io.tracklet.it.cluster.Tools.HOST;
import static io.tracklet.it.cluster.Tools.freePort;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.testing.DataSets;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.harness.Tracklet.Result;
import io.tracklet.it.operations.Shipped;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real API server, with no node and no operator. */
@Tag("cluster")
class KubernetesTest {
  /**
   * For the kinds whose real definition is not at hand. It holds only their metadata to a schema.
   */
  private static final String OPEN_DEFINITION =
      """
      apiVersion: apiextensions.k8s.io/v1
      kind: CustomResourceDefinition
      metadata: {name: %1$ss.%3$s}
      spec:
        group: %3$s
        scope: Namespaced
        names: {kind: %2$s, plural: %1$ss}
        versions:
          - name: v1
            served: true
            storage: true
            schema:
              openAPIV3Schema:
                type: object
                properties:
                  spec: {type: object, x-kubernetes-preserve-unknown-fields: true}
      ---
      """;

  private final int port = freePort();

  @TempDir Path folder;

  @Test
  void itTakesTheManifestsUnderStrictValidation() throws Exception {
    String store = "http://" + HOST + ":" + freePort();
    try (Tracklet etcd = etcd(store);
        Tracklet server = apiServer(store)) {
      Patience.until(
          () ->
              etcd.hasEnded()
                  || server.hasEnded()
                  || kubectl("get", "namespace", "default").status() == 0);
      assertThat(server.hasEnded()).as(server.text()).isFalse();
      String open =
          open("KafkaTopic", "kafka.strimzi.io")
              + open("PodMonitor", "monitoring.coreos.com")
              + open("PrometheusRule", "monitoring.coreos.com");
      kubectl(
              "create",
              "-f",
              DataSets.path("k8s/flinkdeployments-1.15.0.yml"),
              "-f",
              Files.writeString(folder.resolve("open.yaml"), open))
          .succeeded();
      Patience.until(
          () ->
              kubectl("get", "flinkdeployments,kafkatopics,podmonitors,prometheusrules").status()
                  == 0);

      Result applied = kubectl("apply", "--validate=strict", "-k", Shipped.ROOT.resolve("k8s"));

      assertThat(applied.succeeded().lines())
          .hasSize(11)
          .allMatch(line -> line.endsWith("created"));
      String misspelt =
          Files.readString(Shipped.ROOT.resolve("k8s/flink-deployment.yaml"))
              .replace("logConfiguration", "logConfig");
      Result refused =
          kubectl(
              "apply",
              "--validate=strict",
              "-f",
              Files.writeString(folder.resolve("bad.yaml"), misspelt));
      assertThat(refused.status()).isOne();
      assertThat(refused.err()).contains("unknown field \"spec.logConfig\"");
    }
  }

  private static String open(String kind, String group) {
    return OPEN_DEFINITION.formatted(kind.toLowerCase(Locale.ROOT), kind, group);
  }

  private Tracklet etcd(String address) throws Exception {
    String peers = "http://" + HOST + ":" + freePort();
    return start(
        "etcd",
        "--data-dir=" + folder.resolve("etcd"),
        "--listen-client-urls=" + address,
        "--advertise-client-urls=" + address,
        "--listen-peer-urls=" + peers,
        "--initial-advertise-peer-urls=" + peers,
        "--initial-cluster=default=" + peers);
  }

  private Tracklet apiServer(String store) throws Exception {
    // The server makes this key for TLS before it reads it for its service accounts.
    Path key = folder.resolve("apiserver.key");
    return start(
        "kube-apiserver",
        "--etcd-servers=" + store,
        "--bind-address=" + HOST,
        "--advertise-address=" + HOST,
        "--endpoint-reconciler-type=none",
        "--secure-port=" + port,
        "--cert-dir=" + folder,
        "--token-auth-file="
            + Files.writeString(folder.resolve("tokens"), "dummy,test,test,system:masters"),
        "--service-cluster-ip-range=10.0.0.0/24",
        "--service-account-issuer=https://" + HOST,
        "--service-account-key-file=" + key,
        "--service-account-signing-key-file=" + key);
  }

  private Result kubectl(Object... words) throws Exception {
    List<String> access =
        List.of(
            "--kubeconfig=/dev/null",
            "--cache-dir=" + folder.resolve("cache"),
            "--server=https://" + HOST + ":" + port,
            "--certificate-authority=" + folder.resolve("apiserver.crt"),
            "--token=dummy");
    try (Tracklet run =
        Tracklet.program(
            folder, Map.of(), Tools.path("servers/bin/kubectl"), access, List.of(words))) {
      return run.awaitExit();
    }
  }

  private Tracklet start(String program, Object... words) throws Exception {
    return Tracklet.program(folder, Map.of(), Tools.path("servers/bin/" + program), List.of(words));
  }
}
