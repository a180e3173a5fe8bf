import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Input, Tab } from '../tab.js';
import { Code } from '../ui/code.js';
import { Button, CopyButton, Panel, Scroll } from '../ui/controls.js';
import { typescript } from '../ui/languages.js';
import { Problems } from '../ui/messages.js';
import { type Problem, toProblem } from '../work/problem.js';
import { formatLink, type Link } from './link.js';
import { useDrop } from './use-drop.js';
import { sameInput, useInput } from './use-input.js';

/** Browsers refuse addresses much longer than this. */
const LONGEST_LINK = 1_000_000;
const UNSAVED = 'This browser would not store your text, so a reload will lose it.';

/** What every tab has around its view: examples, files, the link and the snippet. */
export function Workbench({ id, tab, link }: { id: string; tab: Tab; link: Link }): JSX.Element {
  const { input, own, unsaved, edit, choose, show } = useInput(id, tab.examples[0].input, link);
  const [refusal, setRefusal] = useState<{ input: Input; problem: Problem }>();
  const picker = useRef<HTMLInputElement>(null);
  // A fault in a link is shown until the address changes.
  const arrival = useMemo(() => location.hash, [link.tab, link.fault]);
  const held = useDrop(open);

  function open(file: File): void {
    tab.open(file).then(edit, (error) => setRefusal({ input, problem: toProblem(error) }));
  }

  function share(): string | undefined {
    const fragment = formatLink(id, input);
    if (fragment.length > LONGEST_LINK) {
      setRefusal({
        input,
        problem: { message: 'This input is too long for a link. Share it as a file.' },
      });
      return undefined;
    }
    history.replaceState(null, '', fragment);
    return location.href;
  }

  const offered =
    own && !tab.examples.some((example) => sameInput(example.input, own))
      ? [...tab.examples, { name: 'Your text', input: own }]
      : tab.examples;
  const problems: Problem[] = [];
  if (link.fault && location.hash === arrival) problems.push({ message: link.fault });
  if (refusal?.input === input) problems.push(refusal.problem);
  if (unsaved && own) problems.push({ message: UNSAVED, warning: true });
  const snippet = tab.snippet(input);

  return (
    <>
      <div class="toolbar">
        <fieldset class="examples" aria-label="Examples">
          {offered.map((example) => (
            <button
              key={example.name}
              type="button"
              aria-pressed={sameInput(example.input, input)}
              onClick={() => show(example.input)}
            >
              {example.name}
            </button>
          ))}
        </fieldset>
        <Button icon="open" label="Open file" onClick={() => picker.current?.click()} />
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            if (currentTarget.files?.[0]) open(currentTarget.files[0]);
            currentTarget.value = '';
          }}
        />
        <CopyButton
          icon="link"
          label="Copy link"
          text={share}
          otherwise="The link is in the address bar"
        />
      </div>
      <Problems problems={problems} />
      <tab.View input={input} edit={edit} choose={choose} />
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
      {held && <div class="drop-cover">Drop the file to open it</div>}
    </>
  );
}
