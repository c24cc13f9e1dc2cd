const marked = new Set<string>();

/** Notes when something was first on the screen. The benchmark reads that, so that its own polling is not counted. */
export function markWhenPainted(name: 'first result' | 'four results'): void {
  if (marked.has(name)) return;
  marked.add(name);
  requestAnimationFrame(() => setTimeout(() => performance.mark(name)));
}
