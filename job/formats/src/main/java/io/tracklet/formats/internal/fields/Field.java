package io.tracklet.formats.internal.fields;

import java.util.List;
import java.util.Locale;

/**
 * What a name can stand for. The names are in lower case without punctuation, from the most to the
 * least telling, and the first is Tracklet's own.
 */
public enum Field {
  CAMERA("camera cameraid cameraname cam camid", "sensorid sourceid deviceid streamid"),
  FRAME("frame frameid framenumber framenum frameno frameindex frameidx framenr imageid", ""),
  TIMESTAMP("timestamp time ts datetime capturetime capturedat eventtime utc", ""),
  DETECTIONS("detections objects predictions dets boxes bboxes results instances", ""),
  FPS("fps", ""),
  STREAM("stream", ""),
  WARP("warp", ""),
  IMAGE("image", ""),
  ID("id trackid objectid targetid identity track trackerid", ""),
  LEFT("left x1 xmin x", ""),
  TOP("top y1 ymin y", ""),
  WIDTH("width w", ""),
  HEIGHT("height h", ""),
  RIGHT("right x2 xmax", ""),
  BOTTOM("bottom y2 ymax", ""),
  THIRD_X("x3", ""),
  THIRD_Y("y3", ""),
  FOURTH_X("x4", ""),
  FOURTH_Y("y4", ""),
  CENTRE_X("cx xc xcenter xcentre centerx centrex", ""),
  CENTRE_Y("cy yc ycenter ycentre centery centrey", ""),
  RADIANS("angle anglerad angleradians theta rotation", ""),
  DEGREES("angledeg angledegrees rotationdeg rotationdegrees", ""),
  /** Four numbers in a list, or an object that names them. */
  BOX("xyxy ltrb ltwh tlwh cxcywh box bbox boundingbox rect xywh", ""),
  SCORE("score conf confidence confidencescore detscore detconf prob probability", ""),
  LABEL(
      "label classname class cls category labelname categoryname name roitype classid categoryid labelid clsid",
      "type"),
  EMBEDDING("embedding embeddings emb", "feature features reid featurevector"),
  CROP("crop", "");

  private final String title = name().toLowerCase(Locale.ROOT).replace('_', ' ');
  private final String names;

  /**
   * These often mean something else. They do not count beside our own names, nor do they name a
   * table's column.
   */
  private final String vagueNames;

  Field(String names, String vagueNames) {
    this.names = names;
    this.vagueNames = vagueNames;
  }

  public String title() {
    return title;
  }

  /** Its place in arrays that have a slot for each field. Those are never stored. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  public boolean isOfDetection() {
    return compareTo(ID) >= 0;
  }

  /** Whether it is one of the numbers that make a box. */
  public boolean isOfBox() {
    return compareTo(LEFT) >= 0 && compareTo(DEGREES) <= 0;
  }

  List<String> names() {
    return List.of((names + " " + vagueNames).strip().split(" "));
  }

  boolean isVague(String name) {
    return List.of(vagueNames.split(" ")).contains(name);
  }
}
