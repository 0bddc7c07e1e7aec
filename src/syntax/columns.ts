/**
 * Columns of unsigned integers in one buffer, each as narrow as its values allow.
 *
 * Layout: for each column a 32-bit length and a 32-bit width in bytes; then the columns, each padded to 4 bytes.
 */
export type Column = Uint8Array | Uint16Array | Int32Array;

const HEADER_BYTES_PER_COLUMN = 8;

const padded = (bytes: number) => Math.ceil(bytes / 4) * 4;

export function narrowestWidth(largest: number): number {
  return largest <= 0xff ? 1 : largest <= 0xffff ? 2 : 4;
}

export function packColumns(columns: readonly (readonly [values: ArrayLike<number>, width: number])[]): Uint8Array {
  const size = columns.reduce(
    (sum, [values, width]) => sum + HEADER_BYTES_PER_COLUMN + padded(values.length * width),
    0,
  );
  const bytes = new Uint8Array(size);
  new Uint32Array(bytes.buffer).set(columns.flatMap(([values, width]) => [values.length, width]));
  unpackColumns(bytes, columns.length).forEach((column, index) => column.set(columns[index][0]));
  return bytes;
}

/** Views into `bytes`, which must start at a multiple of 4. */
export function unpackColumns(bytes: Uint8Array, count: number): Column[] {
  const header = new Uint32Array(bytes.buffer, bytes.byteOffset, 2 * count);
  const columns: Column[] = [];
  for (let index = 0, offset = bytes.byteOffset + count * HEADER_BYTES_PER_COLUMN; index < count; index++) {
    const [length, width] = [header[2 * index], header[2 * index + 1]];
    const View = width === 1 ? Uint8Array : width === 2 ? Uint16Array : Int32Array;
    columns.push(new View(bytes.buffer as ArrayBuffer, offset, length));
    offset += padded(length * width);
  }
  return columns;
}
