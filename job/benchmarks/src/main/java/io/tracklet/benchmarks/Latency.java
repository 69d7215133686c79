package io.tracklet.benchmarks;

import io.tracklet.cli.bench.Load;
import io.tracklet.cli.bench.Rig;
import io.tracklet.cli.kafka.TopicReader;
import io.tracklet.cli.kafka.TopicWriter;
import io.tracklet.cli.live.LiveJob;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The time from sending a frame to reading its tracks. Frames are sent on a schedule and timed from
 * when they were due, so a stall counts against every frame that it delays.
 *
 * @param rate frames a second, of all cameras
 */
record Latency(Rig rig, Load load, double rate) {
  private static final Encoder<Frame> ENCODER = Encoders.frames(Encoding.AVRO);
  private static final String PROBE = "probe";
  private static final int WARM_UP_SECONDS = 5;
  private static final int SECONDS = 5;

  /** Enough frames to keep every buffer on the way full. */
  private static final int IN_FLIGHT = 20_000;

  /** In milliseconds. */
  record Result(double median, double p99) {}

  /**
   * The frames a second that the job takes while the cameras and the reader share its machine, as
   * they do while latency is measured.
   */
  static double capacity(Rig rig, Load load, Configuration config) throws Exception {
    String detections = rig.newTopic();
    String tracks = rig.newTopic();
    try (LiveJob job = rig.submit(detections, tracks, config);
        TopicWriter writer = TopicWriter.open(rig.brokers(), detections);
        TopicReader reader = TopicReader.open(rig.brokers(), tracks, true)) {
      awaitStart(job, writer, reader);
      long from = System.nanoTime() + TimeUnit.SECONDS.toNanos(WARM_UP_SECONDS);
      long until = from + TimeUnit.SECONDS.toNanos(SECONDS);
      long counted = 0;
      for (long sent = 0, read = 0; System.nanoTime() < until; job.throwFailure()) {
        for (; sent < read + IN_FLIGHT; sent++) {
          Frame frame = load.frame(sent);
          writer.send(frame.camera(), ENCODER.encode(frame));
        }
        int records = reader.poll().count();
        read += records;
        counted += System.nanoTime() > from ? records : 0;
      }
      return (double) counted / SECONDS;
    }
  }

  Result measure(Configuration config) throws Exception {
    String detections = rig.newTopic();
    String tracks = rig.newTopic();
    try (LiveJob job = rig.submit(detections, tracks, config);
        TopicWriter writer = TopicWriter.open(rig.brokers(), detections);
        TopicReader reader = TopicReader.open(rig.brokers(), tracks, true)) {
      awaitStart(job, writer, reader);
      long start = System.nanoTime();
      FutureTask<Long> sending = new FutureTask<>(() -> send(writer, start));
      new Thread(sending, "cameras").start();
      int skipped = (int) (WARM_UP_SECONDS * rate);
      double[] millis = new double[(int) (SECONDS * rate)];
      for (int count = 0; count < millis.length; ) {
        for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
          Decoder head = DecoderFactory.get().binaryDecoder(record.value(), null);
          long place = load.placeOf(head.readString(), head.readLong());
          if (place >= skipped && place < skipped + millis.length) {
            millis[count++] = (System.nanoTime() - due(start, place)) / 1e6;
          }
        }
        job.throwFailure();
        if (sending.isDone()) {
          sending.get();
        }
      }
      sending.get();
      Arrays.sort(millis);
      return new Result(millis[millis.length / 2], millis[millis.length / 100 * 99]);
    }
  }

  /** Otherwise the measurement would begin with a backlog. */
  private static void awaitStart(LiveJob job, TopicWriter writer, TopicReader reader)
      throws Exception {
    writer.send(PROBE, ENCODER.encode(Frame.builder(PROBE, 0, 0).build()));
    while (reader.poll().isEmpty()) {
      job.throwFailure();
    }
  }

  /** Goes on a little past the frames that count, so that those meet the same load. */
  private long send(TopicWriter writer, long start) throws InterruptedException {
    for (long place = 0; place < (WARM_UP_SECONDS + SECONDS + 0.3) * rate; place++) {
      Frame frame = load.frame(place);
      TimeUnit.NANOSECONDS.sleep(due(start, place) - System.nanoTime());
      writer.send(frame.camera(), ENCODER.encode(frame));
    }
    return writer.flush();
  }

  private long due(long start, long place) {
    return start + (long) (place * 1e9 / rate);
  }
}
