-- An ordered map, as an AVL tree whose nodes also count their descendants. avl.smi explains the result.

local abs, max, min = math.abs, math.max, math.min

-- The empty tree is false, so that every node keeps the same fields.
local function new_node(key, item)
  return { key = key, item = item, left = false, right = false, height = 1, count = 1 }
end

local function height(node)
  return node and node.height or 0
end

local function count(node)
  return node and node.count or 0
end

local function lean(node)
  return height(node.left) - height(node.right)
end

local function refresh(node)
  node.height = max(height(node.left), height(node.right)) + 1
  node.count = count(node.left) + count(node.right) + 1
  return node
end

-- Changes. Each returns the subtree's new top.

local function rotate_left(node)
  local top = node.right
  node.right = top.left
  top.left = refresh(node)
  return refresh(top)
end

local function rotate_right(node)
  local top = node.left
  node.left = top.right
  top.right = refresh(node)
  return refresh(top)
end

local function rebalance(node)
  local leaning = lean(node)
  if leaning > 1 then
    if lean(node.left) < 0 then node.left = rotate_left(node.left) end
    return rotate_right(node)
  end
  if leaning < -1 then
    if lean(node.right) > 0 then node.right = rotate_right(node.right) end
    return rotate_left(node)
  end
  return refresh(node)
end

local function insert(node, key, item)
  if not node then return new_node(key, item) end
  if key == node.key then
    node.item = item
    return node
  end
  if key < node.key then
    node.left = insert(node.left, key, item)
  else
    node.right = insert(node.right, key, item)
  end
  return rebalance(node)
end

local function least(node)
  while node.left do node = node.left end
  return node
end

local function delete_least(node)
  if not node.left then return node.right end
  node.left = delete_least(node.left)
  return rebalance(node)
end

local function delete_top(node)
  if not node.left then return node.right end
  if not node.right then return node.left end
  local heir = least(node.right)
  heir.right = delete_least(node.right)
  heir.left = node.left
  return rebalance(heir)
end

local function delete(node, key)
  if not node then return false end
  if key == node.key then return delete_top(node) end
  if key < node.key then
    node.left = delete(node.left, key)
  else
    node.right = delete(node.right, key)
  end
  return rebalance(node)
end

-- Questions.

local function find(node, key)
  while node do
    if key == node.key then return node.item end
    if key < node.key then node = node.left else node = node.right end
  end
  return 0
end

local function rank_of(node, key)
  if not node then return 0 end
  if key <= node.key then return rank_of(node.left, key) end
  return count(node.left) + 1 + rank_of(node.right, key)
end

local function key_at_rank(node, rank)
  if not node then return 0 end
  local smaller = count(node.left)
  if rank < smaller then return key_at_rank(node.left, rank) end
  if rank > smaller then return key_at_rank(node.right, rank - smaller - 1) end
  return node.key
end

local function visit_range(node, low, high, visit)
  if not node then return end
  if low < node.key then visit_range(node.left, low, high, visit) end
  if low <= node.key and node.key <= high then visit(node.item) end
  if node.key < high then visit_range(node.right, low, high, visit) end
end

local function sum_range(node, low, high)
  local sum = 0
  visit_range(node, low, high, function(item) sum = sum + item end)
  return sum
end

local function is_sound(node, low, high)
  if not node then return true end
  if not (low < node.key and node.key < high) then return false end
  if abs(lean(node)) > 1 then return false end
  if node.count ~= count(node.left) + count(node.right) + 1 then return false end
  return is_sound(node.left, low, node.key) and is_sound(node.right, node.key, high)
end

-- The requests.

local function new_random()
  local seed = 2018
  return function(limit)
    seed = seed * 16807 % 2147483647
    return seed % limit + 1
  end
end

local function answer(tree, request, key)
  if request <= 17 then return find(tree, key) end
  if request == 18 then return rank_of(tree, key) end
  if request == 19 then return key_at_rank(tree, key % (count(tree) + 1)) end
  return sum_range(tree, key, key + 50)
end

local random, tree, checksum = new_random(), false, 0
for round = 1, tonumber(arg[1]) do
  local keys = min(20 * round, 30000)
  for _ = 1, 100 do
    local request = random(20)
    local key = random(keys)
    if request <= 7 then
      tree = insert(tree, key, random(1000))
    elseif request <= 12 then
      tree = delete(tree, key)
    else
      checksum = (checksum * 31 + answer(tree, request, key)) % 1000003
    end
  end
end
assert(is_sound(tree, 0, 30001), "the tree is broken")
print(checksum * 100 + height(tree))
