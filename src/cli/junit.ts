import type { Report } from './report.ts';

/** One test case for each scenario. */
export function junitXml(reports: readonly Report[]): string {
  const errors = reports.filter(({ error }) => error).length;
  const failures = reports.filter(({ passed }) => !passed).length - errors;
  const seconds = reports.reduce((sum, { wallSeconds }) => sum + wallSeconds, 0);
  const totals = `name="psoc-lab" tests="${reports.length}" failures="${failures}" errors="${errors}" time="${seconds.toFixed(3)}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...reports.flatMap(testCase),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}

function testCase({ file, wallSeconds, failure, error, warnings }: Report): string[] {
  const tag = error ? 'error' : 'failure';
  return [
    `    <testcase classname="psoc-lab" name="${escape(file)}" file="${escape(file)}" time="${wallSeconds.toFixed(3)}">`,
    ...(failure === undefined ? [] : [`      <${tag} message="${escape(failure)}">${escape(failure)}</${tag}>`]),
    ...(warnings.length === 0 ? [] : [`      <system-err>${escape(warnings.join('\n'))}</system-err>`]),
    '    </testcase>',
  ];
}

/** XML has no way to write most control characters, so they become U+FFFD. */
function escape(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[<>&"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
