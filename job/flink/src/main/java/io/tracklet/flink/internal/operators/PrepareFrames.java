package io.tracklet.flink.internal.operators;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.metrics.DeadLetterCounts;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.formats.internal.records.draft.Limits;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Passes frames on without their pictures, and sets dead letters aside. It is chained to the source
 * and has no state, so a savepoint is the same with and without a model.
 */
public final class PrepareFrames extends ProcessFunction<Reading, Frame> {
  public static final OutputTag<DeadLetter> DEAD_LETTERS =
      new OutputTag<>("dead-letters", Types.DEAD_LETTER);

  private static final long serialVersionUID = 1;

  private final CameraOptions options;
  private final Sites sites;
  private final @Nullable ModelFile model;
  private final long mostPixels;
  private final EmbeddingType embeddings;

  private transient DeadLetterCounts deadLetters;
  private transient Vision vision;

  /** Refuses a model that cannot work, before the job starts. */
  public PrepareFrames(Configuration config) {
    options = CameraOptions.from(config);
    sites = Sites.from(config);
    model = ModelFile.checked(config).orElse(null);
    mostPixels = Limits.from(config).pixels();
    embeddings = InputOptions.vocabulary(config).embedding();
  }

  @Override
  public void open(OpenContext openContext) {
    deadLetters = new DeadLetterCounts(getRuntimeContext().getMetricGroup());
    vision =
        new Vision(
            new Trackers(options),
            sites,
            model == null ? null : model.open(),
            mostPixels,
            embeddings);
  }

  @Override
  public void processElement(Reading reading, Context context, Collector<Frame> out) {
    if (reading instanceof Frame frame) {
      out.collect(vision.look(frame, letter -> setAside(letter, context)));
    } else if (reading instanceof DeadLetter letter) {
      setAside(letter, context);
    }
  }

  @Override
  public void close() {
    // Flink also closes a function that failed to open.
    if (vision != null) {
      vision.close();
    }
  }

  private void setAside(DeadLetter letter, Context context) {
    deadLetters.count(letter);
    context.output(DEAD_LETTERS, letter);
  }
}
