import type { Points } from '../points.ts';

export function squaredGap(first: Points, atom: number, second: Points, other: number): number {
  const dx = first[3 * atom] - second[3 * other];
  const dy = first[3 * atom + 1] - second[3 * other + 1];
  const dz = first[3 * atom + 2] - second[3 * other + 2];
  return dx * dx + dy * dy + dz * dz;
}

/**
 * A different site for every atom, with the least sum of squared gaps, by shortest augmenting paths.
 * Each atom starts on its nearest site, so like shapes need no path at all. A general assignment package would need
 * the whole cost matrix and a cold start.
 */
export function matchAtoms(atoms: Points, sites: Points, nearestSites: Int32Array): Int32Array {
  const siteCount = sites.length / 3;
  const siteOf = new Int32Array(nearestSites.length).fill(-1);
  const occupant = new Int32Array(siteCount).fill(-1);
  nearestSites.forEach((site, atom) => {
    if (occupant[site] >= 0) return;
    occupant[site] = atom;
    siteOf[atom] = site;
  });

  const price = new Float64Array(siteCount);
  const pathCost = new Float64Array(siteCount);
  const reachedFrom = new Int32Array(siteCount);
  // The first `settled` entries are the sites whose shortest path is known.
  const queue = Int32Array.from(occupant.keys());
  for (let homeless = 0; homeless < siteOf.length; homeless++) {
    if (siteOf[homeless] >= 0) continue;
    pathCost.fill(Infinity);
    let settled = 0;
    let site = -1;
    for (let atom = homeless; atom >= 0; atom = occupant[site]) {
      const costSoFar = site < 0 ? 0 : pathCost[site] - squaredGap(atoms, atom, sites, site) - price[site];
      let cheapest = settled;
      for (let place = settled; place < siteCount; place++) {
        const next = queue[place];
        const cost = costSoFar + squaredGap(atoms, atom, sites, next) + price[next];
        if (cost < pathCost[next]) {
          pathCost[next] = cost;
          reachedFrom[next] = atom;
        }
        if (pathCost[next] < pathCost[queue[cheapest]]) cheapest = place;
      }
      site = queue[cheapest];
      queue[cheapest] = queue[settled];
      queue[settled++] = site;
    }
    for (let place = 0; place < settled; place++) price[queue[place]] += pathCost[site] - pathCost[queue[place]];
    while (site >= 0) {
      const atom = reachedFrom[site];
      const vacated = siteOf[atom];
      occupant[site] = atom;
      siteOf[atom] = site;
      site = vacated;
    }
  }
  return siteOf;
}
