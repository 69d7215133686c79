package io.tracklet.cli.support;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.runtime.rpc.RpcSystem;
import org.jspecify.annotations.Nullable;

/**
 * The one copy of Flink's RPC system that all clusters of this process use. Unpacking and loading
 * it is the greater part of a cluster's start, and it holds nothing of any cluster.
 */
final class SharedRpc {
  private static @Nullable CompletableFuture<RpcSystem> system;

  private SharedRpc() {}

  /** It unpacks in the background, while the caller builds the graph. */
  static synchronized CompletableFuture<RpcSystem> load() throws IOException {
    if (system == null) {
      // The folder is removed when the process ends.
      String folder = TemporaryFolder.create("rpc").path().toString();
      Configuration config = new Configuration().set(CoreOptions.TMP_DIRS, folder);
      system =
          CompletableFuture.supplyAsync(
              () -> RpcSystem.load(config), task -> new Thread(task, "flink-rpc").start());
    }
    return system;
  }
}
