package io.tracklet.flink.internal.replay.output;

import java.io.IOException;
import org.apache.flink.api.common.io.FinalizeOnMaster;
import org.apache.flink.api.common.io.InitializeOnMaster;
import org.apache.flink.api.common.io.OutputFormat;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Has the JobManager publish the results, so that no client needs to wait for them.
 *
 * <p>Flink finalizes an output format once every task of the job has finished, and fails the job if
 * that fails. No sink has such a hook, so this is an output format that writes nothing.
 */
record Publication(OutputFolder output)
    implements OutputFormat<Long>, InitializeOnMaster, FinalizeOnMaster {

  @SuppressWarnings("deprecation") // The only way to add an output format.
  void addTo(StreamExecutionEnvironment env) {
    env.fromSequence(0, 0)
        .setParallelism(1)
        .name("results")
        .writeUsingOutputFormat(this)
        .setParallelism(1)
        .name("publish");
  }

  /** A JobManager that takes over, or rescales the job, starts it from the beginning. */
  @Override
  public void initializeGlobal(int parallelism) throws IOException {
    output.begin();
  }

  @Override
  public void finalizeGlobal(FinalizationContext context) throws IOException {
    output.publish();
  }

  @Override
  public void configure(Configuration parameters) {}

  @Override
  public void open(InitializationContext context) {}

  @Override
  public void writeRecord(Long record) {}

  @Override
  public void close() {}
}
