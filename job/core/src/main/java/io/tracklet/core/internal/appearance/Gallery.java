package io.tracklet.core.internal.appearance;

import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.readLongCount;
import static io.tracklet.core.internal.storage.Fields.writeCount;

import io.tracklet.core.internal.storage.Shelf;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A track's latest embeddings, each of length 1. They lie on the camera's shelf, and only their
 * keys are stored with the track.
 */
public final class Gallery {
  /** The keys on the shelf depend on it, so it never changes. */
  public static final int MOST_EMBEDDINGS = 1000;

  /** Tells this gallery's keys from those of the camera's others. */
  private final long serial;

  private int size;

  /** The slot of the oldest embedding, once the gallery is full; until then, the size. */
  private int oldest;

  /** What has been read from the shelf since the gallery itself was. */
  private float[] @Nullable [] fetched = new float[0][];

  private float @Nullable [] mean;

  public Gallery(long serial) {
    this.serial = serial;
  }

  public int size() {
    return size;
  }

  public float[] get(int slot, Shelf<float[]> shelf) {
    float[] embedding = slot >= fetched.length ? null : fetched[slot];
    return embedding == null ? keep(slot, shelf.get(key(slot))) : embedding;
  }

  /** The mean embedding, brought to length 1. */
  public float[] mean(Shelf<float[]> shelf) {
    if (mean == null) {
      mean = Vectors.mean(IntStream.range(0, size).mapToObj(slot -> get(slot, shelf)).toList());
    }
    return mean;
  }

  /** Adds an embedding, in place of the oldest if there is no room. */
  public void add(float[] embedding, int capacity, Shelf<float[]> shelf) {
    trim(capacity, shelf);
    int slot = size < capacity ? size++ : oldest % size;
    oldest = (slot + 1) % capacity;
    shelf.put(key(slot), keep(slot, embedding));
  }

  /** Keeps the newest embeddings, and puts them in order if the capacity has changed. */
  public void trim(int capacity, Shelf<float[]> shelf) {
    mean = null;
    if (size > capacity || (size < capacity && oldest < size)) {
      List<float[]> newest =
          IntStream.range(Math.max(0, size - capacity), size)
              .mapToObj(age -> get((oldest + age) % size, shelf))
              .toList();
      while (size > newest.size()) {
        shelf.remove(key(--size));
      }
      for (int slot = 0; slot < size; slot++) {
        shelf.put(key(slot), keep(slot, newest.get(slot)));
      }
      oldest = size;
    }
  }

  private float[] keep(int slot, float[] embedding) {
    if (slot >= fetched.length) {
      fetched = Arrays.copyOf(fetched, 2 * size);
    }
    fetched[slot] = embedding;
    return embedding;
  }

  private long key(int slot) {
    return serial * MOST_EMBEDDINGS + slot;
  }

  public void write(DataOutput out) throws IOException {
    writeCount(serial, out);
    writeCount(size, out);
    writeCount(oldest, out);
  }

  public static Gallery read(DataInput in) throws IOException {
    Gallery gallery = new Gallery(readLongCount(in));
    gallery.size = readCount(in);
    gallery.oldest = readCount(in);
    return gallery;
  }
}
