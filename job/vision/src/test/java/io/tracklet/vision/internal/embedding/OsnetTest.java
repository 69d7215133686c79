package io.tracklet.vision.internal.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.internal.appearance.Vectors;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.testing.DataSets;
import io.tracklet.vision.internal.pictures.FramePictures;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

class OsnetTest {
  private static final ModelSettings IMAGENET =
      new ModelSettings(
          ModelSettings.Channels.RGB,
          List.of(0.485f, 0.456f, 0.406f),
          List.of(0.229f, 0.224f, 0.225f),
          false,
          1,
          32);

  @Test
  void embeddingsFromFramesAreTheStoredOnes() throws Exception {
    Path sequence = DataSets.path("mot15/TUD-Campus");
    byte[] onnx = Files.readAllBytes(DataSets.path("models/osnet_x0_25_msmt17.onnx"));
    ByteBuffer npy = ByteBuffer.wrap(Files.readAllBytes(sequence.resolve("det/det.npy")));
    npy.order(ByteOrder.LITTLE_ENDIAN);
    FloatBuffer rows = npy.position(10 + npy.getShort(8)).asFloatBuffer();
    DoubleSummaryStatistics cosines = new DoubleSummaryStatistics();

    try (Embedder embedder = new Embedder(onnx, IMAGENET, 512)) {
      while (rows.hasRemaining()) {
        float[] row = new float[10];
        float[] stored = new float[512];
        rows.get(row).get(stored);
        byte[] image =
            Files.readAllBytes(sequence.resolve("img1/%06d.jpg".formatted((int) row[0])));
        Detections box = Detections.builder().add(row[2], row[3], row[4], row[5], row[6]).build();
        Frame frame = Frame.builder("campus", 1, 0).detections(box).image(image).build();
        float[] computed = embedder.embed(box, new FramePictures(frame, 1 << 20), i -> true)[0];
        cosines.accept(
            Vectors.dot(stored, computed)
                / Math.sqrt(
                    (double) Vectors.dot(stored, stored) * Vectors.dot(computed, computed)));
      }
    }

    System.out.println(">> cosine similarity to the stored embeddings: " + cosines);
    assertThat(cosines.getCount()).isEqualTo(321);
    assertThat(cosines.getAverage()).isGreaterThanOrEqualTo(0.98);
  }
}
