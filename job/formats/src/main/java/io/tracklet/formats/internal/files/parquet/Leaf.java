package io.tracklet.formats.internal.files.parquet;

import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * A column of values in a Parquet schema.
 *
 * @param names its fields from the top, without the names that only wrap a list's items
 * @param lists for each list around it, the definition level at which that list has an item
 * @param listed how many of the names lead to the outermost list; 0 if there is none
 */
record Leaf(ColumnDescriptor column, List<String> names, List<Integer> lists, int listed) {
  static List<Leaf> of(MessageType schema) {
    return schema.getColumns().stream().map(column -> of(column, schema)).toList();
  }

  private static Leaf of(ColumnDescriptor column, MessageType schema) {
    List<String> names = new ArrayList<>();
    List<Integer> lists = new ArrayList<>();
    int listed = 0;
    int definition = 0;
    boolean wraps = false;
    Type parent = schema;
    for (String name : column.getPath()) {
      Type type = parent.asGroupType().getType(name);
      boolean isList = LogicalTypeAnnotation.listType().equals(parent.getLogicalTypeAnnotation());
      if (!isList && !wraps) {
        names.add(name);
      }
      // Older writers repeat the item itself, and newer ones a group around it.
      wraps =
          isList
              && type instanceof GroupType group
              && group.getFieldCount() == 1
              && !name.equals("array");
      definition += type.isRepetition(Type.Repetition.REQUIRED) ? 0 : 1;
      if (type.isRepetition(Type.Repetition.REPEATED)) {
        listed = lists.isEmpty() ? names.size() : listed;
        lists.add(definition);
      }
      parent = type;
    }
    return new Leaf(column, names, lists, listed);
  }

  boolean isFloat() {
    return switch (column.getPrimitiveType().getPrimitiveTypeName()) {
      case FLOAT, DOUBLE -> true;
      default -> false;
    };
  }

  int depth() {
    return lists.size();
  }

  /** The names that lead to the outermost list, if its items are structs. */
  List<String> structList() {
    return listed < names.size() ? names.subList(0, listed) : List.of();
  }
}
