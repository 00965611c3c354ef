"use strict";
// The moment that is shown, and the ways to move it. A moment is a step of each machine that is not waiting.

const FRAMES_AT_FIRST = 24;

class Player {
  constructor(run, memory) {
    this.memory = memory;
    this.recordings = run.machines.map((machine) => new Recording(machine));
    this.moments = run.moments.map((steps, index) => this.moment(steps, run.moments[index - 1]));
    this.last = this.moments.length - 1;
    this.now = 0;
    this.mostFrames = FRAMES_AT_FIRST;
    this.askedForMoreAt = -1;
    this.zoom = 0;
    const heading = ({ data }) => (this.recordings.length > 1 ? `${data.name}: ` : "Instructions of ");
    this.source = new SourcePane(run);
    this.output = new OutputPane();
    this.sends = new SendsPane(run.sends);
    this.listings = this.recordings.map((recording) => new ListingPane(recording, heading(recording)));
    this.machines = this.recordings.map((recording) => new MachinePane(recording, () => this.showMoreFrames()));
    this.timeline = new Timeline(this.moments, (moment) => this.go(moment));
  }

  /** `leader` is the first machine that moved. */
  moment(steps, before) {
    const moved = steps.map((step, index) => step !== before?.[index]);
    const states = steps.map((step, index) => this.recordings[index].states[step]);
    const leader = moved.indexOf(true);
    const instructions = [this.recordings[leader].ran(steps[leader]), states[leader].next];
    return {
      steps, moved, leader,
      depth: Math.max(...states.map((state) => state.depth)),
      marks: [...new Set(states.flatMap((state, index) => (moved[index] ? state.marks : [])))],
      isInsideBuiltIn: instructions.every((instruction) => instruction?.function.builtIn),
    };
  }

  go(moment) {
    this.now = Math.max(0, Math.min(this.last, moment));
    const { steps, moved, leader } = this.moments[this.now];
    byId("counter").textContent = `Step ${numeral(this.now)} of ${numeral(this.last)}`;
    this.timeline.show(this.now);
    this.source.show(this.recordings[leader], steps[leader]);
    this.output.show(this.recordings[0], steps[0]);
    this.listings.forEach((listing, index) => listing.show(steps[index], moved[index]));
    this.sends.show(steps[0]);
    const options = {
      mostFrames: this.mostFrames,
      mayShorten: this.askedForMoreAt !== this.now,
      unfolded: checkbox("unfold").checked,
      zoom: 1.25 ** this.zoom,
    };
    const since = this.moments[this.shownBefore(this.now)].steps;
    this.machines.forEach((machine, index) => {
      machine.show(new Snapshot(this.recordings[index], steps[index], since[index]), moved[index], options);
    });
    this.memory.keepStep(this.now);
  }

  /** Writes are marked from there on, so those of a built-in that was stepped over are too. */
  shownBefore(now) {
    let moment = Math.max(0, now - 1);
    while (moment > 0 && this.isShown(this.moments[now]) && !this.isShown(this.moments[moment])) moment -= 1;
    return moment;
  }

  /** Goes to the nearest moment in that direction that is `wanted`, or else to the end. */
  seek(direction, wanted) {
    let moment = this.now + direction;
    while (moment > 0 && moment < this.last && !wanted(this.moments[moment])) moment += direction;
    this.go(moment);
  }

  isShown(moment) {
    return !(moment.isInsideBuiltIn && checkbox("skip").checked);
  }

  byInstruction(direction) {
    this.seek(direction, (moment) => this.isShown(moment));
  }

  byCall(direction) {
    this.seek(direction, (moment) => this.isShown(moment) && moment.marks.length > 0);
  }

  byEvent(direction) {
    const isEvent = (mark) => mark !== CALL && (mark !== CACHE_MISS || this.sends.element.open);
    this.seek(direction, (moment) => moment.marks.some(isEvent));
  }

  zoomBy(notches) {
    this.zoom = Math.max(-5, Math.min(3, this.zoom + notches));
    this.go(this.now);
  }

  /** Opens every box or folds the waiting ones again, and forgets which were clicked. */
  refold() {
    for (const machine of this.machines) machine.folds.clear();
    this.go(this.now);
  }

  save() {
    saveDrawing(this.machines, `${byId("name").textContent.replace(/\.\w+$/, "")}-${this.now}.svg`);
  }

  showMoreFrames() {
    this.mostFrames = Math.min(2 * this.mostFrames, this.timeline.deepest + FRAMES_AT_FIRST);
    this.askedForMoreAt = this.now;
    this.go(this.now);
    for (const machine of this.machines) machine.part("drawing").scrollTop = 0;
  }
}
