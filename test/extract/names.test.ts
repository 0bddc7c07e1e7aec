import { describe } from 'mocha';
import { python, script, takes } from './two-copies';

describe('naming in an extracted function', () => {
  takes({
    'the words that the copies’ variables share': [
      script(
        "const indexOf⟨User¦Post⟩ = x.indexOf('⟨user¦post⟩');\n  const ⟨user¦post⟩Id = x[indexOf⟨User¦Post⟩ + 1];",
        "['user', 1, 'post', 2]",
        '⟨[indexOfUser, userId]¦postId⟩',
      ),
      'const index = x.indexOf(searchTerm);\n  const id = x[index + 1];\n  return { index, id };',
      "const { id: postId } = shared(x, 'post');",
    ],
    'a neutral name for a variable that is named after an argument': [
      python('⟨users¦posts⟩ = x["⟨users¦posts⟩"]\n    print(len(⟨users¦posts⟩))', '{"users": [], "posts": [1]}'),
      'items = x[key]',
    ],
    'a shorthand, which keeps its key': [
      script('const ⟨user¦post⟩Id = x + 1;\n  console.log({ ⟨user¦post⟩Id }, x);', '2'),
      '{ [idKey]: id }',
    ],
    'no builtin’s name': [python('⟨user¦post⟩_id = x + 1\n    print(⟨user¦post⟩_id, x)', '2'), 'item_id = x + 1'],
    'the name that a comment mentions': [
      script('const ⟨user¦post⟩Id = x + 1; // userId is never 0.\n  console.log(⟨user¦post⟩Id);', '2'),
      'const userId = x + 1;',
    ],
    'the name that a function shows': [
      script('const ⟨user¦post⟩Mapper = (n) => n + x;\n  console.log([1].map(⟨user¦post⟩Mapper));', '2'),
      'const userMapper =',
    ],
    'the usual names of arguments': [
      script('console.log(x.toFixed(⟨1¦2⟩).padEnd(⟨8¦9⟩), x);', '2'),
      'function shared(x, digits, width)',
    ],
  });
});
