package io.tracklet.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends a {@link Scenario} part by part, so that a fault is sure to hit in the middle of it. */
public final class Feed implements AutoCloseable {
  /** A part then takes a second, which is several checkpoints. */
  private static final Duration FRAME_TIME = Duration.ofMillis(25);

  public interface Fault {
    void strike() throws Exception;
  }

  private final Scenario scenario;
  private final Topics topics;
  private final Producer<String, byte[]> producer;
  private final Encoder<Frame> avro = Encoders.frames(Encoding.AVRO);
  private int sent;

  public Feed(Scenario scenario, Topics topics) {
    this.scenario = scenario;
    this.topics = topics;
    Map<String, Object> settings =
        Map.of("bootstrap.servers", topics.bootstrap(), "batch.size", 256 << 10);
    producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
  }

  /**
   * Has a running job commit one part, and strikes once the job writes tracks of the next, which
   * flows meanwhile. More is always left for afterwards.
   */
  public void flowThrough(Fault fault) throws Exception {
    topics.await(Topics.TRACKS, sendPart());
    int before = records(sent * Scenario.PART);
    List<Frame> part = nextPart();
    assertThat(sent).as("the parts sent before the fault").isLessThan(scenario.parts());
    FutureTask<Void> flow = new FutureTask<>(() -> trickle(part), null);
    new Thread(flow, "feed").start();
    topics.awaitWritten(Topics.TRACKS, before + records(Scenario.HELD_BACK));
    fault.strike();
    flow.get();
  }

  /** Returns how many tracks records there must be in all, once the job has read this part. */
  public int sendPart() {
    nextPart().forEach(this::send);
    producer.flush();
    return records(sent * Scenario.PART - Scenario.HELD_BACK);
  }

  public void sendRest() {
    while (sent < scenario.parts()) {
      sendPart();
    }
  }

  /** Puts records that give no tracks before each camera's next, each in a batch of its own. */
  public void sendUnreadable(int count) {
    for (int i = 0; i < count; i++) {
      send(scenario.cameras().get(i % scenario.cameras().size()), new byte[] {'{'});
      producer.flush();
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  private List<Frame> nextPart() {
    return scenario.part(sent++);
  }

  private int records(int ofEachCamera) {
    return ofEachCamera * scenario.cameras().size();
  }

  private void trickle(List<Frame> part) {
    for (Frame frame : part) {
      send(frame);
      LockSupport.parkNanos(FRAME_TIME.toNanos() / records(1));
    }
  }

  private void send(Frame frame) {
    send(frame.camera(), avro.encode(frame));
  }

  /** A record that is lost here shows in the comparison of the output. */
  private void send(String camera, byte[] value) {
    var unused = producer.send(new ProducerRecord<>(topics.name(Topics.DETECTIONS), camera, value));
  }
}
