import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseManifest } from '../../../../core';
import { failure } from '../../../support/disk/views';

interface Schema {
  readonly type?: string | string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly enum?: string[];
  readonly required?: string[];
  readonly items: Schema;
  readonly anyOf?: Schema[];
  readonly properties: Record<string, Schema>;
  readonly definitions: Record<string, Schema>;
}

const SCHEMA: Schema = JSON.parse(readFileSync(join(__dirname, '../../../../schemas/disk.schema.json'), 'utf8'));
const parse = (value: unknown) => parseManifest(JSON.stringify(value));
const refusal = (value: unknown) => failure(() => parse(value));

describe('a manifest’s keys', () => {
  const kinds: [path: string, Schema, least: object, (item: object) => object][] = [
    ['', SCHEMA, {}, (item) => item],
    ['files[0].', SCHEMA.definitions.file, { source: 'a' }, (item) => ({ files: [item] })],
    ['files[0].', SCHEMA.definitions.art, { art: ['a'] }, (item) => ({ files: [item] })],
    ['sectors[0].', SCHEMA.definitions.sectors, { track: 1, sector: 0 }, (item) => ({ sectors: [item] })],
    ['patches[0].', SCHEMA.properties.patches.items, { track: 1, sector: 0, hex: '' }, (item) => ({ patches: [item] })],
  ];

  it('are those of the schema, with its types, limits and choices', () => {
    for (const [path, { properties, required = [] }, least, wrap] of kinds) {
      const known = /^(.*)x{40} is not a known key\. These are: (.*)\.$/.exec(
        refusal(wrap({ ...least, ['x'.repeat(41)]: 1 }))!,
      )!;
      assert.deepEqual([known[1], known[2].split(', ').sort()], [path, Object.keys(properties).sort()]);
      for (const key of required)
        assert.equal(refusal(wrap({ ...least, [key]: undefined })), `${path}${key} must be given.`);
      for (const [key, rule] of Object.entries(properties)) {
        const { type, minimum, maximum = 0, enum: choices } = rule.anyOf?.[0] ?? rule;
        const given = (value: unknown) => wrap({ ...least, [key]: value });
        const check = (good: unknown[], bad: unknown[], wanted: string) => {
          for (const value of good) assert.deepEqual(parse(given(value)), given(value));
          for (const value of bad) assert.equal(refusal(given(value)), `${path}${key} must be ${wanted}.`);
        };
        if (type === 'string') check(['a'], [1], 'a string');
        if (type === 'boolean') check([true, false], [1], 'true or false');
        if (minimum !== undefined)
          check(
            [minimum, maximum],
            [minimum - 1, maximum + 1, minimum + 0.5, '1'],
            `a whole number from ${minimum} to ${maximum}`,
          );
        if (choices)
          check(key === 'type' ? choices.slice(5) : choices, ['x', 1], `one of ${choices.slice(0, 5).join(', ')}`);
      }
    }
  });

  it('have short forms', () => {
    const files = [
      'a',
      { art: 'b' },
      { artFrom: 'c', lines: [1, 2048], blocks: [0] },
      { source: 'd', type: 'Seq', loadAddress: '$C001' },
    ];
    assert.deepEqual(parse({ format: 'D71', files }), {
      format: 'd71',
      files: [
        { source: 'a' },
        { art: ['b'] },
        { art: [], artFrom: 'c', lines: [1, 2048], blocks: [0] },
        { source: 'd', type: 'SEQ', loadAddress: 0xc001 },
      ],
    });
  });

  it('are refused with their path', () => {
    const lines = (value: unknown) => ({ files: ['a', { artFrom: 'a', lines: value }] });
    const cases: [unknown, string?][] = [
      ...[null, [], 1].map((value): [unknown, string] => [value, 'The manifest must be an object.']),
      [{ files: [null] }, 'files[0] must be an object.'],
      [{ files: 'a' }, 'files must be a list of at most 4096 items.'],
      [{ files: Array(4096).fill('a') }],
      [{ files: Array(4097).fill('a') }, 'files must be a list of at most 4096 items.'],
      [lines([1]), 'files[1].lines must be a first and a last line.'],
      [lines('ab'), 'files[1].lines must be a first and a last line.'],
      [lines([1, 0]), 'files[1].lines[1] must be a whole number from 1 to 2048.'],
    ];
    for (const [value, message] of cases) assert.equal(refusal(value), message);
    assert.match(
      failure(() => parseManifest('{\n"a": 1,\n}\n\n'))!,
      /^Not valid JSON at line 3: Expected [^.]* name\.$/,
    );
    assert.match(
      failure(() => parseManifest('[\n\nx'))!,
      /^Not valid JSON: Unexpected token 'x', "\[ x"/,
    );
  });
});
