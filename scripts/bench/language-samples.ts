/** Real code in each language. */
import fs from 'node:fs';
import path from 'node:path';
import { type Language, languageOfPath } from '../../src/syntax/language';
import { skipReasonOfName, skipReasonOfText } from '../../src/workspace/screening';
import { treeOf } from './clones';
import { filesIn } from './corpora';
import { draw } from './random';

export const REPOSITORIES: Record<string, [name: string, commit: string]> = {
  c: ['mpv-player/mpv', 'b955aa28f3dc93dc6b21485a0d5b7feb8e6dc10f'],
  cpp: ['qbittorrent/qBittorrent', '0402289eaff722f6aaf80d3d6ad0f08405016d05'],
  csharp: ['Sonarr/Sonarr', '49df353fa14c453929b79f32144b2c8c86d94b09'],
  dart: ['cfug/dio', '6ad2f90aa36e6348940f68bda12e6b42f1ec7c0c'],
  elixir: ['elixir-plug/plug', 'a898c454a04ca5ffad306bd751a15c7ac9ff6927'],
  go: ['caddyserver/caddy', '0cf03d32f7d99cf160d5375e8a40fbe3d910d515'],
  java: ['apache/commons-lang', 'd15939ef46f0bd4144994df8be95cf5a7f91eb52'],
  javascript: ['eslint/eslint', 'c27bc926e496985eb7911c09eb60914b2e4b5d0f'],
  kotlin: ['thunderbird/thunderbird-android', 'a59bd679859d369c9a39be147e536b825ffd0a6b'],
  lua: ['luarocks/luarocks', '2d2cc8eff2f03c23d142f8059146fb241dcf56b5'],
  'objective-c': ['AFNetworking/AFNetworking', 'd9f589cc2c1fe9d55eb5eea00558010afea7a41e'],
  php: ['composer/composer', 'eba7baa59eb1b59246cf9800b0120fe78915b6ac'],
  powershell: ['dahlbyk/posh-git', 'bbc5ac380018239e0ac70411a59f4e367ca87f2d'],
  python: ['celery/celery', '5dc781f0bd5f36186bfcc74e0a4f9f654452c69b'],
  r: ['rstudio/shiny', 'd19095f4b3dd2b699406db2693c487fb38bd2d4a'],
  ruby: ['jekyll/jekyll', '202df571314ba1d18e9fccd81d12aaad4a703c38'],
  rust: ['rust-lang/rust-analyzer', 'd2e55da49132fa70a13dfbdc99122432b02cf464'],
  scala: ['http4s/http4s', '95ece6c737c835587caf14658dee22862f46a28d'],
  shellscript: ['Bash-it/bash-it', '0f04edce0ca93fbe66f1fe23c8d9b7a01e53f94c'],
  solidity: ['Uniswap/v4-core', '59d3ecf53afa9264a16bba0e38f4c5d2231f80bc'],
  swift: ['onevcat/Kingfisher', '410984bf301f4fa224fe56277b3f8672cc465c79'],
  typescript: ['vuejs/core', 'e2bede96134f757aad5c5b33ac9be055022dbfc8'],
  typescriptreact: ['outline/outline', 'd77dcdf853868c5d5fe125c895c9b71f0eff5c68'],
  zig: ['tigerbeetle/tigerbeetle', '52ad553f96355e63516ecfc8db25540c17c1c0c7'],
};

/** Tests of tools hold code that is broken on purpose. */
const NOT_REAL = /(?:^|[\\/])(?:fixtures?|test_?data|vendor)[\\/]/i;

export interface Sample {
  file: string;
  text: string;
}

/** Up to `count` files, drawn at random, less those that a scan would skip. `FOLDER` replaces the repository. */
export function samplesOf(language: Language, count: number): Sample[] {
  const folder = process.env.FOLDER ?? treeOf(...REPOSITORIES[language.id]);
  const names = filesIn(folder).filter(
    (name) => languageOfPath(name) === language && !NOT_REAL.test(name) && !skipReasonOfName(name),
  );
  return draw(names, count, 1)
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, text: fs.readFileSync(file, 'utf8') }))
    .filter(({ text }) => !skipReasonOfText(text));
}
