import type { JSX } from 'preact';

const PATHS = {
  play: 'M5 3l8 5-8 5z',
  run: 'M13 8a5 5 0 11-1.7-3.75M12 1.5v3.2H8.8',
  undo: 'M3 8a5 5 0 101.7-3.75M4 1.5v3.2h3.2',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  stop: 'M4 4h8v8H4z',
  back: 'M10 3.5L5.5 8l4.5 4.5',
  forward: 'M6 3.5L10.5 8 6 12.5',
  check: 'M3 8.5l3.5 3.5L13 4.5',
  cross: 'M4 4l8 8M12 4l-8 8',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.01',
  link: 'M6.5 9.5l3-3M7 4.5l1-1a3.2 3.2 0 014.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 013.5 8l1-1',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  open: 'M8 10V2.5M5 5.5l3-3 3 3M2.5 10.5v3h11v-3',
  download: 'M8 2.5V10M5 7l3 3 3-3M2.5 10.5v3h11v-3',
  bin: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
  book: 'M8 4C6.5 2.8 4.5 2.8 2 3v9.5c2.5-.2 4.5-.2 6 1 1.5-1.2 3.5-1.2 6-1V3c-2.5-.2-4.5-.2-6 1v9.5',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  moon: 'M13.5 9.5A6 6 0 016.5 2.5a5.8 5.8 0 107 7z',
  sun: 'M8 5.2a2.8 2.8 0 100 5.6 2.8 2.8 0 000-5.6zM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1',
};

/** The icons that there are. */
export type IconName = keyof typeof PATHS;

/** A small picture beside a label. It says nothing to a screen reader. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
