declare module 'gifenc' {
  interface Encoder {
    writeFrame(
      pixels: Uint8Array,
      width: number,
      height: number,
      options: { palette?: number[][]; delay: number },
    ): void;
    /** What has been encoded since the stream was last reset. */
    bytes(): Uint8Array;
    stream: { reset(): void };
  }
  const gifenc: { GIFEncoder(): Encoder };
  export default gifenc;
}
