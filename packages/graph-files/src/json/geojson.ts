import type { Collector } from '../collector.js';
import { GraphFileError, type Place, quote, refusal, remedy } from '../error.js';
import { idText, isObject, type Members } from '../json-items.js';
import { fold } from '../names.js';
import { listsAxes } from '../options.js';
import { PointList } from '../points/point-list.js';
import { type Path, placeOf } from './syntax.js';

/** The systems in degrees that files from before RFC 7946 name. */
const IN_DEGREES = /CRS:?84|EPSG:+(4326|4269|4258|4283|4979)$/i;

export function isGeoJson(document: unknown): document is Members {
  return (
    isObject(document) &&
    /^(Feature|FeatureCollection|GeometryCollection|Point|MultiPoint)$/.test(String(document.type))
  );
}

/** Reads the points of a GeoJSON document, whose text gives the places of faults. */
export function readGeoJson(document: Members, text: string, out: Collector): void {
  const { points, metric, idColumn } = out.options;
  if (points === undefined)
    throw new GraphFileError('the file is GeoJSON, which has no edges', {}, { code: 'points' });
  if (listsAxes(points))
    throw new GraphFileError('GeoJSON has its own coordinates, and no columns to name');
  const system =
    isObject(document.crs) && isObject(document.crs.properties)
      ? document.crs.properties.name
      : undefined;
  const inDegrees = system === undefined || IN_DEGREES.test(String(system));
  if (!inDegrees && !metric) {
    throw refusal(
      `the coordinates are in the system ${quote(system)}`,
      undefined,
      remedy({ metric: 'euclidean' }, 'they are on a flat map'),
      remedy({ metric: 'great-circle' }, 'they are longitudes and latitudes'),
    );
  }
  const list = new PointList(out, {
    dimensions: 2,
    metric: metric ?? 'great-circle',
    arePlaces: inDegrees || metric === 'great-circle',
    columns: [],
  });

  const member = ['features', 'geometries'].find((name) => Array.isArray(document[name]));
  const items = (member ? (document[member] as unknown[]) : [document]).map((item) =>
    isObject(item) ? item : {},
  );
  const propertiesOf = ({ properties }: Members): Members =>
    isObject(properties) ? properties : {};
  const names = Object.keys(propertiesOf(items[0] ?? {}));
  const hasIds = items.length > 0 && items.every(({ id }) => id !== undefined);
  const property =
    idColumn ??
    (hasIds
      ? undefined
      : ['id', 'name', 'label', 'title']
          .map((wanted) => names.find((name) => fold(name) === wanted))
          .find(Boolean));
  items.forEach((item, index) => {
    const path: Path = member ? [member, index] : [];
    const place = (): Place => placeOf(text, path);
    const geometry = item.type === 'Feature' || 'geometry' in item ? item.geometry : item;
    const { type, coordinates } = isObject(geometry) ? geometry : ({} as Members);
    if (type !== 'Point' && !(type === 'MultiPoint' && Array.isArray(coordinates))) {
      list.reject(
        type ? `this feature is a ${quote(type)}, not a point` : 'this feature has no geometry',
        place,
      );
      return;
    }
    const properties = propertiesOf(item);
    const id = idText(property === undefined ? item.id : properties[property]) ?? '';
    for (const position of type === 'Point' ? [coordinates] : (coordinates as unknown[])) {
      const point = Array.isArray(position) ? position.slice(0, 2) : [];
      if (point.length === 2 && point.every(Number.isFinite))
        list.add(point, id, Object.entries(properties), place);
      else list.reject('this point does not have two numbers as its coordinates', place);
    }
  });
  list.end(property === undefined ? (hasIds ? 'id' : undefined) : String(property));
}
