// A simulation of a factory, event by event. simulation.smi explains the model and the result.
"use strict";

class Chance {
  seed = 2018;

  next() {
    this.seed = (this.seed * 16807) % 2147483647;
    return this.seed / 2147483647;
  }

  duration(mean) {
    return mean * 1.5 * Math.sqrt(this.next());
  }

  gap(mean) {
    const draw = this.next();
    return mean * 3 * (draw * draw);
  }
}

class Tally {
  count = 0;
  sum = 0;
  squares = 0;
  largest = 0;

  record(sample) {
    this.count++;
    this.sum += sample;
    this.squares += sample * sample;
    this.largest = Math.max(this.largest, sample);
  }

  digest() {
    if (this.count === 0) return 0;
    const mean = this.sum / this.count;
    const deviation = Math.sqrt(Math.abs(this.squares / this.count - mean * mean));
    return this.count + Math.floor(1000 * (mean + deviation + this.largest));
  }
}

class Entry {
  constructor(time, serial, event) {
    this.time = time;
    this.serial = serial;
    this.event = event;
  }

  precedes(other) {
    return this.time < other.time || (this.time === other.time && this.serial < other.serial);
  }
}

// A binary heap of entries, with the earliest at the top.
class Agenda {
  heap = [];

  add(entry) {
    const heap = this.heap;
    let index = heap.push(entry) - 1;
    while (index > 0 && entry.precedes(heap[(index - 1) >> 1])) {
      heap[index] = heap[(index - 1) >> 1];
      index = (index - 1) >> 1;
    }
    heap[index] = entry;
  }

  takeEarliest() {
    const earliest = this.heap[0];
    const last = this.heap.pop();
    if (this.heap.length > 0) this.sink(last);
    return earliest;
  }

  sink(entry) {
    const heap = this.heap;
    let index = 0;
    for (let child = 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && heap[child + 1].precedes(heap[child])) child++;
      if (entry.precedes(heap[child])) break;
      heap[index] = heap[child];
      index = child;
    }
    heap[index] = entry;
  }
}

// Events. Each is about one subject: a product, a job or a station.

class Event {
  constructor(subject) {
    this.subject = subject;
  }
}

class Order extends Event {
  happen(factory) {
    factory.open(new Job(this.subject, factory.now));
    factory.schedule(new Order(this.subject), factory.chance.gap(this.subject.gap));
  }
}

class Delivery extends Event {
  happen(factory) {
    factory.stationFor(this.subject).receive(this.subject, factory);
  }
}

class Completion extends Event {
  happen(factory) {
    const job = this.subject;
    const station = factory.stationFor(job);
    station.release(factory);
    job.stage = station.passes(job, factory) ? job.stage + 1 : 0;
    if (job.isFinished()) factory.close(job);
    else factory.send(job);
  }
}

class Breakdown extends Event {
  happen(factory) {
    if (this.subject.seize()) factory.schedule(new Repair(this.subject), factory.chance.duration(6));
    else factory.schedule(new Breakdown(this.subject), 2);
  }
}

class Repair extends Event {
  happen(factory) {
    this.subject.release(factory);
    factory.schedule(new Breakdown(this.subject), factory.chance.gap(300));
  }
}

class Audit extends Event {
  happen(factory) {
    factory.audit();
    factory.schedule(new Audit(null), 30);
  }
}

// The factory.

class Product {
  constructor(name, gap, isUrgent, route) {
    this.name = name;
    this.gap = gap;
    this.isUrgent = isUrgent;
    this.route = Object.entries(route).map(([station, minutes]) => ({ station, minutes }));
  }
}

class Job {
  constructor(product, ordered) {
    this.product = product;
    this.ordered = ordered;
    this.queued = ordered;
    this.stage = 0;
  }

  step() {
    return this.product.route[this.stage];
  }

  isFinished() {
    return this.stage >= this.product.route.length;
  }
}

class Station {
  constructor(machines) {
    this.idle = machines;
    this.queue = [];
    this.waits = new Tally();
  }

  passes() {
    return true;
  }

  seize() {
    if (this.idle === 0) return false;
    this.idle--;
    return true;
  }

  receive(job, factory) {
    job.queued = factory.now;
    if (this.seize()) this.start(job, factory);
    else if (job.product.isUrgent) this.queue.unshift(job);
    else this.queue.push(job);
  }

  release(factory) {
    if (this.queue.length === 0) this.idle++;
    else this.start(this.queue.shift(), factory);
  }

  start(job, factory) {
    this.waits.record(factory.now - job.queued);
    factory.schedule(new Completion(job), factory.chance.duration(job.step().minutes));
  }
}

class Inspection extends Station {
  passes(job, factory) {
    return job.product.isUrgent || factory.chance.next() > 0.08;
  }
}

class Factory {
  now = 0;
  scheduled = 0;
  agenda = new Agenda();
  chance = new Chance();
  stations = new Map();
  openJobs = new Set();
  leadTimes = new Map();
  lateJobs = new Tally();
  backlogs = new Tally();

  constructor() {
    this.schedule(new Audit(null), 30);
  }

  install(station, name) {
    this.stations.set(name, station);
    this.schedule(new Breakdown(station), this.chance.gap(300));
  }

  offer(product) {
    this.leadTimes.set(product.name, new Tally());
    this.schedule(new Order(product), this.chance.gap(product.gap));
  }

  schedule(event, delay) {
    this.agenda.add(new Entry(this.now + delay, ++this.scheduled, event));
  }

  stationFor(job) {
    return this.stations.get(job.step().station);
  }

  send(job) {
    this.schedule(new Delivery(job), this.chance.duration(0.5));
  }

  open(job) {
    this.openJobs.add(job);
    this.send(job);
  }

  close(job) {
    this.openJobs.delete(job);
    this.leadTimes.get(job.product.name).record(this.now - job.ordered);
  }

  audit() {
    let late = 0;
    for (const job of this.openJobs) if (this.now - job.ordered > 40) late++;
    this.lateJobs.record(late);
    let backlog = 0;
    for (const station of this.stations.values()) backlog += station.queue.length;
    this.backlogs.record(backlog);
  }

  runUntil(end) {
    while (this.now < end) {
      const entry = this.agenda.takeEarliest();
      this.now = entry.time;
      entry.event.happen(this);
    }
  }

  digest() {
    const waits = [...this.stations.values()].map((station) => station.waits);
    const tallies = [this.lateJobs, this.backlogs, ...this.leadTimes.values(), ...waits];
    return tallies.reduce((sum, tally) => sum + tally.digest(), this.scheduled);
  }
}

function main(n) {
  const factory = new Factory();
  for (const [name, machines] of Object.entries({ saw: 1, lathe: 2, mill: 3, drill: 1, grinder: 1, paint: 1 })) {
    factory.install(new Station(machines), name);
  }
  factory.install(new Inspection(1), "test");
  factory.offer(new Product("gear", 4, false, { lathe: 3, mill: 4, test: 1.2 }));
  factory.offer(new Product("shaft", 6, false, { saw: 3.5, lathe: 4, grinder: 3.5, test: 1 }));
  factory.offer(new Product("housing", 9, false, { saw: 2, mill: 6, drill: 5, paint: 6, test: 2 }));
  factory.offer(new Product("spare", 20, true, { lathe: 2, drill: 3, test: 1 }));
  factory.runUntil(100 * n);
  return factory.digest();
}

console.log(main(Number(process.argv[2])));
