import { type Codes, distanceOf, isParameter, parameterCode, SEPARATOR, staticCode } from './codes';

/** Turns strings of any symbols into codes. Symbols are compared as a `Map` compares keys. */
export class Encoder<T> {
  private readonly statics = new Map<T, number>();

  constructor(private readonly isParameterSymbol: (symbol: T) => boolean) {}

  encodeText(text: Iterable<T>): Codes {
    return this.encode(text, (symbol) => {
      const id = this.statics.get(symbol) ?? this.statics.size;
      this.statics.set(symbol, id);
      return id;
    });
  }

  /** A static symbol that no text has gets a code that no text has. */
  encodePattern(pattern: Iterable<T>): Codes {
    return this.encode(pattern, (symbol) => this.statics.get(symbol) ?? this.statics.size);
  }

  private encode(symbols: Iterable<T>, staticId: (symbol: T) => number): Codes {
    const lastSeen = new Map<T, number>();
    return Int32Array.from(symbols, (symbol, position) => {
      if (!this.isParameterSymbol(symbol)) return staticCode(staticId(symbol));
      const distance = position - (lastSeen.get(symbol) ?? position);
      lastSeen.set(symbol, position);
      return parameterCode(distance);
    });
  }
}

/** Numbers the parameters in order of first use, from 0 after each separator. A static symbol gets -1. */
export function numberParameters(codes: Codes): Int32Array {
  const numbers = new Int32Array(codes.length).fill(-1);
  for (let position = 0, count = 0; position < codes.length; position++) {
    const code = codes[position];
    if (code === SEPARATOR) count = 0;
    else if (isParameter(code)) numbers[position] = distanceOf(code) ? numbers[position - distanceOf(code)] : count++;
  }
  return numbers;
}

/** Baker's prev encoding: each parameter becomes the distance to its previous occurrence, or 0. */
export function prev<T>(text: Iterable<T>, isParameterSymbol: (symbol: T) => boolean): (T | number)[] {
  const symbols = [...text];
  const codes = new Encoder(isParameterSymbol).encodeText(symbols);
  return symbols.map((symbol, position) => (isParameter(codes[position]) ? distanceOf(codes[position]) : symbol));
}

/** The spe encoding: parameters are renamed to `parameters`, the whole alphabet in order, as they first occur. */
export function spe<T>(text: Iterable<T>, parameters: Iterable<T>): T[] {
  const symbols = [...text];
  const alphabet = new Set(parameters);
  const smallest = [...alphabet];
  const numbers = numberParameters(new Encoder<T>((symbol) => alphabet.has(symbol)).encodeText(symbols));
  return symbols.map((symbol, position) => (numbers[position] < 0 ? symbol : smallest[numbers[position]]));
}
