package io.tracklet.flink.internal.kafka.connector;

import io.tracklet.flink.internal.kafka.Position;
import java.io.IOException;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.kafka.common.TopicPartition;

/** A split with the ids of its cluster and topic. A name and an offset do not tell a new topic. */
final class MarkedSplit extends KafkaPartitionSplit {
  private final Position position;

  MarkedSplit(Position position) {
    super(position.partition(), position.offset());
    this.position = position;
  }

  static Position positionOf(KafkaPartitionSplit split) {
    return split instanceof MarkedSplit marked
        ? marked.position
        : new Position(split.getTopicPartition(), split.getStartingOffset(), "", "");
  }

  /** How far a reader has come in a split. */
  static final class State extends KafkaPartitionSplitState {
    Position latestSeek;

    State(KafkaPartitionSplit split) {
      super(split);
      latestSeek = positionOf(split);
    }

    @Override
    public KafkaPartitionSplit toKafkaPartitionSplit() {
      return new MarkedSplit(latestSeek.at(getCurrentOffset()));
    }
  }

  /** It also reads the connector's own splits, which savepoints of 0.1.0 hold. */
  record Serializer(SimpleVersionedSerializer<KafkaPartitionSplit> kafka)
      implements SimpleVersionedSerializer<KafkaPartitionSplit> {
    /** Far above the connector's versions. */
    private static final int VERSION = 1001;

    @Override
    public int getVersion() {
      return VERSION;
    }

    @Override
    public byte[] serialize(KafkaPartitionSplit split) throws IOException {
      Position position = positionOf(split);
      DataOutputSerializer out = new DataOutputSerializer(128);
      out.writeUTF(split.getTopic());
      out.writeInt(split.getPartition());
      out.writeLong(position.offset());
      out.writeUTF(position.clusterId());
      out.writeUTF(position.topicId());
      return out.getCopyOfBuffer();
    }

    @Override
    public KafkaPartitionSplit deserialize(int version, byte[] bytes) throws IOException {
      if (version > VERSION) {
        throw new IOException("The offsets were stored by a later release of Tracklet");
      } else if (version < VERSION) {
        return kafka.deserialize(version, bytes);
      }
      DataInputDeserializer in = new DataInputDeserializer(bytes);
      TopicPartition partition = new TopicPartition(in.readUTF(), in.readInt());
      return new MarkedSplit(new Position(partition, in.readLong(), in.readUTF(), in.readUTF()));
    }
  }
}
