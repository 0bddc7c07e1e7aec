import assert from 'node:assert/strict';
import { functionNameAt } from '../../src/code/function-names';
import { indexOf, select } from '../support/engine';

function nameAround(extension, text, selected = 'work') {
  const path = `a.${extension}`;
  return functionNameAt(select(indexOf({ [path]: text }), path, text, selected));
}

describe('the name of the function around a span', () => {
  const NAMED = [
    ['js', 'export async function send(a) { work(); }'],
    ['js', 'const send = async (a) => { work(); };'],
    ['js', 'const send = a => work();'],
    ['js', 'x = { send: function (a) { work(); } };'],
    ['js', 'function send() { list.map((a) => work(a)); }'],
    ['ts', 'class A { @log(1) private async send<T>(a: T): Promise<T> { work(); } }'],
    ['ts', 'const send = <A>(a: A): Task.Task<A> => work();'],
    ['ts', 'const send = function (a): Task { work(); };'],
    ['py', '@cache(1)\nasync def send(a):\n    work()\n'],
    ['go', 'package p\nfunc (s *Server) send(a int) error { work() }'],
    ['go', 'package p\nfunc send() { run(func(a int) error { work() }) }'],
    ['java', 'class A { @Override public <T> Map<T, List<T>> send(T a) { work(); } }'],
    ['cs', 'class A { [Test(1)] public Task<int> send(int a) { work(); } }'],
    ['cpp', 'static std::vector<int> Server::send(int a) { work(); }'],
    ['rs', 'pub(crate) fn send<T: Into<u8>>(a: T) { list.map(|b| work(b)); }'],
    ['rb', 'def self.send\n  work\nend\n'],
    ['kt', 'fun <T> List<T>.send(a: Int) { work() }'],
    ['sh', 'send() {\n  work\n}\n'],
  ];
  for (const [extension, text] of NAMED)
    it(`is read from ${JSON.stringify(text)}`, () => assert.equal(nameAround(extension, text), 'send'));

  it('is read from a whole declaration, with what stands before its function', () => {
    const nameOf = (text) => nameAround('js', text, text);
    assert.equal(nameOf('export function send(a) { work(); }'), 'send');
    assert.equal(nameOf('export default async function send(a) { work(); }'), 'send');
    assert.equal(nameOf('export const send = (a) => { work(); };'), 'send');
    assert.equal(nameOf('ready; function send(a) { work(); }'), undefined);
  });

  it('is missing outside any named function', () => {
    assert.equal(nameAround('js', 'work();'), undefined);
    assert.equal(nameAround('js', 'run(function (a) { work(); });'), undefined);
  });
});
