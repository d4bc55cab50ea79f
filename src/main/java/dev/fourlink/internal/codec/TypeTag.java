package dev.fourlink.internal.codec;

/** The first byte of each value, which is its position here. Snapshots hold these, so add only at the end. */
enum TypeTag {
    NULL,
    FALSE,
    TRUE,
    BYTE,
    SHORT,
    CHAR,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    NARROW_TEXT,
    WIDE_TEXT,
    BYTES,
    ARRAY,
    LIST,
    SET,
    MAP,
    OPTIONAL,
    ENUM,
    RECORD,
    SUBSTITUTE;

    @SuppressWarnings("EnumOrdinal") // the order is the format
    byte code() {
        return (byte) ordinal();
    }
}
