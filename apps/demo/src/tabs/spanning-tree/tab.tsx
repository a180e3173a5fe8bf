import './style.css';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Tab, ViewProps } from '../../tab.js';
import { Choice, Panel, Scroll } from '../../ui/controls.js';
import { Dock } from '../../ui/dock.js';
import { Editor } from '../../ui/editor.js';
import { Result } from '../../ui/job-view.js';
import { Stepper } from '../../ui/stepper.js';
import { readText } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import { jobsOf } from '../../work/use-job.js';
import { cluster } from './clustering.js';
import { ClustersView } from './clusters-view.js';
import { Download } from './download-view.js';
import { EdgeEditor, useEdits } from './edge-editor.js';
import { examples } from './examples.js';
import { AUTOMATIC, clusterCount, type Fields } from './fields.js';
import type * as jobs from './jobs.js';
import { MapView } from './map-view.js';
import { Remedies } from './remedies-view.js';
import { ReadSettings, Settings } from './settings-view.js';
import { snippet } from './snippet.js';
import { Summary } from './summary-view.js';

const useJob = jobsOf<typeof jobs>('spanning-tree');

/** The most bytes of a file that become text, to be edited, saved and shared. */
const LARGEST_TEXT = 200_000;

/** How long the whole animation takes, unless that would be slower than an edge a second. */
const SECONDS = 8;

/** The files that were opened and did not become text, by name. They last until a reload. */
const files = new Map<string, File>();

function View(props: ViewProps<Fields>): JSX.Element {
  const { clusters, ...source } = props.input;
  const request = { ...source, file: source.graph === 'file' ? files.get(source.name) : undefined };
  const job = useJob('solve', request);
  const edits = useEdits(job.result?.spanned);
  const spanned = edits.edited?.spanned ?? job.result?.spanned;
  const count = clusterCount({ clusters });
  const clustering = useMemo(() => spanned && cluster(spanned, count), [spanned, count]);
  const problems = job.current?.problem ? [job.current.problem] : job.problems;
  const remedies = job.result?.remedies ?? [];
  const last = spanned?.forest.sources.length ?? 0;
  const [step, setStep] = useStateOf(spanned, last);
  const editable = source.graph === 'text';

  const download = spanned && (
    <Download
      request={{ ...request, count, weights: edits.edited?.weights }}
      arePlaces={spanned.points?.arePlaces ?? false}
      disabled={!job.current}
    />
  );
  const goal = !spanned?.points && (
    <Choice
      label="Goal"
      options={{ minimum: 'Minimum', maximum: 'Maximum' }}
      value={source.goal === 'maximum' ? 'maximum' : 'minimum'}
      onChange={(value) => props.choose({ goal: value })}
    />
  );

  return (
    <>
      <div class="columns spanning-tree">
        <Panel title={source.name || 'Graph'} class="map-panel stage" actions={download}>
          <Result job={job}>
            {spanned && clustering ? (
              <MapView spanned={spanned} clustering={clustering} step={step} />
            ) : (
              <div class="empty">
                {remedies.length > 0 ? 'How should this file be read?' : 'It could not be read.'}
                <Remedies {...props} remedies={remedies} />
              </div>
            )}
          </Result>
        </Panel>
        <Panel title="Tree" actions={goal}>
          <Settings {...props} solved={job.result} />
          <Result job={job}>
            {spanned && clustering && (
              <Scroll label="Figures" class="tree-figures">
                <Summary {...props} spanned={spanned} />
                {spanned.edges && <EdgeEditor spanned={spanned} edges={spanned.edges} {...edits} />}
                {clustering.members.length > 1 && (
                  <ClustersView clustering={clustering} names={spanned.names} isCut={count > 1} />
                )}
                {source.graph === 'airports' && (
                  <p class="panel-body hint">
                    Routes of 2008, with their kilometres as weight. From US government data in
                    vega-datasets.
                  </p>
                )}
              </Scroll>
            )}
          </Result>
        </Panel>
      </div>
      <Dock job={job} problems={problems}>
        <Stepper
          label="Edges taken"
          step={step}
          last={last}
          onStep={setStep}
          pace={Math.max(1, last / SECONDS)}
        />
      </Dock>
      {(editable || source.graph === 'file') && (
        <Panel title="File" class="graph-file">
          {editable && (
            <Editor
              label="Graph text"
              value={source.text}
              onChange={(text) => props.edit({ text })}
              problems={problems}
            />
          )}
          <ReadSettings {...props} />
        </Panel>
      )}
    </>
  );
}

/** The file's text, if it is small, and can be decoded with no option. */
async function smallText(file: File): Promise<string | undefined> {
  if (file.size > LARGEST_TEXT) return undefined;
  return readText(file).catch(() => undefined);
}

async function open(file: File): Promise<Partial<Fields>> {
  const text = await smallText(file);
  if (text === undefined) files.set(file.name, file);
  return {
    ...AUTOMATIC,
    graph: text === undefined ? 'file' : 'text',
    name: file.name,
    text: text ?? '',
    clusters: '1',
  };
}

export const tab: Tab<Fields> = { examples, View, snippet, open };
