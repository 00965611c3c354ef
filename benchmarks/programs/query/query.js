// A query engine over records: plans of filters, hash joins, groups and sorts, run on a generated shop's tables.
'use strict';

class Dice {
  constructor(seed) { this.state = seed; }
  below(limit) { this.state = this.state * 48271 % 2147483647; return this.state % limit; }
  pick(items) { return items[this.below(items.length)]; }
}

// Expressions. They are bound to a plan's columns before they see a row. A missing value is null, as in SQL.
class Literal {
  constructor(value) { this.value = value; }
  bindTo(columns) { return this; }
  valueFor(row) { return this.value; }
}
class Column {
  constructor(name) { this.name = name; this.index = -1; }
  bindTo(columns) { this.index = columns.indexOf(this.name); return this; }
  valueFor(row) { return row[this.index]; }
}
class Binary {
  constructor(left, right) { this.left = left; this.right = right; }
  bindTo(columns) { this.left.bindTo(columns); this.right.bindTo(columns); return this; }
  valueFor(row) {
    const a = this.left.valueFor(row);
    if (a === null) return null;
    const b = this.right.valueFor(row);
    return b === null ? null : this.apply(a, b);
  }
}
class Equals extends Binary { apply(a, b) { return a === b; } }
class Below extends Binary { apply(a, b) { return a < b; } }
class Times extends Binary { apply(a, b) { return a * b; } }
class StartsWith extends Binary { apply(a, b) { return a.startsWith(b); } }
class OneOf extends Binary { apply(a, b) { return b.includes(a); } }
class Both extends Binary { valueFor(row) { return this.left.valueFor(row) === true && this.right.valueFor(row) === true; } }
class Either extends Binary { valueFor(row) { return this.left.valueFor(row) === true || this.right.valueFor(row) === true; } }
class Coalesce extends Binary { valueFor(row) { return this.left.valueFor(row) ?? this.right.valueFor(row); } }

// Aggregates. Each group has its own, and they never see a missing value.
class Tally {
  constructor() { this.count = 0; }
  add(value) { this.count++; }
  result() { return this.count; }
}
class Total extends Tally {
  constructor() { super(); this.sum = 0; }
  add(value) { super.add(value); this.sum += value; }
  result() { return this.sum; }
}
class Mean extends Total { result() { return this.count === 0 ? null : Math.floor(this.sum / this.count); } }
class Largest {
  constructor() { this.most = null; }
  add(value) { if (this.most === null || value > this.most) this.most = value; }
  result() { return this.most; }
}
class Variety {
  constructor() { this.seen = new Set(); }
  add(value) { this.seen.add(value); }
  result() { return this.seen.size; }
}

// Plans. Each pushes its rows, which are arrays, to a function.
class Plan {
  constructor(columns) { this.columns = columns; }
  where(test) { return new Filter(this, test); }
  with(name, expression) { return new Extension(this, name, expression); }
  join(other, key) { return new Join(this, other, key); }
  groupBy(key, aggregates) { return new Grouping(this, key, aggregates); }
  top(count, key) { return new Ranking(this, key, count); }
  rows() {
    const rows = [];
    this.forEachRow((row) => rows.push(row));
    return rows;
  }
  toString() {
    let text = '';
    this.forEachRow((row) => { text += `${row.map((value) => value ?? 'NULL').join(',')}\n`; });
    return text;
  }
}
class Table extends Plan {
  constructor(columns) { super(columns); this.records = []; }
  insert(row) { this.records.push(row); }
  keepLast(count) { while (this.records.length > count) this.records.shift(); }
  forEachRow(visit) { for (const row of this.records) visit(row); }
}
class Filter extends Plan {
  constructor(source, test) {
    super(source.columns);
    this.source = source;
    this.test = test.bindTo(source.columns);
  }
  forEachRow(visit) { this.source.forEachRow((row) => { if (this.test.valueFor(row) === true) visit(row); }); }
}
class Extension extends Plan {
  constructor(source, name, expression) {
    super([...source.columns, name]);
    this.source = source;
    this.expression = expression.bindTo(source.columns);
  }
  forEachRow(visit) { this.source.forEachRow((row) => visit([...row, this.expression.valueFor(row)])); }
}
class Join extends Plan {
  constructor(left, right, key) {
    super(left.columns.concat(right.columns));
    this.left = left;
    this.right = right;
    this.key = key;
  }
  forEachRow(visit) {
    const leftKey = this.left.columns.indexOf(this.key);
    const rightKey = this.right.columns.indexOf(this.key);
    const index = new Map();
    this.right.forEachRow((row) => {
      const matches = index.get(row[rightKey]);
      if (matches === undefined) index.set(row[rightKey], [row]);
      else matches.push(row);
    });
    this.left.forEachRow((row) => {
      const matches = index.get(row[leftKey]);
      if (matches !== undefined) for (const match of matches) visit(row.concat(match));
    });
  }
}
class Grouping extends Plan {
  constructor(source, key, aggregates) {
    super([key, ...Object.keys(aggregates)]);
    this.source = source;
    this.key = source.columns.indexOf(key);
    this.kinds = Object.values(aggregates);
    this.inputs = Object.keys(aggregates).map((name) => source.columns.indexOf(name));
  }
  forEachRow(visit) {
    const groups = new Map();
    this.source.forEachRow((row) => {
      let aggregates = groups.get(row[this.key]);
      if (aggregates === undefined) groups.set(row[this.key], aggregates = this.kinds.map((Kind) => new Kind()));
      aggregates.forEach((aggregate, i) => {
        const value = row[this.inputs[i]];
        if (value !== null) aggregate.add(value);
      });
    });
    for (const [value, aggregates] of groups) visit([value, ...aggregates.map((each) => each.result())]);
  }
}
class Ranking extends Plan {
  constructor(source, key, count) {
    super(source.columns);
    this.source = source;
    this.key = source.columns.indexOf(key);
    this.count = count;
  }
  forEachRow(visit) {
    const rows = this.source.rows().sort((a, b) => (b[this.key] ?? 0) - (a[this.key] ?? 0));
    for (const row of rows.slice(0, this.count)) visit(row);
  }
}

const test = (Kind, name, value) => new Kind(new Column(name), new Literal(value));

class Shop {
  constructor(dice) {
    this.dice = dice;
    this.cities = ['Lille', 'Lyon', 'Leeds', 'Bern', 'Bonn', 'Bari', 'Oslo', 'Porto'];
    this.categories = ['books', 'games', 'garden', 'music', 'tools'];
    this.customers = new Table(['customer', 'name', 'city', 'age']);
    this.products = new Table(['product', 'category', 'price']);
    this.orders = new Table(['order', 'customer', 'product', 'quantity', 'discount', 'day']);
    this.nextOrder = 0;
    for (let id = 1; id <= 80; id++) this.customers.insert([id, this.newName(), dice.pick(this.cities), this.maybe(18 + dice.below(60))]);
    for (let id = 1; id <= 50; id++) this.products.insert([id, dice.pick(this.categories), 100 + dice.below(9000)]);
    this.sell(400);
  }
  newName() {
    const { dice } = this;
    return dice.pick(['Al', 'Be', 'Ca', 'Do']) + dice.pick(['ra', 'li', 'mo']) + dice.pick(['n', 's', 'x']);
  }
  maybe(value) { return this.dice.below(5) === 0 ? null : value; }
  sell(count) {
    const { dice } = this;
    for (let i = 0; i < count; i++) {
      this.orders.insert([++this.nextOrder, dice.below(80) + 1, dice.below(50) + 1, dice.below(9) + 1,
        this.maybe(dice.below(30)), dice.below(365)]);
    }
    this.orders.keepLast(400);
  }
  customerTest() {
    const { dice } = this;
    switch (dice.below(4)) {
      case 0: return test(Equals, 'city', dice.pick(this.cities));
      case 1: return test(Below, 'age', 25 + dice.below(50));
      case 2: return test(StartsWith, 'name', dice.pick(['A', 'Be', 'Cal', 'D']));
      default: return new Either(this.customerTest(), this.customerTest());
    }
  }
  orderTest() {
    const { dice } = this;
    switch (dice.below(4)) {
      case 0: return test(Below, 'day', 100 + dice.below(265));
      case 1: return test(OneOf, 'quantity', [1, 2, dice.below(7) + 3]);
      case 2: return new Below(test(Coalesce, 'discount', 0), new Literal(20));
      default: return new Both(this.orderTest(), this.orderTest());
    }
  }
  sales() {
    return this.orders.where(this.orderTest()).join(this.products, 'product')
      .with('amount', new Times(new Column('price'), new Column('quantity')));
  }
  revenueByCategory() { return this.sales().groupBy('category', { amount: Total, discount: Mean, customer: Variety }); }
  bestCustomers() {
    return this.sales().join(this.customers.where(this.customerTest()), 'customer')
      .groupBy('name', { amount: Total, order: Tally }).top(5, 'amount');
  }
  citiesByAge() { return this.orders.join(this.customers, 'customer').groupBy('city', { age: Mean, day: Largest }).top(4, 'age'); }
  largestSales() { return this.sales().where(test(Equals, 'category', this.dice.pick(this.categories))).top(8, 'amount'); }
  oldestCustomers() { return this.customers.where(this.customerTest()).top(10, 'age'); }
  anyReport() {
    return this[this.dice.pick(['revenueByCategory', 'bestCustomers', 'citiesByAge', 'largestSales', 'oldestCustomers'])]();
  }
}

function mix(sum, text) {
  for (let i = 0; i < text.length; i++) sum = (sum * 31 + text.charCodeAt(i)) % 16777213;
  return sum;
}

function run(n) {
  const shop = new Shop(new Dice(1970));
  let checksum = 0;
  for (let round = 0; round < n; round++) {
    shop.sell(5);
    checksum = mix(checksum, shop.anyReport().toString());
  }
  return checksum;
}

console.log(run(Number(process.argv[2])));
