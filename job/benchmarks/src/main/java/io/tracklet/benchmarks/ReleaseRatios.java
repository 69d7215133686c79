package io.tracklet.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.cli.bench.Backlog;
import io.tracklet.cli.bench.Load;
import io.tracklet.cli.bench.Rig;
import io.tracklet.cli.support.TemporaryFolder;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;

/** Today's code against {@link Baseline}. Arguments choose among the parts; by default all run. */
public final class ReleaseRatios {
  private static final int ROUNDS = Integer.getInteger("rounds", 7);

  /** The compiler is busy for about so many rounds, and takes a core while it is. */
  private static final int WARM_UPS = Integer.getInteger("warmUps", 4);

  private static final long DECODE_NANOS = 100_000_000;
  private static final String NOW = "this release";
  private static final String COPY = "plain copy";

  private final Baseline baseline = new Baseline();

  private ReleaseRatios() throws IOException {}

  public static void main(String[] args) throws Exception {
    List<String> all =
        List.of("decode", "plain", "json", "embeddings", "json-embeddings", "unused", "start");
    ReleaseRatios ratios = new ReleaseRatios();
    for (String part : args.length == 0 ? all : List.of(args)) {
      System.out.println("\n" + part);
      ratios.run(part);
    }
    // The baseline's Flink leaves threads behind.
    System.exit(0);
  }

  private void run(String part) throws Exception {
    switch (part) {
      case "decode" -> decode();
      case "plain" -> plain();
      case "json" -> job(Data.plainLoad(), Encoding.JSON);
      case "embeddings" -> job(Data.loadWithEmbeddings(), Encoding.AVRO);
      case "json-embeddings" -> job(Data.loadWithEmbeddings(), Encoding.JSON);
      case "unused" ->
          job(Data.loadWithEmbeddings(), Encoding.AVRO, "tracklet.tracker.algorithm=bytetrack");
      case "start" -> start();
      default -> throw new IllegalArgumentException(part + " is no part of this benchmark");
    }
  }

  /** With a backlog that lasts the plain copy some seconds, or its rate would be mostly noise. */
  private void plain() throws Exception {
    try (Rig rig = Rig.start()) {
      Load load = Data.plainLoad();
      Backlog backlog = rig.fill(load, 3 * load.suitableBacklog());
      new Rounds()
          .add(NOW, () -> rig.throughput(backlog, JobRatios.config()))
          .add(Baseline.NAME, () -> baseline.throughput(rig, backlog, JobRatios.config()))
          .add(COPY, () -> PlainCopy.throughput(rig, backlog))
          .run(WARM_UPS / 2, ROUNDS)
          .ratio(NOW, Baseline.NAME)
          .ratio(NOW, COPY)
          .ratio(Baseline.NAME, COPY);
    }
  }

  /** In frames a second. */
  private void job(Load load, Encoding encoding, String... settings) throws Exception {
    try (Rig rig = Rig.start()) {
      Backlog backlog = rig.fill(load, load.suitableBacklog(), encoding);
      Configuration config = JobRatios.config(settings);
      new Rounds()
          .add(NOW, () -> rig.throughput(backlog, config))
          .add(Baseline.NAME, () -> baseline.throughput(rig, backlog, config))
          .run(WARM_UPS, ROUNDS)
          .ratio(NOW, Baseline.NAME);
    }
  }

  /** In records a second. Every other one has labels. */
  private void decode() throws Exception {
    Object ours = InputOptions.decoder(new Configuration());
    Object theirs = baseline.decoder();
    for (Encoding encoding : Encoding.values()) {
      List<byte[]> records =
          Scene.cameras(1, SceneSettings.DEFAULT.withObjects(35)).get(0).frames().stream()
              .map(frame -> frame.number() % 2 == 0 ? frame : labelled(frame))
              .map(Encoders.frames(encoding)::encode)
              .toList();
      new Rounds()
          .add(encoding.name(), () -> rate(ours, records))
          .add(Baseline.NAME, () -> rate(theirs, records))
          .run(30, 61)
          .ratio(encoding.name(), Baseline.NAME);
    }
  }

  private static Frame labelled(Frame frame) {
    Detections all = frame.detections();
    Detections.Builder people = Detections.builder();
    for (int i = 0; i < all.size(); i++) {
      people
          .add(all.left(i), all.top(i), all.width(i), all.height(i), all.score(i))
          .label("person");
    }
    return frame.toBuilder().detections(people.build()).build();
  }

  private static double rate(Object decoder, List<byte[]> records)
      throws ReflectiveOperationException {
    Method decode =
        decoder.getClass().getMethod("decode", byte[].class, String.class, Consumer.class);
    List<Object> readings = new ArrayList<>();
    Consumer<Object> keep = readings::add;
    long start = System.nanoTime();
    long count = 0;
    while (System.nanoTime() - start < DECODE_NANOS) {
      for (byte[] record : records) {
        decode.invoke(decoder, record, "here", keep);
      }
      count += readings.size();
      readings.clear();
    }
    return count * 1e9 / (System.nanoTime() - start);
  }

  /** The seconds of a replay of five frames, from its launcher's start to its exit. */
  private void start() throws Exception {
    Path ours = Path.of(System.getProperty("launcher", "tracklet")).toAbsolutePath();
    try (TemporaryFolder folder = TemporaryFolder.create("start")) {
      Path input =
          Files.write(
              folder.path().resolve("five.txt"),
              IntStream.rangeClosed(1, 5).mapToObj("%s,-1,10,20,40,90,0.9"::formatted).toList());
      new Rounds()
          .add(NOW, () -> seconds(ours, input))
          .add(Baseline.NAME, () -> seconds(baseline.launcher(), input))
          .run(1, ROUNDS)
          .ratio(NOW, Baseline.NAME);
    }
  }

  private static double seconds(Path launcher, Path input) throws Exception {
    String out = "--out=" + input.resolveSibling("tracks");
    long start = System.nanoTime();
    Process replay =
        new ProcessBuilder(launcher.toString(), "replay", input.toString(), out, "--overwrite")
            .redirectErrorStream(true)
            .start();
    String said = new String(replay.getInputStream().readAllBytes(), UTF_8);
    if (replay.waitFor() != 0) {
      throw new IllegalStateException(said);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
