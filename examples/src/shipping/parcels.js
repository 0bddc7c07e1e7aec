import { log } from '../log.js';

export function averageLoad(parcels, minimum) {
  let load = 0;
  for (const parcel of parcels) {
    if (parcel.weight > minimum && !parcel.lost) {
      load += parcel.weight * parcel.count;
    } else {
      log('skipped a parcel', parcel.id);
    }
  }
  return Math.round(load / parcels.length);
}

export function groupByCarrier(parcels) {
  const groups = new Map();
  for (const parcel of parcels) {
    const key = parcel.carrier.toLowerCase();
    if (!groups.has(key)) {
      groups.set(key, []);
    }
    groups.get(key).push(order);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}
