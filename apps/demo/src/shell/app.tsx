import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Tab } from '../tab.js';
import { Button } from '../ui/controls.js';
import { Problems } from '../ui/messages.js';
import { ThemeContext, useTheme } from '../ui/theme.js';
import { type Link, parseLink } from './link.js';
import logo from './logo.svg';
import { TABS, type TabEntry } from './tabs.js';
import type { Workbench } from './workbench.js';

function useLink(): Link {
  const [link, setLink] = useState(() => parseLink(location.hash));
  useEffect(() => {
    const follow = (): void => setLink(parseLink(location.hash));
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return link;
}

/** Fetches a tab's code, and the editor's, and then shows it. */
function LazyTab({ entry, link }: { entry: TabEntry; link: Link }): JSX.Element {
  const [loaded, setLoaded] = useState<[Tab, { Workbench: typeof Workbench }] | 'failed'>();
  useEffect(() => {
    document.title = `${entry.title} · Equiv playground`;
    Promise.all([entry.load(), import('./workbench.js')]).then(setLoaded, () =>
      setLoaded('failed'),
    );
  }, [entry]);

  if (!loaded) return <p class="empty loading">Loading…</p>;
  if (loaded === 'failed') {
    return (
      <Problems problems={[{ message: 'This tab did not load. Reload the page to try again.' }]} />
    );
  }
  const [tab, shell] = loaded;
  return <shell.Workbench id={entry.id} tab={tab} link={link} />;
}

/** The whole page. */
export function App(): JSX.Element {
  const [theme, toggleTheme] = useTheme();
  const asked = useLink();
  const entry = TABS.find(({ id }) => id === asked.tab) ?? TABS[0];
  const link: Link =
    entry.id === asked.tab || asked.tab === ''
      ? asked
      : { tab: entry.id, fault: 'This link names a tab that the playground does not have.' };

  return (
    <ThemeContext.Provider value={theme}>
      <header class="masthead">
        <div class="brand">
          <img src={logo} alt="" width={26} height={26} />
          <b>Equiv</b>
          <span>Playground</span>
          <Button
            look="icon"
            icon={theme === 'dark' ? 'sun' : 'moon'}
            label={theme === 'dark' ? 'Use the light theme' : 'Use the dark theme'}
            onClick={toggleTheme}
          />
        </div>
        <h1>Which of these things are the same, and why?</h1>
        <p>
          Equiv is a TypeScript toolkit that compiles union-find from a few rules, and builds
          spanning trees, unification and congruence closure on it.
        </p>
      </header>
      <nav class="tabs" aria-label="Applications">
        {TABS.map(({ id, title }) => (
          <a key={id} href={`#${id}`} aria-current={id === entry.id ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <main>
        <div class="intro">
          <p>{entry.summary}</p>
          <ul aria-label="Packages">
            {entry.packages.map((name) => (
              <li key={name}>{name}</li>
            ))}
          </ul>
        </div>
        <LazyTab key={entry.id} entry={entry} link={link} />
      </main>
      <footer>
        Everything here is computed in your browser, and nothing that you type or open leaves it.
        Equiv is free software under the MIT licence.
      </footer>
    </ThemeContext.Provider>
  );
}
