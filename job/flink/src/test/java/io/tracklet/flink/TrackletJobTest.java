package io.tracklet.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.formats.internal.config.ProgramArguments;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These only build the job, so nothing connects to the address. */
class TrackletJobTest {
  private static final String BROKER = "-Dtracklet.kafka.bootstrap-servers=127.0.0.1:9092";

  private static long checkpointInterval(String... arguments) {
    Configuration config = ProgramArguments.parse(arguments);
    StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment(config);
    TrackletJob.build(env, config);
    JobGraph job = env.getStreamGraph().getJobGraph();
    return job.getCheckpointingSettings()
        .getCheckpointCoordinatorConfiguration()
        .getCheckpointInterval();
  }

  @Test
  void checkpointsAreOnAndTheirIntervalIsASetting() {
    assertThat(checkpointInterval(BROKER, "-Dtracklet.kafka.properties.linger.ms=1"))
        .isEqualTo(1000);
    assertThat(checkpointInterval(BROKER, "-Dexecution.checkpointing.interval=7s")).isEqualTo(7000);
  }

  @Test
  void checkpointsCannotBeTurnedOff() {
    Configuration config = ProgramArguments.parse(BROKER, "-Dexecution.checkpointing.interval=0");

    assertThatThrownBy(() -> TrackletJob.build(new StreamExecutionEnvironment(), config))
        .hasMessage(
            "execution.checkpointing.interval is 0; it must be a duration of at least 10 ms");
  }

  @Test
  void aMisspeltKeyIsNamedBeforeTheSettingThatItLeavesOut() {
    assertThatThrownBy(() -> TrackletJob.main(new String[] {"-Dtracklet.kafka.bootstrap-server=x"}))
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessageStartingWith("tracklet.kafka.bootstrap-server ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-s file:/savepoint | argument 1 is -s, which belongs to flink run; put it before the jar",
        "-Da=1 -p 4 | argument 2 is -p, which belongs to flink run; put it before the jar",
        "--algorithm=sort | argument 1 is --algorithm; in its place, write -D tracklet.tracker.algorithm=NAME",
        "--password=hunter2 | argument 1 is unknown; the job takes --config FILE and -D key=value"
      })
  void aFlagOfAnotherCommandIsToldWhereItGoes(String arguments, String message) {
    assertThatThrownBy(() -> TrackletJob.main(arguments.split(" "))).hasMessage(message);
  }
}
