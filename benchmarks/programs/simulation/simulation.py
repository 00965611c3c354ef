"""A simulation of a factory, event by event. simulation.smi explains the model and the result."""

from __future__ import annotations

import math
import sys
from collections import deque


class Chance:
    def __init__(self) -> None:
        self.seed = 2018

    def next(self) -> float:
        self.seed = self.seed * 16807 % 2147483647
        return self.seed / 2147483647.0

    def duration(self, mean: float) -> float:
        return mean * 1.5 * math.sqrt(self.next())

    def gap(self, mean: float) -> float:
        draw = self.next()
        return mean * 3.0 * (draw * draw)


class Tally:
    def __init__(self) -> None:
        self.count = 0
        self.sum = self.squares = self.largest = 0.0

    def record(self, sample: float) -> None:
        self.count += 1
        self.sum += sample
        self.squares += sample * sample
        self.largest = max(self.largest, sample)

    def digest(self) -> int:
        if self.count == 0:
            return 0
        mean = self.sum / self.count
        deviation = math.sqrt(abs(self.squares / self.count - mean * mean))
        return self.count + math.floor(1000.0 * (mean + deviation + self.largest))


class Entry:
    def __init__(self, time: float, serial: int, event: Event) -> None:
        self.time = time
        self.serial = serial
        self.event = event

    def precedes(self, other: Entry) -> bool:
        return self.time < other.time or (self.time == other.time and self.serial < other.serial)


class Agenda:
    """A binary heap of entries, with the earliest at the top. It is written out, as in the other languages."""

    def __init__(self) -> None:
        self.heap: list[Entry] = []

    def add(self, entry: Entry) -> None:
        heap = self.heap
        index = len(heap)
        heap.append(entry)
        while index > 0 and entry.precedes(heap[(index - 1) // 2]):
            heap[index] = heap[(index - 1) // 2]
            index = (index - 1) // 2
        heap[index] = entry

    def take_earliest(self) -> Entry:
        earliest = self.heap[0]
        last = self.heap.pop()
        if self.heap:
            self.sink(last)
        return earliest

    def sink(self, entry: Entry) -> None:
        heap = self.heap
        index = 0
        while (child := 2 * index + 1) < len(heap):
            if child + 1 < len(heap) and heap[child + 1].precedes(heap[child]):
                child += 1
            if entry.precedes(heap[child]):
                break
            heap[index] = heap[child]
            index = child
        heap[index] = entry


class Event:
    """Each is about one subject: a product, a job or a station."""

    def __init__(self, subject: Product | Job | Station | None) -> None:
        self.subject = subject

    def happen(self, factory: Factory) -> None:
        raise NotImplementedError


class Order(Event):
    def happen(self, factory: Factory) -> None:
        factory.open(Job(self.subject, factory.now))
        factory.schedule(Order(self.subject), factory.chance.gap(self.subject.gap))


class Delivery(Event):
    def happen(self, factory: Factory) -> None:
        factory.station_for(self.subject).receive(self.subject, factory)


class Completion(Event):
    def happen(self, factory: Factory) -> None:
        job = self.subject
        station = factory.station_for(job)
        station.release(factory)
        job.stage = job.stage + 1 if station.passes(job, factory) else 0
        if job.is_finished():
            factory.close(job)
        else:
            factory.send(job)


class Breakdown(Event):
    def happen(self, factory: Factory) -> None:
        if self.subject.seize():
            factory.schedule(Repair(self.subject), factory.chance.duration(6.0))
        else:
            factory.schedule(Breakdown(self.subject), 2.0)


class Repair(Event):
    def happen(self, factory: Factory) -> None:
        self.subject.release(factory)
        factory.schedule(Breakdown(self.subject), factory.chance.gap(300.0))


class Audit(Event):
    def happen(self, factory: Factory) -> None:
        factory.audit()
        factory.schedule(Audit(None), 30.0)


class Step:
    def __init__(self, station: str, minutes: float) -> None:
        self.station = station
        self.minutes = minutes


class Product:
    def __init__(self, name: str, gap: float, is_urgent: bool, **route: float) -> None:
        self.name = name
        self.gap = gap
        self.is_urgent = is_urgent
        self.route = [Step(station, minutes) for station, minutes in route.items()]


class Job:
    def __init__(self, product: Product, ordered: float) -> None:
        self.product = product
        self.ordered = self.queued = ordered
        self.stage = 0

    def step(self) -> Step:
        return self.product.route[self.stage]

    def is_finished(self) -> bool:
        return self.stage >= len(self.product.route)


class Station:
    def __init__(self, machines: int) -> None:
        self.idle = machines
        self.queue: deque[Job] = deque()
        self.waits = Tally()

    def passes(self, job: Job, factory: Factory) -> bool:
        return True

    def seize(self) -> bool:
        if self.idle == 0:
            return False
        self.idle -= 1
        return True

    def receive(self, job: Job, factory: Factory) -> None:
        job.queued = factory.now
        if self.seize():
            self.start(job, factory)
        elif job.product.is_urgent:
            self.queue.appendleft(job)
        else:
            self.queue.append(job)

    def release(self, factory: Factory) -> None:
        if self.queue:
            self.start(self.queue.popleft(), factory)
        else:
            self.idle += 1

    def start(self, job: Job, factory: Factory) -> None:
        self.waits.record(factory.now - job.queued)
        factory.schedule(Completion(job), factory.chance.duration(job.step().minutes))


class Inspection(Station):
    def passes(self, job: Job, factory: Factory) -> bool:
        return job.product.is_urgent or factory.chance.next() > 0.08


class Factory:
    def __init__(self) -> None:
        self.now = 0.0
        self.scheduled = 0
        self.agenda = Agenda()
        self.chance = Chance()
        self.stations: dict[str, Station] = {}
        self.open_jobs: set[Job] = set()
        self.lead_times: dict[str, Tally] = {}
        self.late_jobs = Tally()
        self.backlogs = Tally()
        self.schedule(Audit(None), 30.0)

    def install(self, station: Station, name: str) -> None:
        self.stations[name] = station
        self.schedule(Breakdown(station), self.chance.gap(300.0))

    def offer(self, product: Product) -> None:
        self.lead_times[product.name] = Tally()
        self.schedule(Order(product), self.chance.gap(product.gap))

    def schedule(self, event: Event, delay: float) -> None:
        self.scheduled += 1
        self.agenda.add(Entry(self.now + delay, self.scheduled, event))

    def station_for(self, job: Job) -> Station:
        return self.stations[job.step().station]

    def send(self, job: Job) -> None:
        self.schedule(Delivery(job), self.chance.duration(0.5))

    def open(self, job: Job) -> None:
        self.open_jobs.add(job)
        self.send(job)

    def close(self, job: Job) -> None:
        self.open_jobs.remove(job)
        self.lead_times[job.product.name].record(self.now - job.ordered)

    def audit(self) -> None:
        self.late_jobs.record(float(sum(self.now - job.ordered > 40.0 for job in self.open_jobs)))
        self.backlogs.record(float(sum(len(station.queue) for station in self.stations.values())))

    def run_until(self, end: float) -> None:
        while self.now < end:
            entry = self.agenda.take_earliest()
            self.now = entry.time
            entry.event.happen(self)

    def digest(self) -> int:
        waits = [station.waits for station in self.stations.values()]
        tallies = [self.late_jobs, self.backlogs, *self.lead_times.values(), *waits]
        return self.scheduled + sum(tally.digest() for tally in tallies)


def main(n: int) -> int:
    factory = Factory()
    for name, machines in {"saw": 1, "lathe": 2, "mill": 3, "drill": 1, "grinder": 1, "paint": 1}.items():
        factory.install(Station(machines), name)
    factory.install(Inspection(1), "test")
    factory.offer(Product("gear", 4.0, False, lathe=3.0, mill=4.0, test=1.2))
    factory.offer(Product("shaft", 6.0, False, saw=3.5, lathe=4.0, grinder=3.5, test=1.0))
    factory.offer(Product("housing", 9.0, False, saw=2.0, mill=6.0, drill=5.0, paint=6.0, test=2.0))
    factory.offer(Product("spare", 20.0, True, lathe=2.0, drill=3.0, test=1.0))
    factory.run_until(100.0 * n)
    return factory.digest()


print(main(int(sys.argv[1])))
