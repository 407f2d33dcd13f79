// Paths in users' files are Windows ones as often as not. Here they all have forward slashes.

export function normalisePath(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return (path.startsWith('/') ? '/' : '') + steps.join('/');
}

export function joinPath(directory: string, path: string): string {
  return normalisePath(directory === '' || /^(\/|[A-Za-z]:)/.test(path) ? path : `${directory}/${path}`);
}

export function directoryOf(path: string): string {
  const normal = normalisePath(path);
  return normal.slice(0, Math.max(normal.lastIndexOf('/'), 0));
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}
