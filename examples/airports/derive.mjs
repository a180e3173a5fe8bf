// Derives routes.json from two tables in the npm package vega-datasets. See README.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';

const EARTH_RADIUS_KM = 6371.0088;

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('usage: node derive.mjs FOLDER (with airports.csv and flights-airport.csv)');
  process.exit(2);
}

function table(name) {
  const text = readFileSync(join(folder, name), 'utf8');
  return Papa.parse(text, { header: true, skipEmptyLines: true }).data;
}

/** The great-circle distance, by the haversine formula. */
function kilometres(a, b) {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const haversine = (degrees) => Math.sin(radians(degrees) / 2) ** 2;
  const parallels = Math.cos(radians(a.latitude)) * Math.cos(radians(b.latitude));
  const h = haversine(b.latitude - a.latitude) + parallels * haversine(b.longitude - a.longitude);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(h));
}

const airports = new Map(table('airports.csv').map((airport) => [airport.iata, airport]));

const routes = new Map();
for (const { origin, destination, count } of table('flights-airport.csv')) {
  const [source, target] = [origin, destination].sort();
  const key = `${source} ${target}`;
  const weight = Math.round(kilometres(airports.get(source), airports.get(target)));
  const flights = (routes.get(key)?.flights ?? 0) + Number(count);
  routes.set(key, { source, target, weight, flights });
}

const links = [...routes.keys()].sort().map((key) => routes.get(key));
const served = new Set(links.flatMap(({ source, target }) => [source, target]));
const nodes = [...served].sort().map((id) => {
  const { name, latitude, longitude } = airports.get(id);
  const degrees = (text) => Number(Number(text).toFixed(3));
  return { id, label: name, latitude: degrees(latitude), longitude: degrees(longitude) };
});

/** An item a line, or a member a line where that would be too wide for the formatter. */
function format(item) {
  const members = Object.entries(item).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  const line = `    { ${members.join(', ')} }`;
  return line.length < 100 ? line : `    {\n      ${members.join(',\n      ')}\n    }`;
}

const list = (items) => `[\n${items.map(format).join(',\n')}\n  ]`;
writeFileSync(
  new URL('routes.json', import.meta.url),
  `{\n  "nodes": ${list(nodes)},\n  "links": ${list(links)}\n}\n`,
);
console.log(`${nodes.length} airports, ${links.length} routes`);
