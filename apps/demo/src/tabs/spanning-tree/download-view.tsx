import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button, Choice } from '../../ui/controls.js';
import { Problems } from '../../ui/messages.js';
import { jobsOf } from '../../work/use-job.js';
import type * as jobs from './jobs.js';

const useJob = jobsOf<typeof jobs>('spanning-tree');

interface DownloadProps {
  readonly request: Omit<jobs.Export, 'output'>;
  readonly arePlaces: boolean;
  /** Set while the tree on screen is not that of the request. */
  readonly disabled: boolean;
}

/** The choice of a format, and the button that saves the tree or its clusters. */
export function Download({ request, arePlaces, disabled }: DownloadProps): JSX.Element {
  const formats = { csv: 'CSV', json: 'JSON', rich: arePlaces ? 'GeoJSON' : 'GEXF' };
  const [format, setFormat] = useState<keyof typeof formats>('csv');
  const output = format === 'rich' ? (arePlaces ? 'geojson' : 'gexf') : format;
  const job = useJob('exportTree', { ...request, output }, { manual: true });
  useEffect(() => {
    if (!job.result) return undefined;
    const href = URL.createObjectURL(job.result);
    Object.assign(document.createElement('a'), { href, download: job.result.name }).click();
    return () => URL.revokeObjectURL(href);
  }, [job.result]);
  return (
    <>
      <Choice label="Format" options={formats} value={format} onChange={setFormat} />
      <Button
        icon={job.slow ? 'stop' : 'download'}
        label={job.slow ? 'Stop' : 'Download'}
        disabled={disabled && !job.slow}
        onClick={job.slow ? job.stop : job.run}
      />
      <Problems problems={job.problems} />
    </>
  );
}
