import { toJsonSchema } from '@valibot/to-json-schema';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { partSchema } from '../../src/bench/catalog.ts';
import { time, voltage } from '../../src/bench/values.ts';
import { scenarioSchema } from '../../src/scenario/schema/scenario.ts';
import { stepSchema } from '../../src/scenario/schema/steps.ts';

const FILE = 'public/scenario.schema.json';

// After a change to the format, `npx vitest run tests/scenario/json-schema --update` writes the file again.
test('the published JSON Schema is the one that the reader checks by', async () => {
  const { $schema, ...schema } = toJsonSchema(scenarioSchema, {
    typeMode: 'input',
    definitions: { part: partSchema, step: stepSchema, time, voltage },
    // These are code, which JSON cannot hold.
    ignoreActions: ['check', 'raw_check'],
  });
  const json = JSON.stringify({ $schema, title: 'psoc-lab scenario', ...schema });
  const text = await format(json, { ...(await resolveConfig(FILE)), filepath: FILE });
  await expect(text).toMatchFileSnapshot(`../../${FILE}`);
});
