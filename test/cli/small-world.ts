import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { tempDir, trophic } from '../command.js';

export const WORLD = `ticks: 40
world: { width: 20, height: 15 }
plants: { cover: 0.5, regrowth: 8 }
species:
  hare:
    count: 80
    energy: [4, 9]
    sense: 1
    eats: { plants: 4 }
    breed: { energy: 10, throw: 2 }
    mutation: { speed: 0.1 }
  lynx:
    count: 12
    energy: 20
    size: 3
    sense: 2
    eats: { hare: 5 }
    pounce: 0.1
    breed: { energy: 60 }
`;

/** A folder that holds `w.yaml`, and ways to work in it. */
export function folderWithWorld() {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'w.yaml'), WORLD);
  const bytes = (name: string): Buffer => readFileSync(join(cwd, name));
  const read = (name: string): string => bytes(name).toString();
  const attempt = (line: string) => trophic(line.split(' '), { cwd });
  /** Runs a command that has to succeed in silence. Gives its stdout, or the file that is named. */
  function run(line: string, file?: string): string {
    const { status, stdout, stderr } = attempt(line);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return file ? read(file) : stdout;
  }
  return { cwd, run, attempt, bytes, read, json: (name: string) => JSON.parse(read(name)) };
}

export function column(csv: string, name: string): string[] {
  const [header, ...rows] = csv.trimEnd().split('\n');
  const index = header.split(',').indexOf(name);
  expect(index, `the column ${name}`).not.toBe(-1);
  return rows.map((row) => row.split(',')[index]);
}
