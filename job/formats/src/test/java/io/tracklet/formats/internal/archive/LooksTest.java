package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.text.BadFileException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Embeddings from .npy files, and images from img1. */
final class LooksTest {
  private static final String PNG = "89504e470d0a1a0a0000000d49484452";
  private static final double[][] ROWS = {
    {2, -1, 5, 6, 7, 8, 0.5, -1, -1, -1, 3, 4},
    {1, -1, 50.04, 2, 3, 4, 0.75, -1, -1, -1, 0, 1},
    {1, -1, 1, 2, 3, 4, 0.5, -1, -1, -1, 1, 0}
  };

  private final Folder folder = new Folder();

  LooksTest() throws IOException {}

  @AfterEach
  void removeFolder() throws IOException {
    folder.close();
  }

  @Property(tries = 16, seed = "4")
  void anArrayReadsAsItsTextHoweverItWasSaved(
      @ForAll boolean big,
      @ForAll boolean doubles,
      @ForAll boolean fortran,
      @ForAll @IntRange(min = 1, max = 3) int version,
      @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    // More than one block, with the frames in any order.
    double[][] rows = new double[140][];
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows.length; i++) {
      rows[i] = random.ints(522, 1, 4000).mapToDouble(n -> n / 8.0).toArray();
      rows[i][0] = 1 + random.nextInt(30);
      text.append(
          Arrays.stream(rows[i])
              .mapToObj(Double::toString)
              .collect(Collectors.joining(",", "", "\n")));
    }
    try (Folder both = new Folder()) {
      both.write("a/cam.txt", text.toString());
      both.write(
          "b/cam.npy", npy(rows, (big ? ">" : "<") + (doubles ? "f8" : "f4"), fortran, version));

      assertThat(both.described("b")).isNotEmpty().isEqualTo(both.described("a"));
    }
  }

  @Test
  void besideTextAnArrayAddsOnlyItsEmbeddings() throws IOException {
    folder.write(
        "s/det/det.txt",
        "1,-1,1,2,3,4,0.05\n1,-1,1,2,3,4,0.5\n1,-1,50,2,3,4,0.75\n2,-1,9,6,7,8,0.5\n");
    folder.write("s/det/det.npy", npy(ROWS, "<f4", false, 1));

    assertThat(folder.described("s"))
        .containsExactly(
            "s 1 at 0 [1.0, 2.0, 3.0, 4.0, 0.05] [1.0, 2.0, 3.0, 4.0, 0.5][1.0, 0.0]"
                + " [50.0, 2.0, 3.0, 4.0, 0.75][0.0, 1.0]",
            "BAD_EMBEDDING in frame 2, 1 of 1 rows match no box of det.txt",
            "s 2 at 33 [9.0, 6.0, 7.0, 8.0, 0.5]");
  }

  @Test
  void aFolderNeedsNoTextBesideItsArray() throws IOException {
    folder.write("s/det/det.npy", npy(ROWS, "<f8", false, 1));

    assertThat(folder.described("s"))
        .hasSize(2)
        .endsWith("s 2 at 33 [5.0, 6.0, 7.0, 8.0, 0.5][3.0, 4.0]");
  }

  @Test
  void anythingElseIsRefusedWithTheFileAndTheCause() throws IOException {
    byte[] sound = npy(ROWS, "<f4", false, 1);
    refused(Arrays.copyOf(sound, sound.length - 1), "the file is cut short");
    refused(Arrays.copyOf(sound, sound.length * 2), "more than one array");
    refused(Arrays.copyOf(sound, 20), "header is cut short");
    refused(new byte[0], "does not start as a .npy file");
    refused(Folder.gzip(sound), "do not pack it");
    refused(npy(ROWS, "<i4", false, 1), "type is <i4");
    refused(npy(ROWS, "<f4", false, 4), "version is 4");
    refused(npy(new double[2][4], "<f4", false, 1), "has 4 columns");
    refused(npy(new double[1][5000], "<f4", false, 1), "tracklet.limits.dimensions allows 4096");
    refused(
        new String(sound, ISO_8859_1).replace("(3, 12)", "(3,3,4)").getBytes(ISO_8859_1),
        "shape is (3,3,4)");
  }

  @Test
  void imagesAreReadOnlyWhenSomethingNeedsThem() throws IOException {
    byte[] small = HexFormat.of().parseHex(PNG + "0000028000000168");
    folder.write("s/det/det.txt", "1,-1,1,2,3,4,1\n4,-1,1,2,3,4,1\n");
    folder.write("s/img1/000001.png", small);
    folder.write("s/img1/000003.png", HexFormat.of().parseHex(PNG + "0001000000010000"));
    folder.write("s/img1/000004.jpg", "text");
    assertThat(folder.frames("s")).hasSize(4).allMatch(frame -> frame.image() == null);
    assertThat(folder.letters("s")).isEmpty();

    folder.config.setString("tracklet.vision.model", "model.onnx");

    assertThat(folder.frames("s"))
        .extracting(Frame::image)
        .containsExactly(small, null, null, null);
    assertThat(folder.letters("s"))
        .map(Folder::describe)
        .containsExactly(
            "BAD_IMAGE image has 65536 by 65536 pixels; tracklet.limits.megapixels allows 64",
            "BAD_IMAGE image is not a JPEG or a PNG");
  }

  private void refused(byte[] bytes, String cause) throws IOException {
    folder.write("s/det/det.txt", "1,-1,1,2,3,4,1\n");
    folder.write("s/det/det.npy", bytes);
    for (String input : new String[] {"s", "s/det/det.npy"}) {
      assertThatThrownBy(() -> folder.find(input))
          .isInstanceOf(BadFileException.class)
          .hasMessageContainingAll("det.npy: ", cause);
    }
  }

  private static byte[] npy(double[][] rows, String type, boolean fortran, int version) {
    int columns = rows[0].length;
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s, %s), }\n"
            .formatted(type, fortran ? "True" : "False", rows.length, columns);
    ByteBuffer out = ByteBuffer.allocate(200 + 8 * rows.length * columns);
    out.put("\u0093NUMPY".getBytes(ISO_8859_1)).put((byte) version).put((byte) 0);
    out.put((byte) header.length()).put(new byte[version == 1 ? 1 : 3]);
    out.put(header.getBytes(ISO_8859_1));
    out.order(type.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    for (int i = 0; i < rows.length * columns; i++) {
      double value =
          fortran ? rows[i % rows.length][i / rows.length] : rows[i / columns][i % columns];
      if (type.endsWith("8")) {
        out.putDouble(value);
      } else {
        out.putFloat((float) value);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }
}
