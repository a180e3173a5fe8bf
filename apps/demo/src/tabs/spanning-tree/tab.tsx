import './style.css';
import type { OutputFormat } from '@equiv/graph-files';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Tab, ViewProps } from '../../tab.js';
import { Button, Choice, Panel, Scroll } from '../../ui/controls.js';
import { Dock } from '../../ui/dock.js';
import { Editor } from '../../ui/editor.js';
import { Result } from '../../ui/job-view.js';
import { Problems } from '../../ui/messages.js';
import { Stepper } from '../../ui/stepper.js';
import { readText } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import { jobsOf } from '../../work/use-job.js';
import { colour } from './colouring.js';
import { EdgeEditor, useEdits } from './edge-editor.js';
import { examples } from './examples.js';
import { AUTOMATIC, clusterCount, type Fields } from './fields.js';
import type * as jobs from './jobs.js';
import { MapView } from './map-view.js';
import { Readings, ReadSettings, Settings } from './settings-view.js';
import { snippet } from './snippet.js';
import { Summary } from './summary-view.js';

const useJob = jobsOf<typeof jobs>('spanning-tree');

/** The most bytes of a file that become text, to be edited, saved and shared. */
const LARGEST_TEXT = 200_000;

/** How long the whole animation takes, unless that would be slower than an edge a second. */
const SECONDS = 8;

/** The last file that was opened and did not become text. It lasts until a reload. */
let lastFile: File | undefined;

function Download({
  request,
  arePlaces,
}: {
  request: Parameters<typeof jobs.solve>[0];
  arePlaces: boolean;
}): JSX.Element {
  const [chosen, setOutput] = useState<OutputFormat>('csv');
  const output = chosen === (arePlaces ? 'gexf' : 'geojson') ? 'csv' : chosen;
  const job = useJob('exportTree', { ...request, output }, { manual: true });
  useEffect(() => {
    if (!job.result) return undefined;
    const href = URL.createObjectURL(job.result);
    Object.assign(document.createElement('a'), { href, download: job.result.name }).click();
    return () => URL.revokeObjectURL(href);
  }, [job.result]);
  return (
    <>
      <div class="download">
        <Choice
          label="Format"
          options={
            {
              csv: 'CSV',
              json: 'JSON',
              ...(arePlaces ? { geojson: 'GeoJSON' } : { gexf: 'GEXF' }),
            } as Record<OutputFormat, string>
          }
          value={output}
          onChange={setOutput}
        />
        <Button
          icon={job.slow ? 'stop' : 'download'}
          label={job.slow ? 'Stop' : 'Download'}
          onClick={job.slow ? job.stop : job.run}
        />
      </div>
      <Problems problems={job.problems} />
    </>
  );
}

function View(props: ViewProps<Fields>): JSX.Element {
  const { clusters, ...source } = props.input;
  const file = source.graph === 'file' && lastFile?.name === source.name ? lastFile : undefined;
  const request = { ...source, file };
  const job = useJob('solve', request);
  const edits = useEdits(job.result?.spanned);
  const spanned = edits.edited?.spanned ?? job.result?.spanned;
  const colouring = useMemo(
    () => spanned && colour(spanned, clusterCount({ clusters })),
    [spanned, clusters],
  );
  const problems = job.current?.problem ? [job.current.problem] : job.problems;
  const last = spanned?.forest.sources.length ?? 0;
  const [step, setStep] = useStateOf(spanned, last);
  const editable = source.graph === 'text';

  return (
    <>
      <div class="columns spanning-tree">
        <Panel title={source.name || 'Graph'} class="map-panel stage">
          <Result job={job}>
            {spanned && colouring ? (
              <MapView spanned={spanned} colouring={colouring} step={step} />
            ) : (
              <Readings {...props} remedies={job.result?.remedies} />
            )}
          </Result>
        </Panel>
        <Panel title="Tree">
          <Settings {...props} solved={job.result} />
          <Result job={job}>
            {spanned && colouring && (
              <>
                <Scroll label="Figures" class="tree-figures">
                  {spanned.edges && (
                    <EdgeEditor spanned={spanned} edges={spanned.edges} edits={edits} />
                  )}
                  <Summary spanned={spanned} colouring={colouring} />
                  {source.graph === 'airports' && (
                    <p class="panel-body hint">
                      Routes of 2008, with their kilometres as weight. From US government data in
                      vega-datasets.
                    </p>
                  )}
                </Scroll>
                {!edits.edited && (
                  <Download request={request} arePlaces={spanned.points?.arePlaces ?? false} />
                )}
              </>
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
  if (text === undefined) lastFile = file;
  return {
    ...AUTOMATIC,
    graph: text === undefined ? 'file' : 'text',
    name: file.name,
    text: text ?? '',
    clusters: '1',
  };
}

export const tab: Tab<Fields> = { examples, View, snippet, open };
