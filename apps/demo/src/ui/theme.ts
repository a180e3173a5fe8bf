import { createContext } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** A colour scheme. */
export type Theme = 'light' | 'dark';

/** The scheme in force, for what is drawn on a canvas and so does not follow the style sheet. */
export const ThemeContext = createContext<Theme>('light');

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
  // Set while rendering, because the effects of children, which read colours, run before ours.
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

/** The present value of a colour of `theme.css`, such as `accent`. */
export function themeColor(name: string): string {
  const probe = document.body.appendChild(document.createElement('i'));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** The page's font, for what is drawn on a canvas. */
export function themeFont(): string {
  return getComputedStyle(document.body).fontFamily;
}

/** How many colours there are for groups, named `group-0` and so on. */
export const GROUP_COLORS = 8;

/** A style that gives an element's `--group` the colour of a group. */
export function groupStyle(group: number): Record<string, string> {
  return { '--group': `var(--group-${group % GROUP_COLORS})` };
}
