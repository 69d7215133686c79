package io.tracklet.cli.support;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.flink.client.deployment.executors.LocalExecutor;
import org.apache.flink.client.deployment.executors.LocalExecutorFactory;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.NettyShuffleEnvironmentOptions;
import org.apache.flink.configuration.ResourceManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.PipelineExecutor;
import org.apache.flink.core.execution.PipelineExecutorFactory;
import org.apache.flink.core.execution.PipelineExecutorServiceLoader;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.rpc.RpcSystem;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Reference;

/**
 * Flink in this process, listening on loopback only.
 *
 * <p>Executing the environment starts the cluster. Closing this stops it and removes its files.
 */
public final class LocalFlink implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final TemporaryFolder folder;
  private final StreamExecutionEnvironment environment;
  private final List<MiniCluster> clusters = new CopyOnWriteArrayList<>();
  private final CompletableFuture<RpcSystem> rpc;

  private LocalFlink(Configuration given) throws IOException {
    rpc = SharedRpc.load();
    folder = TemporaryFolder.create("flink");
    Configuration config = local(given, folder.path());
    environment =
        new StreamExecutionEnvironment(new Executors(), config, LocalFlink.class.getClassLoader());
  }

  /**
   * A frame with embeddings nearly fills one of Flink's network buffers, and each buffer wakes a
   * thread. So the buffers are larger, where the subtasks need few enough of them.
   */
  public static LocalFlink create(Configuration given) throws IOException {
    Configuration config = new Configuration();
    if (given.get(CoreOptions.DEFAULT_PARALLELISM) <= 4) {
      config.set(TaskManagerOptions.MEMORY_SEGMENT_SIZE, MemorySize.parse("256kb"));
    }
    config.addAll(given);
    return new LocalFlink(config);
  }

  /**
   * With memory for a batch job's sorts and shuffles, which lies outside the heap. Flink's defaults
   * are for a process of its own, and do not grow with the slots.
   */
  public static LocalFlink createForBatch(Configuration given, int slots) throws IOException {
    MemorySize network = MemorySize.ofMebiBytes(32 + 16L * slots + (long) slots * slots / 4);
    Configuration config =
        new Configuration()
            .set(TaskManagerOptions.NUM_TASK_SLOTS, slots)
            .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(64 + 32L * slots))
            .set(TaskManagerOptions.NETWORK_MEMORY_MIN, network)
            .set(TaskManagerOptions.NETWORK_MEMORY_MAX, network)
            .set(TaskManagerOptions.NETWORK_BATCH_SHUFFLE_READ_MEMORY, MemorySize.ofMebiBytes(16))
            .set(NettyShuffleEnvironmentOptions.NETWORK_SORT_SHUFFLE_MIN_BUFFERS, 64);
    config.addAll(given);
    return new LocalFlink(config);
  }

  public StreamExecutionEnvironment environment() {
    return environment;
  }

  /**
   * Starts the cluster and the environment's job. An interrupt is kept for afterwards: in the
   * middle of its start, Flink would print a stack trace and fail for another reason.
   */
  public JobClient submit(String name) throws Exception {
    FutureTask<JobClient> start = new FutureTask<>(() -> environment.executeAsync(name));
    CompletableFuture.runAsync(start, task -> new Thread(task, "flink-start").start()).join();
    try {
      return start.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  /** The cluster of the job that was submitted last. */
  public MiniCluster cluster() {
    return clusters.get(clusters.size() - 1);
  }

  @Override
  public void close() {
    try (folder) {
      clusters.forEach(cluster -> cluster.closeAsync().join());
      // Files that are still being unpacked would outlive the process. A failure is told elsewhere.
      rpc.exceptionally(failure -> null).join();
    }
  }

  private static Configuration local(Configuration given, Path folder) {
    Configuration config = new Configuration();
    config.set(CoreOptions.DEFAULT_PARALLELISM, 1);
    config.set(CoreOptions.TMP_DIRS, folder.toString());
    config.set(WebOptions.TMP_DIR, folder.toString());
    config.set(RestOptions.BIND_PORT, "0");
    config.set(ResourceManagerOptions.REQUIREMENTS_CHECK_DELAY, Duration.ZERO);
    config.addAll(given);

    config.set(DeploymentOptions.TARGET, LocalExecutor.NAME);
    config.set(DeploymentOptions.ATTACHED, true);
    Stream.of(
            JobManagerOptions.ADDRESS,
            JobManagerOptions.BIND_HOST,
            TaskManagerOptions.HOST,
            TaskManagerOptions.BIND_HOST,
            RestOptions.ADDRESS,
            RestOptions.BIND_ADDRESS)
        .forEach(host -> config.set(host, LOOPBACK));
    return config;
  }

  private MiniCluster newCluster(MiniClusterConfiguration config) {
    MiniCluster cluster = new MiniCluster(config, () -> Reference.borrowed(rpc.join()));
    clusters.add(cluster);
    return cluster;
  }

  /** Flink's local executor, except that we learn of its cluster and can wait for it to stop. */
  private final class Executors extends LocalExecutorFactory
      implements PipelineExecutorServiceLoader {
    @Override
    public PipelineExecutor getExecutor(Configuration config) {
      return LocalExecutor.createWithFactory(config, LocalFlink.this::newCluster);
    }

    @Override
    public PipelineExecutorFactory getExecutorFactory(Configuration config) {
      return this;
    }

    @Override
    public Stream<String> getExecutorNames() {
      return Stream.of(getName());
    }
  }
}
