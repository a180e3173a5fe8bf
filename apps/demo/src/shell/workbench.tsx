import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Input, Tab } from '../tab.js';
import { Code } from '../ui/code.js';
import { Button, CopyButton, Panel, Scroll } from '../ui/controls.js';
import { typescript } from '../ui/languages.js';
import { Problems } from '../ui/messages.js';
import { OpenTextContext } from '../ui/open-text.js';
import { type Problem, toProblem } from '../work/problem.js';
import { DraftsView } from './drafts-view.js';
import { formatLink, type Link } from './link.js';
import { namedFile, withSettings } from './named-file.js';
import { draftsAtRisk } from './saved.js';
import { sameInput, useInput } from './use-input.js';

/** Browsers refuse addresses much longer than this. */
const LONGEST_LINK = 1_000_000;
const UNSAVED =
  'This browser would not store your text, so a reload will lose it. Copy it, or discard other texts to make room.';

/** How files pass between a tab and the page, which sends each to the tab that reads it. */
export interface Files {
  readonly open: (file: File) => void;
  /** A file that this tab is to read, and then call `taken`. */
  readonly waiting: File | undefined;
  readonly taken: () => void;
}

interface WorkbenchProps {
  readonly id: string;
  readonly tab: Tab;
  readonly link: Link;
  readonly files: Files;
}

/** What every tab has around its view: examples, files, the link and the snippet. */
export function Workbench({ id, tab, link, files }: WorkbenchProps): JSX.Element {
  const state = useInput(id, tab.examples, link);
  const { input, edit, choose, show } = state;
  const [refusal, setRefusal] = useState<{ input: Input; problem: Problem }>();
  const picker = useRef<HTMLInputElement>(null);
  // A fault in a link is shown until the address changes.
  const arrival = useMemo(() => location.hash, [link.tab, link.fault]);

  useEffect(() => {
    const file = files.waiting;
    if (!file) return;
    files.taken();
    tab.open(file, input).then(
      (fields) => state.adopt(withSettings(fields, input), file.name),
      (error) => setRefusal({ input, problem: toProblem(error) }),
    );
  }, [files.waiting]);

  const absent = namedFile(input);
  function share(): string | undefined {
    const fragment = formatLink(id, input);
    if (fragment.length > LONGEST_LINK) {
      setRefusal({
        input,
        problem: { message: 'This input is too long for a link. Share it as a file.' },
      });
      return undefined;
    }
    if (absent !== undefined) {
      const message = `A link cannot hold ${absent}, which is not small plain text. Send the file too: dropped on the link's page, it opens with these settings.`;
      setRefusal({ input, problem: { message, warning: true } });
    }
    history.replaceState(null, '', fragment);
    return location.href;
  }

  const problems: Problem[] = [];
  if (link.fault && location.hash === arrival) problems.push({ message: link.fault });
  if (refusal?.input === input) problems.push(refusal.problem);
  if (draftsAtRisk()) problems.push({ message: UNSAVED, warning: true });
  const snippet = tab.snippet(input);

  return (
    <>
      <div class="toolbar">
        <fieldset class="examples" aria-label="Examples">
          {tab.examples.map((example) => (
            <button
              key={example.name}
              type="button"
              class="chip"
              aria-pressed={sameInput(example.input, input)}
              onClick={() => show(example.input)}
            >
              {example.name}
            </button>
          ))}
        </fieldset>
        <DraftsView {...state} />
        <Button icon="open" label="Open file" onClick={() => picker.current?.click()} />
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            if (currentTarget.files?.[0]) files.open(currentTarget.files[0]);
            currentTarget.value = '';
          }}
        />
        <CopyButton
          icon="link"
          label="Copy link"
          text={share}
          done={absent === undefined ? undefined : 'The link has the settings only'}
          otherwise="The link is in the address bar"
        />
      </div>
      <div class="notices">
        <Problems problems={problems} />
      </div>
      <OpenTextContext.Provider value={state.text}>
        <tab.View input={input} edit={edit} choose={choose} />
      </OpenTextContext.Provider>
      <Panel
        title="The same in TypeScript"
        actions={
          <CopyButton
            icon="copy"
            label="Copy code"
            text={() => snippet}
            otherwise="Select the code to copy it"
          />
        }
      >
        <Scroll label="TypeScript" class="snippet">
          <pre>
            <Code text={snippet} language={typescript} />
          </pre>
        </Scroll>
      </Panel>
    </>
  );
}
