package io.evenhand.frontend.packed;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** The values of one column as CSV cells, by what its type says that they mean. */
final class ParquetColumn extends PrimitiveConverter {
  private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();
  private static final int JULIAN_EPOCH = 2_440_588;

  private final SchemaElement element;
  private final LogicalType logical;

  /** What older writers give in place of a logical type. */
  private final String converted;

  private final int defined;
  private final ColumnReader reader;
  private @Nullable Dictionary dictionary;
  private @Nullable String[] entries = {};
  private String cell = "";

  ParquetColumn(SchemaElement element, PageReader pages) {
    this.element = element;
    logical = element.isSetLogicalType() ? element.logicalType : new LogicalType();
    converted = element.isSetConverted_type() ? element.converted_type.name() : "";
    defined = element.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0;
    PrimitiveType type =
        new PrimitiveType(
            Repetition.OPTIONAL,
            element.type == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(element.type.name()),
            element.type_length,
            element.name);
    reader =
        new ColumnReaderImpl(
            new ColumnDescriptor(new String[] {element.name}, type, 0, defined), pages, this, null);
  }

  /** The next cell, which is empty for a null. */
  String next() {
    cell = "";
    if (reader.getCurrentDefinitionLevel() == defined) {
      reader.writeCurrentValueToConverter();
    }
    reader.consume();
    return cell;
  }

  @Override
  public boolean hasDictionarySupport() {
    return true;
  }

  @Override
  public void setDictionary(Dictionary values) {
    dictionary = values;
    entries = new String[values.getMaxId() + 1];
  }

  @Override
  public void addValueFromDictionary(int id) {
    String known = entries[id];
    if (known != null) {
      cell = known;
    } else if (dictionary != null) {
      switch (element.type) {
        case INT32 -> addInt(dictionary.decodeToInt(id));
        case INT64 -> addLong(dictionary.decodeToLong(id));
        case FLOAT -> addFloat(dictionary.decodeToFloat(id));
        case DOUBLE -> addDouble(dictionary.decodeToDouble(id));
        default -> addBinary(dictionary.decodeToBinary(id));
      }
      entries[id] = cell;
    }
  }

  @Override
  public void addBoolean(boolean value) {
    cell = value ? "True" : "False";
  }

  /** The exact value, which is what a model would be given. */
  @Override
  public void addFloat(float value) {
    addDouble(value);
  }

  @Override
  public void addDouble(double value) {
    cell = Double.isNaN(value) ? "" : Double.toString(value);
  }

  @Override
  public void addInt(int value) {
    addLong(isUnsigned() ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    if (isDecimal()) {
      cell = decimal(BigInteger.valueOf(value));
    } else if (logical.isSetDATE() || element.converted_type == ConvertedType.DATE) {
      cell = LocalDate.ofEpochDay(value).toString();
    } else if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
      cell = CsvStream.moment(EPOCH.plus(value, unit()));
    } else if (logical.isSetTIME() || converted.startsWith("TIME_")) {
      cell = CsvStream.time(LocalTime.MIDNIGHT.plus(value, unit()));
    } else {
      cell = isUnsigned() ? Long.toUnsignedString(value) : Long.toString(value);
    }
  }

  @Override
  public void addBinary(Binary value) {
    ByteBuffer bytes = value.toByteBuffer().slice();
    if (isDecimal()) {
      cell = decimal(new BigInteger(value.getBytes()));
    } else if (logical.isSetFLOAT16()) {
      addDouble(half(bytes.order(ByteOrder.LITTLE_ENDIAN).getChar()));
    } else if (logical.isSetUUID()) {
      cell = new UUID(bytes.getLong(), bytes.getLong()).toString();
    } else if (element.type == Type.INT96) {
      long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
      cell =
          CsvStream.moment(EPOCH.plusDays((long) bytes.getInt() - JULIAN_EPOCH).plusNanos(nanos));
    } else {
      try {
        cell = CsvStream.quoted(StandardCharsets.UTF_8.newDecoder().decode(bytes).toString());
      } catch (CharacterCodingException e) {
        cell = "0x" + HexFormat.of().formatHex(value.getBytes());
      }
    }
  }

  private boolean isUnsigned() {
    return logical.isSetINTEGER() ? !logical.getINTEGER().isSigned : converted.startsWith("UINT_");
  }

  private boolean isDecimal() {
    return logical.isSetDECIMAL() || element.converted_type == ConvertedType.DECIMAL;
  }

  private String decimal(BigInteger digits) {
    int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().scale : element.scale;
    return new BigDecimal(digits, scale).toString();
  }

  private ChronoUnit unit() {
    if (!logical.isSetTIMESTAMP() && !logical.isSetTIME()) {
      return converted.endsWith("MILLIS") ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
    }
    TimeUnit unit = logical.isSetTIME() ? logical.getTIME().unit : logical.getTIMESTAMP().unit;
    return unit.isSetMILLIS()
        ? ChronoUnit.MILLIS
        : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) fraction + (exponent == 0 ? 0 : 1024), Math.max(exponent, 1) - 25);
    return bits >> 15 == 0 ? size : -size;
  }
}
