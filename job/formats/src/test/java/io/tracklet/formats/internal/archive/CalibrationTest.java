package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.files.Calibration;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private static final String LENS =
      "{\"fx\": 650, \"fy\": 651.5, \"cx\": 1024, \"cy\": 1020, \"k\": [0.01, 0, 0, 0]}";
  private static final String SETTING = "650, 651.5, 1024, 1020, 0.01, 0, 0, 0";

  @AutoClose private final Folder folder = new Folder();

  CalibrationTest() throws IOException {}

  @Test
  void aLensGoesToItsOwnCameraAloneWhateverItsName() throws IOException {
    sequence("a.*", LENS.getBytes(UTF_16));
    folder.write("a.b/det/det.txt", "1,-1,1,2,3,4,1");

    assertThat(settings("a.*")).containsOnly(Map.entry("lens", SETTING));
    assertThat(settings("a.b")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tracklet.tracker.lens", "tracklet.cameras.h*.lens"})
  void aSettingWinsOverTheFile(String key) throws IOException {
    sequence("hall", LENS.getBytes(UTF_8));
    folder.config.setString(key, "none");

    assertThat(settings("hall")).containsOnly(Map.entry("lens", "none"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"fx\"|\"f\"|fx is missing",
        "\"fy\"|\"FX\"|fx is given twice",
        "0.01|0.01, 0|k has 5 values",
        "650|\"6,5\"|fx holds \"6,5\"",
        "650|NaN|fx holds \"NaN\"",
        "650|0|it gives \"0, 651.5",
        "]}|,|cut short"
      })
  void aBadFileIsNamedWithItsFault(String good, String bad, String fault) throws IOException {
    sequence("hall", LENS.replace(good, bad).getBytes(UTF_8));

    assertThatThrownBy(() -> settings("hall")).hasMessageContainingAll("lens.json", fault);
  }

  @Test
  void aFloorIsReadRowByRow() throws IOException {
    folder.write("hall/det/det.txt", "1,-1,1,2,3,4,1");
    folder.write("hall/floor.json", "{\"homography\": [[2, 0, 5], [0, 2, 6], [0, 0, 1]]}");

    assertThat(settings("hall")).containsOnly(Map.entry("floor", "2, 0, 5, 0, 2, 6, 0, 0, 1"));
  }

  private void sequence(String name, byte[] lens) throws IOException {
    folder.write(name + "/det/det.txt", "1,-1,1,2,3,4,1");
    folder.write(name + "/lens.json", lens);
  }

  private Map<String, String> settings(String camera) throws IOException {
    Calibration.addTo(folder.config, folder.find(""));
    return CameraOptions.from(folder.config).settings(camera);
  }
}
