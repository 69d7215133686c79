package io.tracklet.it.harness;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;

/** Input that gives large records, which do not compress, and then small ones. */
public final class Bulk {
  public static final String CAMERA = "crowd";

  private static final int CROWD = 600;

  private Bulk() {}

  public static void send(Topics topics) throws InterruptedException {
    Random random = new Random(13);
    String box = "{\"left\":%s,\"top\":%s,\"width\":9,\"height\":9,\"label\":\"%s\"}";
    String boxes =
        IntStream.range(0, CROWD)
            .mapToObj(
                i ->
                    box.formatted(
                        20 * i + random.nextFloat(), random.nextFloat(), text(200, random)))
            .collect(joining(","));
    String frame =
        "{\"camera\":\"" + CAMERA + "\",\"frame\":%s,\"timestamp\":%s,\"detections\":[%s]}";
    topics.send(
        CAMERA,
        text(2_000_000, random),
        "{",
        frame.formatted(1, 0, boxes),
        frame.formatted(2, 33, ""));
  }

  /** For topics that take less than 10 kB. */
  public static void assertCutToFit(Topics topics) throws Exception {
    assertThat(topics.awaitRecords(Topics.TRACKS, 2))
        .map(record -> record.headers().lastHeader("tracklet-cut") != null)
        .hasSize(2)
        .startsWith(true);
    assertThat(topics.await(Topics.EVENTS, CROWD)).hasSizeGreaterThanOrEqualTo(CROWD);
    topics.await(Topics.DEAD_LETTERS, 2);
    assertThat(topics.tail(Topics.DEAD_LETTERS))
        .hasSize(2)
        .filteredOn(letter -> letter.contains("the payload is cut short; it had 2000000 bytes)\""))
        .hasSize(1);
  }

  private static String text(int length, Random random) {
    return new String(random.ints(length, 'a', 'z').toArray(), 0, length);
  }
}
