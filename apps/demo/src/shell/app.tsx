import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Tab } from '../tab.js';
import { Button } from '../ui/controls.js';
import { Icon } from '../ui/icon.js';
import { Problems } from '../ui/messages.js';
import { useTheme } from '../ui/theme.js';
import { type Link, parseLink } from './link.js';
import logo from './logo.svg';
import { tabFor } from './route.js';
import { draftsAtRisk } from './saved.js';
import { TABS, type TabEntry } from './tabs.js';
import { useDrop } from './use-drop.js';
import type { Files, Workbench } from './workbench.js';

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
function LazyTab({ entry, ...rest }: { entry: TabEntry; link: Link; files: Files }): JSX.Element {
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
  return <shell.Workbench id={entry.id} tab={tab} {...rest} />;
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

  const [arrival, setArrival] = useState<{ tab: string; file: File }>();
  async function open(file: File): Promise<void> {
    // A file that cannot be read stays with this tab, which then says why.
    const { id } = await tabFor(file, TABS, entry).catch(() => entry);
    setArrival({ tab: id, file });
    if (id !== entry.id) location.hash = id;
  }
  const held = useDrop(open);
  const files: Files = {
    open,
    waiting: arrival?.tab === entry.id ? arrival.file : undefined,
    taken: () => setArrival(undefined),
  };

  useEffect(() => {
    const warn = (event: Event): unknown => draftsAtRisk() && event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, []);

  return (
    <>
      <header class="masthead">
        <img src={logo} alt="" width={26} height={26} />
        <h1>
          Equiv <span>Which of these things are the same, and why?</span>
        </h1>
        <nav class="tabs" aria-label="Applications">
          {TABS.map(({ id, title }) => (
            <a key={id} href={`#${id}`} aria-current={id === entry.id ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
        <Button
          look="icon"
          icon={theme === 'dark' ? 'sun' : 'moon'}
          label={theme === 'dark' ? 'Use the light theme' : 'Use the dark theme'}
          onClick={toggleTheme}
        />
      </header>
      <main>
        <div class="intro">
          <p>
            {entry.summary}{' '}
            <a class="manual" href={`manual/${entry.manual.replace(/md$/, 'html')}`}>
              <Icon name="book" />
              Manual
            </a>
          </p>
          <ul aria-label="Packages">
            {entry.packages.map((name) => (
              <li key={name}>{name}</li>
            ))}
          </ul>
        </div>
        <LazyTab key={entry.id} entry={entry} link={link} files={files} />
        {held && <div class="drop-cover">Drop the file to open it</div>}
      </main>
      <footer>
        Equiv is a TypeScript toolkit that compiles union-find from a few rules, and builds the rest
        on it. It is free software under the MIT licence. Everything here is computed in your
        browser, and nothing that you type or open leaves it.
      </footer>
    </>
  );
}
