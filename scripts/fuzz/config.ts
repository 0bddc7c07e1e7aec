/** Whatever a configuration holds, the options that are taken from it are valid. */
import assert from 'node:assert/strict';
import { decode } from '../../src/files/decoding';
import { faultOf, parseConfig } from '../../src/workspace/config-file';
import { mutate } from './mutation';
import type { Round } from './round';

const CONFIG =
  '{ // note\n "minTokens": 60, "literals": "exact", "exclude": ["a/**", "b"], "near": true, "encoding": "gbk" }';

export function fuzzConfig({ random, inputs }: Round): void {
  const input = mutate(Buffer.from(CONFIG), random);
  inputs.set('config.json', input);
  const { options } = parseConfig(decode(input));
  for (const [name, value] of Object.entries(options)) assert.equal(faultOf(name, value), undefined);
}
