/** Gives each voice of a crowd a feed: its own if it is among the nearest, else its direction's cluster. */
import { Stream } from '../crowd/casting.ts';
import { GrainQueue } from '../dsp/grain-mixer.ts';
import type { Heap } from '../dsp/heap.ts';
import { Random } from '../dsp/random.ts';
import { type Bearing, bearingOf, distanceGain, type Point, wrapDegrees } from '../space/geometry.ts';
import type { Feed } from '../space/output.ts';
import { placePeople } from '../space/placement.ts';
import type { Degrees, Seconds } from '../units.ts';
import { BLOCK_FRAMES } from './layer.ts';
import { type CrowdSpec, mostPeopleIn, type Scene } from './schema.ts';

const NEAR_VOICES = 16;
/** A voice moves by at most half of this, which is well under what a third-order bus resolves. */
const CLUSTER_WIDTH: Degrees = 5;

export interface GrainFeed extends Feed {
  readonly queue: GrainQueue;
}

export interface Seat {
  feed: GrainFeed;
  /** For its distance. */
  gain: number;
}

/** Where the first `count` voices of a layer stand. */
export function placesOf({ placement }: CrowdSpec, count: number, seed: number, layer: number): Point[] {
  return placePeople(placement, count, new Random(seed, layer, Stream.placement));
}

export class Seating {
  readonly feeds: GrainFeed[] = [];
  private seats: Seat[] = [];
  private places: Point[] = [];
  private seatedFor = '';
  private readonly heap: Heap;
  private readonly clusters = new Map<string, GrainFeed>();

  constructor(heap: Heap) {
    this.heap = heap;
  }

  /** `key` is the layer's. Times here are on the timeline. `feeds` grows only here. */
  update(spec: CrowdSpec, scene: Scene, key: number, time: Seconds): void {
    void time;
    const people = mostPeopleIn(spec);
    const seatedFor = JSON.stringify([people, spec.placement, scene.seed, scene.listener.position]);
    if (seatedFor === this.seatedFor) return;
    this.seatedFor = seatedFor;
    this.places = placesOf(spec, people, scene.seed, key);
    this.seat(this.places, scene.listener.position);
  }

  /** Call it once for each block, before any of its grains is seated. */
  advance(time: Seconds): void {
    void time;
  }

  /** For a grain that starts now. The seat may be an object that is used again. */
  seatOf(voice: number): Seat {
    return this.seats[voice];
  }

  /** Whether it is among those who have a feed of their own. */
  isNear(voice: number): boolean {
    return this.seats[voice].feed.ownResponse;
  }

  placeOf(voice: number, time: Seconds): Point {
    void time;
    return this.places[voice];
  }

  /** A grain that is sounding ends in the feed where it began. Feeds that have fallen idle are used again. */
  private seat(places: Point[], listener: Point): void {
    const bearings = places.map((place) => bearingOf(place, listener));
    const nearest = [...bearings.keys()].sort((a, b) => bearings[a].distance - bearings[b].distance);
    const near = new Set(nearest.slice(0, NEAR_VOICES));
    const kept = new Map<number, GrainFeed>();
    for (const voice of near) {
      const feed = this.seats.at(voice)?.feed;
      if (feed?.ownResponse) kept.set(voice, feed);
    }
    const inUse = new Set(kept.values());
    const idle = this.feeds.filter((feed) => feed.ownResponse && feed.queue.empty && !inUse.has(feed));

    this.seats = bearings.map((bearing, voice) => {
      const gain = distanceGain(bearing.distance);
      if (!near.has(voice)) return { feed: this.clusterAt(bearing), gain };
      const feed = kept.get(voice) ?? idle.pop() ?? this.addFeed(true, 0, 0);
      feed.azimuth = bearing.azimuth;
      feed.elevation = bearing.elevation;
      return { feed, gain };
    });
  }

  private clusterAt(bearing: Bearing): GrainFeed {
    const azimuth = wrapDegrees(Math.round(bearing.azimuth / CLUSTER_WIDTH) * CLUSTER_WIDTH);
    const elevation = Math.round(bearing.elevation / CLUSTER_WIDTH) * CLUSTER_WIDTH;
    const key = `${azimuth} ${elevation}`;
    const cluster = this.clusters.get(key) ?? this.addFeed(false, azimuth, elevation);
    this.clusters.set(key, cluster);
    return cluster;
  }

  private addFeed(ownResponse: boolean, azimuth: Degrees, elevation: Degrees): GrainFeed {
    const queue = new GrainQueue(this.heap, BLOCK_FRAMES);
    const feed = { signal: queue.signal, ownResponse, sounding: false, azimuth, elevation, queue };
    this.feeds.push(feed);
    return feed;
  }
}
