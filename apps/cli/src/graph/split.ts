import { type FileHandle, open } from 'node:fs/promises';
import { tableLayout } from '@equiv/graph-files/parts';
import type { Task } from './task.js';

/** A shorter stretch is read sooner than a thread starts. It also holds the rows that tell a layout. */
export const MIN_STRETCH = 2 << 20;

/** The first stretch is longer by this share: its thread is running already, and posts no forest. */
const HEAD_START = 0.15;

/** Cuts a task's file of `size` bytes into about `count` stretches of whole lines, if it is a table that allows that. */
export async function split(task: Task, size: number, count: number): Promise<Task[]> {
  const handle = await open(task.file).catch(() => undefined);
  if (!handle) return [task];
  try {
    const head = await bytesAt(handle, 0, MIN_STRETCH);
    const layout = await tableLayout(head, { ...task.options, fileName: task.file });
    if (!layout) return [task];
    const starts = [0];
    for (let i = 1; i < count; i++) {
      const from = Math.floor(((i + HEAD_START) * size) / (count + HEAD_START));
      const lineEnd = (await bytesAt(handle, from, MIN_STRETCH / 2)).indexOf(10);
      if (lineEnd >= 0 && from + lineEnd + 1 < size) starts.push(from + lineEnd + 1);
    }
    return starts.map((start, i) => ({
      ...task,
      range: { start, end: starts[i + 1] ?? Infinity },
      options: i === 0 ? task.options : { ...task.options, layout },
    }));
  } finally {
    await handle.close();
  }
}

async function bytesAt(handle: FileHandle, position: number, length: number): Promise<Uint8Array> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}
