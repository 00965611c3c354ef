// Plans trips through a generated city with A* and a binary heap, for several kinds of traveller, and writes directions.
'use strict';

class Dice {
  constructor(seed) { this.state = seed; }
  below(limit) { this.state = this.state * 48271 % 2147483647; return this.state % limit; }
  pick(items) { return items[this.below(items.length)]; }
}

class Heap {
  constructor(order) { this.items = []; this.order = order; }
  isEmpty() { return this.items.length === 0; }
  isBefore(i, j) { return this.order(this.items[i], this.items[j]); }
  swap(i, j) {
    const item = this.items[i];
    this.items[i] = this.items[j];
    this.items[j] = item;
  }
  add(item) {
    let index = this.items.push(item) - 1;
    while (index > 0 && this.isBefore(index, (index - 1) >> 1)) {
      this.swap(index, (index - 1) >> 1);
      index = (index - 1) >> 1;
    }
  }
  removeFirst() {
    const first = this.items[0];
    const last = this.items.pop();
    if (!this.isEmpty()) { this.items[0] = last; this.siftDown(); }
    return first;
  }
  siftDown() {
    const { length } = this.items;
    for (let index = 0, child; (child = index * 2 + 1) < length; index = child) {
      if (child + 1 < length && this.isBefore(child + 1, child)) child++;
      if (!this.isBefore(child, index)) return;
      this.swap(index, child);
    }
  }
}

class Place {
  constructor(x, y, height) { this.x = x; this.y = y; this.height = height; this.links = []; }
  distanceTo(other) { return Math.sqrt((this.x - other.x) ** 2 + (this.y - other.y) ** 2); }
}

// A link asks the traveller what it costs, in seconds. The answer is null if the traveller can't use it.
class Link {
  constructor(name, from, to) {
    this.name = name;
    this.from = from;
    this.to = to;
    this.length = from.distanceTo(to);
    this.closed = false;
  }
  get climb() { return Math.max(this.to.height - this.from.height, 0); }
  toggle() { this.closed = !this.closed; }
  get verb() { return 'follow'; }
}
class Street extends Link { costFor(traveller, time) { return traveller.street(this, time); } }
class Footpath extends Link {
  costFor(traveller, time) { return traveller.footpath(this); }
  get verb() { return 'cut through'; }
}
class Motorway extends Link {
  costFor(traveller, time) { return traveller.motorway(this, time); }
  get verb() { return 'join'; }
}
class Tram extends Link {
  costFor(traveller, time) { return traveller.takesTrams ? 240 - Math.floor(time) % 240 + this.length / 14 : null; }
  get verb() { return 'ride'; }
}

class Traveller {
  get takesTrams() { return false; }
  footpath(link) { return null; }
  motorway(link, time) { return null; }
}
class Walker extends Traveller {
  get topSpeed() { return 1.5; }
  street(link, time) { return link.length / 1.4 + link.climb * 4; }
  footpath(link) { return link.length / 1.5 + link.climb * 4; }
}
class Commuter extends Walker {
  get topSpeed() { return 14; }
  get takesTrams() { return true; }
}
class Cyclist extends Traveller {
  get topSpeed() { return 6; }
  street(link, time) { return link.length / (link.climb > 8 ? 3 : 6); }
  footpath(link) { return link.climb > 12 ? null : link.length / 2.5; }
}
class Driver extends Traveller {
  get topSpeed() { return 28; }
  congestionAt(time) { return [7, 8, 16, 17].includes(Math.floor(time / 3600) % 24) ? 1.8 : 1; }
  street(link, time) { return link.length / 11 * this.congestionAt(time) + 8; }
  motorway(link, time) { return link.length / 28 * this.congestionAt(time); }
}
class Lorry extends Driver {
  street(link, time) { return link.climb > 15 ? null : super.street(link, time) * 1.3; }
}

class City {
  constructor(dice, side) {
    this.dice = dice;
    this.side = side;
    this.links = [];
    this.places = Array.from({ length: side * side }, (_, i) =>
      new Place(i % side * 200 + dice.below(90), Math.floor(i / side) * 200 + dice.below(90), dice.below(25)));
    for (let row = 0; row < side; row++) for (let column = 0; column < side; column++) this.buildAt(column, row);
  }
  at(column, row) { return this.places[row * this.side + column]; }
  anyPlace() { return this.dice.pick(this.places); }
  anyLink() { return this.dice.pick(this.links); }
  join(a, b, Kind, name) {
    const there = new Kind(name, a, b);
    const back = new Kind(name, b, a);
    a.links.push(there);
    b.links.push(back);
    this.links.push(there, back);
  }
  buildAt(column, row) {
    const { dice, side } = this;
    const here = this.at(column, row);
    const build = (Kind, east, north, name) => {
      if (column + east < side && row + north < side) this.join(here, this.at(column + east, row + north), Kind, name);
    };
    if (dice.below(10) > 0) build(Street, 1, 0, `Street ${row}`);
    if (dice.below(10) > 0) build(Street, 0, 1, `Avenue ${column}`);
    if (dice.below(4) === 0) build(Footpath, 1, 1, 'the park');
    if (row % 8 === 2 && column % 4 === 0) build(Motorway, 4, 0, `M${row}`);
    if (column % 6 === 3 && row % 3 === 0) build(Tram, 0, 3, `tram ${column}`);
  }
}

// How a place was reached.
class Arrival {
  constructor(place, time, estimate, link, previous) {
    this.place = place;
    this.time = time;
    this.estimate = estimate;
    this.link = link;
    this.previous = previous;
  }
  links() {
    if (this.previous === null) return [];
    const links = this.previous.links();
    links.push(this.link);
    return links;
  }
}

class Search {
  constructor(traveller, goal) {
    this.traveller = traveller;
    this.goal = goal;
    this.best = new Map();
    this.open = new Heap((a, b) => a.estimate < b.estimate);
  }
  get placesSeen() { return this.best.size; }
  reach(place, time, link, previous) {
    const known = this.best.get(place);
    if (known !== undefined && known.time <= time) return;
    const arrival = new Arrival(place, time, time + place.distanceTo(this.goal) / this.traveller.topSpeed, link, previous);
    this.best.set(place, arrival);
    this.open.add(arrival);
  }
  leave(arrival) {
    for (const link of arrival.place.links) {
      if (link.closed) continue;
      const cost = link.costFor(this.traveller, arrival.time);
      if (cost !== null) this.reach(link.to, arrival.time + cost, link, arrival);
    }
  }
  from(start, time) {
    this.reach(start, time, null, null);
    while (!this.open.isEmpty()) {
      const arrival = this.open.removeFirst();
      if (arrival.place === this.goal) return arrival;
      if (this.best.get(arrival.place) === arrival) this.leave(arrival);
    }
    return null;
  }
}

// Links in a row that have one name.
class Leg {
  constructor(first) { this.first = first; this.length = 0; }
  continuesWith(link) { return this.first.name === link.name; }
  add(link) { this.length += link.length; }
  toString() {
    const { first, length } = this;
    const distance = length < 1000
      ? `${Math.floor(length / 10) * 10} m`
      : `${Math.floor(length / 1000)}.${Math.floor(length / 100) % 10} km`;
    return `${first.verb} ${first.name} for ${distance}`;
  }
}

class Itinerary {
  constructor(arrival) {
    this.arrival = arrival;
    this.legs = [];
    for (const link of arrival.links()) {
      if (!this.legs.at(-1)?.continuesWith(link)) this.legs.push(new Leg(link));
      this.legs.at(-1).add(link);
    }
  }
  toString() {
    const minutes = Math.floor(this.arrival.time / 60);
    const clock = `${Math.floor(minutes / 60) % 24}:${String(minutes % 60).padStart(2, '0')}`;
    return [...this.legs, `arrive at ${clock}`].join(', ');
  }
}

function mix(sum, text) {
  for (let i = 0; i < text.length; i++) sum = (sum * 31 + text.charCodeAt(i)) % 16777213;
  return sum;
}

function run(n) {
  const dice = new Dice(1959);
  const city = new City(dice, 24);
  const travellers = [new Walker(), new Commuter(), new Cyclist(), new Driver(), new Lorry()];
  let checksum = 0;
  for (let trip = 0; trip < n; trip++) {
    const roadworks = Array.from({ length: 20 }, () => city.anyLink());
    for (const each of roadworks) each.toggle();
    const search = new Search(dice.pick(travellers), city.anyPlace());
    const arrival = search.from(city.anyPlace(), dice.below(86400));
    const directions = arrival === null ? 'there is no route' : new Itinerary(arrival).toString();
    checksum = mix(checksum + search.placesSeen, directions);
    for (const each of roadworks) each.toggle();
  }
  return checksum;
}

console.log(run(Number(process.argv[2])));
