package io.tracklet.flink.internal.operators;

import io.tracklet.formats.internal.config.ServiceUnusable;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.vision.internal.embedding.BadModel;
import io.tracklet.vision.internal.embedding.Embedder;
import io.tracklet.vision.internal.embedding.ModelSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;

/** The user's model, which each subtask reads for itself. */
record ModelFile(Path path, ModelSettings settings, int mostDimensions) implements Serializable {
  private static final long MOST_BYTES = 1 << 30;

  /** The configured model, which has been loaded once to see that it works. */
  static Optional<ModelFile> checked(Configuration config) {
    int dimensions = Limits.from(config).dimensions();
    Optional<ModelFile> file =
        VisionOptions.model(config)
            .map(Locations::parse)
            .map(path -> new ModelFile(path, VisionOptions.settings(config), dimensions));
    try {
      file.map(ModelFile::open).ifPresent(Embedder::close);
    } catch (ServiceUnusable finding) {
      finding.stopTheStart(config);
    }
    return file;
  }

  Embedder open() {
    try {
      return new Embedder(read(), settings, mostDimensions);
    } catch (BadModel | IOException e) {
      String sentence = "The model " + Locations.show(path) + " cannot be used: " + e.getMessage();
      throw e instanceof BadModel
          ? ServiceUnusable.refusal(sentence)
          : ServiceUnusable.outage(sentence);
    }
  }

  private byte[] read() throws IOException, BadModel {
    if (!Locations.exists(path)) {
      throw new BadModel("there is no such file");
    }
    FileStatus file = path.getFileSystem().getFileStatus(path);
    if (file.isDir()) {
      throw new BadModel("it is a folder");
    } else if (file.getLen() == 0 || file.getLen() > MOST_BYTES) {
      throw new BadModel("it has " + file.getLen() + " bytes; a model has from 1 byte to 1 GiB");
    }
    try (InputStream in = path.getFileSystem().open(path)) {
      return in.readAllBytes();
    }
  }
}
