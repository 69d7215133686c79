package io.tracklet.flink.internal.metrics;

import io.tracklet.core.model.DeadLetter;
import org.apache.flink.events.Event;
import org.apache.flink.metrics.MetricGroup;

/**
 * What somebody who watches the job would want to hear, as Flink events. Most jobs have no
 * listener.
 */
public final class News {
  public static final String CAMERA = "tracklet.camera";
  public static final String NOTICE = "tracklet.notice";
  public static final String DEAD_LETTER = "tracklet.deadLetter";
  public static final String REASON = "reason";

  private News() {}

  static void camera(MetricGroup group, String name) {
    group.addEvent(Event.builder(News.class, CAMERA).setBody(name));
  }

  static void letter(MetricGroup group, DeadLetter letter, boolean isNotice) {
    String camera =
        letter.camera() == null || letter.message().startsWith("camera " + letter.camera())
            ? ""
            : "camera " + letter.camera() + ": ";
    group.addEvent(
        Event.builder(News.class, isNotice ? NOTICE : DEAD_LETTER)
            .setAttribute(REASON, letter.reason().name())
            .setBody(
                camera
                    + letter.message()
                    + (isNotice ? "" : " (" + letter.origin().place() + ")")));
  }
}
