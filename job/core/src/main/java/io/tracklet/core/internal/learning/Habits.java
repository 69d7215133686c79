package io.tracklet.core.internal.learning;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * All that one camera has learned.
 *
 * @param falseStarts the share of tentative tracks that come to nothing
 * @param dropouts the share of missed tracks that are back at once
 */
public record Habits(
    ScoreScale scores, Noise noise, Flow flow, Border border, Share falseStarts, Share dropouts) {

  public Habits() {
    this(new ScoreScale(), new Noise(), new Flow(), new Border(), new Share(), new Share());
  }

  public void write(DataOutput out) throws IOException {
    scores.write(out);
    noise.write(out);
    flow.write(out);
    border.write(out);
    falseStarts.write(out);
    dropouts.write(out);
  }

  public void read(DataInput in) throws IOException {
    scores.read(in);
    noise.read(in);
    flow.read(in);
    border.read(in);
    falseStarts.read(in);
    dropouts.read(in);
  }
}
