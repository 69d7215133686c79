package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.formats.internal.files.npy.NpyTable;
import io.tracklet.formats.internal.text.Locations;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.Path;

/**
 * Gives detections their embeddings from a {@code .npy} file. It may hold only some of the rows, in
 * another order, so a row goes to the detection of its frame that has its box and score.
 */
final class StoredEmbeddings implements Closeable {
  /** Text is often rounded, at worst to whole pixels. */
  private static final double MOST_DIFFERENCE = 1;

  private static final int LEFT = 2;

  private final Path file;
  private final NpyTable table;
  private final boolean besideText;
  private final int mostRows;
  private final Map<Double, IntStream.Builder> rowsByFrame = new HashMap<>();

  StoredEmbeddings(Path file, Sequence sequence) throws IOException {
    this.file = file;
    besideText = !sequence.rowsAreNpy();
    mostRows = sequence.settings().limits().detections();
    table = NpyTable.open(file, sequence.settings().limits());
    try {
      for (int row = 0; table.hasEmbeddings() && row < table.rows(); row++) {
        // Adding 0 makes one key of 0 and -0.
        rowsByFrame.computeIfAbsent(table.value(row, 0) + 0, frame -> IntStream.builder()).add(row);
      }
    } catch (IOException e) {
      table.close();
      throw e;
    }
  }

  Frame addTo(Frame frame, Consumer<DeadLetter> letters) throws IOException {
    IntStream.Builder found = rowsByFrame.remove((double) frame.number());
    if (found == null) {
      return frame;
    }
    int[] rows = found.build().toArray();
    Detections detections = frame.detections();
    float[][] embeddings = new float[detections.size()][];
    int matched = 0;
    for (int i = 0; i < Math.min(rows.length, mostRows); i++) {
      int owner = owner(rows[i], detections, embeddings);
      if (owner >= 0) {
        embeddings[owner] = table.embedding(rows[i]);
        matched++;
      }
    }
    // Without text, a row that has no detection was refused, and has its dead letter.
    if (besideText && matched < rows.length) {
      String message =
          "in frame %s, %s of %s rows match no box of det.txt"
              .formatted(frame.number(), rows.length - matched, rows.length);
      Origin origin = new Origin(Locations.show(file, rows[0] + 1L), null);
      letters.accept(new DeadLetter(Reason.BAD_EMBEDDING, message, frame.camera(), origin));
    }
    Arrays.setAll(embeddings, i -> embeddings[i] == null ? detections.embedding(i) : embeddings[i]);
    return frame.toBuilder().detections(detections.withEmbeddings(embeddings)).build();
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  /** The nearest detection that has no embedding yet, or -1. A placeholder is near to nothing. */
  private int owner(int row, Detections all, float[][] embeddings) throws IOException {
    float[] stored = new float[5];
    for (int i = 0; i < stored.length; i++) {
      stored[i] = (float) table.value(row, LEFT + i);
    }
    int owner = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < all.size() && least > 0; i++) {
      double box =
          Math.max(
              Math.max(Math.abs(all.left(i) - stored[0]), Math.abs(all.top(i) - stored[1])),
              Math.max(Math.abs(all.width(i) - stored[2]), Math.abs(all.height(i) - stored[3])));
      double difference = box + Math.abs(all.score(i) - stored[4]);
      if (embeddings[i] == null
          && box <= (besideText ? MOST_DIFFERENCE : 0)
          && difference < least) {
        owner = i;
        least = difference;
      }
    }
    return owner;
  }
}
