import type { JSX } from 'preact';
import { Menu } from '../../ui/controls.js';
import { Editor, type Mark } from '../../ui/editor.js';
import { typescript } from '../../ui/languages.js';

/** Where each named rule begins in a program, or in the comments of the code emitted for it. */
export function placesOfRules(text: string): Map<string, Mark[]> {
  const places = new Map<string, Mark[]>();
  for (const { 0: all, 1: name, index } of text.matchAll(/^[ \t]*(?:\/\/ )?([a-z]\w*) *@ /gm)) {
    const mark: Mark = { kind: 'lines', start: index, end: index + all.length };
    if (!places.get(name)?.push(mark)) places.set(name, [mark]);
  }
  return places;
}

interface CodeProps {
  readonly code: string;
  /** The rule whose code is lit. */
  readonly rule: string;
  readonly onRule: (rule: string) => void;
}

/** The emitted module, in which a rule can be found by its name. */
export function CodeView({ code, rule, onRule }: CodeProps): JSX.Element {
  const places = placesOfRules(code);
  return (
    <>
      <Editor
        label="Emitted module"
        language={typescript}
        value={code}
        marks={places.get(rule) ?? []}
      />
      <div class="panel-note code-note">
        This is what equiv chr compile writes.
        {places.size > 0 && (
          <Menu
            label="Find a rule"
            options={[...places.keys()].map((name) => [name, name])}
            value={places.has(rule) ? rule : undefined}
            onChange={onRule}
          />
        )}
      </div>
    </>
  );
}
