import { describe, expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { edges, keys, refusal } from './read.js';

const NAMED = 'a-b:1.5 b-c:2';
const NUMBERED = '1-2:1.5 2-3:2';

describe('is read without a note', () => {
  test.each([
    ['no header', 'a,b,1.5\nb,c,2', NAMED],
    ['columns in any order and case', 'WEIGHT,Id,Target,Source\n1.5,7,b,a\n2,8,c,b\n', NAMED],
    ['from and to beside a source', 'from,to,source,weight\na,b,x,1.5\nb,c,y,2', NAMED],
    [
      'longer names',
      'src_lat,dst_lat,SourceNodeId,TargetNodeId,weight\n1,2,a,b,1.5\n2,3,b,c,2',
      NAMED,
    ],
    ['numbered names', 'score1,score2,team1,team2,weight\n1,2,a,b,1.5\n2,3,b,c,2', NAMED],
    ['a header that starts with #', '#node1\tnode2\tid\tweight\na\tb\t9\t1.5\nb\tc\t8\t2', NAMED],
    ['comments, then such a header', '# roads\n# x,y,weight\na,b,1.5\nb,c,2', NAMED],
    ['a remark that names the columns', '# u v w\n1 2 1.5\n2 3 2\n', NUMBERED],
    [
      'a remark with columns in another order',
      '# target source weight\n2 1 1.5\n3 2 2\n',
      NUMBERED,
    ],
    ['a remark of three words', '# my road network\n1 2 1.5\n2 3 2\n', NUMBERED],
    ['a remark with commas', '# Roads, by length, in km\n1,2,1.5\n2,3,2\n', NUMBERED],
    ['SNAP', '# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n', '1-2:1 2-3:1'],
    ['KONECT with times', '% sym posweighted\n% 2 3 3\n1 2  1.5 1100\n2 3\t2 1200\n', NUMBERED],
    [
      'a matrix with its size in a comment',
      '%%MatrixMarket matrix coordinate real\n%3 3 2\n1 2 1.5\n2 3 2\n',
      NUMBERED,
    ],
    ['comments between and after', '1 2 1.5 # short\n\n% gap\n  2 3 2\n', NUMBERED],
    ['tabs and spaces together', '1 2\t1.5\n2 3\t2\n', NUMBERED],
    ['tabs that line up', 'a\t\tb\t1.5\nb\tc\t2\n', NAMED],
    ['a spaced header over tabs', 'from to weight\n1\t2\t1.5\n2\t3\t2\n', NUMBERED],
    ['empty last columns', 'u,v,weight,name,ref\n1,2,1.5,,\n2,3,2,,', NUMBERED],
    ['bars', 'from|to|weight\na|b|1.5\nb|c|2', NAMED],
    ['decimal commas', 'a;b;1,5\nb;c;2,0', NAMED],
    [
      'decimal commas in two columns',
      'from;to;weight;p;q\na;b;1,5;0,1;0,2\nb;c;2,0;0,1;0,3',
      NAMED,
    ],
    ['decimal commas and spaces', 'a b 1,5\nb c 2,0', NAMED],
    ['quoted decimal commas', 'from,to,weight\na,b,"1,5"\nb,c,2', NAMED],
    ["Excel's hint", 'sep=:\nfrom:to:weight\na:b:1.5\nb:c:2', NAMED],
    [
      'padding and empty rows',
      ',from , to, weight,\n,a , b, 1.5,\n,,,,\n   \n,b, "c" , 2 ,\n',
      NAMED,
    ],
    ["R's row names", '"from" "to" "weight"\n"1" "a" "b" 1.5\n"2" "b" "c" 2\n', NAMED],
    [
      "networkx's dictionaries",
      "a b {'x': (1, 2), 'weight': np.float64(1.5)}\nb c {'weight': 2, 'y': 'p, q: r'}\n",
      NAMED,
    ],
    ['tuples as nodes', '(0, 0) (0, 1) {}\n', '(0, 0)-(0, 1):1'],
    [
      'quotes',
      'from,to\n"Doe, J","say ""hi"""\n"two\n# lines",x',
      'Doe, J-say "hi":1 two\n# lines-x:1',
    ],
    ['backslash escapes', 'from,to\n"a \\"b\\" c",d', 'a "b" c-d:1'],
    ['bare quotes between tabs', 'from\tto\n"Al" Smith\t5\'2"\n', '"Al" Smith-5\'2":1'],
    ['quoted words', '"New York" Boston 3\nBoston Salem 1', 'New York-Boston:3 Boston-Salem:1'],
    ['semicolons within cells', 'from,to,tags\na,b,x;y;z;w\nb,c,x;y;z;w', 'a-b:1 b-c:1'],
    ['nodes named like columns', 'node1 node2 1.5\nnode2 node3 2', 'node1-node2:1.5 node2-node3:2'],
    ['a network of words', 'go to 1\nfrom to 2\nto be 3', 'go-to:1 from-to:2 to-be:3'],
    ['a third column of words', 'a b likes\nb c knows', 'a-b:1 b-c:1'],
    ['unknown names', 'weight,id,alpha,beta\n1.5,7,a,b\n2,8,b,c', NAMED],
    ["pandas' index", ',0,1\n0,a,b\n1,b,c', 'a-b:1 b-c:1'],
    ["pandas' column with gaps", 'from,to\n1,2.0\n2,3.0', '1-2:1 2-3:1'],
    ['a relation in the middle', 'a pp b\nb pp c', 'a-b:1 b-c:1'],
    ['a header of nouns', 'hero,comic\nThor,T1\nLoki,T1', 'Thor-T1:1 Loki-T1:1'],
    ['hashtags', 'from,to\n#a,#b\n# a comment, this\nb,#a', '#a-#b:1 b-#a:1'],
    ['hashtags in every row', 'tag,user\n#a,u1\n#b,u1', '#a-u1:1 #b-u1:1'],
    ['a row that starts with #', 'from,to,km\n#1,b,3\n# the end\n', '#1-b:3'],
    ['an edge in a comment of an edge list', '1 2\n#2 3\n', '1-2:1'],
    ['spaces within quotes', 'from,to\n" a", c \n"b, " , c', ' a-c:1 b, -c:1'],
    [
      'a semicolon within quotes',
      'p,n0,n1,shape,note\np1,a,b,"x;y",new\np2,b,c,"x;z",\np3,c,d,"y;z",',
      'a-b:1 b-c:1 c-d:1',
    ],
    ['two kinds of node', 'u1,m1,5\nu2,m2,3', 'u1-m1:5 u2-m2:3'],
    [
      'every spelling of a number',
      'a b .5\nb c 1e-8\nc d -0.25\nd e +3.\ne f -inf\nf g −２',
      'a-b:0.5 b-c:1e-8 c-d:-0.25 d-e:3 e-f:-Infinity f-g:-2',
    ],
    ['thousands, given a decimal', 'from,to,weight\na,b,"1,234"\nb,c,0.5', 'a-b:1234 b-c:0.5'],
  ])('%s', async (_, text, expected) => {
    const graph = await readGraph(text);
    expect(edges(graph)).toBe(expected);
    expect(graph.notes).toEqual([]);
  });
});

describe('is read with a note', () => {
  test.each([
    [
      'a title',
      'Roads, 2020\nExported by hand\n\nfrom,to,weight\na,b,1.5\nb,c,2',
      NAMED,
      'ignored 2 lines',
    ],
    ['a padded title', 'Roads;;\n;;\nvon;nach;weight\na;b;1,5\nb;c;2', NAMED, 'ignored 1 line'],
    [
      'a title and no header',
      'Roads of the old county\n1 2 1.5\n2 3 2',
      NUMBERED,
      'ignored 1 line',
    ],
    ['a title over names', 'Old roads\n\na b 1.5\nb c 2', NAMED, 'ignored 1 line'],
    [
      'a title over a # header',
      'Nodes\t\tScores\n#node1\tnode2\tweight\na\tb\t1.5\nb\tc\t2',
      NAMED,
      'ignored 1 line',
    ],
    ['a repeated header', 'from,to\na,b\nfrom,to\nb,c', 'a-b:1 b-c:1', 'repeat the header'],
    ['look-alikes', 'from,to\nAnn,ann', 'Ann-ann:1', '"Ann" and "ann"'],
    ['two sides', '% bip unweighted\n1 1\n2 1\n', 'r1-c1:1 r2-c1:1', 'bipartite'],
    ['a title as wide as the table', 'My road network\n1 2 1.5\n2 3 2', NUMBERED, 'ignored 1 line'],
    ['a title with a comma', 'Roads, 2020\n1,2,1.5\n2,3,2', NUMBERED, 'ignored 1 line'],
    ['only a header', 'source,target\n', '', 'no edges'],
    ['only a # header', '#node1\tnode2\tscore\n', '', 'no edges'],
  ])('%s', async (_, text, expected, note) => {
    const graph = await readGraph(text);
    expect(edges(graph)).toBe(expected);
    expect(graph.notes.join('\n')).toContain(note);
  });
});

describe('an ambiguity is refused, and settled by the option that the message names', () => {
  test.each([
    ['from,to,weight\na,b,"1,234"', { decimal: '.' }, 'a-b:1234'],
    ['from;to;weight\na;b;1.234\nb;c;853', { decimal: ',' }, 'a-b:1234 b-c:853'],
    ['from,to,weight,Weight\na,b,1,2', { weight: 'Weight' }, 'a-b:2'],
    ['from,to,weight,weight\na,b,1,2', { weight: 4 }, 'a-b:2'],
    ['p,q,r,n\na,b,c,1\nd,e,f,2', { source: 'P', target: 3 }, 'a-c:1 d-f:2'],
    ['0.5,1,2\n0.25,2,3', { source: 2, target: 3 }, '1-2:0.5 2-3:0.25'],
    ['Doe, J;Roe, K\nRoe, K;Poe, E', { delimiter: ';' }, 'Doe, J-Roe, K:1 Roe, K-Poe, E:1'],
    ['Id,Label\n1,2', { source: 1, target: 2 }, '1-2:1'],
    [
      'from,to,weight\na,b,NaN\nb,c,2\nc,d,3\nd,e,4\nTotal,,2\nb,c,1,5',
      { skipInvalid: true },
      'b-c:2 c-d:3 d-e:4',
    ],
    ['a,b,2020-01-01\nb,c,2020-01-02', { weight: null }, 'a-b:1 b-c:1'],
    ['# Nodes: 9 Edges: 20\n1 2\n2 3', { skipLines: 1 }, '1-2:1 2-3:1'],
  ])('%j', async (text, options, expected) => {
    expect((await refusal(text)).readings.flatMap(Object.keys)).toContain(Object.keys(options)[0]);
    expect(edges(await readGraph(text, options))).toBe(expected);
  });
});

test.each([
  ['from,to,weight\na,b,1\nb,c,heavy', 'the weight "heavy" is not a number', 3, 5],
  ['a b 1\nb c 0x10', 'the weight "0x10" is not a number', 2, 5],
  ['a;b;1,5\nb;c;2.5', 'does not fit the decimal mark ","', 2, 5],
  ['from,to,weight\na,b,1\nb', 'the row has no target', 3, 2],
  ['from,to\na,b\nDoe, J,c', 'the row has 3 cells where the header has 2', 3, 8],
  ['from,to\na,b\nc,"d\ne,f', 'this quote is never closed', 3, 3],
  ['from,to\na,b\nc,"d"e', 'goes on after its closing quote', 3, 3],
  ['destination,weight\na,1', 'not clear which of the columns', 1, 1],
  ['a\nb\nc', 'an edge needs two cells', 1, 1],
  ['0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0', 'distances or missing edges', 1, 1],
  ['1 2 3 4\n2 1\n3 1 4\n4 1 3', 'adjacency lists', 1, 1],
  ['Boston Salem\nNew York Boston\nSalem Lynn', 'names with spaces', 1, 1],
  ["a b {}\nb c {'weight': 2", 'two nodes and a dictionary', 2, 1],
  ['4\n3\n0 1 .5\n1 2 .5\n', 'promises 3 edges but the file lists 2', 1, 1],
  ['9000000000 2\n0 1 .5\n1 2 .5\n', 'claims 9000000000 nodes', 1, 1],
])('refuses %j', async (text, reason, line, column) => {
  expect(await refusal(text)).toMatchObject({
    reason: expect.stringContaining(reason),
    line,
    column,
    lineText: text.split('\n')[line - 1],
  });
});

test('names are text, whatever they look like', async () => {
  const names = [
    'Nan',
    'NA',
    '007',
    '7',
    '1e3',
    '__proto__',
    'constructor',
    '12345678901234567890',
  ];
  const rows = names.map((name, i) => `${name},${names[(i + 1) % names.length]}`);
  expect(keys(await readGraph(['from,to', ...rows].join('\n'), { notMissing: 'NA' }))).toEqual(
    names,
  );
  expect((await readGraph('from,to\nJos\u00e9,Jose\u0301')).nodeCount).toBe(1);
});

test('reports the weight used, how many were missing, and the candidates', async () => {
  const text = 'from,to,km,Cost\na,b,,5\nb,c,NA,6\nc,d,3,7\nd,e';
  const graph = await readGraph(text, { weight: 'KM', missingWeight: 1 });
  expect(edges(graph)).toBe('a-b:1 b-c:1 c-d:3 d-e:1');
  expect(graph.weight).toEqual({ name: 'km', missing: 3, candidates: ['km', 'Cost'] });
  expect((await readGraph(text, { weight: '4', missingWeight: 1 })).weight.name).toBe('Cost');
  expect((await refusal(text, { weight: 'miles' })).reason).toContain('"from", "to", "km", "Cost"');
  expect((await refusal(text, { weight: 'to' })).reason).toContain('cannot play two parts');
});

test('counts above an edge list declare its nodes', async () => {
  expect(keys(await readGraph('4 2\n1 2 7\n2 3 8\n'))).toEqual(['1', '2', '3', '4']);
  expect(keys(await readGraph('4\n1 2\n2 3\n'))).toEqual(['1', '2', '3', '4']);
  expect(keys(await readGraph('4\n2\n0 1 7\n1 2 8\n'))).toEqual(['0', '1', '2', '3']);
  expect((await readGraph('4 2\n1 2 7\n2 3 8\n', { header: false, weight: null })).edgeCount).toBe(
    3,
  );
});

test('options overrule what would be told from the file', async () => {
  expect(edges(await readGraph('Ann,Bob\nCy,Di', { header: true }))).toBe('Cy-Di:1');
  expect(edges(await readGraph('from,to\na,b', { header: false }))).toBe('from-to:1 a-b:1');
  expect(edges(await readGraph('#a #b\n#b #c', { comments: false }))).toBe('#a-#b:1 #b-#c:1');
  expect(edges(await readGraph('from,to\n#a,b\nb,c', { comments: true }))).toBe('b-c:1');
  expect(edges(await readGraph('a,1 b,2\nb,2 c,3', { format: 'edgelist' }))).toBe(
    'a,1-b,2:1 b,2-c,3:1',
  );
  expect(edges(await readGraph('from,to,via\na,b,c', { target: 'via' }))).toBe('a-c:1');
});
