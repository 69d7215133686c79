package io.tracklet.vision.internal.embedding;

import static io.tracklet.core.testing.Paintings.BLUE;
import static io.tracklet.core.testing.Paintings.GREEN;
import static io.tracklet.core.testing.Paintings.RED;
import static io.tracklet.core.testing.Paintings.squares;
import static io.tracklet.core.testing.TinyModel.ANY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.testing.Paintings;
import io.tracklet.core.testing.TinyModel;
import io.tracklet.vision.internal.embedding.ModelSettings.Channels;
import io.tracklet.vision.internal.pictures.FramePictures;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbedderTest {
  private static final ModelSettings PLAIN =
      new ModelSettings(Channels.RGB, List.of(0f, 0f, 0f), List.of(1f, 1f, 1f), true, 1, 4);
  private static final byte[] FLAG = squares(RED, GREEN, BLUE);
  private static final float[][] COLOURS = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private List<String> letters = List.of();

  @ParameterizedTest
  @ValueSource(ints = {ANY, 1, 3, 16})
  void eachDetectionGetsItsOwnPixelsAtAnyBatchSize(int batch) throws Exception {
    Detections.Builder many = Detections.builder();
    for (int i = 0; i < 11; i++) {
      many.add(i % 3 * 100, 0, 100, 100, 1);
    }

    float[][] embeddings = embed(TinyModel.meanColour(batch), PLAIN, FLAG, many);

    for (int i = 0; i < 11; i++) {
      assertThat(embeddings[i]).containsExactly(COLOURS[i % 3]);
    }
  }

  @Test
  void anEmbeddingThatWasSentBeatsACropAndACropBeatsTheImage() throws Exception {
    Detections.Builder all = Detections.builder();
    all.add(0, 0, 50, 50, 1).crop(squares(BLUE)).embedding(new float[] {7, 7, 7});
    all.add(0, 0, 50, 50, 1).crop(squares(BLUE)).embedding(new float[0]);
    all.add(0, 0, 50, 50, 1).crop(new byte[0]);

    assertThat(embed(FLAG, all)).isDeepEqualTo(new float[][] {{7, 7, 7}, COLOURS[2], COLOURS[0]});
    assertThat(letters).isEmpty();
  }

  @Test
  void nothingIsDecodedForUnsoundOrUnwantedDetections() throws Exception {
    Detections.Builder all = Detections.builder().addPlaceholder();
    all.add(0, 0, -5, 50, 1).add(0, 0, 50, 50, 0.1f).crop(new byte[] {1});

    assertThat(Arrays.asList(embed(new byte[] {1}, all))).hasSize(3).containsOnlyNulls();
    assertThat(letters).isEmpty();
  }

  @Test
  void aBoxIsClippedToTheImageAndOneOutsideItIsReported() throws Exception {
    Detections.Builder all = Detections.builder();
    all.add(-900, -900, 950, 5000, 1).add(299.9f, 99.9f, 1e7f, 1e7f, 1);
    all.add(150.2f, 50.2f, 1e-6f, 1e-6f, 1).add(300, 0, 10, 10, 1);

    assertThat(Arrays.asList(embed(FLAG, all)))
        .containsExactly(COLOURS[0], COLOURS[2], COLOURS[1], null);
    assertThat(letters)
        .containsExactly(
            "in frame 1, detections[3] lies outside the image, which has 300 by 100 pixels");
  }

  @Property(tries = 100, seed = "4")
  void anyBoxGetsAColourOfTheImageOrADeadLetter(
      @ForAll @FloatRange(min = -200, max = 400) float left,
      @ForAll @FloatRange(min = -200, max = 200) float top,
      @ForAll @FloatRange(min = 0.01f, max = 600) float width,
      @ForAll @FloatRange(min = 0.01f, max = 600) float height)
      throws Exception {
    float[] colour = embed(FLAG, Detections.builder().add(left, top, width, height, 1))[0];

    assertThat(letters).hasSize(colour == null ? 1 : 0);
    if (colour != null) {
      assertThat(colour[0] + colour[1] + colour[2]).isCloseTo(1, within(1e-5f));
    }
  }

  @Test
  void aBadCropFallsBackOnTheImageAndLettersAreCapped() throws Exception {
    Detections.Builder all = Detections.builder();
    for (int i = 0; i < 13; i++) {
      all.add(0, 0, 50, 50, 1).crop("GIF89a".getBytes(UTF_8));
    }

    assertThat(Arrays.asList(embed(FLAG, all))).containsOnly(COLOURS[0]);
    assertThat(letters)
        .hasSize(10)
        .endsWith("in frame 1, detections[9].crop is not JPEG or PNG (and 3 more in this record)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png"})
  void anImageThatIsCutShortCostsOneLetter(String format) throws Exception {
    BufferedImage noise = new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB);
    noise.setRGB(0, 0, 64, 64, new Random(1).ints(64 * 64).toArray(), 0, 64);
    byte[] whole = Paintings.encode(noise, format);
    Detections.Builder two = Detections.builder().add(0, 0, 9, 9, 1).add(9, 9, 9, 9, 1);

    assertThat(Arrays.asList(embed(Arrays.copyOf(whole, whole.length / 2), two)))
        .containsOnlyNulls();
    assertThat(letters).singleElement().asString().startsWith("in frame 1, image is a ");
  }

  @Test
  void anImagePastTheLimitIsNotDecoded() throws Exception {
    byte[] large =
        Paintings.encode(new BufferedImage(1001, 1000, BufferedImage.TYPE_BYTE_BINARY), "png");

    assertThat(embed(large, Detections.builder().add(0, 0, 9, 9, 1))[0]).isNull();
    assertThat(letters)
        .containsExactly(
            "in frame 1, image has 1001 by 1000 pixels; tracklet.limits.megapixels allows 1");
  }

  @ParameterizedTest
  @CsvSource({
    "png, " + BufferedImage.TYPE_4BYTE_ABGR + ", 3366cc",
    "png, " + BufferedImage.TYPE_BYTE_INDEXED + ", 3366cc",
    "png, " + BufferedImage.TYPE_BYTE_GRAY + ", 666666",
    "png, " + BufferedImage.TYPE_USHORT_GRAY + ", 666666",
    "png, " + BufferedImage.TYPE_BYTE_BINARY + ", ffffff",
    "jpeg, " + BufferedImage.TYPE_3BYTE_BGR + ", 3366cc",
    "jpeg, " + BufferedImage.TYPE_BYTE_GRAY + ", 666666"
  })
  void aColourIsTheSameHoweverItIsSaved(String format, int type, String hex) throws Exception {
    Color colour = Color.decode("#" + hex);
    BufferedImage picture = new BufferedImage(16, 16, type);
    Graphics2D brush = picture.createGraphics();
    brush.setColor(colour);
    brush.fillRect(0, 0, 16, 16);

    assertThat(embed(Paintings.encode(picture, format), Detections.builder().add(2, 2, 9, 9, 1))[0])
        .containsExactly(colour.getRGBColorComponents(null), within(0.01f));
  }

  @Test
  void aCmykJpegHasTheColourOfItsInks() throws Exception {
    // The inks 40, 120, 200 and 60, as Pillow saves them. It reads them as 164, 103 and 42.
    byte[] jpeg =
        Base64.getMimeDecoder()
            .decode(
                """
                /9j/7gAOQWRvYmUAZAAAAAAA/9sAQwABAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEB
                AQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEB/8AAFAgACAAIBEMRAE0RAFkRAEsRAP/EABUAAQEAAAAA
                AAAAAAAAAAAAAAoG/8QAFBABAAAAAAAAAAAAAAAAAAAAAP/aAA4EQwBNAFkASwAAPwBXC4G3IYf/2Q==
                """);

    assertThat(embed(jpeg, Detections.builder().add(2, 2, 4, 4, 1))[0])
        .containsExactly(new float[] {164 / 255f, 103 / 255f, 42 / 255f}, within(0.01f));
  }

  @ParameterizedTest
  @CsvSource({
    "Sub, 123.675, false, 131.325",
    "Sub, 0.485, false, 0.515",
    "Div, 255, false, 1",
    "Mul, 0.003921569, false, 1",
    "Mul, 2, false, 4",
    "Sub, 123.675, true, -121.675"
  })
  void aModelThatScalesItsInputGetsItUnscaledUnlessTheUserSaysOtherwise(
      String operator, float constant, boolean chosen, float red) throws Exception {
    ModelSettings settings =
        new ModelSettings(Channels.RGB, nCopies(3, 0.5f), nCopies(3, 0.25f), chosen, 1, 4);
    byte[] model = TinyModel.meanColourAfter(operator, constant);

    assertThat(embed(model, settings, FLAG, Detections.builder().add(0, 0, 50, 50, 1))[0][0])
        .isCloseTo(red, within(0.001f));
  }

  @Test
  void aPatchIsResizedBilinearlyAndNormalisedInTheModelsLayout() throws Exception {
    ModelSettings bgr =
        new ModelSettings(
            Channels.BGR, List.of(0f, 0.5f, 1f), List.of(1f, 0.5f, 0.25f), true, 2, 4);
    // A red pixel and a green one.
    Detections.Builder edge = Detections.builder().add(99, 0, 2, 1, 1);

    assertThat(embed(TinyModel.echo(ANY, 3, 1, 4), bgr, FLAG, edge)[0])
        .containsExactly(0, 0, 0, 0, -1, -0.5f, 0.5f, 1, 0, -1, -3, -4);
    assertThat(embed(TinyModel.echo(ANY, 1, 4, 3), bgr, FLAG, edge)[0])
        .containsExactly(0, -1, 0, 0, -0.5f, -1, 0, 0.5f, -3, 0, 1, -4);
  }

  @Test
  void aWrongModelIsRefusedWithWhatWasExpectedAndFound() {
    assertRefused(
        TinyModel.echo(ANY, 1, 28, 28),
        "expected one float input [N, 3, H, W] or [N, H, W, 3], with H and W fixed, and one float"
            + " output [N, D]; found input \"images\" float [?, 1, 28, 28] and output \"Flatten\""
            + " float [?, 784]");
    assertRefused(TinyModel.echo(1, 3, ANY, ANY), "float [1, 3, ?, ?]");
    assertRefused(TinyModel.of(List.of("Relu"), 1, 3, 8, 4), "\"Relu\" float [1, 3, 8, 4]");
    assertRefused(
        TinyModel.of(List.of("Flatten", "Transpose"), ANY, 3, 8, 4),
        "expected output [1, D] for input [1, 3, 8, 4]; found [96, 1]");
    assertRefused(TinyModel.echo(1, 3, 64, 64), "have 12288 numbers; tracklet.limits.dimensions");
    assertRefused(TinyModel.meanColour(10_000_000), "takes more than 256 MiB");
    assertRefused(TinyModel.withExternalData("a.onnx.data"), "external data, in a.onnx.data; save");
    assertRefused("<html>".getBytes(UTF_8), "it is not an ONNX model");
  }

  private static void assertRefused(byte[] onnx, String words) {
    assertThatThrownBy(() -> new Embedder(onnx, PLAIN, 4096))
        .isInstanceOf(BadModel.class)
        .hasMessageContaining(words);
  }

  private float[][] embed(byte[] image, Detections.Builder detections) throws BadModel {
    return embed(TinyModel.meanColour(ANY), PLAIN, image, detections);
  }

  private float[][] embed(
      byte[] onnx, ModelSettings settings, byte[] image, Detections.Builder detections)
      throws BadModel {
    Detections all = detections.build();
    Frame frame = Frame.builder("door", 1, 0).detections(all).image(image).build();
    FramePictures pictures = new FramePictures(frame, 1_000_000);
    try (Embedder embedder = new Embedder(onnx, settings, 4096)) {
      float[][] embeddings = embedder.embed(all, pictures, i -> !(all.score(i) < 0.5));
      letters = pictures.letters().stream().map(DeadLetter::message).toList();
      return embeddings;
    }
  }
}
