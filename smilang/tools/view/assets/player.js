"use strict";
// The moment that is shown, and the ways to move it. A moment is a step of each machine that is not waiting.

const FRAMES_AT_FIRST = 24;

class Player {
  constructor(run) {
    this.recordings = run.machines.map((machine) => new Recording(machine));
    this.moments = run.moments.map((steps, index) => this.moment(steps, run.moments[index - 1]));
    this.last = this.moments.length - 1;
    this.now = 0;
    this.mostFrames = FRAMES_AT_FIRST;
    this.zoom = 0;
    const heading = ({ engine }) => (this.recordings.length > 1 ? `On ${engine}: ` : "Instructions of ");
    this.source = new SourcePane(run);
    this.output = new OutputPane();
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
      marks: states.filter((state, index) => moved[index] && state.mark !== "").map((state) => state.mark),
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
    const options = { mostFrames: this.mostFrames, unfolded: byId("unfold").checked, zoom: 1.25 ** this.zoom };
    this.machines.forEach((machine, index) => machine.show(steps[index], moved[index], options));
    // Browsers limit how often the address may change.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => history.replaceState(null, "", `#${this.now}`), 300);
  }

  /** Goes to the nearest moment in that direction that is `wanted`, or else to the end. */
  seek(direction, wanted) {
    let moment = this.now + direction;
    while (moment > 0 && moment < this.last && !wanted(this.moments[moment])) moment += direction;
    this.go(moment);
  }

  isShown(moment) {
    return !(moment.isInsideBuiltIn && byId("skip").checked);
  }

  byInstruction(direction) {
    this.seek(direction, (moment) => this.isShown(moment));
  }

  byCall(direction) {
    this.seek(direction, (moment) => this.isShown(moment) && moment.marks.length > 0);
  }

  byEvent(direction) {
    this.seek(direction, (moment) => moment.marks.some((mark) => EVENTS.includes(mark)));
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
    this.go(this.now);
    for (const machine of this.machines) machine.part("drawing").scrollTop = 0;
  }
}
