/** More than any key or name has, and it keeps a huge one cheap. */
const LONGEST_COMPARED = 40;

/** The candidate that takes the fewest slips of the fingers to turn into `word`. Case does not count. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const wanted = word.slice(0, LONGEST_COMPARED).toLowerCase();
  const scores = candidates.map((candidate) => {
    const known = candidate.toLowerCase();
    const shortened = wanted.length > 2 && (known.includes(wanted) || wanted.includes(known));
    return slips(wanted, known) / (shortened ? 3 : 1);
  });
  return candidates[scores.indexOf(Math.min(...scores))];
}

/** Letters added, dropped, changed or swapped with a neighbour. */
function slips(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const change = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, change, swapped ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
