package io.tracklet.core.internal.camera;

import io.tracklet.core.internal.input.Cursor;
import io.tracklet.core.internal.lookahead.LookAhead;
import io.tracklet.core.internal.notices.Notices;
import io.tracklet.core.internal.places.Ledger;
import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.internal.storage.Format;
import io.tracklet.core.internal.tracking.Roster;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The part of a camera's state that every frame changes. The rest is on its {@link Shelves}. */
public final class Camera {
  public static final Format<Camera> FORMAT =
      new Format<>("camera", 2, Camera::write, Camera::read);

  final Cursor cursor = new Cursor();
  final Roster roster = new Roster();
  final LookAhead lookAhead = new LookAhead();
  final LastPicture picture = new LastPicture();
  final Notices notices = new Notices();

  /** Null for a camera without places, and at rest. */
  @Nullable Ledger places;

  /** The algorithm that made the tracks: no other can read their filters. */
  String algorithm = "";

  public Roster roster() {
    return roster;
  }

  /** Whether there is nothing to end: the camera is new, or only its id counter is left. */
  public boolean isAtRest() {
    return !cursor.hasStarted();
  }

  private void write(DataOutput out) throws IOException {
    Fields.writeText(algorithm, out);
    cursor.write(out);
    roster.write(out);
    lookAhead.write(out);
    picture.write(out);
    if (!isAtRest()) {
      notices.write(out);
      out.writeBoolean(places != null);
      if (places != null) {
        Ledger.FORMAT.write(places, out);
      }
    }
  }

  private static Camera read(DataInput in, int version) throws IOException {
    Camera camera = new Camera();
    camera.algorithm = Fields.readText(in);
    camera.cursor.read(in, version);
    camera.roster.read(in, version);
    camera.lookAhead.read(in);
    camera.picture.read(in);
    if (version >= 2 && !camera.isAtRest()) {
      camera.notices.read(in);
      camera.places = in.readBoolean() ? Ledger.FORMAT.read(in) : null;
    }
    return camera;
  }
}
