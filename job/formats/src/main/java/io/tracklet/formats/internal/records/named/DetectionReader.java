package io.tracklet.formats.internal.records.named;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.fields.BoxOrder;
import io.tracklet.formats.internal.fields.BoxShape;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Meaning;
import io.tracklet.formats.internal.fields.Names;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.records.draft.DetectionDraft;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one detection after another into a draft. */
final class DetectionReader extends FieldReader {
  private static final int FOUR = 4;
  private static final Meaning LABEL = Objects.requireNonNull(Names.of("label"));

  private final Vocabulary vocabulary;
  private final DetectionDraft detection;
  private final double[] numbers = new double[found.length];
  private final @Nullable String[] faults = new String[found.length];
  private final double[] four = new double[FOUR];
  private final UnreadNumber unread;
  private final ShortWay shortWay;

  /** The width and height under a name that cannot be the image's, or NaN. */
  private final double[] extents = {Double.NaN, Double.NaN};

  private String boxName = "";
  private @Nullable String label;
  private boolean labelIsNumber;
  private boolean labelNeedsCompany;
  private int labels;
  private boolean mayBeCentred;
  private boolean boxIsSettled;
  private boolean spoilt;
  private boolean coco;

  DetectionReader(Value in, FrameDraft draft) {
    super(in, draft);
    vocabulary = draft.vocabulary();
    detection = new DetectionDraft(draft);
    unread = new UnreadNumber(in);
    shortWay = new ShortWay(in, vocabulary);
  }

  /**
   * Adds the item at which the value stands, or a placeholder for it.
   *
   * @return why the record's boxes cannot be read without a setting, or null
   */
  @Nullable String read(String list) throws IOException {
    if (in.kind() != Value.Kind.OBJECT) {
      draft.refuseDetection(in.mismatch(draft.path(""), "an object"));
      return null;
    }
    if (draft.isOneBox()) {
      // What stood beside the list was no box after all.
      Arrays.fill(found, null);
    }
    mayBeCentred = list.equals("predictions");
    in.enter();
    String name = shortWay.read();
    if (name == null && shortWay.isWhole()) {
      shortWay.addTo(draft);
      return null;
    }
    takeOver();
    for (; name != null; name = in.nextField()) {
      readField(name);
    }
    return finish();
  }

  /** Notes what the short way has read, as if it had come the long way. */
  private void takeOver() {
    for (int i = 0; i < shortWay.count(); i++) {
      Meaning meaning = ShortWay.meaning(i);
      int at = meaning.field().index();
      found[at] = meaning;
      numbers[at] = shortWay.number(i);
      faults[at] = null;
    }
    if (shortWay.label() != null) {
      takeLabel(LABEL, shortWay.label(), false, false);
    }
  }

  void readField(String name) throws IOException {
    readField(name, vocabulary.ofDetection());
  }

  /** COCO's format says what its bbox is. */
  void isCoco() {
    coco = true;
  }

  @Override
  void pass(String name) throws IOException {
    // Roboflow's x and y are the centre.
    mayBeCentred |= name.equals("detection_id");
    if (has(Field.SCORE)) {
      in.skip();
    } else {
      unread.look(name);
    }
  }

  @Override
  void take(Meaning meaning, String name) throws IOException {
    Field field = meaning.field();
    if (spoilt
        || (in.kind() == Value.Kind.NULL
            && !(meaning.isOwn() && BoxShape.SIZE.fields().contains(field)))) {
      in.skip();
      return;
    } else if (field.isOfBox() || field == Field.SCORE) {
      readNumber(meaning, name);
      return;
    }
    switch (field) {
      case BOX -> readBox(meaning, name);
      case LABEL -> readLabel(meaning, name);
      case EMBEDDING -> readEmbedding(meaning);
      case CROP -> readCrop(meaning);
      default -> in.skip();
    }
  }

  /** As {@link #read}, once all fields are read. */
  @Nullable String finish() {
    boolean own =
        isOwn(Field.LEFT) && isOwn(Field.TOP) && isOwn(Field.WIDTH) && isOwn(Field.HEIGHT);
    String doubt = addBox(own);
    if (has(Field.SCORE)) {
      detection.number(DetectionDraft.SCORE, (float) number(Field.SCORE));
    }
    draft.scored(has(Field.SCORE), unread.take());
    if (has(Field.LABEL)) {
      spoilFor(Field.LABEL);
      detection.label(own && labelNeedsCompany && labels == 1 ? null : label);
    }
    Meaning embedding = found[Field.EMBEDDING.index()];
    if (own && embedding != null && embedding.vague()) {
      detection.embedding(null);
    }
    detection.finish();
    Arrays.fill(found, null);
    Arrays.fill(extents, Double.NaN);
    labels = 0;
    spoilt = false;
    boxIsSettled = false;
    return doubt;
  }

  static byte[] copyOf(ByteBuffer view) {
    byte[] bytes = new byte[view.remaining()];
    view.get(bytes);
    return bytes;
  }

  private boolean isMapped(Field field) {
    Meaning meaning = found[field.index()];
    return meaning != null && meaning.isMapped();
  }

  private boolean isOwn(Field field) {
    Meaning meaning = found[field.index()];
    return meaning != null && meaning.isOwn();
  }

  private @Nullable String addBox(boolean own) {
    if (own && !isMapped(Field.BOX)) {
      detection.box(
          BoxOrder.LTWH.box(
              number(Field.LEFT), number(Field.TOP), number(Field.WIDTH), number(Field.HEIGHT)));
      return null;
    }
    Meaning list = found[Field.BOX.index()];
    Meaning left = found[Field.LEFT.index()];
    BoxShape shape = BoxShape.of(found, vocabulary);
    Box box;
    if (list != null && (shape == null || isMapped(Field.BOX))) {
      BoxOrder order = list.order() == null ? vocabulary.order() : list.order();
      if (order == null && !coco) {
        return draft.path("." + boxName) + " " + BoxOrder.IN_DOUBT;
      }
      spoilFor(Field.BOX);
      box =
          Objects.requireNonNullElse(order, BoxOrder.LTWH).box(four[0], four[1], four[2], four[3]);
    } else if (shape == null) {
      Field lacking =
          BoxShape.SIZE.fields().stream().filter(field -> !has(field)).findFirst().orElseThrow();
      detection.spoil(
          draft.path("." + lacking.title() + " is missing")
              + (left == null ? "; " + Vocabulary.FIELDS + "box says where a box is" : ""));
      return null;
    } else if (mayBeCentred
        && shape.equals(BoxShape.SIZE)
        && left != null
        && left.mayBeCentre()
        && vocabulary.order() == null) {
      return draft.path("'s x, y, width and height ") + BoxOrder.IN_DOUBT;
    } else {
      double[] values = new double[shape.fields().size()];
      Arrays.setAll(values, i -> ofBox(shape.fields().get(i)));
      box = shape.box(values);
    }
    Field angle = BoxShape.angle(found);
    Box upright = angle == null ? box : BoxOrder.around(box, angle, number(angle));
    if (upright == null) {
      detection.spoil(draft.path(".angle " + BoxOrder.IN_DEGREES));
    } else {
      detection.box(upright);
    }
    return null;
  }

  private double ofBox(Field field) {
    Meaning meaning = Objects.requireNonNull(found[field.index()]);
    double other = meaning.mayBeOfImage() && !isOwn(Field.LEFT) ? extents[axis(field)] : Double.NaN;
    return Double.isNaN(other) ? number(field) : other;
  }

  private static int axis(Field extent) {
    return extent == Field.WIDTH ? 0 : 1;
  }

  private double number(Field field) {
    spoilFor(field);
    return numbers[field.index()];
  }

  private void spoilFor(Field field) {
    String fault = faults[field.index()];
    if (fault != null) {
      detection.spoil(fault);
    }
  }

  private void readNumber(Meaning meaning, String name) throws IOException {
    int at = meaning.field().index();
    boolean isNumber = in.isNumber();
    boolean isStray = boxIsSettled && meaning.field().isOfBox() && !meaning.isMapped();
    if (isNumber && meaning.isExtent() && !meaning.bare()) {
      extents[axis(meaning.field())] = in.asDouble();
    }
    if (isStray
        || !(isNumber || meaning.isSure() || in.kind() == Value.Kind.TEXT)
        || !wins(meaning)) {
      in.skip();
    } else if (isNumber) {
      // Corners are subtracted before they are rounded.
      numbers[at] = meaning.isOwn() ? in.asFloat() : in.asDouble();
      faults[at] = null;
    } else {
      String fault = mismatch(name, "a number");
      faults[at] = fault;
      // No better name can follow, so the rest need not be read.
      spoilt = meaning.isOwn() && meaning.field() != Field.RIGHT && meaning.field() != Field.BOTTOM;
      if (spoilt) {
        detection.spoil(fault);
      }
    }
  }

  private void readBox(Meaning meaning, String name) throws IOException {
    if (in.kind() == Value.Kind.OBJECT) {
      readBoxObject(meaning.isMapped());
    } else if ((in.kind() != Value.Kind.LIST && !meaning.isMapped()) || !wins(meaning)) {
      in.skip();
    } else {
      boxName = name;
      faults[Field.BOX.index()] =
          in.kind() == Value.Kind.LIST ? readFour(name) : mismatch(name, "four numbers");
    }
  }

  private void readBoxObject(boolean mapped) throws IOException {
    if (mapped) {
      Arrays.fill(found, Field.LEFT.index(), Field.BOX.index(), null);
      boxIsSettled = true;
    }
    in.enter();
    for (String name; (name = in.nextField()) != null; ) {
      Meaning inner = Names.of(name);
      if (inner != null
          && (inner.field().isOfBox() || inner.field() == Field.SCORE)
          && in.kind() != Value.Kind.NULL) {
        readNumber(
            mapped && inner.field().isOfBox() ? Vocabulary.withinMapped(inner) : inner.nested(),
            name);
      } else {
        in.skip();
      }
    }
  }

  /** Returns what is wrong with the list, or null. */
  private @Nullable String readFour(String name) throws IOException {
    long count = 0;
    for (in.enter(); in.nextItem(); count++) {
      if (!in.isNumber()) {
        String fault = mismatch(name + "[" + count + "]", "a number");
        in.skipOtherItems();
        return fault;
      }
      four[(int) (count % FOUR)] = in.asDouble();
    }
    return count == FOUR
        ? null
        : draft.path("." + name + " has " + count + " numbers; it must have 4");
  }

  /** A class's name wins over its number, unless the number is under our own name. */
  private void readLabel(Meaning meaning, String name) throws IOException {
    String text = in.name();
    Meaning earlier = found[Field.LABEL.index()];
    boolean isNumber = !meaning.isSure() && in.isNumber();
    labels += text == null ? 0 : 1;
    boolean byRank =
        earlier == null || meaning.isSure() || earlier.isSure() || isNumber == labelIsNumber;
    boolean wins = byRank ? meaning.outranks(earlier) : (labelIsNumber && !meaning.vague());
    if (!wins || (!meaning.isSure() && (text == null || text.isEmpty()))) {
      in.skip();
      return;
    }
    // Beside our own names and no class, a name may be the object's own.
    takeLabel(
        meaning,
        text,
        isNumber,
        !meaning.isSure() && (meaning.vague() || name.equalsIgnoreCase("name")));
    faults[Field.LABEL.index()] = text == null ? mismatch(name, "text") : null;
  }

  private void takeLabel(
      Meaning meaning, @Nullable String text, boolean isNumber, boolean needsCompany) {
    found[Field.LABEL.index()] = meaning;
    faults[Field.LABEL.index()] = null;
    label = text;
    labelIsNumber = isNumber;
    labelNeedsCompany = needsCompany;
  }

  private void readEmbedding(Meaning meaning) throws IOException {
    ByteBuffer bytes = in.kind() == Value.Kind.LIST || meaning.vague() ? null : in.bytes();
    if ((!meaning.isSure() && bytes == null && in.kind() != Value.Kind.LIST) || !wins(meaning)) {
      in.skip();
    } else if (bytes != null) {
      detection.embedding(draft.embedding(bytes));
    } else if (in.kind() == Value.Kind.LIST) {
      detection.embedding(readValues(meaning));
    } else {
      draft.note(
          Reason.BAD_EMBEDDING,
          mismatch("embedding", "an array of numbers, or " + in.bytesTitle()));
    }
  }

  private float @Nullable [] readValues(Meaning meaning) throws IOException {
    in.enter();
    for (long length = 0; in.nextItem(); length++) {
      if (!in.isNumber()) {
        String fault = mismatch("embedding[" + length + "]", "a number");
        if (!meaning.vague()) {
          draft.note(Reason.BAD_EMBEDDING, fault);
        }
        in.skipOtherItems();
        detection.dropEmbeddingValues();
        return null;
      }
      detection.embeddingValue(in.asFloat());
    }
    return detection.embeddingValues();
  }

  private void readCrop(Meaning meaning) throws IOException {
    ByteBuffer crop = meaning.isSure() ? in.bytes() : null;
    if (crop != null) {
      detection.crop(copyOf(crop));
    } else if (meaning.isSure()) {
      draft.note(Reason.BAD_IMAGE, mismatch("crop", in.bytesTitle()));
    } else {
      in.skip();
    }
  }

  private String mismatch(String field, String expected) throws IOException {
    return in.mismatch(draft.path("." + Refusal.excerpt(field)), expected);
  }
}
