import { useLayoutEffect, useState } from 'preact/hooks';

/** A colour scheme. */
export type Theme = 'light' | 'dark';

const KEY = 'equiv/theme';

function storedTheme(): Theme | undefined {
  try {
    const theme = localStorage.getItem(KEY);
    return theme === 'light' || theme === 'dark' ? theme : undefined;
  } catch {
    return undefined;
  }
}

/** The system's scheme, until the user picks the other. */
export function useTheme(): [theme: Theme, toggle: () => void] {
  const [query] = useState(() => matchMedia('(prefers-color-scheme: dark)'));
  const [systemIsDark, setSystemIsDark] = useState(query.matches);
  const [chosen, setChosen] = useState(storedTheme);
  useLayoutEffect(() => {
    query.onchange = () => setSystemIsDark(query.matches);
  }, [query]);

  const theme = chosen ?? (systemIsDark ? 'dark' : 'light');
  document.documentElement.dataset.theme = theme;

  function toggle(): void {
    const other = theme === 'dark' ? 'light' : 'dark';
    setChosen(other);
    try {
      localStorage.setItem(KEY, other);
    } catch {
      // The choice then lasts until a reload.
    }
  }
  return [theme, toggle];
}

/** How many colours there are for groups, named `group-0` and so on. */
export const GROUP_COLORS = 8;

/** A style that gives an element's `--group` the colour of a group. */
export function groupStyle(group: number): Record<string, string> {
  return { '--group': `var(--group-${group % GROUP_COLORS})` };
}
