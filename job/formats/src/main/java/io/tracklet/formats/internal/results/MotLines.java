package io.tracklet.formats.internal.results;

import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.records.draft.Decimals;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Tracks as MOTChallenge results: {@code frame,id,left,top,width,height,score,-1,-1,-1}. */
public final class MotLines {
  private static final Pattern LINE = Pattern.compile("\\d+,\\d+,(-?[\\d.]+,){5}-1,-1,-1");

  private MotLines() {}

  /** One line for each track, each with its line end. */
  public static String of(TrackedFrame frame) {
    StringBuilder lines = new StringBuilder(64 * frame.tracks().size());
    for (TrackedBox track : frame.tracks()) {
      lines.append(frame.frame()).append(',').append(track.id());
      append(lines, track.box().left());
      append(lines, track.box().top());
      append(lines, track.box().width());
      append(lines, track.box().height());
      append(lines, track.score());
      lines.append(",-1,-1,-1\n");
    }
    return lines.toString();
  }

  public static boolean isResult(String line) {
    return LINE.matcher(line).matches();
  }

  private static void append(StringBuilder line, float value) {
    int start = line.append(',').length();
    if (Decimals.append(line, value).indexOf("E", start) >= 0) {
      line.replace(
          start,
          line.length(),
          new BigDecimal(line.substring(start)).stripTrailingZeros().toPlainString());
    }
  }
}
