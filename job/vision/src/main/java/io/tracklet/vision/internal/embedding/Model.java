package io.tracklet.vision.internal.embedding;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.awt.image.BufferedImage;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** An ONNX network that turns a batch of patches into vectors. Not thread-safe. */
final class Model implements AutoCloseable {
  private final OrtEnvironment runtime;
  private final OrtSession session;
  private final Batch batch;

  private Model(OrtEnvironment runtime, OrtSession session, Batch batch) {
    this.runtime = runtime;
    this.session = session;
    this.batch = batch;
  }

  /** Loads a model and tries it, so that one that cannot work is refused before any frame. */
  static Model load(byte[] onnx, ModelSettings settings, int mostDimensions) throws BadModel {
    Graph graph = new Graph(onnx);
    // ONNX Runtime would look for it in the working folder, which differs from process to process.
    Optional<String> weights = graph.externalFile();
    if (weights.isPresent()) {
      throw new BadModel(
          "its weights are external data, in "
              + weights.get()
              + "; save it as one file, as onnx.save(onnx.load(PATH), NEW_PATH) does");
    }
    OrtEnvironment runtime = NativeLibrary.environment();
    OrtSession session = session(runtime, onnx, settings);
    try {
      InputShape shape =
          InputShape.of(session.getInputInfo().values(), session.getOutputInfo().values());
      OptionalDouble white = graph.ownWhite(session.getInputNames().iterator().next());
      ModelSettings fed = white.isEmpty() ? settings : settings.unlessChosen(white.getAsDouble());
      Model model = new Model(runtime, session, new Batch(shape, fed));
      model.rehearse(mostDimensions);
      return model;
    } catch (BadModel bad) {
      close(session);
      throw bad;
    } catch (OrtException e) {
      close(session);
      throw new BadModel("it fails on a trial batch: " + firstLine(e), e);
    }
  }

  Batch batch() {
    return batch;
  }

  /** Empties the batch, and returns a vector for each of its patches. */
  float[][] run() throws OrtException {
    float[][] vectors = new float[batch.size()][];
    try (OnnxTensor input = batch.take(runtime);
        OrtSession.Result result =
            session.run(Map.of(session.getInputNames().iterator().next(), input))) {
      OnnxTensor output = (OnnxTensor) result.get(0);
      long[] taken = input.getInfo().getShape();
      long[] given = output.getInfo().getShape();
      if (given.length < 2 || given[0] != taken[0]) {
        throw new OrtException(
            "expected output [%d, D] for input %s; found %s"
                .formatted(taken[0], Arrays.toString(taken), Arrays.toString(given)));
      }
      FloatBuffer values = output.getFloatBuffer();
      for (int i = 0; i < vectors.length; i++) {
        vectors[i] = new float[(int) given[1]];
        values.get(vectors[i]);
      }
    }
    return vectors;
  }

  @Override
  public void close() {
    close(session);
  }

  /** Two sizes, since an export may declare a free batch size and hold a fixed one inside. */
  private void rehearse(int mostDimensions) throws OrtException, BadModel {
    Patch black = Patch.whole(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
    for (int size = 1; size <= 2; size++) {
      while (batch.size() < size && !batch.isFull()) {
        batch.add(black);
      }
      int dimensions = run()[0].length;
      if (dimensions < 1 || dimensions > mostDimensions) {
        throw new BadModel(
            "its embeddings have %d numbers; tracklet.limits.dimensions allows 1 to %d"
                .formatted(dimensions, mostDimensions));
      }
    }
  }

  private static OrtSession session(OrtEnvironment runtime, byte[] onnx, ModelSettings settings)
      throws BadModel {
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(settings.threads());
      // Threads that spin between frames would take the cores from the trackers.
      options.addConfigEntry("session.intra_op.allow_spinning", "0");
      return runtime.createSession(onnx, options);
    } catch (OrtException e) {
      throw new BadModel("it is not an ONNX model that can be loaded: " + firstLine(e), e);
    }
  }

  private static void close(OrtSession session) {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String firstLine(OrtException failure) {
    return String.valueOf(failure.getMessage())
        .replaceFirst("^Error code - \\w+ - message: ", "")
        .lines()
        .findFirst()
        .orElse("");
  }
}
