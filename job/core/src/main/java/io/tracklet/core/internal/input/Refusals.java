package io.tracklet.core.internal.input;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects the dead letters of one step. */
public final class Refusals {
  private final List<DeadLetter> letters = new ArrayList<>();
  private final List<DeadLetter> notices = new ArrayList<>();

  /** Of several letters about one record, only the first carries its bytes. */
  public void add(Frame frame, DeadLetter.Reason reason, String message) {
    Origin origin = frame.origin();
    if (!letters.isEmpty()
        && letters.get(letters.size() - 1).origin().place().equals(origin.place())) {
      origin = origin.withoutPayload();
    }
    letters.add(new DeadLetter(reason, message, frame.camera(), origin));
  }

  public void notice(DeadLetter notice) {
    notices.add(notice);
  }

  public List<DeadLetter> letters() {
    return notices.isEmpty() ? letters : Stream.concat(notices.stream(), letters.stream()).toList();
  }
}
