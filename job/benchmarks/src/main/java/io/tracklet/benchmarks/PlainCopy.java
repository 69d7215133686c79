package io.tracklet.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.cli.bench.Backlog;
import io.tracklet.cli.bench.Rig;
import io.tracklet.cli.kafka.TopicReader;
import io.tracklet.cli.kafka.TopicWriter;
import java.util.concurrent.FutureTask;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A yardstick: a Kafka consumer and producer that copy bytes. */
final class PlainCopy {
  private PlainCopy() {}

  static double throughput(Rig rig, Backlog backlog) throws Exception {
    String copy = rig.newTopic();
    FutureTask<Long> copying = new FutureTask<>(() -> copy(rig, backlog, copy));
    new Thread(copying, "copy").start();
    double rate =
        rig.rate(
            copy,
            backlog.frames(),
            () -> {
              if (copying.isDone()) {
                copying.get();
              }
            });
    copying.get();
    return rate;
  }

  private static long copy(Rig rig, Backlog backlog, String to) throws InterruptedException {
    try (TopicReader reader = TopicReader.open(rig.brokers(), backlog.topic(), true);
        TopicWriter writer = TopicWriter.open(rig.brokers(), to)) {
      for (int count = 0; count < backlog.frames(); ) {
        for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
          writer.send(new String(record.key(), UTF_8), record.value());
          count++;
        }
      }
      return writer.flush();
    }
  }
}
