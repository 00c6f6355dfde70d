import gifenc from 'gifenc';
import type { Simulation } from '../../engine/index.js';
import { statOf } from '../../tables/files/files.js';
import { openSink, openWhole } from '../../tables/files/open-sink.js';
import type { Sink } from '../../tables/files/sink.js';
import { roundStep } from '../labels.js';
import { Painter } from './painter.js';
import type { Style } from './style.js';

const MOST_FRAMES = 200;
const FRAME_MS = 80;
/** The last frame stays a while before the movie starts again. */
const LAST_FRAME_MS = 1200;
const TRAILER = Uint8Array.of(0x3b);

/**
 * Films a run into a GIF. Each frame goes to the disk at once, and leaves a whole movie there. An older file stays
 * until the new one is closed.
 */
export class Movie {
  private readonly encoder = gifenc.GIFEncoder();
  private readonly painter: Painter;
  private readonly every: number;
  private sink: Sink | undefined;
  private filmed = -1;

  constructor(
    private readonly file: string,
    { world, tick }: Simulation,
    style: Style,
    every?: number,
  ) {
    this.painter = new Painter(world, style);
    this.every = every ?? roundStep(Math.max(world.ticks - tick, MOST_FRAMES), MOST_FRAMES);
  }

  afterTick(simulation: Simulation): Promise<void> | undefined {
    return simulation.tick % this.every === 0 ? this.film(simulation) : undefined;
  }

  async finish(simulation: Simulation): Promise<void> {
    if (simulation.tick !== this.filmed) await this.film(simulation);
  }

  async close(): Promise<void> {
    try {
      await this.sink?.write(TRAILER);
    } finally {
      await this.sink?.close();
    }
  }

  private async film(simulation: Simulation): Promise<void> {
    const { encoder, painter } = this;
    painter.paint(simulation);
    const { pixels, width, height } = painter.canvas;
    // Padded to 256, since the encoder's codes are 8 bits wide whatever the palette's length.
    const palette = this.sink
      ? undefined
      : Array.from({ length: 256 }, (_, i) => painter.palette.colors[i] ?? [0, 0, 0]);
    encoder.writeFrame(pixels, width, height, { palette, delay: simulation.ended ? LAST_FRAME_MS : FRAME_MS });
    this.sink ??= await (statOf(this.file) ? openWhole : openSink)(this.file);
    await this.sink.write(encoder.bytes());
    this.sink.draft?.(TRAILER);
    encoder.stream.reset();
    this.filmed = simulation.tick;
  }
}
