import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { equiv, folder } from '../../cli/test/run.js';

/** What `equiv mst` writes to a file of some format. A byte-order mark stays in the text. */
export function written(name, contents, format, ...flags) {
  const cwd = folder({ [name]: contents });
  const { status, stderr } = equiv(['mst', name, '-o', `out.${format}`, ...flags], { cwd });
  expect(status, stderr).toBe(0);
  return readFileSync(join(cwd, `out.${format}`), 'utf8');
}

export const GEXF = `<gexf><graph defaultedgetype="directed">
  <nodes>
    <node id="0" label="Myriel"/><node id="2" label="Éponine"/><node id="87" label="=Javert"/>
    <node id="5" label="Cosette, a child"/>
  </nodes>
  <edges>
    <edge id="a" source="0" target="2" weight="2"/><edge id="b" source="2" target="87" weight="2"/>
    <edge id="c" source="87" target="0" weight="2"/><edge id="d" source="5" target="0" weight="9"/>
  </edges>
</graph></gexf>`;
