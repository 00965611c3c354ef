// Compares revisions of a text by Myers's algorithm, writes unified patches, reads them back and applies them.
'use strict';

class Dice {
  constructor(seed) { this.state = seed; }
  below(limit) { this.state = this.state * 48271 % 2147483647; return this.state % limit; }
  pick(items) { return items[this.below(items.length)]; }
}

class Conflict extends Error {}

const wordsIn = (text) => text.split(' ').filter((each) => each !== '');

// Edits. Each is about one line, or one word.
class Edit {
  constructor(text) { this.text = text; }
  get isChange() { return true; }
  get oldSize() { return 1; }
  get newSize() { return 1; }
  toString() { return `${this.mark}${this.text}\n`; }
}
class Keep extends Edit {
  get mark() { return ' '; }
  get isChange() { return false; }
  applyWith(patcher) { patcher.expect(this.text); patcher.emit(this.text); }
  markUp() { return this.text; }
}
class Insert extends Edit {
  get mark() { return '+'; }
  get oldSize() { return 0; }
  applyWith(patcher) { patcher.emit(this.text); }
  markUp() { return `{+${this.text}+}`; }
}
class Delete extends Edit {
  get mark() { return '-'; }
  get newSize() { return 0; }
  applyWith(patcher) { patcher.expect(this.text); }
  markUp() { return `[-${this.text}-]`; }
}

// A path through the edit graph, which has used up x old items and y new ones.
class Path {
  constructor(x, y, edit, previous) { this.x = x; this.y = y; this.edit = edit; this.previous = previous; }
  followedBy(edit) { return new Path(this.x + edit.oldSize, this.y + edit.newSize, edit, this); }
  edits() {
    const edits = [];
    for (let path = this; path.previous !== null; path = path.previous) edits.push(path.edit);
    return edits.reverse();
  }
}

class Differ {
  constructor(before, after) { this.before = before; this.after = after; }
  isComplete(path) { return path.x === this.before.length && path.y === this.after.length; }
  slide(path) {
    const { before, after } = this;
    while (path.x < before.length && path.y < after.length && before[path.x] === after[path.y]) {
      path = path.followedBy(new Keep(before[path.x]));
    }
    return path;
  }
  extend(left, above) {
    const canDelete = left !== null && left.x < this.before.length;
    const canInsert = above !== null && above.y < this.after.length;
    if (canDelete && (!canInsert || left.x >= above.x)) return this.slide(left.followedBy(new Delete(this.before[left.x])));
    return canInsert ? this.slide(above.followedBy(new Insert(this.after[above.y]))) : null;
  }
  // The front has the furthest path on each diagonal. Each round allows one more change.
  edits() {
    let front = [this.slide(new Path(0, 0, null, null))];
    for (;;) {
      for (const path of front) if (path !== null && this.isComplete(path)) return path.edits();
      const next = [];
      for (let i = 0; i <= front.length; i++) next.push(this.extend(i > 0 ? front[i - 1] : null, i < front.length ? front[i] : null));
      front = next;
    }
  }
}

class Hunk {
  constructor(start) { this.start = start; this.edits = []; }
  add(edit) { this.edits.push(edit); }
  applyWith(patcher) {
    patcher.copyUpTo(this.start);
    for (const each of this.edits) each.applyWith(patcher);
  }
  wordsOf(Kind) { return this.edits.filter((each) => each instanceof Kind).flatMap((each) => wordsIn(each.text)); }
  markUp() {
    const edits = new Differ(this.wordsOf(Delete), this.wordsOf(Insert)).edits();
    return `${edits.map((each) => each.markUp()).join(' ')}\n`;
  }
  toString() {
    const oldSize = this.edits.reduce((sum, each) => sum + each.oldSize, 0);
    const newSize = this.edits.reduce((sum, each) => sum + each.newSize, 0);
    return `@@ ${this.start} ${oldSize} ${newSize}\n${this.edits.map((each) => each.toString()).join('')}`;
  }
}

class Patch {
  static between(before, after) { return new Patch().addEdits(new Differ(before, after).edits()); }
  static read(text) { return new Patch().addLines(text.split('\n').slice(0, -1)); }
  constructor() { this.hunks = []; }
  // A hunk has each change with two lines on either side.
  addEdits(edits) {
    let line = 1;
    let hunk = null;
    edits.forEach((edit, i) => {
      if (edits.slice(Math.max(i - 2, 0), i + 3).some((near) => near.isChange)) {
        if (hunk === null) this.hunks.push(hunk = new Hunk(line));
        hunk.add(edit);
      } else {
        hunk = null;
      }
      line += edit.oldSize;
    });
    return this;
  }
  addLines(lines) {
    for (const line of lines) {
      if (line[0] === '@') this.hunks.push(new Hunk(Number(wordsIn(line)[1])));
      else this.hunks.at(-1).add(new (this.kindFor(line[0]))(line.slice(1)));
    }
    return this;
  }
  kindFor(mark) {
    if (mark === '+') return Insert;
    return mark === '-' ? Delete : Keep;
  }
  applyTo(lines) {
    const patcher = new Patcher(lines);
    for (const each of this.hunks) each.applyWith(patcher);
    return patcher.finish();
  }
  wordDiff() { return this.hunks.map((each) => each.markUp()).join(''); }
  toString() { return this.hunks.map((each) => each.toString()).join(''); }
}

class Patcher {
  constructor(lines) { this.lines = lines; this.position = 1; this.result = []; }
  emit(text) { this.result.push(text); }
  expect(text) {
    if (this.lines[this.position - 1] !== text) throw new Conflict(`conflict at line ${this.position}`);
    this.position++;
  }
  copyUpTo(line) {
    if (line > this.lines.length + 1) throw new Conflict('the file is too short');
    for (; this.position < line; this.position++) this.emit(this.lines[this.position - 1]);
  }
  finish() { this.copyUpTo(this.lines.length + 1); return this.result; }
}

class Writer {
  constructor(dice) {
    this.dice = dice;
    this.words = wordsIn('the a frame stack page sender returns calls block home context of to with each new old value');
  }
  sentence() {
    const { dice } = this;
    if (dice.below(8) === 0) return dice.pick(['', 'end', '---']);
    return Array.from({ length: 3 + dice.below(7) }, () => dice.pick(this.words)).join(' ');
  }
  paragraph(length) { return Array.from({ length }, () => this.sentence()); }
  reword(line) { return wordsIn(line).map((each) => (this.dice.below(4) === 0 ? this.dice.pick(this.words) : each)).join(' '); }
  revise(lines) {
    const revised = [];
    const moved = [];
    for (const line of lines) {
      const kind = this.dice.below(60);
      if (kind === 0) revised.push(...this.paragraph(1 + this.dice.below(3)));
      if (kind === 1) revised.push(...moved.splice(0));
      if (kind === 2) moved.push(line);
      if (kind >= 3 && kind <= 6) revised.push(this.reword(line));
      if (kind < 2 || kind > 8) revised.push(line);
    }
    return revised.concat(moved);
  }
}

// Keeps the first revision, and a patch for each later one.
class History {
  constructor(first) { this.first = first; this.latest = first; this.patches = []; }
  commit(lines) {
    const patch = Patch.between(this.latest, lines);
    this.patches.push(patch.toString());
    this.latest = lines;
    return patch;
  }
  revision(number) { return this.patches.slice(0, number).reduce((lines, text) => Patch.read(text).applyTo(lines), this.first); }
  verify() {
    const lines = this.revision(this.patches.length);
    if (lines.length !== this.latest.length || lines.some((line, i) => line !== this.latest[i])) {
      throw new Error('the patches do not give the latest revision');
    }
  }
  pick(number, base) {
    try {
      return String(Patch.read(this.patches[number - 1]).applyTo(this.revision(base)).length);
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      return error.message;
    }
  }
}

function mix(sum, text) {
  for (let i = 0; i < text.length; i++) sum = (sum * 31 + text.charCodeAt(i)) % 16777213;
  return sum;
}

function run(n) {
  const dice = new Dice(1986);
  const writer = new Writer(dice);
  let checksum = 0;
  for (let round = 0; round < n; round++) {
    const history = new History(writer.paragraph(40 + dice.below(80)));
    for (let i = 0; i < 4; i++) checksum = mix(checksum, history.commit(writer.revise(history.latest)).wordDiff());
    history.verify();
    checksum = mix(checksum, history.pick(2 + dice.below(3), dice.below(3)));
  }
  return checksum;
}

console.log(run(Number(process.argv[2])));
