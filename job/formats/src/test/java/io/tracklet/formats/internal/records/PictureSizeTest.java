package io.tracklet.formats.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.draft.PictureSize;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureSizeTest {
  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void theSizeIsTheOneThatAnEncoderWrote(String format) throws IOException {
    ByteArrayOutputStream picture = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(300, 17, BufferedImage.TYPE_INT_RGB), format, picture);

    assertThat(PictureSize.of(picture.toByteArray())).contains(new PictureSize(300, 17));
  }

  @Test
  void aThumbnailDoesNotPassForThePicture() {
    String thumbnail = "ffe1000d" + "ffd8ffc000110800100010";
    byte[] progressive = HexFormat.of().parseHex("ffd8" + thumbnail + "ffffc20011082000400003");

    assertThat(PictureSize.of(progressive)).contains(new PictureSize(0x4000, 0x2000));
  }

  @ParameterizedTest
  @EnumSource
  void aPicturePastTheLimitCostsOnlyItself(Encoding format) {
    Decoded image = decode(format, png(8000, 8001), png(8000, 8000));
    Decoded crop = decode(format, png(8000, 8000), png(-1, -1));

    assertThat(image.fault())
        .isEqualTo("BAD_IMAGE image has 8000 by 8001 pixels; tracklet.limits.megapixels allows 64");
    assertThat(image.frame().image()).isNull();
    assertThat(image.frame().detections().crop(0)).isNotNull();
    assertThat(crop.fault()).startsWith("BAD_IMAGE detections[0].crop has 4294967295 by");
    assertThat(crop.frame().image()).isNotNull();
    assertThat(crop.frame().detections().crop(0)).isNull();
  }

  private static Decoded decode(Encoding format, byte[] image, byte[] crop) {
    Detections box = Detections.builder().add(0, 0, 9, 9, 1).crop(crop).build();
    Frame frame = Frame.builder("door", 1, 0).detections(box).image(image).build();
    return Decoded.of(Encoders.frames(format).encode(frame));
  }

  private static byte[] png(int width, int height) {
    return HexFormat.of()
        .parseHex("89504e470d0a1a0a0000000d49484452%08x%08x".formatted(width, height));
  }
}
