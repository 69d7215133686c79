package io.tracklet.it.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A table of measured figures in the manual, which {@code -Dtracklet.update-docs} rewrites. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  Table(List<String> titles) {
    add(titles);
    text.append("|---".repeat(titles.size())).append("|\n");
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  void add(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  /** On the page, the table follows a comment with its name. */
  void assertIsInTheManual(String table) throws IOException {
    Path page = Path.of(System.getProperty("tracklet.root"), "docs/maintainers/accuracy.md");
    String actual = Files.readString(page).replace("\r\n", "\n");
    String marker = "<!-- Generated: " + table + " -->\n\n";
    assertThat(actual).contains(marker);
    int start = actual.indexOf(marker) + marker.length();
    String expected =
        actual.substring(0, start) + text + actual.substring(start).replaceFirst("^(\\|.*\n)*", "");

    if (Boolean.getBoolean("tracklet.update-docs")) {
      Files.writeString(page, expected);
    } else {
      assertThat(actual).as("add -Dtracklet.update-docs to rewrite the page").isEqualTo(expected);
    }
  }
}
