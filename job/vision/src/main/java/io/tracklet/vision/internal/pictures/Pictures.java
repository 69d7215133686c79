package io.tracklet.vision.internal.pictures;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes JPEG and PNG. */
public final class Pictures {
  private Pictures() {}

  /** Looks at the header first, since a few bytes can declare gigabytes of pixels. */
  public static BufferedImage decode(byte[] bytes, long mostPixels) throws BadPicture {
    String format = formatOf(bytes);
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    BufferedImage picture;
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      reader.setInput(in, true, true);
      if ((long) reader.getWidth(0) * reader.getHeight(0) > mostPixels) {
        throw new BadPicture(
            "has %d by %d pixels; tracklet.limits.megapixels allows %d"
                .formatted(reader.getWidth(0), reader.getHeight(0), mostPixels / 1_000_000));
      }
      picture = reader.read(0);
    } catch (IOException | RuntimeException e) {
      // The JDK's readers answer some damage with unchecked exceptions.
      throw new BadPicture("is a " + format + " that cannot be read: " + e.getMessage());
    } finally {
      reader.dispose();
    }
    // The JPEG reader only warns of this, and paints the missing part grey.
    if (warnings.stream().anyMatch(warning -> warning.contains("premature end"))) {
      throw new BadPicture("is a " + format + " that is cut short");
    }
    return picture.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_CMYK
        ? fromInks(picture)
        : picture;
  }

  /** As OpenCV and Pillow do it. Java takes the result for linear light, which is too bright. */
  private static BufferedImage fromInks(BufferedImage cmyk) {
    int width = cmyk.getWidth();
    BufferedImage rgb = new BufferedImage(width, cmyk.getHeight(), BufferedImage.TYPE_INT_RGB);
    int[] inks = new int[4 * width];
    int[] colours = new int[3 * width];
    for (int y = 0; y < cmyk.getHeight(); y++) {
      cmyk.getRaster().getPixels(0, y, width, 1, inks);
      for (int i = 0; i < colours.length; i++) {
        int pixel = i / 3 * 4;
        colours[i] = (255 - inks[pixel + i % 3]) * (255 - inks[pixel + 3]) / 255;
      }
      rgb.getRaster().setPixels(0, y, width, 1, colours);
    }
    return rgb;
  }

  private static String formatOf(byte[] bytes) throws BadPicture {
    if (bytes.length >= 4 && bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xD8) {
      return "JPEG";
    }
    if (bytes.length >= 4 && bytes[0] == (byte) 0x89 && bytes[1] == 'P') {
      return "PNG";
    }
    throw new BadPicture("is not JPEG or PNG");
  }
}
