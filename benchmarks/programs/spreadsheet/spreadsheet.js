// A spreadsheet: it parses formulas, tracks which cells read which, and recalculates lazily after each edit.
'use strict';

class Dice {
  constructor(seed) { this.state = seed; }
  below(limit) { this.state = this.state * 48271 % 2147483647; return this.state % limit; }
  pick(items) { return items[this.below(items.length)]; }
}

// An error of the sheet is a value to show, so it takes no stack trace.
class CellError {
  constructor(message) { this.message = message; }
}

// Formulas. A value is a number, a string or, for an empty cell, null.
class Formula {
  forEachReference(visit) {}
  forEachValue(sheet, visit) { visit(this.valueIn(sheet)); }
  numberIn(sheet) {
    const value = this.valueIn(sheet) ?? 0;
    if (typeof value !== 'number') throw new CellError('#VALUE!');
    return value;
  }
}
class Constant extends Formula {
  constructor(value) { super(); this.value = value; }
  valueIn(sheet) { return this.value; }
}
class Reference extends Formula {
  constructor(cell) { super(); this.cell = cell; }
  forEachReference(visit) { visit(this.cell); }
  valueIn(sheet) { return this.cell.valueIn(sheet); }
}
class Range extends Formula {
  constructor(cells) { super(); this.cells = cells; }
  forEachReference(visit) { for (const each of this.cells) visit(each); }
  valueIn(sheet) { throw new CellError('#RANGE!'); }
  forEachValue(sheet, visit) { for (const each of this.cells) visit(each.valueIn(sheet)); }
}
class Operation extends Formula {
  constructor(left, right) { super(); this.left = left; this.right = right; }
  forEachReference(visit) { this.left.forEachReference(visit); this.right.forEachReference(visit); }
  valueIn(sheet) { return this.apply(this.left.numberIn(sheet), this.right.numberIn(sheet)); }
}
class Addition extends Operation { apply(a, b) { return a + b; } }
class Subtraction extends Operation { apply(a, b) { return a - b; } }
class Product extends Operation { apply(a, b) { return a * b; } }
class Less extends Operation { apply(a, b) { return a < b ? 1 : 0; } }
class Quotient extends Operation {
  apply(a, b) {
    if (b === 0) throw new CellError('#DIV/0!');
    return a / b;
  }
}

const total = (numbers) => numbers.reduce((sum, each) => sum + each, 0);

class SheetFunction extends Formula {
  constructor(parts) { super(); this.parts = parts; }
  forEachReference(visit) { for (const each of this.parts) each.forEachReference(visit); }
  numbersIn(sheet) {
    const numbers = [];
    for (const each of this.parts) each.forEachValue(sheet, (value) => { if (typeof value === 'number') numbers.push(value); });
    return numbers;
  }
}
class Sum extends SheetFunction { valueIn(sheet) { return total(this.numbersIn(sheet)); } }
class Count extends SheetFunction { valueIn(sheet) { return this.numbersIn(sheet).length; } }
class Maximum extends SheetFunction { valueIn(sheet) { return Math.max(0, ...this.numbersIn(sheet)); } }
class Average extends SheetFunction {
  valueIn(sheet) {
    const numbers = this.numbersIn(sheet);
    if (numbers.length === 0) throw new CellError('#DIV/0!');
    return total(numbers) / numbers.length;
  }
}
class Condition extends SheetFunction {
  valueIn(sheet) { return this.parts[this.parts[0].numberIn(sheet) === 0 ? 2 : 1].valueIn(sheet); }
}
class Fallback extends SheetFunction {
  valueIn(sheet) {
    try {
      return this.parts[0].valueIn(sheet);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      return this.parts[1].valueIn(sheet);
    }
  }
}

const FUNCTIONS = { SUM: Sum, COUNT: Count, MAX: Maximum, AVERAGE: Average, IF: Condition, IFERROR: Fallback };
const isDigit = (character) => character >= '0' && character <= '9';
const isLetter = (character) => character >= 'A' && character <= 'Z';

class FormulaParser {
  constructor(sheet, text) { this.sheet = sheet; this.text = text; this.position = 1; }
  parse() {
    if (this.text.startsWith('=')) return this.comparison();
    const number = Number(this.text);
    return new Constant(Number.isNaN(number) ? this.text : number);
  }
  peek() { return this.position < this.text.length ? this.text[this.position] : ' '; }
  skip(character) {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }
  takeWhile(test) {
    const start = this.position;
    while (test(this.peek())) this.position++;
    return this.text.slice(start, this.position);
  }
  number() { return Number(this.takeWhile(isDigit)); }
  word() { return this.takeWhile(isLetter); }
  comparison() {
    const left = this.sum();
    return this.skip('<') ? new Less(left, this.sum()) : left;
  }
  sum() {
    let left = this.product();
    for (;;) {
      if (this.skip('+')) left = new Addition(left, this.product());
      else if (this.skip('-')) left = new Subtraction(left, this.product());
      else return left;
    }
  }
  product() {
    let left = this.primary();
    for (;;) {
      if (this.skip('*')) left = new Product(left, this.primary());
      else if (this.skip('/')) left = new Quotient(left, this.primary());
      else return left;
    }
  }
  primary() {
    if (isDigit(this.peek())) return new Constant(this.number());
    if (this.skip('(')) { const inner = this.comparison(); this.skip(')'); return inner; }
    const name = this.word();
    if (this.skip('(')) return new FUNCTIONS[name](this.parts());
    const row = this.number();
    if (!this.skip(':')) return new Reference(this.sheet.at(name, row));
    this.word();
    const cells = [];
    for (let each = row, last = this.number(); each <= last; each++) cells.push(this.sheet.at(name, each));
    return new Range(cells);
  }
  parts() {
    const formulas = [this.comparison()];
    while (this.skip(',')) formulas.push(this.comparison());
    this.skip(')');
    return formulas;
  }
}

class Cell {
  constructor() {
    this.formula = new Constant(null);
    this.readers = new Set();
    this.value = null;
    this.problem = null;
    this.state = 'stale';
  }
  setFormula(formula) {
    this.formula.forEachReference((each) => each.readers.delete(this));
    this.formula = formula;
    formula.forEachReference((each) => each.readers.add(this));
    this.invalidate();
  }
  invalidate() {
    if (this.state === 'stale') return;
    this.state = 'stale';
    for (const each of this.readers) each.invalidate();
  }
  valueIn(sheet) {
    if (this.state === 'busy') throw new CellError('#CYCLE!');
    if (this.state === 'stale') this.calculateIn(sheet);
    if (this.problem !== null) throw new CellError(this.problem);
    return this.value;
  }
  calculateIn(sheet) {
    this.state = 'busy';
    this.problem = null;
    sheet.calculations++;
    try {
      this.value = this.formula.valueIn(sheet);
      if (typeof this.value === 'number' && Math.abs(this.value) > 1e9) throw new CellError('#NUM!');
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      this.problem = error.message;
    }
    this.state = 'fresh';
  }
  textIn(sheet) {
    try {
      const shown = this.valueIn(sheet) ?? '';
      return typeof shown === 'string' ? shown : String(Math.floor(shown));
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      return error.message;
    }
  }
}

class Sheet {
  constructor() { this.cells = new Map(); this.calculations = 0; }
  at(column, row) {
    const name = column + row;
    let cell = this.cells.get(name);
    if (cell === undefined) this.cells.set(name, cell = new Cell());
    return cell;
  }
  enter(column, row, input) { this.at(column, row).setFormula(new FormulaParser(this, input).parse()); }
  textOfRow(row, columns) { return columns.map((each) => this.at(each, row).textIn(this)).join('|'); }
}

// Types into the sheet. Formulas mostly read the rows above their own, so cycles are rare.
class Accountant {
  constructor(dice) { this.dice = dice; this.columns = ['A', 'B', 'C', 'D', 'E', 'F']; }
  cellAbove(row) {
    const { dice } = this;
    return dice.pick(this.columns) + (dice.below(dice.below(40) === 0 ? row + 2 : row - 1) + 1);
  }
  rangeAbove(row) {
    const column = this.dice.pick(this.columns);
    return `${column}${Math.max(row - 2 - this.dice.below(8), 1)}:${column}${row - 1}`;
  }
  formulaFor(row, depth) {
    const { dice } = this;
    const kind = dice.below(depth === 0 ? 4 : 10);
    const part = () => this.formulaFor(row, depth - 1);
    if (kind === 0) return String(dice.below(20));
    if (kind < 3) return this.cellAbove(row);
    if (kind < 5) return `${dice.pick(['SUM', 'SUM', 'COUNT', 'MAX', 'AVERAGE'])}(${this.rangeAbove(row)})`;
    if (kind === 5) return `IF(${part()}<${part()},${part()},${part()})`;
    return `(${part()}${dice.pick(['+', '+', '-', '*', '/'])}${part()})`;
  }
  inputFor(row) {
    const kind = this.dice.below(20);
    if (kind === 0) return this.dice.pick(['rent', 'travel', 'total', 'n/a']);
    if (kind < 7 || row < 3) return String(this.dice.below(500));
    if (kind < 17) return `=IFERROR(${this.formulaFor(row, 2)},0)`;
    return `=${this.formulaFor(row, 2)}`;
  }
  edit(sheet, row, column) { sheet.enter(column, row, this.inputFor(row)); }
}

function mix(sum, text) {
  for (let i = 0; i < text.length; i++) sum = (sum * 31 + text.charCodeAt(i)) % 16777213;
  return sum;
}

function run(n) {
  const dice = new Dice(1979);
  const accountant = new Accountant(dice);
  let checksum = 0;
  for (let round = 0; round < n; round++) {
    const sheet = new Sheet();
    for (let row = 1; row <= 30; row++) for (const column of accountant.columns) accountant.edit(sheet, row, column);
    for (let edit = 0; edit < 20; edit++) {
      accountant.edit(sheet, dice.below(30) + 1, dice.pick(accountant.columns));
      for (let row = 25; row <= 30; row++) checksum = mix(checksum, sheet.textOfRow(row, accountant.columns));
    }
    checksum += sheet.calculations;
  }
  return checksum;
}

console.log(run(Number(process.argv[2])));
