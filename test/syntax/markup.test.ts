import assert from 'node:assert/strict';
import { languageOfPath } from '../../src/syntax/language';
import { skipReasonOfText } from '../../src/workspace/screening';
import { parser, pMatch, scan, scanAll } from '../support/engine';

const read = (extension, text) => parser.parse(text, languageOfPath(`a.${extension}`)).file;
const wordsOf = (file) => Array.from({ length: file.tokenCount }, (_, position) => file.textOf(position));

/** The source of each piece at which a copy may start and end. */
function unitsOf(extension, text) {
  const file = read(extension, text);
  return Array.from(file.units.starts, (start, unit) =>
    text.slice(file.startOf(start), file.endOf(file.units.ends[unit] - 1)),
  );
}

const table = (list, item) => `<template>
  <table v-if="${list}.length > 0" class="listing">
    <tr v-for="${item} in ${list}" :key="${item}.id" :class="{ late: ${item}.due < today }">
      <td><a :href="linkTo(${item}.id)">{{ ${item}.title }}</a></td>
      <td v-if="${item}.owner">{{ ${item}.owner.name }}, {{ formatDate(${item}.due, locale) }}</td>
      <td v-else class="muted">{{ $t('nobody') }}</td>
      <td><button :disabled="busy || ${item}.locked" @click="confirmRemoval(${item})">{{ $t('remove') }}</button></td>
    </tr>
  </table>
  <p v-else class="empty">{{ $t('nothingHere') }}</p>
</template>
`;

describe('markup', () => {
  it('has tags and attributes for structure, text for a literal, and variables that may be renamed', () => {
    const matches = (a, b) => pMatch('vue', `<template>${a}</template>`, `<template>${b}</template>`);
    assert.ok(matches('<p :id="a.b">Hi {{ f(a) }}</p>', '<p\n  :id="x.b"\n>\n  Bye\n  {{f((x))}}</p\n><!-- Why. -->'));
    assert.ok(matches('<br>', '<br />'));
    assert.ok(!matches('<p :id="a">{{ a }}</p>', '<p :id="x">{{ y }}</p>'));
    assert.ok(!matches('<p id="a"></p>', '<b id="a"></b>'));
    assert.ok(!matches('<p id="a"></p>', '<p title="a"></p>'));
    assert.ok(!matches('<p :id="a + b"></p>', '<p :id="a - b"></p>'));
  });

  it("reads Svelte's and Angular's code, with its own signs", () => {
    const each = (list, item) =>
      `{#each ${list} as ${item} (${item}.id)}<p on:click={() => ${item} > 1} title="a {${item}}">it's</p>{/each}`;
    assert.ok(pMatch('svelte', each('rows', 'row'), each('cells', 'cell')));
    assert.ok(!pMatch('svelte', each('rows', 'row'), each('row', 'row')));
    const loop = (list, item) =>
      `<li *ngFor="let ${item} of ${list}; trackBy: id" [title]="${item}!.at | date: 'short'">{{ ${item} }}</li>`;
    assert.ok(pMatch('html', loop('rows', 'row'), loop('cells', 'cell')));
    assert.ok(!pMatch('html', loop('rows', 'row'), loop('row', 'row')));
  });

  it('has whole elements and blocks for units', () => {
    assert.deepEqual(unitsOf('svelte', '{#if a}<b>{f(() => { g(); })}</b>{/if}'), [
      '<b>{f(() => { g(); })}</b>',
      '{#if a}<b>{f(() => { g(); })}</b>{/if}',
    ]);
    assert.deepEqual(unitsOf('html', '@if (a) { <b>x</b> } <p>{% for a in b %}y{% endfor %}'), [
      '{% for a in b %}y{% endfor %}',
      '<b>x</b>',
      '@if (a) { <b>x</b> }',
      '<p>{% for a in b %}y{% endfor %}',
    ]);
  });

  it('leaves out styles, custom blocks and templates in other languages', () => {
    assert.deepEqual(
      wordsOf(read('vue', '<template lang="pug">p a</template><style>a { b: c }</style><i18n>{ "a": 1 }</i18n>')),
      [],
    );
  });

  it('leaves the tokens of scripts as they are alone', () => {
    const page = '<body><p>a</p><script>let a = (1)\nf(a)</script><p>{{ b }}</p><script>;[a].map(g)</script></body>';
    const file = read('html', page);
    const alone = parser.parseUnmended(page, languageOfPath('a.html')).file;
    assert.deepEqual(
      wordsOf(file).filter((_, position) => !file.isMarkup(position)),
      wordsOf(alone),
    );
    assert.ok(unitsOf('html', page).every((unit) => !unit.includes('script')));
  });

  it('gets through broken and very deep markup', () => {
    for (const text of [
      '<a b="{{ c',
      '<p {a',
      '</p></ ><<a>{{ ( }} {% if %}',
      '<i>'.repeat(20_000),
      '{#if a}'.repeat(20_000),
    ])
      for (const extension of ['html', 'svelte', 'vue']) {
        const file = read(extension, `<template>${text}`);
        for (let position = 1; position < file.tokenCount; position++)
          assert.ok(file.startOf(position) >= file.endOf(position - 1), text);
      }
  });

  it('warns of a template that shows the same data, and not of the frame that every form has', () => {
    assert.deepEqual(scan({ 'Loans.vue': table('loans', 'loan'), 'Tasks.vue': table('tasks', 'task') }), [
      'renamed Loans.vue:1-11 Tasks.vue:1-11',
    ]);
    const field = (name) => `<div class="field">
  <label for="${name}" class="label">Your ${name}</label>
  <div class="control">
    <input id="${name}" name="${name}" type="text" class="input" placeholder="A ${name}" required>
  </div>
  <p class="help">Tell us your ${name}.</p>
</div>`;
    assert.deepEqual(scanAll({ 'a.html': field('town'), 'b.html': field('street') }), []);
  });

  it('is left out where a tool wrote the page', () => {
    assert.equal(
      skipReasonOfText('<!DOCTYPE html>\n<meta name="generator" content="Doxygen 1.9">\n<p>a</p>'),
      'generated',
    );
    assert.equal(
      skipReasonOfText('<!DOCTYPE html>\n<meta name="generator" content="{{ site.tool }}">\n<p>a</p>'),
      undefined,
    );
  });
});
