package io.tracklet.flink.internal.start;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.formats.internal.config.ConfigFile;
import io.tracklet.formats.internal.config.ProgramArguments;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void settingsAreTheSameHoweverTheFileWasSaved(String charset) throws IOException {
    String yaml = "# Tür\na:\n  b.c: 門\n  unset:\na.password: 0123\n";
    for (String mark : new String[] {"", "\ufeff"}) {
      for (String end : new String[] {"\n", "\r\n", "\r"}) {
        Path file =
            Files.writeString(file(""), mark + yaml.replace("\n", end), Charset.forName(charset));

        assertThat(ConfigFile.load(file).toMap())
            .isEqualTo(Map.of("a.b.c", "門", "a.password", "0123"));
      }
    }
  }

  @Test
  void anotherEncodingMayBeInACommentButNotInAValue() throws IOException {
    Path file = Files.writeString(file(""), "# Tür\na: 1", ISO_8859_1);
    assertThat(ConfigFile.load(file).toMap()).isEqualTo(Map.of("a", "1"));

    Files.writeString(file, "a: Tür", ISO_8859_1);
    assertThatThrownBy(() -> ConfigFile.load(file))
        .hasMessageContaining("line 1: this is not UTF-8");
  }

  @Test
  void noBreakSpacesAreLayoutExceptInsideAValue() throws IOException {
    Path file = file("a:\n~~b:~1\n~~c:~ x~y\n".replace('~', '\u00a0'));

    assertThat(ConfigFile.load(file).toMap()).isEqualTo(Map.of("a.b", "1", "a.c", "x\u00a0y"));
  }

  @Test
  void aTabIsNamed() {
    assertThatThrownBy(() -> ConfigFile.load(file("a:\n\tb: 1")))
        .hasMessageContainingAll("line 2", "not tabs");
  }

  @Test
  void flinkReadsAListBack() throws IOException {
    var list = ConfigOptions.key("a").stringType().asList().noDefaultValue();

    assertThat(ConfigFile.load(file("a:\n  - it's\n  - x, y")).get(list))
        .containsExactly("it's", "x, y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# nothing\n", "---\n"})
  void aFileMayHoldNothing(String yaml) throws IOException {
    assertThat(ConfigFile.load(file(yaml)).toMap()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.b: 1;a:;  b: hunter2  | line 3: a.b is set twice
          password=hunter2        | line 1: settings must be written as `key: value`
          a: 1;b: "hunter2        | line 2: this is not YAML
          a: 1;b: *hunter2        | line 2: this is not YAML
          a: &loop;  b: *loop     | nested more than 32 deep
          """)
  void aMistakeNamesItsLineAndQuotesNoValue(String yaml, String message) throws IOException {
    Path file = file(yaml.replace(';', '\n'));

    assertThatThrownBy(() -> ConfigFile.load(file))
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void whatIsNoSettingsFileIsRefused() {
    assertThatThrownBy(() -> ConfigFile.load(folder.resolve("x")))
        .hasMessageEndingWith("no such file");
    assertThatThrownBy(() -> ConfigFile.load(folder)).hasMessageEndingWith("opened as a file");
    assertThatThrownBy(() -> ConfigFile.load(file("#".repeat(2 << 20))))
        .hasMessageContaining("1 MiB");
  }

  @Test
  void programArgumentsOverrideTheFileInAnyOrder() throws IOException {
    String file = file("a: 1\nb: 1").toString();

    assertThat(ProgramArguments.parse("-D", "a=x=y", "--config", file, "-Dc=").toMap())
        .isEqualTo(Map.of("a", "x=y", "b", "1", "c", ""));
    assertThat(ProgramArguments.parse("--config=" + file).toMap()).containsEntry("b", "1");
  }

  @ParameterizedTest
  @CsvSource({
    "-Da=1 hunter2, argument 2 is unknown",
    "-D hunter2, argument 1 lacks key=value",
    "--config, argument 1 lacks its value"
  })
  void aWrongArgumentIsNamedByItsPosition(String arguments, String message) {
    assertThatThrownBy(() -> ProgramArguments.parse(arguments.split(" ")))
        .hasMessage(message + "; the job takes --config FILE and -D key=value");
  }
}
