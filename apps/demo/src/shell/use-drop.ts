import { useEffect, useRef, useState } from 'preact/hooks';

/** Takes a file dropped anywhere on the page, and tells whether one is being held over it. */
export function useDrop(onFile: (file: File) => void): boolean {
  const [held, setHeld] = useState(false);
  const handler = useRef(onFile);
  handler.current = onFile;

  useEffect(() => {
    // Each element that is crossed fires its own enter and leave.
    let depth = 0;
    const listening = new AbortController();
    const on = (type: `drag${'enter' | 'over' | 'leave'}` | 'drop', change: () => number): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        // An editor would insert the file at its cursor.
        event.stopPropagation();
        depth = change();
        setHeld(depth > 0);
        const [file] = event.dataTransfer.files;
        if (type === 'drop' && file) handler.current(file);
      };
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    };
    on('dragenter', () => depth + 1);
    on('dragover', () => Math.max(1, depth));
    on('dragleave', () => depth - 1);
    on('drop', () => 0);
    return () => listening.abort();
  }, []);

  return held;
}
