import type { Example } from '../../tab.js';
import { AUTOMATIC, type Fields } from './fields.js';

const base: Fields = {
  graph: 'airports',
  name: 'routes.json',
  text: '',
  goal: 'minimum',
  clusters: '110',
  ...AUTOMATIC,
};

const cables = `from,to,cost,delay
Ash,Birch,4,12
Ash,Cedar,2,30
Birch,Cedar,5,8
Birch,Elm,10,5
Cedar,Fir,3,14
Fir,Elm,4,22
Elm,Hazel,11,9
Hazel,Larch,2,17
Hazel,Maple,3,6
Larch,Maple,6,4
Fir,Maple,12,25
Maple,Oak,1,11
`;

export const examples: readonly Example<Fields>[] = [
  { name: 'US airports', input: base },
  { name: 'Busiest routes', input: { ...base, weight: 'flights', goal: 'maximum', clusters: '1' } },
  {
    name: 'An edge list',
    input: {
      ...base,
      graph: 'text',
      name: 'cables.csv',
      text: cables,
      weight: 'cost',
      clusters: '2',
    },
  },
  { name: 'A maze', input: { ...base, graph: 'maze', name: 'maze.json', clusters: '1' } },
  { name: '100,000 edges', input: { ...base, graph: 'random', name: 'random.csv', clusters: '1' } },
];
