/// <reference lib="es2024.arraybuffer" />

const SMALL = 1 << 10;
const PIECE = 1 << 15;

/**
 * A list of numbers whose length is not known in advance. Growing one array leaves twice its size behind as garbage,
 * so a long list is gathered in pieces, each of which gives its memory back as soon as it has been copied.
 */
export class Gathered {
  private readonly pieces: Float64Array<ArrayBuffer>[] = [];
  private current = new Float64Array(SMALL);
  private at = 0;

  push(value: number): void {
    if (this.at === this.current.length) {
      if (this.at === PIECE) {
        const piece = new Float64Array(new ArrayBuffer(PIECE * 8, { maxByteLength: PIECE * 8 }));
        piece.set(this.current);
        this.pieces.push(piece);
        this.at = 0;
      } else {
        const larger = new Float64Array(PIECE);
        larger.set(this.current);
        this.current = larger;
      }
    }
    this.current[this.at++] = value;
  }

  /** Can be called once. */
  take(): number[] {
    // Starting from a fraction spares V8 a second copy when the first one comes.
    const values = [0.5];
    values.length = this.pieces.length * PIECE + this.at;
    let at = 0;
    for (const piece of this.pieces.splice(0)) {
      for (let i = 0; i < PIECE; i++) values[at++] = piece[i];
      piece.buffer.resize(0);
    }
    for (let i = 0; i < this.at; i++) values[at++] = this.current[i];
    return values;
  }
}
