package io.tracklet.benchmarks;

import static java.util.stream.Collectors.joining;

import io.tracklet.cli.bench.Backlog;
import io.tracklet.cli.bench.Load;
import io.tracklet.cli.bench.Rig;
import io.tracklet.flink.internal.operators.PassThrough;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;

/** The whole job against its yardsticks. Arguments choose among the parts; by default all run. */
public final class JobRatios {
  private static final int ROUNDS = 3;

  private final Rig rig;
  private final Load plain = Data.plainLoad();

  private JobRatios(Rig rig) throws IOException {
    this.rig = rig;
  }

  public static void main(String[] args) throws Exception {
    List<String> all = List.of("plain", "embeddings", "cameras", "places", "latency", "delivery");
    try (Rig rig = Rig.start()) {
      JobRatios ratios = new JobRatios(rig);
      for (String part : args.length == 0 ? all : List.of(args)) {
        System.out.println("\n" + part);
        ratios.run(part);
      }
    }
  }

  private void run(String part) throws Exception {
    switch (part) {
      case "plain" -> throughput(plain);
      case "embeddings" -> throughput(Data.loadWithEmbeddings());
      case "cameras" -> cameras();
      case "places" -> places();
      case "latency" -> latency();
      case "delivery" -> delivery();
      default -> throw new IllegalArgumentException(part + " is no part of this benchmark");
    }
  }

  /** In frames a second. */
  private void throughput(Load load) throws Exception {
    Backlog backlog = rig.fill(load, load.suitableBacklog());
    Configuration rocksDb =
        config("state.backend.type=rocksdb", "execution.checkpointing.incremental=true");
    new Rounds()
        .add("job", () -> rig.throughput(backlog, config()))
        .add("pass-through", () -> rig.throughput(backlog, PassThrough.in(config())))
        .add(
            "bytetrack",
            () -> rig.throughput(backlog, config("tracklet.tracker.algorithm=bytetrack")))
        .add("RocksDB", () -> rig.throughput(backlog, rocksDb))
        .run(2, ROUNDS)
        .ratio("job", "pass-through")
        .ratio("bytetrack", "pass-through")
        .ratio("RocksDB", "job");
  }

  /** Five lines across each picture, and five zones that cover half of it. */
  private void places() throws Exception {
    Backlog backlog = rig.fill(plain, plain.suitableBacklog());
    Configuration counting =
        config(
            IntStream.range(0, 5)
                .mapToObj(i -> "line %s (%s 1080, %<s 0)".formatted(i, 384 + 288 * i))
                .collect(joining(";", "tracklet.tracker.lines=", "")),
            IntStream.range(0, 5)
                .mapToObj(i -> "zone %s (%s 400 300 680)".formatted(i, 40 + 384 * i))
                .collect(joining(";", "tracklet.tracker.zones=", "")));
    new Rounds()
        .add("ten places", () -> rig.throughput(backlog, counting))
        .add("none", () -> rig.throughput(backlog, config()))
        .run(4, 7 * ROUNDS)
        .ratio("ten places", "none");
  }

  /** With the checkpoint interval of flink-conf/production.yaml, and 100 frames a camera. */
  private void cameras() throws Exception {
    Backlog few = rig.fill(plain, 600_000);
    Backlog many = rig.fill(new Load(plain.footage(), 10_000), 1_000_000);
    Configuration config = config("execution.checkpointing.interval=5s");
    rig.throughput(few, config);
    new Rounds()
        .add("64 cameras", () -> rig.throughput(few, config))
        .add("10,000 cameras", () -> rig.throughput(many, config))
        .run(0, ROUNDS)
        .ratio("10,000 cameras", "64 cameras");
  }

  /** The 99th percentile in milliseconds, at half the rate that the job can take. */
  private void latency() throws Exception {
    Configuration config = config("tracklet.kafka.delivery=at-least-once");
    double capacity = 0;
    for (int warmUp = 0; warmUp < 4; warmUp++) {
      capacity = Latency.capacity(rig, plain, config);
    }
    Latency half = new Latency(rig, plain, capacity / 2);
    System.out.printf("at %,.0f frames a second%n", half.rate());
    new Rounds()
        .add("job", () -> half.measure(config).p99())
        .add("pass-through", () -> half.measure(PassThrough.in(config)).p99())
        .run(1, ROUNDS)
        .difference("job", "pass-through");
  }

  private void delivery() throws Exception {
    Latency light = new Latency(rig, new Load(plain.footage(), 16), 16 * 30);
    for (String delivery : List.of("at-least-once", "exactly-once")) {
      System.out.println(
          delivery + ": " + light.measure(config("tracklet.kafka.delivery=" + delivery)));
    }
  }

  static Configuration config(String... settings) {
    int cores = Runtime.getRuntime().availableProcessors();
    Configuration config = new Configuration().set(CoreOptions.DEFAULT_PARALLELISM, cores);
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      config.setString(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return config;
  }
}
