package io.tracklet.cli.live;

import io.tracklet.cli.kafka.TopicWriter;
import io.tracklet.cli.support.Messages;
import io.tracklet.cli.view.Follower;
import io.tracklet.core.model.Frame;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.viewer.internal.LiveServer;
import io.tracklet.viewer.internal.Plan;
import io.tracklet.viewer.internal.Wall;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.flink.configuration.Configuration;

/** Plays the demo's cameras in real time, round after round, behind the live page. */
final class DemoWatch {
  private static final Duration ROUND = Duration.ofMinutes(2);

  /** Keeps the broker's folder small however long it runs. */
  static final Map<String, String> BROKER =
      Map.of(
          "log.retention.bytes",
          "16000000",
          "log.segment.bytes",
          "8000000",
          "log.retention.check.interval.ms",
          "60000");

  private DemoWatch() {}

  /** Until the thread is interrupted or the job fails. */
  static void run(Configuration config, LiveJob job, Messages messages, PrintWriter out)
      throws Exception {
    Wall wall = new Wall(new Plan(config));
    FutureTask<Void> cameras = new FutureTask<>(() -> play(config));
    Thread sender = new Thread(cameras, "cameras");
    try (Follower follower = new Follower(config, wall, messages);
        LiveServer server = new LiveServer(wall, 0)) {
      sender.start();
      out.println("The live page is at " + server.address());
      messages.say("Ctrl-C ends the demo.");
      while (!cameras.isDone()) {
        follower.follow();
        job.throwFailure();
      }
      cameras.get();
    } finally {
      sender.interrupt();
      sender.join();
    }
  }

  private static Void play(Configuration config) throws InterruptedException {
    Encoder<Frame> encoder = Encoders.frames(Encoding.AVRO);
    try (TopicWriter writer =
        TopicWriter.open(Brokers.of(config), config.get(KafkaOptions.DETECTIONS_TOPIC))) {
      for (long round = 1; ; round++) {
        for (Frame frame :
            new DemoCameras(round, System.currentTimeMillis() + 500, ROUND).frames()) {
          Thread.sleep(Math.max(0, frame.timestamp() - System.currentTimeMillis()));
          writer.send(
              frame.camera(), encoder.encode(frame.toBuilder().stream("round " + round).build()));
        }
      }
    }
  }
}
