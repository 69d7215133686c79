package io.tracklet.flink.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.formats.internal.results.ResultFormat;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayArgumentsTest {
  @Test
  void aRangeTakesTimesAndOffsets() {
    Replay.Request request =
        request(
            "--topic t --from=1970-01-01T01:00:02+01:00 --until offset:0=5,2=7 --out o --format Avro");

    assertThat(request.archive())
        .isEqualTo(
            new TopicRange("t", new Bound.Time(2000), new Bound.Offsets(Map.of(0, 5L, 2, 7L))));
    assertThat(request.format()).isEqualTo(ResultFormat.AVRO);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          in                                      | --out must name a folder
          in --out --sort                         | --out lacks its value
          --out o                                 | either INPUT files or a --topic
          in --topic t --out o                    | not both
          in --from offset:1 --out o              | --from applies only to a --topic
          --topic t --from 1000 --out o           | must be offset:N
          --topic t --from offset:0=1,0=2 --out o | each partition once
          in --out o --format xml                 | avro, csv or parquet
          in --out o --algorithm sort             | write -D tracklet.tracker.algorithm=NAME
          in --out o --parallelism 2              | put it before the jar
          in --out o --srot                       | argument 4 after replay is unknown
          """)
  void aMistakeGetsASentence(String line, String sentence) {
    assertThatThrownBy(() -> request(line))
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessageContaining(sentence);
  }

  private static Replay.Request request(String line) {
    return new ReplayArguments(List.of(line.split(" ", -1))).request();
  }
}
