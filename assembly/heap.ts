// The heap only grows; the host empties it between jobs (see docs/architecture.md).

const PAGE_BITS: u64 = 16
const LARGEST_BLOCK: u64 = (1 << 30) - 64
/** Room for the small objects that follow a block, whose allocation cannot report failure. */
const HEADROOM: u64 = 1 << 16

/** The first free address. */
export function heapTop(): usize {
  return heap.alloc(0)
}

/** Uninitialised memory, aligned for v128. */
export function allocate(bytes: u64): usize {
  const pages = (u64(heapTop()) + bytes + HEADROOM) >> PAGE_BITS
  const lacking = i64(pages + 1) - i64(memory.size())
  if (bytes > LARGEST_BLOCK || (lacking > 0 && !grow(i32(lacking)))) abort('out of memory')
  return heap.alloc(usize(bytes))
}

function grow(pages: i32): bool {
  return memory.grow(max(pages, memory.size() >> 1)) >= 0 || memory.grow(pages) >= 0
}

export function emptyHeap(): void {
  heap.reset()
}
