import { InvalidArgumentError, Option } from 'commander';

export function linkBaseFlag(): Option {
  const help = "Link Markdown's places to the repository's files under this address.";
  return new Option('--link-base <url>', help).argParser(parseLinkBase);
}

function parseLinkBase(text: string): string {
  if (URL.canParse(text) && /^https?:/i.test(text)) return new URL(text).href;
  throw new InvalidArgumentError('It must be an http or https address.');
}
