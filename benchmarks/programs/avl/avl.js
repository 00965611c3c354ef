// An ordered map, as an AVL tree whose nodes also count their descendants. avl.smi explains the result.
"use strict";

class Node {
  constructor(key, item) {
    this.key = key;
    this.item = item;
    this.left = null;
    this.right = null;
    this.height = 1;
    this.count = 1;
  }
}

function height(node) {
  return node === null ? 0 : node.height;
}

function count(node) {
  return node === null ? 0 : node.count;
}

function lean(node) {
  return height(node.left) - height(node.right);
}

function refresh(node) {
  node.height = Math.max(height(node.left), height(node.right)) + 1;
  node.count = count(node.left) + count(node.right) + 1;
  return node;
}

// Changes. Each returns the subtree's new top.

function rotateLeft(node) {
  const top = node.right;
  node.right = top.left;
  top.left = refresh(node);
  return refresh(top);
}

function rotateRight(node) {
  const top = node.left;
  node.left = top.right;
  top.right = refresh(node);
  return refresh(top);
}

function rebalance(node) {
  const leaning = lean(node);
  if (leaning > 1) {
    if (lean(node.left) < 0) node.left = rotateLeft(node.left);
    return rotateRight(node);
  }
  if (leaning < -1) {
    if (lean(node.right) > 0) node.right = rotateRight(node.right);
    return rotateLeft(node);
  }
  return refresh(node);
}

function insert(node, key, item) {
  if (node === null) return new Node(key, item);
  if (key === node.key) {
    node.item = item;
    return node;
  }
  if (key < node.key) node.left = insert(node.left, key, item);
  else node.right = insert(node.right, key, item);
  return rebalance(node);
}

function least(node) {
  while (node.left !== null) node = node.left;
  return node;
}

function removeLeast(node) {
  if (node.left === null) return node.right;
  node.left = removeLeast(node.left);
  return rebalance(node);
}

function removeTop(node) {
  if (node.left === null) return node.right;
  if (node.right === null) return node.left;
  const heir = least(node.right);
  heir.right = removeLeast(node.right);
  heir.left = node.left;
  return rebalance(heir);
}

function remove(node, key) {
  if (node === null) return null;
  if (key === node.key) return removeTop(node);
  if (key < node.key) node.left = remove(node.left, key);
  else node.right = remove(node.right, key);
  return rebalance(node);
}

// Questions.

function find(node, key) {
  while (node !== null) {
    if (key === node.key) return node.item;
    node = key < node.key ? node.left : node.right;
  }
  return 0;
}

function rankOf(node, key) {
  if (node === null) return 0;
  if (key <= node.key) return rankOf(node.left, key);
  return count(node.left) + 1 + rankOf(node.right, key);
}

function keyAtRank(node, rank) {
  if (node === null) return 0;
  const smaller = count(node.left);
  if (rank < smaller) return keyAtRank(node.left, rank);
  if (rank > smaller) return keyAtRank(node.right, rank - smaller - 1);
  return node.key;
}

function visitRange(node, low, high, visit) {
  if (node === null) return;
  if (low < node.key) visitRange(node.left, low, high, visit);
  if (low <= node.key && node.key <= high) visit(node.item);
  if (node.key < high) visitRange(node.right, low, high, visit);
}

function sumRange(node, low, high) {
  let sum = 0;
  visitRange(node, low, high, (item) => {
    sum += item;
  });
  return sum;
}

function isSound(node, low, high) {
  if (node === null) return true;
  if (!(low < node.key && node.key < high)) return false;
  if (Math.abs(lean(node)) > 1) return false;
  if (node.count !== count(node.left) + count(node.right) + 1) return false;
  return isSound(node.left, low, node.key) && isSound(node.right, node.key, high);
}

// The requests.

class Random {
  seed = 2018;

  upTo(limit) {
    this.seed = (this.seed * 16807) % 2147483647;
    return ((this.seed % limit) | 0) + 1;
  }
}

function answer(tree, request, key) {
  if (request <= 17) return find(tree, key);
  if (request === 18) return rankOf(tree, key);
  if (request === 19) return keyAtRank(tree, key % (count(tree) + 1));
  return sumRange(tree, key, key + 50);
}

function main(n) {
  const random = new Random();
  let tree = null;
  let checksum = 0;
  for (let round = 1; round <= n; round++) {
    const keys = Math.min(20 * round, 30000);
    for (let i = 0; i < 100; i++) {
      const request = random.upTo(20);
      const key = random.upTo(keys);
      if (request <= 7) tree = insert(tree, key, random.upTo(1000));
      else if (request <= 12) tree = remove(tree, key);
      else checksum = (checksum * 31 + answer(tree, request, key)) % 1000003;
    }
  }
  if (!isSound(tree, 0, 30001)) throw new Error("the tree is broken");
  return checksum * 100 + height(tree);
}

console.log(main(Number(process.argv[2])));
