import type { About, Tab } from '../tab.js';

/** A folder under `tabs/`, whose name is its id. */
export interface TabEntry extends About {
  readonly id: string;
  readonly load: () => Promise<Tab>;
}

const abouts = import.meta.glob<About>('../tabs/*/about.ts', { eager: true, import: 'about' });
const loaders = import.meta.glob<Tab>('../tabs/*/tab.tsx', { import: 'tab' });

/** Every tab, in order. */
export const TABS: readonly TabEntry[] = Object.entries(abouts)
  .map(([path, about]) => {
    const id = path.split('/')[2];
    return { ...about, id, load: loaders[`../tabs/${id}/tab.tsx`] };
  })
  .sort((a, b) => a.order - b.order);
